package dev.gossamer.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A block laid out for sweeps. Where a few vertices have most of the edges, putting them side by
 * side keeps their rows in the cache, and halves the time of a sweep.
 *
 * @param places each local vertex's row in that order; empty where the block is swept as it is
 */
public record HubsFirst(EdgeBlock edges, int[] places) implements Serializable {
  /** Reordering pays if the busiest 1/SKEW of the vertices have half of all the edges' ends. */
  private static final int SKEW = 32;

  public static HubsFirst asItIs(EdgeBlock block) {
    return new HubsFirst(block, new int[0]);
  }

  public static boolean pays(EdgeBlock block) {
    double[] degrees = block.unweighted().degrees();
    return Arrays.stream(byFallingDegree(degrees), 0, degrees.length / SKEW)
            .mapToDouble(v -> degrees[v])
            .sum()
        > block.size();
  }

  public static HubsFirst of(EdgeBlock block) {
    int[] order = byFallingDegree(block.unweighted().degrees());
    int[] places = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place;
    }
    Tiles tiles = new Tiles(places.length, List.of(block), List.of(places));
    EdgeList edges = new EdgeList(block.size());
    for (int index = 0; index < tiles.count(); index++) {
      Tiles.Tile tile = tiles.take(index);
      for (int row = 0; row < tile.keys().length; row++) {
        edges.add(tile.tail(row), tile.head(row), tile.weight(row));
      }
    }
    return new HubsFirst(edges.toBlock(new int[0]), places);
  }

  /**
   * Orders the vertices by falling degree, to within a factor of two. Within such a class they keep
   * their order, so that rows are copied in few streams.
   */
  private static int[] byFallingDegree(double[] degrees) {
    int[] classes = new int[degrees.length];
    Arrays.setAll(classes, v -> Integer.numberOfLeadingZeros((int) degrees[v]));
    return Buckets.of(classes, Integer.SIZE + 1).items();
  }

  public int place(int vertex) {
    return places.length == 0 ? vertex : places[vertex];
  }
}
