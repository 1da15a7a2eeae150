package dev.gossamer.solve;

import dev.gossamer.distributed.Graph;
import dev.gossamer.engine.Shards;
import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.graph.EdgeList;
import dev.gossamer.linalg.ApproximateCholesky;
import dev.gossamer.linalg.ArrayField;
import dev.gossamer.linalg.Rows;
import dev.gossamer.random.Seeds;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A crude sparsifier on the driver, and its approximate Cholesky factor: a maximum spanning forest
 * and a few random edges a vertex.
 */
record Factor(EdgeBlock crude, ApproximateCholesky cholesky) {
  private static final double EDGES_PER_VERTEX = 6;

  /** The weight of the inverse degrees beside the factor, where sampling makes that noisy. */
  private static final double DIAGONAL_WEIGHT = 3;

  private static final int FITTING_ROUNDS = 6;

  /** {@code scores} stand for leverages. */
  static Factor of(Graph graph, Shards<double[]> scores, long seed) {
    EdgeList edges = new EdgeList(16);
    graph
        .blocks()
        .zip(
            scores,
            graph.forest().edges(),
            (block, values, forest) -> sample(block, values, forest, seed))
        .collect()
        .forEach(edges::addAll);
    EdgeBlock crude = fitDegrees(edges.toGraph(graph.vertices()), degrees(graph));
    return new Factor(crude, new ApproximateCholesky(crude, seed));
  }

  Preconditioner preconditioner(Graph graph) {
    double weight = DIAGONAL_WEIGHT * (1 - crude.size() / Math.max(1.0, (double) graph.edges()));
    double[] diagonal =
        Arrays.stream(degrees(graph)).map(degree -> degree > 0 ? weight / degree : 0).toArray();
    ApproximateCholesky factor = cholesky;
    // Scaled to straddle L⁺ on smooth and rough vectors, as the solvers' tolerances assume.
    return new Preconditioner(
        (right, width) ->
            right.map(
                c ->
                    Rows.blend(
                        factor.solve(c.field(0), width),
                        c.field(0),
                        diagonal,
                        1 / Math.sqrt(1 + weight))));
  }

  private static double[] degrees(Graph graph) {
    return ((ArrayField) graph.degrees()).values();
  }

  private static EdgeBlock sample(EdgeBlock block, double[] scores, int[] forest, long seed) {
    BitSet inForest = new BitSet(block.size());
    Arrays.stream(forest).forEach(inForest::set);
    long coins = Seeds.derive(Seeds.derive(seed, block.size()), block.vertexCount());
    return block
        .reweighted(
            e -> {
              double chance = inForest.get(e) ? 1 : Math.min(1, EDGES_PER_VERTEX * scores[e]);
              return Seeds.uniform(Seeds.derive(coins, e)) < chance
                  ? block.weights()[e] / chance
                  : 0;
            })
        .global();
  }

  /** A vertex that chance left with a sliver of its degree would set the condition number alone. */
  private static EdgeBlock fitDegrees(EdgeBlock crude, double[] wanted) {
    double[] weights = crude.weights().clone();
    EdgeBlock fitted = crude.withWeights(weights);
    for (int round = 0; round < FITTING_ROUNDS; round++) {
      double[] factors = fitted.degrees();
      Arrays.setAll(factors, v -> Math.sqrt(wanted[v] / factors[v]));
      Arrays.setAll(
          weights, e -> weights[e] * factors[crude.tails()[e]] * factors[crude.heads()[e]]);
    }
    return fitted;
  }
}
