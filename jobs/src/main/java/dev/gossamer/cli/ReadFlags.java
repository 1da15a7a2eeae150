package dev.gossamer.cli;

import dev.gossamer.api.GraphInput;
import dev.gossamer.text.ReadOptions;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that override what is detected. The API takes them by the same names. */
final class ReadFlags {
  @Spec CommandSpec spec;

  @Option(
      names = "--format",
      order = 50,
      description = "text, csv, tsv, mtx, dimacs, metis, pajek, parquet, orc, json or table.")
  @Nullable String format;

  @Option(
      names = "--src-col",
      paramLabel = "COL",
      order = 51,
      description = "One end's column, by name or by position from 1.")
  @Nullable String srcColumn;

  @Option(
      names = "--dst-col",
      paramLabel = "COL",
      order = 52,
      description = "The other end's column.")
  @Nullable String dstColumn;

  @Option(
      names = "--weight-col",
      paramLabel = "COL",
      order = 53,
      description = "The weight's column.")
  @Nullable String weightColumn;

  @Option(names = "--unweighted", order = 54, description = "Give every row the weight 1.")
  @Nullable Boolean unweighted;

  @Option(
      names = "--bipartite",
      order = 55,
      description = "The two columns are separate id spaces.")
  @Nullable Boolean bipartite;

  @Option(
      names = "--duplicates",
      paramLabel = "RULE",
      order = 56,
      description = "Rows repeated in one direction: sum (default), max or error.")
  @Nullable String duplicates;

  @Option(
      names = "--symmetrize",
      paramLabel = "RULE",
      order = 57,
      description = "A pair's two directions: max (default), sum or mean.")
  @Nullable String symmetrize;

  @Option(
      names = "--on-bad-row",
      paramLabel = "RULE",
      order = 58,
      description = "error (default), or skip and count.")
  @Nullable String onBadRow;

  @Option(
      names = "--empty-weight",
      paramLabel = "W",
      order = 59,
      description = "The weight of a row whose weight cell is empty.")
  @Nullable String emptyWeight;

  @Option(
      names = "--delimiter",
      paramLabel = "MARK",
      order = 60,
      description = "blank, tab, comma, semicolon or one punctuation mark.")
  @Nullable String delimiter;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      order = 61,
      description = "Whether the first row names the columns.")
  @Nullable String header;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      order = 62,
      description = "The decimal mark: point or comma.")
  @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 63,
      description = "The character set, such as windows-1251.")
  @Nullable String encoding;

  @Option(
      names = "--comments",
      paramLabel = "MARKS",
      order = 64,
      description = "The characters that start a comment line, or none.")
  @Nullable String comments;

  Map<String, String> options() {
    Map<String, String> given = new HashMap<>();
    for (String name : ReadOptions.NAMES) {
      Object value = spec.findOption("--" + name).getValue();
      if (value != null) {
        given.put(name, value.toString());
      }
    }
    return given;
  }

  static GraphInput input(SparkSession spark, String path, Map<String, String> options) {
    GraphInput input = GraphInput.path(spark, path);
    for (Map.Entry<String, String> option : options.entrySet()) {
      input = input.option(option.getKey(), option.getValue());
    }
    return input;
  }
}
