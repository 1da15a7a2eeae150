package dev.gossamer.graph;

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

  public static MaximumForest of(EdgeBlock block) {
    int n = block.vertexCount();
    int[] tails = block.tails();
    int[] heads = block.heads();
    double[] weights = block.weights();
    DisjointSets trees = new DisjointSets(n);
    int[] roots = IntStream.range(0, n).toArray();
    int[] open = IntStream.range(0, block.size()).toArray();
    int[] best = new int[n];
    double[] bestWeight = new double[n];
    BitSet chosen = new BitSet(block.size());
    for (int count = open.length; count > 0; ) {
      Arrays.fill(best, -1);
      Arrays.fill(bestWeight, Double.NaN);
      int left = 0;
      // Ties go to the earlier edge at both ends, which keeps the choices free of cycles.
      for (int i = 0; i < count; i++) {
        int e = open[i];
        int u = roots[tails[e]];
        int v = roots[heads[e]];
        if (u != v) {
          open[left++] = e;
          if (!(weights[e] <= bestWeight[u])) {
            bestWeight[u] = weights[e];
            best[u] = e;
          }
          if (!(weights[e] <= bestWeight[v])) {
            bestWeight[v] = weights[e];
            best[v] = e;
          }
        }
      }
      count = left;
      for (int e : best) {
        if (e >= 0 && trees.join(tails[e], heads[e])) {
          chosen.set(e);
        }
      }
      Arrays.setAll(roots, trees::find);
    }
    return new MaximumForest(chosen.stream().toArray(), roots);
  }
}
