package dev.gossamer.runtime.exchange;

import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.Rows;
import dev.gossamer.runtime.Shared;
import dev.gossamer.runtime.data.Doubles;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Streams;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The exchange for fields on the driver. Local shards read and fill them directly. For others it is
 * a broadcast out, and task results or a shuffle back. The sums are the same to the last bit.
 */
final class DriverExchange implements Exchange {
  private static final int BITS = Home.DRIVER_CHUNK_BITS;

  private record Part(int[] table, Doubles rows) implements Serializable {}

  private final Ranges ranges;
  private final Shards<int[]> tables;
  private long tableRows = -1;
  private @Nullable RoutedExchange routes;

  DriverExchange(Ranges ranges, Shards<int[]> tables) {
    this.ranges = ranges;
    // Every sweep reads them, also after the edges that they were taken from are closed.
    this.tables = tables.persist("vertex tables");
  }

  @Override
  public Shards<double[]> gather(Field field) {
    return pick(share(field), field.width());
  }

  @Override
  public Field sweep(
      Field field, UnaryOperator<Shards<double[]>> work, int resultWidth, Precision precision) {
    Shared<List<Doubles>> shared = share(field);
    Field result = sum(work.apply(pick(shared, field.width())), resultWidth, precision);
    tables.workspace().destroy(shared);
    return result;
  }

  @Override
  public Field scatter(Shards<double[]> parts, int width, Rows.Merge merge) {
    double[][] chunks = new double[ranges.chunks()][];
    Arrays.setAll(chunks, chunk -> merge.neutral(ranges.size(chunk) * width));
    if (parts.isLocal() || parts.workspace().context().isLocal() || fitsResults(width)) {
      Streams<Part> sent =
          parts.zip(tables, (rows, table) -> new Part(table, new Doubles(rows))).streams();
      sent.deliver(
          0,
          parts.count(),
          (index, part) -> merge.into(chunks, BITS, part.table, part.rows.values(), width));
    } else {
      reduceOnExecutors(parts, width, merge, chunks);
    }
    return ShardedField.of(ranges, width, Shards.onDriver(tables.workspace(), List.of(chunks)));
  }

  private boolean fitsResults(int width) {
    if (tableRows < 0) {
      tableRows = tables.map(table -> (long) table.length).reduce(Long::sum);
    }
    return tableRows * (width + 1) * Double.BYTES <= tables.workspace().resultBudget();
  }

  /** Each task merges a range of vertices, so that the driver takes in each row once. */
  private void reduceOnExecutors(
      Shards<double[]> parts, int width, Rows.Merge merge, double[][] chunks) {
    Ranges spread = Ranges.spread(ranges.vertices(), tables.count());
    if (routes == null) {
      routes = new RoutedExchange(spread, tables);
    }
    Shards<Doubles> reduced = routes.reduce(parts, width, merge).map(Doubles::new);
    reduced.dropShuffleFilesWhenComputed();
    BiConsumer<Integer, Doubles> store =
        (range, rows) -> merge.into(chunks, BITS, spread.verticesOf(range), rows.values(), width);
    reduced.streams().deliver((long) ranges.vertices() * width * Double.BYTES, store);
  }

  @Override
  public void close() {
    tables.close();
    if (routes != null) {
      routes.close();
    }
  }

  private Shared<List<Doubles>> share(Field field) {
    return tables.share(ShardedField.chunksOf(field).collect().stream().map(Doubles::new).toList());
  }

  private Shards<double[]> pick(Shared<List<Doubles>> shared, int width) {
    return tables.map(
        table ->
            Rows.pick(
                shared.value().stream().map(Doubles::values).toArray(double[][]::new),
                BITS,
                table,
                width));
  }
}
