package dev.gossamer.engine;

import dev.gossamer.linalg.ArrayField;
import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Rows;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The exchange for fields on the driver: a broadcast out, and task results or a shuffle back. */
final class BroadcastExchange implements Exchange {
  private record Part(int[] table, Doubles rows) implements Serializable {}

  private final Home home;
  private final Shards<int[]> tables;
  private final long tableRows;
  private @Nullable RoutedExchange routes;

  BroadcastExchange(Home home, Shards<int[]> tables) {
    this.home = home;
    this.tables = tables;
    tableRows = tables.map(table -> (long) table.length).reduce(Long::sum);
  }

  @Override
  public Shards<double[]> gather(Field field, int width) {
    return pick(share(field), width);
  }

  @Override
  public Field sweep(
      Field field, int width, UnaryOperator<Shards<double[]>> work, int resultWidth) {
    Workspace.Shared<Doubles> shared = share(field);
    Field result = scatter(work.apply(pick(shared, width)), resultWidth, Rows.Merge.SUM);
    tables.workspace().destroy(shared);
    return result;
  }

  @Override
  public Field scatter(Shards<double[]> parts, int width, Rows.Merge merge) {
    double[] merged = merge.neutral(Math.multiplyExact(home.vertices(), width));
    long budget = tables.workspace().resultBudget();
    if (home.kind() == Home.Kind.BROADCAST && tableRows * width * Double.BYTES <= budget) {
      parts
          .zip(tables, (rows, table) -> new Part(table, new Doubles(rows)))
          .streams()
          .deliver(
              0, parts.count(), part -> merge.into(merged, part.table, part.rows.values(), width));
    } else {
      // Too much for the driver, so the executors reduce it first, each a range of vertices.
      if (routes == null) {
        routes = new RoutedExchange(home.ranges(), tables);
      }
      long chunkBytes = 1 + (long) merged.length * Double.BYTES / home.ranges().chunks();
      DoubleBuffer filled = DoubleBuffer.wrap(merged);
      Shards<Doubles> reduced = routes.reduce(parts, width, merge).map(Doubles::new);
      reduced.forEach(
          (int) Math.max(1, Math.min(home.ranges().chunks(), budget / chunkBytes)),
          chunk -> filled.put(chunk.values()));
      reduced.streams().dropShuffleFiles();
    }
    return new ArrayField(home.vertices(), merged);
  }

  @Override
  public void close() {
    if (routes != null) {
      routes.close();
    }
  }

  private Workspace.Shared<Doubles> share(Field field) {
    return tables.workspace().share(new Doubles(((ArrayField) field).values()));
  }

  private Shards<double[]> pick(Workspace.Shared<Doubles> shared, int width) {
    return tables.map(table -> Rows.pick(shared.value().values(), table, width));
  }
}
