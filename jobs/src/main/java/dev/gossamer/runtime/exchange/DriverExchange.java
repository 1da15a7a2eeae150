package dev.gossamer.runtime.exchange;

import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.data.PackedDoubles;
import dev.gossamer.runtime.data.Partitions;
import dev.gossamer.runtime.data.Shards;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The exchange for vertex vectors on the driver. Shards that are there too read and fill them
 * directly. Others get them by a broadcast, and answer by task results or a shuffle. The sums are
 * the same to the last bit.
 */
final class DriverExchange implements Exchange {
  private static final int BITS = VertexLayout.DRIVER_CHUNK_BITS;

  private record Part(int[] table, PackedDoubles rows) implements Serializable {}

  private final VertexRanges ranges;
  private final Shards<int[]> tables;
  private long tableRows = -1;
  private @Nullable RoutedExchange routes;

  DriverExchange(VertexRanges ranges, Shards<int[]> tables) {
    this.ranges = ranges;
    // Every sweep reads them, also after the edges that they were taken from are closed.
    this.tables = tables.persist("vertex tables");
  }

  @Override
  public Shards<double[]> gather(VertexVectors vectors) {
    return pick(share(vectors), vectors.width());
  }

  @Override
  public VertexVectors sweep(
      VertexVectors vectors,
      UnaryOperator<Shards<double[]>> work,
      int resultWidth,
      Precision precision) {
    BroadcastValue<List<PackedDoubles>> shared = share(vectors);
    VertexVectors result = sum(work.apply(pick(shared, vectors.width())), resultWidth, precision);
    tables.workspace().destroy(shared);
    return result;
  }

  @Override
  public VertexVectors scatter(Shards<double[]> parts, int width, RowMajor.Merge merge) {
    double[][] chunks = new double[ranges.chunks()][];
    Arrays.setAll(chunks, chunk -> merge.neutral(ranges.size(chunk) * width));
    if (parts.isLocal() || !parts.workspace().plan().reducesOnExecutors(!fitsResults(width))) {
      Partitions<Part> sent =
          parts.zip(tables, (rows, table) -> new Part(table, new PackedDoubles(rows))).partitions();
      sent.collectInOrder(
          0,
          parts.count(),
          (index, part) -> merge.into(chunks, BITS, part.table, part.rows.values(), width));
    } else {
      reduceOnExecutors(parts, width, merge, chunks);
    }
    return ShardedVectors.of(ranges, width, Shards.onDriver(tables.workspace(), List.of(chunks)));
  }

  private boolean fitsResults(int width) {
    if (tables.workspace().context().isLocal()) {
      return true;
    }
    if (tableRows < 0) {
      tableRows = tables.map(table -> (long) table.length).reduce(Long::sum);
    }
    return tableRows * (width + 1) * Double.BYTES <= tables.workspace().resultBudget();
  }

  /**
   * Merges the rows by a shuffle first. Each task takes a range of vertices, so that the driver
   * takes in each row once.
   */
  private void reduceOnExecutors(
      Shards<double[]> parts, int width, RowMajor.Merge merge, double[][] chunks) {
    VertexRanges spread = VertexRanges.spread(ranges.vertices(), tables.count());
    if (routes == null) {
      routes = new RoutedExchange(spread, tables);
    }
    Shards<PackedDoubles> reduced = routes.reduce(parts, width, merge).map(PackedDoubles::new);
    reduced.dropShuffleFilesWhenComputed();
    BiConsumer<Integer, PackedDoubles> store =
        (range, rows) -> merge.into(chunks, BITS, spread.verticesOf(range), rows.values(), width);
    reduced.partitions().collectInOrder((long) ranges.vertices() * width * Double.BYTES, store);
  }

  @Override
  public void close() {
    tables.close();
    if (routes != null) {
      routes.close();
    }
  }

  private BroadcastValue<List<PackedDoubles>> share(VertexVectors vectors) {
    return tables.broadcast(
        ShardedVectors.chunksOf(vectors).collect().stream().map(PackedDoubles::new).toList());
  }

  private Shards<double[]> pick(BroadcastValue<List<PackedDoubles>> shared, int width) {
    return tables.map(table -> RowMajor.select(unpacked(shared.value()), BITS, table, width));
  }

  private static double[][] unpacked(List<PackedDoubles> chunks) {
    return chunks.stream().map(PackedDoubles::values).toArray(double[][]::new);
  }
}
