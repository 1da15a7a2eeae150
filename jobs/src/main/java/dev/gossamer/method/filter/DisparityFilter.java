package dev.gossamer.method.filter;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.method.Algorithm;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.Sample;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;

/**
 * The backbone of Serrano, Boguñá and Vespignani 2009. An edge's score is the smaller over its ends
 * of (1 − w/strength)^(degree − 1): the chance of so large a share, were the strength split at
 * random. A budget keeps the lowest.
 *
 * <p>Nothing is proved of its spectrum. The cost is two sweeps and a selection, with no solve.
 */
public final class DisparityFilter implements Algorithm {
  @Override
  public Traits traits() {
    return new Traits(Epsilon.REFUSED);
  }

  @Override
  public Sample sample(RunContext context, Size size, RunOptions options) {
    Graph graph = context.graph();
    try (VertexVectors counts = graph.neighbourCounts()) {
      Shards<double[]> merits =
          graph
              .blocks()
              .zip(graph.localDegrees(), graph.exchange().gather(counts), DisparityFilter::merits);
      return Backbone.best(
          context.named(),
          merits.persist("disparities"),
          ((Size.Edges) size).count(),
          options.seed);
    }
  }

  /**
   * Each edge's merit, which is minus the logarithm of its score. The score itself would underflow
   * at a hub.
   */
  private static double[] merits(EdgeBlock block, double[] strengths, double[] counts) {
    double[] merits = new double[block.size()];
    for (int e = 0; e < merits.length; e++) {
      int u = block.tails()[e];
      int v = block.heads()[e];
      merits[e] =
          Math.max(
              merit(block.weight(e) / strengths[u], counts[u]),
              merit(block.weight(e) / strengths[v], counts[v]));
    }
    return merits;
  }

  private static double merit(double share, double count) {
    return count == 1 ? 0 : (1 - count) * Math.log1p(-Math.min(1, share));
  }
}
