package dev.gossamer.ids;

import dev.gossamer.block.EdgeList;
import dev.gossamer.block.Tiles;
import dev.gossamer.error.Strings;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Turns a block's rows into canonical edges: sorted and tiled, each pair once. The result is the
 * same to the last bit for any order of the rows.
 */
public record RowMerge(Duplicates duplicates, Symmetrize symmetrize, Directions directions)
    implements Serializable {
  public RowMerge(Duplicates duplicates, Symmetrize symmetrize) {
    this(duplicates, symmetrize, Directions.KEPT);
  }

  /** What the order of a row's two ends means. */
  public enum Directions {
    /** A row is one direction of its pair. */
    KEPT,
    /** The same, but a pair that is given in one direction is whole, and lacks no other. */
    OPTIONAL,
    /** The order means nothing, so b-a repeats a-b. */
    IGNORED
  }

  /** What rows repeated in one direction mean. */
  public enum Duplicates {
    SUM,
    MAX,
    ERROR
  }

  /** What a pair's two directions mean. A direction that is absent weighs 0. */
  public enum Symmetrize {
    MAX,
    SUM,
    MEAN
  }

  /**
   * What merging met.
   *
   * @param repeated rows beyond the first in their direction
   * @param oneWay pairs given in one direction only
   * @param differing pairs whose two directions differ in weight
   * @param firstRepeat a repeated pair, or empty
   */
  public record Counts(
      long edges, double weight, long repeated, long oneWay, long differing, String firstRepeat)
      implements Serializable {
    public Counts plus(Counts other) {
      return new Counts(
          edges + other.edges,
          weight + other.weight,
          repeated + other.repeated,
          oneWay + other.oneWay,
          differing + other.differing,
          firstRepeat.isEmpty() ? other.firstRepeat : firstRepeat);
    }
  }

  /** Canonical edges, and what was met on the way. */
  public record Merged(NamedEdges.Packed packed, Counts counts) implements Serializable {
    public Merged(NamedEdges edges, Counts counts) {
      this(edges.pack(), counts);
    }

    public NamedEdges edges() {
      return packed.unpack();
    }
  }

  /**
   * Merges packets of rows into one block. The signs of the weights are ignored, as routing has
   * already chosen the rows.
   */
  public Merged merge(List<NamedEdges> packets) {
    VertexIds ids = VertexIds.union(packets.stream().map(NamedEdges::ids).toList());
    List<NamedEdges> full = packets.stream().filter(packet -> packet.size() > 0).toList();
    Tiles tiles =
        new Tiles(
            ids.size(),
            full.stream().map(NamedEdges::rows).toList(),
            ids.positionsOf(full.stream().map(NamedEdges::ids).toList()));
    EdgeList edges = new EdgeList(tiles.rows());
    Counts counts = new Counts(0, 0, 0, 0, 0, "");
    for (int tile = 0; tile < tiles.count(); tile++) {
      counts = counts.plus(mergeInto(edges, tiles.take(tile), ids));
    }
    return new Merged(new NamedEdges(ids, edges.toBlock(new int[0])), counts);
  }

  private Counts mergeInto(EdgeList edges, Tiles.Tile rows, VertexIds ids) {
    DoubleArrayList up = new DoubleArrayList();
    DoubleArrayList down = new DoubleArrayList();
    int before = edges.size();
    long repeated = 0;
    long oneWay = 0;
    long differing = 0;
    double total = 0;
    String firstRepeat = "";
    for (int first = 0, end; first < rows.keys().length; first = end) {
      end = rows.endOfPair(first);
      double forward = Math.abs(rows.weight(first));
      double backward = 0;
      if (end > first + 1) {
        up.clear();
        down.clear();
        for (int row = first; row < end; row++) {
          (rows.isReversed(row) && directions != Directions.IGNORED ? down : up)
              .add(Math.abs(rows.weight(row)));
        }
        repeated += Math.max(0, up.size() - 1) + Math.max(0, down.size() - 1);
        if (repeated > 0 && firstRepeat.isEmpty()) {
          firstRepeat =
              Strings.excerpt(ids.text(rows.tail(first)))
                  + " and "
                  + Strings.excerpt(ids.text(rows.head(first)));
        }
        forward = fold(up);
        backward = fold(down);
      }
      if (forward == 0 || backward == 0) {
        oneWay++;
      } else if (Math.abs(forward - backward) > 1e-12 * forward) {
        differing++;
      }
      double weight =
          switch (symmetrize) {
            case MAX -> Math.max(forward, backward);
            case SUM -> forward + backward;
            case MEAN ->
                (forward + backward)
                    / (directions == Directions.OPTIONAL && Math.min(forward, backward) == 0
                        ? 1
                        : 2);
          };
      edges.add(rows.tail(first), rows.head(first), weight);
      total += weight;
    }
    return new Counts(edges.size() - before, total, repeated, oneWay, differing, firstRepeat);
  }

  private double fold(DoubleArrayList weights) {
    Arrays.sort(weights.elements(), 0, weights.size());
    double result = 0;
    for (int i = 0; i < weights.size(); i++) {
      result = weights.getDouble(i) + (duplicates == Duplicates.MAX ? 0 : result);
    }
    return result;
  }
}
