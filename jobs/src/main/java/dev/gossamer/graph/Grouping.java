package dev.gossamer.graph;

import dev.gossamer.block.IndexTable;
import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.Rows;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.Exchange;
import dev.gossamer.runtime.exchange.Home;
import dev.gossamer.runtime.exchange.ShardedField;

/** Each vertex of one home belongs to a vertex of another, its group, or to none. */
public final class Grouping implements AutoCloseable {
  private final Home members;
  private final Shards<IndexTable> tables;
  private final Exchange exchange;

  /** {@code groupOf} has each member's index among the groups, or -1. */
  public Grouping(Home members, Field groupOf, Home groups) {
    this.members = members;
    tables = ShardedField.chunksOf(groupOf).map(IndexTable::of).persist("groups");
    exchange = groups.connect(tables.map(IndexTable::distinct));
  }

  /** For each group, the sum of its members' rows. */
  public Field sum(Field rows, Precision precision) {
    int width = rows.width();
    return exchange.sum(
        tables.zip(
            ShardedField.chunksOf(rows),
            (table, chunk) -> {
              double[] sums = new double[table.distinct().length * width];
              Rows.Merge.SUM.into(sums, table.positions(), chunk, width);
              return sums;
            }),
        width,
        precision);
  }

  /** For each member, the row of its group; zeros where it has none. */
  public Field spread(Field rows) {
    int width = rows.width();
    return ShardedField.of(
        members.ranges(),
        width,
        tables.zip(
            exchange.gather(rows), (table, found) -> Rows.pick(found, table.positions(), width)));
  }

  @Override
  public void close() {
    exchange.close();
    tables.close();
  }
}
