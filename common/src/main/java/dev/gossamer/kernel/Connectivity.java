package dev.gossamer.kernel;

import dev.gossamer.block.Buckets;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.MaximumForest;
import it.unimi.dsi.fastutil.doubles.DoubleHeapIndirectPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Lower bounds on λ_e, the least weight of a cut that separates an edge's ends.
 *
 * <p>Proved (Nagamochi and Ibaraki 1992): in a maximum-adjacency scan, the weight that ties a
 * vertex to those before it, at the moment an edge adds to it, is that edge's last forest index and
 * at most its λ. Since λ(u, w) ≥ min(λ(u, v), λ(v, w)), so is the bottleneck of any path of such
 * bounds. Bounds from a subgraph hold for the whole graph. Time is O(m log n).
 */
public final class Connectivity {
  /**
   * The number of scans. One gives weak bounds to the vertices that it meets first, so several
   * start from different ones.
   */
  private static final int SCANS = 3;

  private Connectivity() {}

  public static double[] lowerBounds(EdgeBlock block) {
    int[] ends =
        IntStream.concat(Arrays.stream(block.tails()), Arrays.stream(block.heads())).toArray();
    Buckets incident = Buckets.of(ends, block.vertexCount());
    double[] bounds = block.weights().clone();
    for (int scan = 0; scan < SCANS; scan++) {
      scan(block, incident, scan, bounds);
    }
    return bottlenecks(block.withWeights(bounds));
  }

  private static void scan(EdgeBlock block, Buckets incident, long seed, double[] bounds) {
    int n = block.vertexCount();
    // The weights that tie a vertex to the scan are negated, as the queue gives the least first.
    double[] ties = new double[n];
    boolean[] scanned = new boolean[n];
    var queue = new DoubleHeapIndirectPriorityQueue(ties);
    for (int start : IntArrays.shuffle(IntStream.range(0, n).toArray(), new Random(seed))) {
      if (!scanned[start]) {
        queue.enqueue(start);
      }
      while (!queue.isEmpty()) {
        int u = queue.dequeue();
        scanned[u] = true;
        for (int i = incident.starts()[u]; i < incident.starts()[u + 1]; i++) {
          int e = incident.items()[i] % block.size();
          int v = block.tails()[e] ^ block.heads()[e] ^ u;
          if (!scanned[v]) {
            ties[v] -= block.weight(e);
            bounds[e] = Math.max(bounds[e], -ties[v]);
            if (queue.contains(v)) {
              queue.changed(v);
            } else {
              queue.enqueue(v);
            }
          }
        }
      }
    }
  }

  /** For each edge, the least weight on the widest path between its ends. */
  private static double[] bottlenecks(EdgeBlock block) {
    int[] forest = MaximumForest.of(block).edges();
    IntArrays.stableSort(forest, (a, b) -> Double.compare(block.weight(b), block.weight(a)));
    // Union by size with no shortcuts: a shallow tree whose links narrow toward the root.
    int[] parents = IntStream.range(0, block.vertexCount()).toArray();
    int[] sizes = new int[parents.length];
    double[] widths = new double[parents.length];
    Arrays.fill(sizes, 1);
    for (int e : forest) {
      int a = root(parents, block.tails()[e]);
      int b = root(parents, block.heads()[e]);
      int child = sizes[a] < sizes[b] ? a : b;
      parents[child] = a ^ b ^ child;
      sizes[parents[child]] += sizes[child];
      widths[child] = block.weight(e);
    }
    double[] result = new double[block.size()];
    for (int e = 0; e < result.length; e++) {
      double width = Double.POSITIVE_INFINITY;
      for (int u = block.tails()[e], v = block.heads()[e]; u != v; ) {
        int smaller = sizes[u] < sizes[v] ? u : v;
        v = u ^ v ^ smaller;
        u = parents[smaller];
        width = Math.min(width, widths[smaller]);
      }
      result[e] = width;
    }
    return result;
  }

  private static int root(int[] parents, int vertex) {
    int at = vertex;
    while (parents[at] != at) {
      at = parents[at];
    }
    return at;
  }
}
