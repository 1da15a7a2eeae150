package dev.gossamer.cli;

import dev.gossamer.api.Sparsifier;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Sizes, and the constants of the methods. A sweep takes lists of sizes. */
final class SamplingFlags {
  @Option(
      names = "--epsilon",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "E",
      order = 2,
      description = "Size by error, between 0 and 1.")
  double[] epsilons = {};

  @Option(
      names = "--edges",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "N",
      order = 3,
      description = "Size in distinct edges.")
  long[] edges = {};

  @Option(
      names = "--fraction",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "F",
      order = 4,
      description = "Size as a share of the edges.")
  double[] fractions = {};

  @Option(
      names = "--avg-degree",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "D",
      order = 5,
      description = "Size as an average degree.")
  double[] degrees = {};

  @Option(
      names = "--samples",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "T",
      order = 6,
      description = "Size in draws with replacement (resistance and weight).")
  long[] samples = {};

  @Option(
      names = "--projections",
      paramLabel = "K",
      order = 30,
      description = "Random projections behind each score (default: 16).")
  @Nullable Integer projections;

  @Option(
      names = "--delta",
      paramLabel = "P",
      order = 31,
      description = "weight: the chance that its bound fails (default: 0.1).")
  @Nullable Double delta;

  @Option(
      names = "--oversampling",
      paramLabel = "C",
      order = 32,
      description = "The theorem's constant for independent (default: 6) and cut (1).")
  @Nullable Double oversampling;

  void configure(Sparsifier.Builder builder) {
    Arrays.stream(epsilons).forEach(builder::epsilon);
    Arrays.stream(edges).forEach(builder::edges);
    Arrays.stream(fractions).forEach(builder::fraction);
    Arrays.stream(degrees).forEach(builder::avgDegree);
    Arrays.stream(samples).forEach(builder::samples);
    Optional.ofNullable(projections).ifPresent(builder::projections);
    Optional.ofNullable(delta).ifPresent(builder::delta);
    Optional.ofNullable(oversampling).ifPresent(builder::oversampling);
  }
}
