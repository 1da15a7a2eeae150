package dev.gossamer.cli;

import dev.gossamer.api.Method;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsifier;
import java.util.Arrays;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description =
        "Print error against size, with scores computed once. Sizes are lists, such as --edges"
            + " 1000,2000; by default, average degrees from 4 to 64.")
final class SweepCommand extends GraphJob {
  @Mixin SamplingFlags sampling;

  @Option(
      names = {"--method", "--methods"},
      split = ",",
      hideParamSyntax = true,
      paramLabel = "LIST",
      order = 7,
      description = "The methods to compare (default: balanced).")
  String[] methods = {};

  @Override
  void configure(Sparsifier.Builder builder) {
    sampling.configure(builder);
  }

  @Override
  Report run(Sparsifier sparsifier, SparkSession spark) {
    return sparsifier.sweep(
        graph(spark), Arrays.stream(methods).map(Method::named).toArray(Method[]::new));
  }
}
