package dev.gossamer.graph;

import dev.gossamer.block.IndexTable;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.Exchange;
import dev.gossamer.runtime.exchange.ShardedVectors;
import dev.gossamer.runtime.exchange.VertexLayout;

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
    int width = rows.width();
    return exchange.sum(
        tables.zip(
            ShardedVectors.chunksOf(rows),
            (table, chunk) -> {
              double[] sums = new double[table.distinct().length * width];
              RowMajor.Merge.SUM.into(sums, table.positions(), chunk, width);
              return sums;
            }),
        width,
        precision);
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
