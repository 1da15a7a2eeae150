package dev.gossamer.frontend;

import dev.gossamer.api.GraphOutput;
import dev.gossamer.io.write.OutputFormat;
import dev.gossamer.io.write.OutputWriter;
import dev.gossamer.option.Option;
import dev.gossamer.option.Options;
import org.jspecify.annotations.Nullable;

/**
 * Where and how to write, as flags or Python say it. The components' names are those of Python's
 * JSON.
 */
public record OutputOptions(
    String path, @Nullable String format, boolean overwrite, boolean escapeFormulas) {
  public static final Option<String> OUTPUT =
      Option.text(
              "output",
              "PATH",
              "One file if it ends in .csv, .tsv or .mtx, and otherwise a folder.")
          .required();
  private static final Option<String> FORMAT =
      Option.text(
          "output-format", "FORMAT", "Of a folder: parquet (default), orc, csv, tsv or json.");
  private static final Option<Boolean> OVERWRITE =
      Option.ofSwitch("overwrite", "Replace an earlier output.");
  private static final Option<Boolean> ESCAPE_FORMULAS =
      Option.ofSwitch(
          "escape-formulas", "In CSV and TSV, put ' before ids that a spreadsheet would run.");

  public static OutputOptions of(Options given) {
    return new OutputOptions(
        given.get(OUTPUT), given.find(FORMAT), given.get(OVERWRITE), given.get(ESCAPE_FORMULAS));
  }

  public GraphOutput toGraphOutput() {
    GraphOutput output =
        format == null ? GraphOutput.path(path) : GraphOutput.path(path).format(format);
    output = overwrite ? output.overwrite() : output;
    return escapeFormulas ? output.escapeFormulas() : output;
  }

  /** The same for a command that writes below the API. */
  public OutputWriter toWriter() {
    return new OutputWriter(
        path, format == null ? null : OutputFormat.named(format), overwrite, escapeFormulas);
  }
}
