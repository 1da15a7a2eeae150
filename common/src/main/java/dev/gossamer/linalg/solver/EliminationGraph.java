package dev.gossamer.linalg.solver;

import dev.gossamer.block.EdgeBlock;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** A multigraph from which vertices are removed least degree first, each giving up its star. */
final class EliminationGraph {
  private static final int NONE = -1;

  /** Each vertex's edges, some of which lead to vertices that are gone. */
  private final int[][] ends;

  private final double[][] weights;
  private final int[] lengths;
  private final int[] degrees;
  private final boolean[] gone;

  /** Doubly linked lists of the vertices, one for each degree. */
  private final int[] first;

  private final int[] next;
  private final int[] previous;
  private final int[] listed;
  private int least;

  private final int[] star;
  private final double[] starWeights;
  private int starSize;

  EliminationGraph(EdgeBlock graph) {
    int n = graph.vertexCount();
    degrees = new int[n];
    for (int e = 0; e < graph.size(); e++) {
      degrees[graph.tails()[e]]++;
      degrees[graph.heads()[e]]++;
    }
    ends = new int[n][];
    weights = new double[n][];
    Arrays.setAll(ends, v -> new int[degrees[v] + 2]);
    Arrays.setAll(weights, v -> new double[degrees[v] + 2]);
    Arrays.fill(degrees, 0);
    lengths = new int[n];
    gone = new boolean[n];
    first = new int[n + 1];
    next = new int[n];
    previous = new int[n];
    listed = new int[n];
    star = new int[n];
    starWeights = new double[n];
    Arrays.fill(first, NONE);
    for (int e = 0; e < graph.size(); e++) {
      connect(graph.tails()[e], graph.heads()[e], graph.weight(e));
    }
    for (int v = 0; v < n; v++) {
      link(v);
    }
  }

  /** Adds an edge between two vertices of the current star. */
  void connect(int u, int v, double weight) {
    append(u, v, Math.max(weight, Double.MIN_NORMAL));
    append(v, u, Math.max(weight, Double.MIN_NORMAL));
  }

  /** Removes a vertex. Its neighbours, merged and lightest first, become the current star. */
  int removeLeastDegree() {
    for (int i = 0; i < starSize; i++) {
      starWeights[star[i]] = 0;
      unlink(star[i]);
      link(star[i]);
    }
    while (first[least] == NONE) {
      least++;
    }
    int vertex = first[least];
    unlink(vertex);
    gone[vertex] = true;
    starSize = 0;
    for (int i = 0; i < lengths[vertex]; i++) {
      int other = ends[vertex][i];
      if (!gone[other]) {
        if (starWeights[other] == 0) {
          star[starSize++] = other;
        }
        starWeights[other] += weights[vertex][i];
        degrees[other]--;
      }
    }
    ends[vertex] = IntArrays.EMPTY_ARRAY;
    weights[vertex] = DoubleArrays.EMPTY_ARRAY;
    DoubleArrays.quickSortIndirect(star, starWeights, 0, starSize);
    return vertex;
  }

  int starSize() {
    return starSize;
  }

  int starVertex(int i) {
    return star[i];
  }

  double starWeight(int i) {
    return starWeights[star[i]];
  }

  private void append(int vertex, int other, double weight) {
    if (lengths[vertex] == ends[vertex].length) {
      makeRoom(vertex);
    }
    ends[vertex][lengths[vertex]] = other;
    weights[vertex][lengths[vertex]++] = weight;
    degrees[vertex]++;
  }

  /**
   * Drops the edges to vertices that are gone, and grows only if few were. An elimination never
   * adds to the live edges, so memory stays in proportion to the graph and not to its factor.
   */
  private void makeRoom(int vertex) {
    int live = 0;
    for (int i = 0; i < lengths[vertex]; i++) {
      if (!gone[ends[vertex][i]]) {
        ends[vertex][live] = ends[vertex][i];
        weights[vertex][live++] = weights[vertex][i];
      }
    }
    lengths[vertex] = live;
    int room = live + live / 2 + 2;
    if (room > ends[vertex].length) {
      ends[vertex] = Arrays.copyOf(ends[vertex], room);
      weights[vertex] = Arrays.copyOf(weights[vertex], room);
    }
  }

  private void link(int vertex) {
    int list = Math.min(degrees[vertex], first.length - 1);
    listed[vertex] = list;
    previous[vertex] = NONE;
    next[vertex] = first[list];
    if (first[list] != NONE) {
      previous[first[list]] = vertex;
    }
    first[list] = vertex;
    least = Math.min(least, list);
  }

  private void unlink(int vertex) {
    if (previous[vertex] == NONE) {
      first[listed[vertex]] = next[vertex];
    } else {
      next[previous[vertex]] = next[vertex];
    }
    if (next[vertex] != NONE) {
      previous[next[vertex]] = previous[vertex];
    }
  }
}
