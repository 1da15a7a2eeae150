package dev.gossamer.solve;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.EdgeList;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.DegreeScores;
import dev.gossamer.kernel.EdgeScores;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Shards;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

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

  /**
   * Estimates of the leverages, which add up to 2n at most: so many times each edge's degree score,
   * and so many times some other score.
   */
  record Scores(double ofDegrees, double ofOthers, @Nullable Shards<EdgeScores> others) {
    static final Scores BY_DEGREES = new Scores(1, 0, /* others= */ null);
  }

  private CrudeSparsifier() {}

  /** Draws a crude sparsifier. An edge's chance is its score times the {@code density}. */
  static Shards<EdgeBlock> draw(Graph graph, Scores scores, double density, long seed) {
    Coins coins = new Coins(density * scores.ofDegrees, density * scores.ofOthers, seed);
    Shards<int[]> forests = graph.forest().edges();
    return scores.others == null
        ? graph
            .packed()
            .zip(
                graph.localDegrees(),
                forests,
                (block, degrees, forest) -> coins.draw(block, degrees, forest, /* others= */ null))
        : graph.packed().zip(graph.localDegrees(), forests, scores.others, coins::draw);
  }

  static long maxEdges(Graph graph, double density) {
    return Math.min(graph.edges(), (long) ((1 + 2 * density) * graph.vertices()));
  }

  /** The rates at which the two scores give an edge its chance. */
  private record Coins(double ofDegrees, double ofOthers, long seed) implements Serializable {
    EdgeBlock draw(PackedBlock block, double[] degrees, int[] forest, @Nullable EdgeScores others) {
      DegreeScores byDegrees = new DegreeScores(degrees);
      BitSet inForest = new BitSet(block.size());
      Arrays.stream(forest).forEach(inForest::set);
      long own = Seeds.derive(Seeds.derive(seed, block.size()), block.vertexCount());
      EdgeList kept = new EdgeList(16);
      block.forEachStretch(
          (edges, first) -> {
            for (int e = 0; e < edges.size(); e++) {
              double more = others == null ? 0 : ofOthers * others.get(first + e);
              double chance =
                  inForest.get(first + e) ? 1 : ofDegrees * byDegrees.score(edges, e) + more;
              if (Seeds.uniform(Seeds.derive(own, first + e)) < chance) {
                kept.add(edges.tails()[e], edges.heads()[e], edges.weight(e) / Math.min(1, chance));
              }
            }
          });
      return kept.toBlock(block.vertices());
    }
  }
}
