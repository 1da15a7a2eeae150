package dev.gossamer.block;

import dev.gossamer.random.Seeds;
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
 * and are in {@link Tiles}, so the heads of each tail ascend. Arrays are shared between blocks and
 * never changed.
 *
 * @param storedWeights one for each edge, or a single one for them all
 */
public record EdgeBlock(int[] vertices, int[] tails, int[] heads, double[] storedWeights)
    implements Serializable {

  public int size() {
    return tails.length;
  }

  public boolean isUniform() {
    return storedWeights.length == 1;
  }

  public double weight(int edge) {
    return storedWeights[isUniform() ? 0 : edge];
  }

  /** Returns a weight for each edge, in an array that must not be changed. */
  public double[] weights() {
    if (!isUniform()) {
      return storedWeights;
    }
    double[] all = new double[size()];
    Arrays.fill(all, storedWeights[0]);
    return all;
  }

  public double totalWeight() {
    return total(storedWeights, size());
  }

  static double total(double[] storedWeights, int edges) {
    if (storedWeights.length == 1) {
      return edges * storedWeights[0];
    }
    double total = 0;
    for (double weight : storedWeights) {
      total += weight;
    }
    return total;
  }

  /** The same edges, each of weight 1. */
  public EdgeBlock unweighted() {
    return withWeights(new double[] {1});
  }

  public int vertexCount() {
    return vertices.length;
  }

  public EdgeBlock withWeights(double[] replaced) {
    return new EdgeBlock(vertices, tails, heads, replaced);
  }

  /** The same edges, all of them, at new weights. {@link #reweighted} drops those of weight 0. */
  public EdgeBlock withWeights(IntToDoubleFunction weightOf) {
    double[] weights = new double[size()];
    Arrays.setAll(weights, weightOf);
    return withWeights(weights);
  }

  public EdgeBlock scaled(double factor) {
    return withWeights(Arrays.stream(storedWeights).map(weight -> weight * factor).toArray());
  }

  /** The edges at the given positions, over the same vertices. */
  public EdgeBlock select(int[] edges) {
    int[] newTails = new int[edges.length];
    int[] newHeads = new int[edges.length];
    for (int i = 0; i < edges.length; i++) {
      newTails[i] = tails[edges[i]];
      newHeads[i] = heads[edges[i]];
    }
    double[] newWeights = isUniform() ? storedWeights : new double[edges.length];
    for (int i = 0; i < edges.length && !isUniform(); i++) {
      newWeights[i] = storedWeights[edges[i]];
    }
    return new EdgeBlock(vertices, newTails, newHeads, newWeights);
  }

  /** The same edges with other numbers as their ends, and no table. */
  public EdgeBlock renumbered(int[] numbers) {
    int[] newTails = new int[size()];
    int[] newHeads = new int[size()];
    for (int e = 0; e < size(); e++) {
      newTails[e] = numbers[tails[e]];
      newHeads[e] = numbers[heads[e]];
    }
    return new EdgeBlock(new int[0], newTails, newHeads, storedWeights);
  }

  /** The same edges with the graph's own indices as ends and no table, to send to the driver. */
  public EdgeBlock global() {
    return renumbered(vertices);
  }

  /** Where each edge is in a block that holds them all, in the same order, among others. */
  public int[] positionsIn(EdgeBlock whole) {
    int[] positions = new int[size()];
    for (int e = 0, at = 0; e < positions.length; e++, at++) {
      while (whole.heads[at] != heads[e] || whole.tails[at] != tails[e]) {
        at++;
      }
      positions[e] = at;
    }
    return positions;
  }

  /**
   * The inverse of {@link #global}: the same edges with a table of just the vertices that they use.
   */
  public EdgeBlock local() {
    IndexTable used =
        IndexTable.of(IntStream.concat(Arrays.stream(tails), Arrays.stream(heads)).toArray());
    return new EdgeBlock(
        used.distinct(),
        Arrays.copyOf(used.positions(), size()),
        Arrays.copyOfRange(used.positions(), size(), 2 * size()),
        storedWeights);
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

  /** Random bits for an edge, which follow from the seed and its two vertices alone. */
  public long randomBits(long seed, int edge) {
    return Seeds.ofPair(seed, vertices[tails[edge]], vertices[heads[edge]]);
  }

  /** This block's share of each local vertex's weighted degree. */
  public double[] degrees() {
    double[] degrees = new double[vertexCount()];
    addDegrees(degrees);
    return degrees;
  }

  void addDegrees(double[] degrees) {
    for (int e = 0; e < size(); e++) {
      degrees[tails[e]] += weight(e);
      degrees[heads[e]] += weight(e);
    }
  }

  /**
   * Each edge's weight in {@code other}, or 0. Both have the same vertices, and each tail's heads
   * ascending.
   */
  public double[] weightsIn(EdgeBlock other) {
    int count = Arrays.stream(tails).max().orElse(-1) + 1;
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
          found[e] = other.weight(theirs);
        }
      }
    }
    return found;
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
            block.weight(e));
      }
      first += block.vertexCount();
    }
    return edges.toBlock(union.distinct());
  }
}
