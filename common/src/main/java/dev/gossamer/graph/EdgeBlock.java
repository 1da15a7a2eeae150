package dev.gossamer.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Some of a graph's edges, as primitive columns.
 *
 * <p>{@code tails} and {@code heads} are positions in {@code vertices}, which holds each local
 * vertex's index in the whole graph. Blocks made from input have tail &lt; head, hold a pair once
 * and are {@link #tiled}, so the heads of each tail ascend. Arrays are shared between blocks and
 * never changed.
 */
public record EdgeBlock(int[] vertices, int[] tails, int[] heads, double[] weights)
    implements Serializable {

  /** A sweep's rows for 8,192 vertices take 512 KiB, which a core's own cache holds. */
  private static final int TILE_BITS = 13;

  public int size() {
    return weights.length;
  }

  public int vertexCount() {
    return vertices.length;
  }

  public EdgeBlock withWeights(double[] replaced) {
    return new EdgeBlock(vertices, tails, heads, replaced);
  }

  public EdgeBlock scaled(double factor) {
    return withWeights(Arrays.stream(weights).map(weight -> weight * factor).toArray());
  }

  /** The edges at the given positions, over the same vertices. */
  public EdgeBlock select(int[] edges) {
    EdgeList chosen = new EdgeList(edges.length);
    for (int e : edges) {
      chosen.add(tails[e], heads[e], weights[e]);
    }
    return chosen.toBlock(vertices);
  }

  /**
   * The same edges, grouped by ranges of heads and otherwise in order. A pass over a sorted block
   * then reads tails in sequence, and heads from the cache.
   */
  EdgeBlock tiled() {
    int[] tiles = new int[size()];
    Arrays.setAll(tiles, e -> heads[e] >> TILE_BITS);
    int count = bound(tiles);
    return count <= 1 ? this : select(Buckets.of(tiles, count).items());
  }

  /** The same edges with the graph's own indices as ends and no table, to send to the driver. */
  public EdgeBlock global() {
    return new EdgeBlock(
        new int[0],
        Arrays.stream(tails).map(v -> vertices[v]).toArray(),
        Arrays.stream(heads).map(v -> vertices[v]).toArray(),
        weights);
  }

  /** The inverse of {@link #global}: with a table of just the vertices that the edges use. */
  public EdgeBlock local() {
    IndexTable used =
        IndexTable.of(IntStream.concat(Arrays.stream(tails), Arrays.stream(heads)).toArray());
    return new EdgeBlock(
        used.distinct(),
        Arrays.copyOf(used.positions(), size()),
        Arrays.copyOfRange(used.positions(), size(), 2 * size()),
        weights);
  }

  /** The edges whose new weight is positive, at that weight, over the same vertices. */
  public EdgeBlock reweighted(IntToDoubleFunction weightOf) {
    EdgeList kept = new EdgeList(16);
    for (int e = 0; e < size(); e++) {
      double weight = weightOf.applyAsDouble(e);
      if (weight > 0) {
        kept.add(tails[e], heads[e], weight);
      }
    }
    return kept.toBlock(vertices);
  }

  /** This block's share of each local vertex's weighted degree. */
  public double[] degrees() {
    double[] degrees = new double[vertexCount()];
    for (int e = 0; e < size(); e++) {
      degrees[tails[e]] += weights[e];
      degrees[heads[e]] += weights[e];
    }
    return degrees;
  }

  /**
   * Each edge's weight in {@code other}, or 0. Both have the same vertices, and each tail's heads
   * ascending.
   */
  public double[] weightsIn(EdgeBlock other) {
    int count = bound(tails);
    Buckets byTail = Buckets.of(tails, count);
    int[] edges = byTail.items();
    int[] next = byTail.starts().clone();
    double[] found = new double[size()];
    for (int theirs = 0; theirs < other.size(); theirs++) {
      int tail = other.tails[theirs];
      int head = other.heads[theirs];
      while (tail < count
          && next[tail] < byTail.starts()[tail + 1]
          && heads[edges[next[tail]]] <= head) {
        int e = edges[next[tail]++];
        if (heads[e] == head) {
          found[e] = other.weights[theirs];
        }
      }
    }
    return found;
  }

  private static int bound(int[] indices) {
    return Arrays.stream(indices).max().orElse(-1) + 1;
  }

  /** The edges of all the blocks, in order, over the union of their vertices. */
  public static EdgeBlock concatenate(List<EdgeBlock> blocks) {
    int[] all = blocks.stream().flatMapToInt(block -> Arrays.stream(block.vertices)).toArray();
    IndexTable union = IndexTable.of(all);
    EdgeList edges =
        new EdgeList(Math.toIntExact(blocks.stream().mapToLong(EdgeBlock::size).sum()));
    int first = 0;
    for (EdgeBlock block : blocks) {
      for (int e = 0; e < block.size(); e++) {
        edges.add(
            union.positions()[first + block.tails[e]],
            union.positions()[first + block.heads[e]],
            block.weights[e]);
      }
      first += block.vertexCount();
    }
    return edges.toBlock(union.distinct());
  }
}
