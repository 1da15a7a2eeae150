package dev.gossamer.method.classic;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.error.Strings;
import dev.gossamer.graph.Graph;
import dev.gossamer.measure.AdditiveError;
import dev.gossamer.method.Algorithm;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.Sample;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Draws with replacement by weight (Charalambides and Hero 2023). The total weight W is kept.
 *
 * <p>Proved: t ≥ 1/(δε)² draws give ‖L − L_H‖_F ≤ 2Wε with probability 1 − δ. That is an additive
 * error, and light bridges are lost. The cost is one pass, with no solve.
 */
public final class WeightSampler implements Algorithm {

  @Override
  public Traits traits() {
    return new Traits(Epsilon.ADDITIVE, RunOptions.SAMPLES, RunOptions.DELTA);
  }

  @Override
  public Sample sample(RunContext context, Size size, RunOptions options) {
    Graph graph = context.graph();
    Shards<double[]> weights = graph.blocks().map(EdgeBlock::weights);
    double delta = options.get(RunOptions.DELTA);
    DoubleUnaryOperator theorem = epsilon -> Math.pow(1 / (delta * epsilon), 2) * (1 - 1e-14);
    long draws = ImportanceSampling.count(size, weights, theorem, context.progress());
    double bound = 2 * context.named().totalWeight() / (delta * Math.sqrt((double) draws));
    String guarantee =
        Strings.format(
            "proved, additive: the Frobenius norm of L - L_H is at most %.4g with probability %.4g",
            bound, 1 - delta);
    return new Sample(
            ImportanceSampling.withReplacement(graph, weights, draws, options.seed), guarantee)
        .withFigure("samples", draws)
        .withFigure("delta", delta)
        .withFigure("frobeniusBound", bound);
  }

  @Override
  public Sample measured(RunContext context, Sample sample, RunOptions options) {
    AdditiveError error = AdditiveError.of(context.graph(), sample.graph(), options.seed);
    double unit = context.named().unit().value();
    return sample
        .with(context.measure(sample.graph()))
        .withFigure("frobeniusNorm", unit * error.frobenius())
        .withFigure("spectralNorm", unit * error.spectral());
  }

  @Override
  public Map<String, String> summary(Map<String, Object> details) {
    String pattern = "L - L_H has spectral norm %.4g and Frobenius norm %.4g; the bound is %.4g";
    Object[] norms =
        Stream.of("spectralNorm", "frobeniusNorm", "frobeniusBound").map(details::get).toArray();
    return norms[1] == null ? Map.of() : Map.of("additive", Strings.format(pattern, norms));
  }
}
