package dev.gossamer.method.classic;

import dev.gossamer.error.Strings;
import dev.gossamer.graph.Graph;
import dev.gossamer.method.Algorithm;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.Sample;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import java.util.Objects;

/**
 * A coin for each edge, with chance min(1, C·ln n·leverage/ε²).
 *
 * <p>Proved, for exact leverages, by the matrix Chernoff bound: the error exceeds ε with
 * probability at most n^(1 − C/3) + n^(1 − C/2). The cost is the solve and one pass.
 */
public final class IndependentSampler implements Algorithm {
  /** The least C at which the failure probability is about 1/n. */
  private static final double OVERSAMPLING = 6;

  @Override
  public Traits traits() {
    return new Traits(Epsilon.THEOREM, RunOptions.PROJECTIONS, RunOptions.OVERSAMPLING);
  }

  @Override
  public Sample sample(RunContext context, Size size, RunOptions options) {
    Graph graph = context.graph();
    Shards<double[]> scores = context.leverages().values();
    double constant =
        Objects.requireNonNullElse(options.find(RunOptions.OVERSAMPLING), OVERSAMPLING);
    double scale = constant * Math.log(graph.vertices());
    double rate = ImportanceSampling.rate(size, scores, epsilon -> scale / (epsilon * epsilon));
    double failure =
        Math.pow(graph.vertices(), 1 - constant / 3) + Math.pow(graph.vertices(), 1 - constant / 2);
    String theorem =
        "proved for exact leverages, which are estimated here: error at most %.3g, except with"
            + " probability %.2g";
    String guarantee =
        rate > scale && failure < 1
            ? Strings.format(theorem, Math.sqrt(scale / rate), failure)
            : Sample.NO_PROOF;
    return new Sample(
            ImportanceSampling.independently(graph, scores, rate, options.seed), guarantee)
        .withFigure("rate", rate);
  }
}
