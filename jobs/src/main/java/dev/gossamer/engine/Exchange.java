package dev.gossamer.engine;

import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Rows;
import java.util.function.UnaryOperator;

/** Moves rows between vertex fields and shards, each of which uses a table of some vertices. */
public sealed interface Exchange extends AutoCloseable permits BroadcastExchange, RoutedExchange {

  /** For each shard, the field's rows in the order of its table. */
  Shards<double[]> gather(Field field, int width);

  /** The field that the shards' rows merge into, always in the order of the shards. */
  Field scatter(Shards<double[]> parts, int width, Rows.Merge merge);

  /** Gathers, works and adds up. Nothing that {@code work} makes may be used afterwards. */
  default Field sweep(
      Field field, int width, UnaryOperator<Shards<double[]>> work, int resultWidth) {
    return scatter(work.apply(gather(field, width)), resultWidth, Rows.Merge.SUM);
  }

  @Override
  void close();
}
