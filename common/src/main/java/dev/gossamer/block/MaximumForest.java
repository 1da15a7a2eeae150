package dev.gossamer.block;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A maximum-weight spanning forest, by Borůvka's rounds: O(m log n) time and no sort. Weights may
 * be any numbers but NaN.
 *
 * @param edges positions in the block, ascending
 * @param roots the smallest local vertex of each local vertex's tree
 */
public record MaximumForest(int[] edges, int[] roots) {

  /**
   * So many of the heaviest edges for each vertex are tried first, as they usually connect nearly
   * all of a graph.
   */
  private static final int HEAVY_PER_VERTEX = 4;

  /**
   * The number of weights from which the threshold for heavy edges is estimated. It may be rough,
   * as a miss only costs one more round.
   */
  private static final int SAMPLE = 1024;

  public static MaximumForest of(EdgeBlock block) {
    return block.isUniform() ? anyForest(block) : byRounds(block);
  }

  /** Where all weights are equal, any spanning forest is a maximum one, and one pass finds it. */
  private static MaximumForest anyForest(EdgeBlock block) {
    DisjointSets trees = new DisjointSets(block.vertexCount());
    IntArrayList chosen = new IntArrayList();
    for (int e = 0; e < block.size(); e++) {
      if (trees.join(block.tails()[e], block.heads()[e])) {
        chosen.add(e);
      }
    }
    return new MaximumForest(
        chosen.toIntArray(), IntStream.range(0, block.vertexCount()).map(trees::find).toArray());
  }

  /**
   * Runs Borůvka's rounds on the heaviest edges first, which leaves few of the others between two
   * trees.
   */
  private static MaximumForest byRounds(EdgeBlock block) {
    DisjointSets trees = new DisjointSets(block.vertexCount());
    int[] roots = IntStream.range(0, block.vertexCount()).toArray();
    BitSet chosen = new BitSet(block.size());
    for (double least : new double[] {heavy(block), Double.NEGATIVE_INFINITY}) {
      int[] open = between(block, roots, least);
      for (int count = open.length; count > 0; Arrays.setAll(roots, trees::find)) {
        int[] best = new int[roots.length];
        count = choose(block, roots, open, count, best);
        for (int e : best) {
          if (e >= 0 && trees.join(block.tails()[e], block.heads()[e])) {
            chosen.set(e);
          }
        }
      }
    }
    return new MaximumForest(chosen.stream().toArray(), roots);
  }

  /**
   * Estimates, from a sample, the weight above which there are {@link #HEAVY_PER_VERTEX} edges for
   * each vertex.
   */
  private static double heavy(EdgeBlock block) {
    int step = block.size() / SAMPLE + 1;
    double[] sample =
        IntStream.range(0, block.size() / step)
            .mapToDouble(i -> block.weight(i * step))
            .sorted()
            .toArray();
    long above = (long) HEAVY_PER_VERTEX * block.vertexCount() / step + 1;
    return above > sample.length ? Double.NEGATIVE_INFINITY : sample[sample.length - (int) above];
  }

  /** The edges that weigh at least {@code least} and join two trees. */
  private static int[] between(EdgeBlock block, int[] roots, double least) {
    IntArrayList edges = new IntArrayList();
    for (int e = 0; e < block.size(); e++) {
      if (block.weight(e) >= least && roots[block.tails()[e]] != roots[block.heads()[e]]) {
        edges.add(e);
      }
    }
    return edges.toIntArray();
  }

  /** Finds each tree's best edge, or -1. Returns how many edges stay open, at the front. */
  private static int choose(EdgeBlock block, int[] roots, int[] open, int count, int[] best) {
    double[] bestWeight = new double[best.length];
    Arrays.fill(best, -1);
    Arrays.fill(bestWeight, Double.NaN);
    int left = 0;
    // Ties go to the earlier edge at both ends, which keeps the choices free of cycles.
    for (int i = 0; i < count; i++) {
      int e = open[i];
      int u = roots[block.tails()[e]];
      int v = roots[block.heads()[e]];
      double weight = block.weight(e);
      if (u != v) {
        open[left++] = e;
        if (!(weight <= bestWeight[u])) {
          bestWeight[u] = weight;
          best[u] = e;
        }
        if (!(weight <= bestWeight[v])) {
          bestWeight[v] = weight;
          best[v] = e;
        }
      }
    }
    return left;
  }
}
