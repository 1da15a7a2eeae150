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
 * vertex's index in the whole graph. Blocks made from input have tail &lt; head, are sorted by
 * (tail, head) and hold a pair once. Arrays are shared between blocks and never changed.
 */
public record EdgeBlock(int[] vertices, int[] tails, int[] heads, double[] weights)
    implements Serializable {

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

  /** Each edge's weight in {@code other}, or 0. Both are sorted, over the same vertices. */
  public double[] weightsIn(EdgeBlock other) {
    double[] found = new double[size()];
    int at = 0;
    for (int e = 0; e < size(); e++) {
      while (at < other.size() && other.pair(at) < pair(e)) {
        at++;
      }
      if (at < other.size() && other.pair(at) == pair(e)) {
        found[e] = other.weights[at];
      }
    }
    return found;
  }

  private long pair(int edge) {
    return (long) tails[edge] << 32 | heads[edge];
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
