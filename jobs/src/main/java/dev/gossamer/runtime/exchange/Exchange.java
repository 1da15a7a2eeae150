package dev.gossamer.runtime.exchange;

import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Shards;
import java.util.function.UnaryOperator;

/** Moves rows between vertex fields and shards, each of which uses a table of some vertices. */
public sealed interface Exchange extends AutoCloseable permits DriverExchange, RoutedExchange {
  /** For each shard, the rows of the field's first column, in the order of its table. */
  Shards<double[]> gather(VertexVectors vectors);

  /** The field that the shards' rows merge into, always in the order of the shards. */
  VertexVectors scatter(Shards<double[]> parts, int width, RowMajor.Merge merge);

  /** Adds up the shards' rows, which are rounded in place and so must not be cached. */
  default VertexVectors sum(Shards<double[]> parts, int width, Precision precision) {
    return scatter(parts.map(precision::roundInPlace), width, RowMajor.Merge.SUM);
  }

  /** Gathers, works and adds up. Nothing that {@code work} makes may be used afterwards. */
  default VertexVectors sweep(
      VertexVectors vectors,
      UnaryOperator<Shards<double[]>> work,
      int resultWidth,
      Precision precision) {
    return sum(work.apply(gather(vectors)), resultWidth, precision);
  }

  @Override
  void close();
}
