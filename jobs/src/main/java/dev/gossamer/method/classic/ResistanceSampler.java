package dev.gossamer.method.classic;

import dev.gossamer.error.Strings;
import dev.gossamer.graph.Graph;
import dev.gossamer.method.Algorithm;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.Sample;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;

/**
 * Draws with replacement by leverage (Spielman and Srivastava 2008).
 *
 * <p>Proved, for exact leverages: t = 6(n − 1)·ln n/ε² draws give error ε with probability at least
 * 1 − 2/n. The cost is the solve and one pass.
 */
public final class ResistanceSampler implements Algorithm {

  @Override
  public Traits traits() {
    return new Traits(Epsilon.THEOREM, RunOptions.PROJECTIONS, RunOptions.SAMPLES);
  }

  @Override
  public Sample sample(RunContext context, Size size, RunOptions options) {
    Graph graph = context.graph();
    Shards<double[]> scores = context.leverages().values();
    double scale = 6 * (graph.vertices() - 1.0) * Math.log(graph.vertices());
    long draws =
        ImportanceSampling.count(
            size, scores, epsilon -> scale / (epsilon * epsilon), context.progress());
    double proved = Math.sqrt(scale / draws);
    String theorem =
        "proved for exact leverages, which are estimated here: error at most %.3g with"
            + " probability 1 - 2/n";
    String guarantee = proved < 1 ? Strings.format(theorem, proved) : Sample.NO_PROOF;
    return new Sample(
            ImportanceSampling.withReplacement(graph, scores, draws, options.seed), guarantee)
        .withFigure("samples", draws);
  }
}
