package dev.gossamer.api;

import dev.gossamer.io.write.OutputTable;
import dev.gossamer.method.RunContext;
import dev.gossamer.pipeline.ResultFrames;
import dev.gossamer.runtime.data.Workspace;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A graph with the estimated resistance of each edge, cached in Spark until this is closed. Pass it
 * to {@link Sparsifier#sparsify(Scores)} to sample it many times, from one thread at a time.
 */
public final class Scores implements AutoCloseable {
  final GraphInput source;
  final RunContext context;
  private final OutputTable table;
  private final Report report;

  Scores(GraphInput source, RunContext context, OutputTable table, Report report) {
    this.source = source;
    this.context = context;
    this.table = table;
    this.report = report;
  }

  /**
   * {@return the columns {@code src}, {@code dst}, {@code weight}, {@code resistance} and {@code
   * leverage}}
   */
  public Dataset<Row> edges() {
    workspace().requireOpen();
    return ResultFrames.likeInput(
        table.spilled().toFrame(source.spark, /* escapeFormulas= */ false),
        source.definition,
        source.keepColumns);
  }

  /** {@return the size of the graph and the time taken} */
  public Report report() {
    return report;
  }

  /**
   * Publishes the scores, whole or not at all, and returns the report with the writing in it.
   *
   * @param output where and how to write
   * @return the report, with the writing in it
   */
  public Report write(GraphOutput output) {
    workspace().requireOpen();
    output.output.requireTable("scores");
    return output.publish(table, source, report);
  }

  /**
   * Releases the cache in place of {@link #close}, as {@link Sparsified#uncache} does. Later
   * samples then recompute much.
   */
  public void uncache() {
    workspace().uncache();
  }

  /** Releases what is cached, also for every result that was sampled from these scores. */
  @Override
  public void close() {
    workspace().close();
  }

  private Workspace workspace() {
    return table.workspace();
  }
}
