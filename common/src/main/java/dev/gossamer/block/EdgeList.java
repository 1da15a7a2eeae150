package dev.gossamer.block;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Growing columns of edges. While all weights are equal, only one is stored. */
public final class EdgeList {
  private int[] tails;
  private int[] heads;
  private double[] weights = new double[1];
  private boolean uniform = true;
  private int size;

  public EdgeList(int capacity) {
    tails = new int[capacity];
    heads = new int[capacity];
  }

  public void add(int tail, int head, double weight) {
    if (size == tails.length) {
      // Small lists grow faster: most of them are on their way to a million edges.
      resize(Math.max(16, Math.multiplyExact(size, size < 1 << 20 ? 4 : 2)));
    }
    if (uniform && weight != weights[0]) {
      admit(weight);
    }
    if (!uniform) {
      weights[size] = weight;
    }
    tails[size] = tail;
    heads[size++] = head;
  }

  private void admit(double weight) {
    if (size == 0) {
      weights[0] = weight;
    } else {
      weights = Arrays.copyOf(weights, tails.length);
      Arrays.fill(weights, 1, size, weights[0]);
      uniform = false;
    }
  }

  public void addAll(EdgeBlock edges) {
    for (int e = 0; e < edges.size(); e++) {
      add(edges.tails()[e], edges.heads()[e], edges.weight(e));
    }
  }

  /**
   * Returns the edges as a block whose ends are the indices of a whole graph. The list must not be
   * used afterwards.
   */
  public EdgeBlock toGraph(int vertexCount) {
    return toBlock(IntStream.range(0, vertexCount).toArray());
  }

  public int size() {
    return size;
  }

  /** Returns the edges as a block, without copying them. The list must not be used afterwards. */
  public EdgeBlock toBlock(int[] vertices) {
    if (size < tails.length) {
      resize(size);
    }
    return new EdgeBlock(vertices, tails, heads, weights);
  }

  private void resize(int capacity) {
    tails = Arrays.copyOf(tails, capacity);
    heads = Arrays.copyOf(heads, capacity);
    if (!uniform) {
      weights = Arrays.copyOf(weights, capacity);
    }
  }
}
