package dev.gossamer.ids;

import dev.gossamer.block.Buckets;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.block.WeightUnit;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Rows or edges whose ends are positions in a table of ids: a graph before it is numbered.
 *
 * @param rows their vertex table is not used
 */
public record NamedEdges(VertexIds ids, EdgeBlock rows) implements Serializable {
  /** The same in the form in which edges are cached. */
  public record Packed(VertexIds ids, PackedBlock rows) implements Serializable {
    public NamedEdges unpack() {
      return new NamedEdges(ids, rows.unpack());
    }

    /** The same edges, each of weight 1. */
    public Packed unweighted() {
      return new Packed(ids, rows.unweighted());
    }
  }

  public Packed pack() {
    return new Packed(ids, PackedBlock.of(rows));
  }

  public int size() {
    return rows.size();
  }

  /**
   * Splits the rows into parts, each with only the ids that it uses. The time is linear in the rows
   * and the parts, however many ids there are.
   *
   * @param targets each row's part, or -1
   */
  List<NamedEdges> split(int[] targets, int parts) {
    Buckets buckets = Buckets.of(targets, parts);
    int[] places = new int[ids.size()];
    int[] used = new int[ids.size()];
    return buckets.map(part -> compact(rows.select(part), places, used));
  }

  /** Renumbers the ends of a fresh block. {@code places} is all zeros before and after. */
  private NamedEdges compact(EdgeBlock part, int[] places, int[] used) {
    int count = 0;
    for (int[] ends : List.of(part.tails(), part.heads())) {
      for (int end : ends) {
        if (places[end] == 0) {
          places[end] = 1;
          used[count++] = end;
        }
      }
    }
    if (count < places.length / 16) {
      Arrays.sort(used, 0, count);
    } else {
      // So many of the ids are used that a scan is quicker than a sort.
      for (int id = 0, at = 0; at < count; id++) {
        used[at] = id;
        at += places[id];
      }
    }
    for (int i = 0; i < count; i++) {
      places[used[i]] = i;
    }
    for (int[] ends : List.of(part.tails(), part.heads())) {
      for (int e = 0; e < ends.length; e++) {
        ends[e] = places[ends[e]];
      }
    }
    for (int i = 0; i < count; i++) {
      places[used[i]] = 0;
    }
    return new NamedEdges(ids.select(Arrays.copyOf(used, count)), part);
  }

  /** The same edges over a sorted table that holds all their ids. */
  public NamedEdges over(VertexIds wider) {
    return new NamedEdges(wider, rows.renumbered(wider.positionsOf(List.of(ids)).get(0)));
  }

  /** The same edges over a table that also holds the ids of another block. */
  public NamedEdges withIdsOf(NamedEdges other) {
    return over(VertexIds.union(List.of(ids, other.ids)));
  }

  /** Whether two canonical blocks have the same pairs, whatever their weights. */
  public boolean sameEdges(NamedEdges other) {
    return Arrays.equals(ids.numbers(), other.ids.numbers())
        && Arrays.equals(ids.names(), other.ids.names())
        && Arrays.equals(rows.tails(), other.rows.tails())
        && Arrays.equals(rows.heads(), other.rows.heads());
  }

  /** The pairs that two canonical blocks share, at the geometric mean of their weights. */
  public NamedEdges intersection(NamedEdges other) {
    VertexIds both = VertexIds.union(List.of(ids, other.ids));
    double[] means = over(both).rows.weightsIn(other.over(both).rows);
    Arrays.setAll(means, e -> geometricMean(means[e], rows.weight(e)));
    return new NamedEdges(ids, rows.withWeights(means)).filtered(e -> means[e] > 0);
  }

  /** Some edges of a canonical block, as a canonical block with only the ids that they use. */
  public NamedEdges filtered(IntPredicate isKept) {
    int[] targets = IntStream.range(0, size()).map(e -> isKept.test(e) ? 0 : -1).toArray();
    // Fewer ids make other tiles, so the edges are put in order again.
    return new RowMerge(RowMerge.Duplicates.MAX, RowMerge.Symmetrize.MAX)
        .merge(split(targets, 1))
        .edges();
  }

  private static double geometricMean(double one, double other) {
    return WeightUnit.isExtreme(one) || WeightUnit.isExtreme(other)
        ? Math.sqrt(one) * Math.sqrt(other)
        : Math.sqrt(one * other);
  }

  /** The edges as a block, given the index that each id has in the whole graph. */
  public EdgeBlock numbered(int[] vertices) {
    return new EdgeBlock(vertices, rows.tails(), rows.heads(), rows.storedWeights());
  }
}
