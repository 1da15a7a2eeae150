package dev.gossamer.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rows or edges whose ends are positions in a table of ids: a graph before it is numbered. */
public record NamedEdges(VertexIds ids, int[] tails, int[] heads, double[] weights)
    implements Serializable {

  public static NamedEdges of(VertexIds ids, EdgeBlock block) {
    return new NamedEdges(ids, block.tails(), block.heads(), block.weights());
  }

  public int size() {
    return weights.length;
  }

  /** The given rows, with only the ids that they use. */
  NamedEdges select(int[] rows) {
    int[] newTails = new int[rows.length];
    int[] newHeads = new int[rows.length];
    double[] newWeights = new double[rows.length];
    int[] positions = new int[ids.size()];
    for (int i = 0; i < rows.length; i++) {
      newTails[i] = tails[rows[i]];
      newHeads[i] = heads[rows[i]];
      newWeights[i] = weights[rows[i]];
      positions[newTails[i]] = 1;
      positions[newHeads[i]] = 1;
    }
    int[] used = IntStream.range(0, positions.length).filter(p -> positions[p] > 0).toArray();
    for (int i = 0; i < used.length; i++) {
      positions[used[i]] = i;
    }
    for (int i = 0; i < rows.length; i++) {
      newTails[i] = positions[newTails[i]];
      newHeads[i] = positions[newHeads[i]];
    }
    return new NamedEdges(ids.select(used), newTails, newHeads, newWeights);
  }

  /** The same edges over a sorted table that holds all their ids. */
  public NamedEdges over(VertexIds wider) {
    int[] positions = wider.positionsOf(ids);
    return new NamedEdges(
        wider,
        Arrays.stream(tails).map(v -> positions[v]).toArray(),
        Arrays.stream(heads).map(v -> positions[v]).toArray(),
        weights);
  }

  /** Whether two canonical blocks have the same pairs, whatever their weights. */
  public boolean sameEdges(NamedEdges other) {
    return Arrays.equals(ids.numbers(), other.ids.numbers())
        && Arrays.equals(ids.names(), other.ids.names())
        && Arrays.equals(tails, other.tails)
        && Arrays.equals(heads, other.heads);
  }

  /** The pairs that two canonical blocks share, at the geometric mean of their weights. */
  public NamedEdges intersection(NamedEdges other) {
    VertexIds both = VertexIds.union(List.of(ids, other.ids));
    double[] means =
        over(both).numbered(new int[0]).weightsIn(other.over(both).numbered(new int[0]));
    Arrays.setAll(means, e -> Math.sqrt(means[e] * weights[e]));
    NamedEdges shared =
        new NamedEdges(ids, tails, heads, means)
            .select(IntStream.range(0, size()).filter(e -> means[e] > 0).toArray());
    // Fewer ids make other tiles. Each tail's heads ascend already, so grouping by tail sorts.
    int[] sorted = Buckets.of(shared.tails, shared.ids.size()).items();
    return of(shared.ids, shared.numbered(new int[0]).select(sorted).tiled());
  }

  /** The block, given the index in the whole graph of each id. */
  public EdgeBlock numbered(int[] vertices) {
    return new EdgeBlock(vertices, tails, heads, weights);
  }
}
