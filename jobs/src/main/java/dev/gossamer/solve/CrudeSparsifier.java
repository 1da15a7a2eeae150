package dev.gossamer.solve;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.EdgeScores;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Shards;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Crude sparsifiers, to precondition with: a maximum spanning forest and a few random edges a
 * vertex, each at its weight over its chance.
 */
final class CrudeSparsifier {
  /**
   * The usual density: the edges that are drawn for each vertex. With fewer, chance leaves too many
   * vertices with little but their forest edge.
   */
  static final double EDGES_PER_VERTEX = 6;

  private CrudeSparsifier() {}

  /**
   * Draws a crude sparsifier. The {@code scores} are estimates of the leverages, and add up to 2n
   * at most. An edge's chance is its score times the {@code density}.
   */
  static Shards<EdgeBlock> draw(Graph graph, Shards<EdgeScores> scores, double density, long seed) {
    Shards<int[]> forests = graph.forest().edges();
    return graph
        .blocks()
        .zip(
            scores, forests, (block, values, forest) -> draw(block, values, forest, density, seed));
  }

  static long maxEdges(Graph graph, double density) {
    return Math.min(graph.edges(), (long) ((1 + 2 * density) * graph.vertices()));
  }

  private static EdgeBlock draw(
      EdgeBlock block, EdgeScores scores, int[] forest, double density, long seed) {
    BitSet inForest = new BitSet(block.size());
    Arrays.stream(forest).forEach(inForest::set);
    long coins = Seeds.derive(Seeds.derive(seed, block.size()), block.vertexCount());
    return block.reweighted(
        e -> {
          double chance = inForest.get(e) ? 1 : density * scores.get(e);
          return Seeds.uniform(Seeds.derive(coins, e)) < chance
              ? block.weight(e) / Math.min(1, chance)
              : 0;
        });
  }

  /**
   * Each edge's degree score w/d_u + w/d_v, which is about its leverage if it lies on no weak cut.
   */
  static Shards<EdgeScores> degreeScores(Graph graph) {
    return graph.blocks().zip(graph.localDegrees(), CrudeSparsifier::degreeScores);
  }

  private static EdgeScores degreeScores(EdgeBlock block, double[] degrees) {
    double[] inverse = RowMajor.quotients(1, degrees);
    EdgeScores.Builder scores = new EdgeScores.Builder(block.size());
    for (int e = 0; e < block.size(); e++) {
      scores.set(e, block.weight(e) * (inverse[block.tails()[e]] + inverse[block.heads()[e]]));
    }
    return scores.build();
  }
}
