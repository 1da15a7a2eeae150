package dev.gossamer.cli;

import dev.gossamer.api.GraphInput;
import dev.gossamer.api.GraphOutput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.option.Option;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;

@Command(
    name = "sparsify",
    description =
        "Write a smaller graph that stands in for the input, and measure its error. Give exactly"
            + " one size, such as --epsilon or --avg-degree.")
final class SparsifyCommand extends GraphCommand {
  private static final Option<String> SCORES =
      Option.text(
          "scores",
          "S",
          "Reuse an output of the scores command, in place of estimating the scores again.");
  private static final Option<String> INTERSECT =
      Option.text(
          "intersect",
          "G2",
          "Keep only edges that G2 has too, at the geometric mean of the weights.");

  @Override
  List<InputSpec> otherInputs() {
    return Stream.concat(
            flags().texts(SCORES).stream().map(path -> input(path, Map.of())),
            flags().texts(INTERSECT).stream().map(path -> input(path, flags().reading())))
        .toList();
  }

  @Override
  boolean writes() {
    return true;
  }

  @Override
  Report run(Sparsifier sparsifier, SparkSession spark) {
    String scores = given().find(SCORES);
    String intersect = given().find(INTERSECT);
    GraphInput graph =
        intersect == null
            ? graph(spark)
            : graph(spark).intersect(graph(spark, intersect, flags().reading()));
    GraphOutput target = output().toGraphOutput();
    target.check(graph);
    try (Sparsified result =
        scores == null
            ? sparsifier.sparsify(graph)
            : sparsifier.sparsify(graph, GraphInput.path(spark, scores))) {
      return result.write(target);
    }
  }
}
