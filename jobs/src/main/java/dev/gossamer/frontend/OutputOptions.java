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
              "Where to write. A path that ends in .csv, .tsv or .mtx is one file, and any other is"
                  + " a folder.")
          .required();
  private static final Option<String> FORMAT =
      Option.text(
          "output-format",
          "FORMAT",
          "The format of a folder's files: parquet, which is the default, orc, csv, tsv or json.");
  private static final Option<Boolean> OVERWRITE =
      Option.ofSwitch("overwrite", "Replace an earlier output.");
  private static final Option<Boolean> ESCAPE_FORMULAS =
      Option.ofSwitch(
          "escape-formulas",
          "In CSV and TSV, put an apostrophe before each id that a spreadsheet would run as a"
              + " formula.");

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
