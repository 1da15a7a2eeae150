package dev.gossamer.kernel.cooccurrence;

import dev.gossamer.block.Buckets;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.EdgeList;
import dev.gossamer.block.IndexTable;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.random.Seeds;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Samples the pairs of groups without listing them.
 *
 * <p>A pair's weight is split between its two directions as r_i to r_j, and the direction from i is
 * kept with chance min(1, rate·r_i·w_i·w_j/W). With the j in order of falling weight these chances
 * fall, so the misses can be skipped (Miller and Hagberg 2011), and the time is that of the members
 * and the hits. Where all chances are 1, the result is the projection itself.
 *
 * <p>A large group is cut into pieces, and each pair of pieces is a tile with a task of its own.
 */
public record PairDraw(double rate, int tasks, long seed) implements Serializable {
  /**
   * A task sorts so many members in a few milliseconds, so smaller groups are not worth cutting.
   */
  private static final int PIECE = 1 << 15;

  /**
   * Memberships on their way to a task.
   *
   * @param tiles each one's group above its tile; the last bit tells the tile's two pieces apart,
   *     and the one before whether it has two
   */
  public record Batch(
      VertexIds ids, int[] members, long[] tiles, double[] weights, double[] shares, double[] radii)
      implements Serializable {
    /** Orders memberships by tile, then by falling weight, then by member. */
    private int compare(int a, int b) {
      int order =
          tiles[a] != tiles[b]
              ? Long.compare(tiles[a], tiles[b])
              : Double.compare(weights[b], weights[a]);
      return order != 0 ? order : Integer.compare(members[a], members[b]);
    }
  }

  /** Returns the memberships that each task needs. */
  public List<Batch> route(Stars stars, double[] radii) {
    EdgeBlock edges = stars.edges();
    IntArrayList rows = new IntArrayList();
    IntArrayList targets = new IntArrayList();
    LongArrayList tiles = new LongArrayList();
    for (int e = 0; e < edges.size(); e++) {
      int group = edges.vertices()[edges.heads()[e]];
      int pieces =
          (int) Math.ceil(Math.min(Math.sqrt(2.0 * tasks), (stars.otherMembers(e) + 1) / PIECE));
      int own =
          pieces == 1
              ? 0
              : Seeds.below(Seeds.derive(stars.members().hash(edges.tails()[e]), group), pieces);
      for (int other = 0; other < pieces; other++) {
        int tile = Math.max(own, other) * (Math.max(own, other) + 1) / 2 + Math.min(own, other);
        rows.add(e);
        targets.add((Seeds.below(Seeds.derive(0, group), tasks) + tile) % tasks);
        tiles.add((long) group << 32 | (long) tile << 2 | (own == other ? 0 : own < other ? 2 : 3));
      }
    }
    return Buckets.of(targets.toIntArray(), tasks)
        .map(some -> batch(stars, radii, rows, tiles, some));
  }

  private static Batch batch(
      Stars stars, double[] radii, IntArrayList edges, LongArrayList tiles, int[] some) {
    int[] rows = Arrays.stream(some).map(edges::getInt).toArray();
    IndexTable members =
        IndexTable.of(Arrays.stream(rows).map(e -> stars.edges().tails()[e]).toArray());
    return new Batch(
        stars.members().select(members.distinct()),
        members.positions(),
        Arrays.stream(some).mapToLong(tiles::getLong).toArray(),
        Arrays.stream(rows).mapToDouble(stars.edges()::weight).toArray(),
        Arrays.stream(rows).mapToDouble(stars::share).toArray(),
        RowMajor.select(radii, rows, 1));
  }

  /** Draws the pairs of one task, as rows whose weights add up. */
  public NamedEdges draw(List<Batch> batches) {
    Batch all = joined(batches);
    long[] tiles = all.tiles;
    int[] order = IntStream.range(0, tiles.length).toArray();
    IntArrays.quickSort(order, all::compare);
    Batch sorted =
        new Batch(
            all.ids,
            Arrays.stream(order).map(i -> all.members[i]).toArray(),
            Arrays.stream(order).mapToLong(i -> tiles[i]).toArray(),
            RowMajor.select(all.weights, order, 1),
            RowMajor.select(all.shares, order, 1),
            RowMajor.select(all.radii, order, 1));
    EdgeList hits = new EdgeList(16);
    for (int from = 0, to; from < order.length; from = to) {
      long tile = sorted.tiles[from] & ~1L;
      int middle = endOf(sorted.tiles, from, tile);
      to = endOf(sorted.tiles, middle, tile + 1);
      UniformRandomProvider random = Seeds.stream(Seeds.derive(seed, tile));
      for (int i = from; i < to; i++) {
        boolean across = (tile & 2) != 0 && i < middle;
        drawFrom(sorted, i, across ? middle : from, across ? to : middle, random, hits);
      }
    }
    return new NamedEdges(all.ids, hits.toBlock(new int[0]));
  }

  private static int endOf(long[] tiles, int from, long tile) {
    int end = from;
    while (end < tiles.length && tiles[end] == tile) {
      end++;
    }
    return end;
  }

  /**
   * Draws the pairs from member i to those in [from, to), whose weights fall. A geometric skip at
   * the current bound on the chance leads to the next candidate, which is kept with its own chance
   * over that bound. The bound then falls to that chance.
   */
  private void drawFrom(
      Batch all, int i, int from, int to, UniformRandomProvider random, EdgeList hits) {
    double pull = rate * (all.radii[i] * all.shares[i]);
    double bound = from < to ? Math.min(1, pull * all.weights[from]) : 0;
    double logMiss = Math.log1p(-bound);
    for (int j = from; j < to && bound > 0; j++) {
      double skipped = bound < 1 ? Math.log(Seeds.uniform(random.nextLong())) / logMiss : 0;
      if (skipped >= to - j) {
        return;
      }
      j += (int) skipped;
      double chance = Math.min(1, pull * all.weights[j]);
      if (j != i && (chance == bound || random.nextDouble() * bound < chance)) {
        double part = all.radii[i] / (all.radii[i] + all.radii[j]);
        hits.add(
            Math.min(all.members[i], all.members[j]),
            Math.max(all.members[i], all.members[j]),
            all.shares[i] * all.weights[j] * part / chance);
      }
      if (chance < bound) {
        bound = chance;
        logMiss = Math.log1p(-bound);
      }
    }
  }

  private static Batch joined(List<Batch> batches) {
    List<VertexIds> tables = batches.stream().map(Batch::ids).toList();
    VertexIds ids = VertexIds.union(tables);
    List<int[]> places = ids.positionsOf(tables);
    Function<Function<Batch, double[]>, double[]> column =
        of -> batches.stream().map(of).flatMapToDouble(Arrays::stream).toArray();
    return new Batch(
        ids,
        IntStream.range(0, batches.size())
            .flatMap(p -> Arrays.stream(batches.get(p).members).map(v -> places.get(p)[v]))
            .toArray(),
        batches.stream().flatMapToLong(batch -> Arrays.stream(batch.tiles)).toArray(),
        column.apply(Batch::weights),
        column.apply(Batch::shares),
        column.apply(Batch::radii));
  }
}
