package dev.gossamer.block;

import java.util.stream.IntStream;

/** Union-find with path halving. A set's representative is its smallest member. */
public final class DisjointSets {
  private final int[] parents;

  public DisjointSets(int size) {
    parents = IntStream.range(0, size).toArray();
  }

  public int find(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Joins the sets of two members, and returns whether they were apart. */
  public boolean join(int first, int second) {
    int a = find(first);
    int b = find(second);
    parents[Math.max(a, b)] = Math.min(a, b);
    return a != b;
  }
}
