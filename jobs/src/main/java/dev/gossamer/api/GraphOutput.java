package dev.gossamer.api;

import dev.gossamer.io.write.OutputFormat;
import dev.gossamer.io.write.OutputTable;
import dev.gossamer.io.write.OutputWriter;

/**
 * Where to write a graph. A path that ends in {@code .csv}, {@code .tsv} or {@code .mtx} is one
 * file, and any other a Spark folder with its report inside. Instances are immutable.
 */
public final class GraphOutput {
  final OutputWriter output;

  private GraphOutput(OutputWriter output) {
    this.output = output;
  }

  /**
   * Writes to a path on any Hadoop file system. It must not exist yet, unless {@link #overwrite} is
   * set.
   *
   * @param path the path
   * @return the output
   */
  public static GraphOutput path(String path) {
    return new GraphOutput(
        new OutputWriter(
            path, /* requested= */ null, /* overwrite= */ false, /* escapeFormulas= */ false));
  }

  /**
   * Sets the format of a folder: {@code parquet}, which is the default, {@code orc}, {@code csv},
   * {@code tsv} or {@code json}.
   *
   * @param format the name of the format
   * @return the output
   */
  public GraphOutput format(String format) {
    return new GraphOutput(
        new OutputWriter(
            output.location(),
            OutputFormat.named(format),
            output.overwrite(),
            output.escapeFormulas()));
  }

  /**
   * Replaces an earlier output of Gossamer, once the new one is complete. Nothing else is deleted.
   *
   * @return the output
   */
  public GraphOutput overwrite() {
    return new GraphOutput(
        new OutputWriter(
            output.location(), output.requested(), /* overwrite= */ true, output.escapeFormulas()));
  }

  /**
   * In CSV and TSV, puts an apostrophe before each id that a spreadsheet would run as a formula.
   *
   * @return the output
   */
  public GraphOutput escapeFormulas() {
    return new GraphOutput(
        new OutputWriter(
            output.location(), output.requested(), output.overwrite(), /* escapeFormulas= */ true));
  }

  /**
   * Fails now, before any work, if a result from this input could not be written here.
   *
   * @param source the graph that the result will come from
   */
  public void check(GraphInput source) {
    output.checkAndRecover(source.spark, source.paths());
  }

  Report publish(OutputTable table, GraphInput source, Report report) {
    check(source);
    return report.with(output.publish(table, report.data));
  }
}
