package dev.gossamer.graph;

import dev.gossamer.block.IndexTable;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.Exchange;
import dev.gossamer.runtime.exchange.ShardedVectors;
import dev.gossamer.runtime.exchange.VertexLayout;
import java.util.Arrays;

/** Assigns each vertex of one layout to a vertex of another, which is its group, or to none. */
public final class Grouping implements AutoCloseable {
  private final VertexLayout members;
  private final Shards<IndexTable> tables;
  private final Exchange exchange;

  /**
   * Connects members to groups. {@code groupOf} has each member's index among the groups, or -1.
   */
  public Grouping(VertexLayout members, VertexVectors groupOf, VertexLayout groups) {
    this.members = members;
    tables =
        ShardedVectors.chunksOf(groupOf)
            .map(IndexTable::of)
            .persist("groups")
            .markAsVertexRows(members.vertices());
    exchange = groups.connect(tables.map(IndexTable::distinct));
  }

  /** For each group, the sum of its members' rows. */
  public VertexVectors sum(VertexVectors rows, Precision precision) {
    return exchange.sum(merged(rows, RowMajor.Merge.SUM), rows.width(), precision);
  }

  /** For each group, the number of its members. */
  public VertexVectors sizes() {
    return exchange.sum(
        tables.map(
            table -> {
              double[] sizes = new double[table.distinct().length];
              Arrays.stream(table.positions()).filter(at -> at >= 0).forEach(at -> sizes[at]++);
              return sizes;
            }),
        1,
        Precision.FULL);
  }

  /** For each group, the greatest of its members' rows. */
  public VertexVectors greatest(VertexVectors rows) {
    return exchange.scatter(
        merged(rows, RowMajor.Merge.GREATEST), rows.width(), RowMajor.Merge.GREATEST);
  }

  private Shards<double[]> merged(VertexVectors rows, RowMajor.Merge merge) {
    int width = rows.width();
    return tables.zip(
        ShardedVectors.chunksOf(rows),
        (table, chunk) -> {
          double[] merged = merge.neutral(table.distinct().length * width);
          merge.into(merged, table.positions(), chunk, width);
          return merged;
        });
  }

  /** For each member, the row of its group; zeros where it has none. */
  public VertexVectors spread(VertexVectors rows) {
    int width = rows.width();
    Shards<double[]> spread =
        tables.zip(
            exchange.gather(rows),
            (table, found) -> RowMajor.select(found, table.positions(), width));
    return ShardedVectors.of(members.ranges(), width, spread);
  }

  @Override
  public void close() {
    exchange.close();
    tables.close();
  }
}
