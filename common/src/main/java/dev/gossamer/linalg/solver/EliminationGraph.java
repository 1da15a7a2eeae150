package dev.gossamer.linalg.solver;

import dev.gossamer.block.EdgeBlock;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/** A multigraph from which vertices are removed least degree first, each giving up its star. */
final class EliminationGraph {
  private static final int NONE = -1;

  /**
   * Each vertex's edges, some of which lead to vertices that are gone. An edge is its other end and
   * then its weight, so that adding one misses the processor's cache only once.
   */
  private final double[][] edges;

  /** How many numbers of each vertex's array are in use. */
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
    edges = new double[n][];
    Arrays.setAll(edges, v -> new double[2 * roomFor(degrees[v])]);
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
    double[] own = edges[vertex];
    for (int i = 0; i < lengths[vertex]; i += 2) {
      int other = (int) own[i];
      if (!gone[other]) {
        if (starWeights[other] == 0) {
          star[starSize++] = other;
        }
        starWeights[other] += own[i + 1];
        degrees[other]--;
      }
    }
    edges[vertex] = DoubleArrays.EMPTY_ARRAY;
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
    if (lengths[vertex] == edges[vertex].length) {
      makeRoom(vertex);
    }
    edges[vertex][lengths[vertex]++] = other;
    edges[vertex][lengths[vertex]++] = weight;
    degrees[vertex]++;
  }

  /**
   * Drops the edges to vertices that are gone, and grows only if few were. An elimination never
   * adds to the live edges, so memory stays in proportion to the graph and not to its factor.
   */
  private void makeRoom(int vertex) {
    double[] own = edges[vertex];
    int live = 0;
    for (int i = 0; i < own.length; i += 2) {
      own[live] = own[i];
      own[live + 1] = own[i + 1];
      live += gone[(int) own[i]] ? 0 : 2;
    }
    lengths[vertex] = live;
    if (2 * roomFor(live / 2) > own.length) {
      edges[vertex] = Arrays.copyOf(own, 2 * roomFor(live / 2));
    }
  }

  private static int roomFor(int edges) {
    return edges + edges / 2 + 2;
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
