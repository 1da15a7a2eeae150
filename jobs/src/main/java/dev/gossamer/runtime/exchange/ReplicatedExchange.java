package dev.gossamer.runtime.exchange;

import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Shards;
import org.jspecify.annotations.Nullable;

/**
 * The exchange for vertex vectors on the executors whose rows fit each of them. Shards read the
 * rows from a {@link Replica}, which has each row once for an executor. Their answers take the
 * routes of a {@link RoutedExchange}, as do vectors that are too wide, and the results are the same
 * to the last bit.
 */
final class ReplicatedExchange implements Exchange {
  private final VertexLayout layout;
  private final Shards<int[]> tables;
  private @Nullable RoutedExchange routes;

  ReplicatedExchange(VertexLayout layout, Shards<int[]> tables) {
    this.layout = layout;
    this.tables = tables.persist("vertex tables");
  }

  @Override
  public Shards<double[]> gather(VertexVectors vectors) {
    int width = vectors.width();
    if (!layout.plan().replicates(layout.vertices(), tables.count(), width)) {
      return routes().gather(vectors);
    }
    Replica replica = new Replica(layout.ranges(), width, /* stride= */ width, /* order= */ null);
    return tables.zip(
        replica.gather(vectors, tables.count()),
        (table, panels) -> RowMajor.select(panels[0], table, width));
  }

  @Override
  public VertexVectors scatter(Shards<double[]> parts, int width, RowMajor.Merge merge) {
    return routes().scatter(parts, width, merge);
  }

  private RoutedExchange routes() {
    if (routes == null) {
      routes = new RoutedExchange(layout.ranges(), tables);
    }
    return routes;
  }

  @Override
  public void close() {
    tables.close();
    if (routes != null) {
      routes.close();
    }
  }
}
