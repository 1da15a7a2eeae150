package dev.gossamer.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Growing columns of edges. */
public final class EdgeList {
  private int[] tails;
  private int[] heads;
  private double[] weights;
  private int size;

  public EdgeList(int capacity) {
    tails = new int[capacity];
    heads = new int[capacity];
    weights = new double[capacity];
  }

  public void add(int tail, int head, double weight) {
    if (size == weights.length) {
      resize(Math.max(16, Math.multiplyExact(size, 2)));
    }
    tails[size] = tail;
    heads[size] = head;
    weights[size++] = weight;
  }

  public void addAll(EdgeBlock edges) {
    for (int e = 0; e < edges.size(); e++) {
      add(edges.tails()[e], edges.heads()[e], edges.weights()[e]);
    }
  }

  /** Hands the columns over, as a block whose ends are the indices of a whole graph. */
  public EdgeBlock toGraph(int vertexCount) {
    return toBlock(IntStream.range(0, vertexCount).toArray());
  }

  public int size() {
    return size;
  }

  /** Hands the columns over; the list is not used afterwards. */
  public EdgeBlock toBlock(int[] vertices) {
    if (size < weights.length) {
      resize(size);
    }
    return new EdgeBlock(vertices, tails, heads, weights);
  }

  private void resize(int capacity) {
    tails = Arrays.copyOf(tails, capacity);
    heads = Arrays.copyOf(heads, capacity);
    weights = Arrays.copyOf(weights, capacity);
  }
}
