package dev.gossamer.runtime.exchange;

import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Shards;
import java.util.function.UnaryOperator;

/**
 * Moves rows between vertex vectors and shards, each of which uses a table of some of the vertices.
 */
public sealed interface Exchange extends AutoCloseable
    permits DriverExchange, ReplicatedExchange, RoutedExchange {
  /** Gives each shard the rows of the first column, in the order of its table. */
  Shards<double[]> gather(VertexVectors vectors);

  /** Merges the shards' rows into vertex vectors, always in the order of the shards. */
  VertexVectors scatter(Shards<double[]> parts, int width, RowMajor.Merge merge);

  /** Adds up the shards' rows, which are rounded in place and so must not be cached. */
  default VertexVectors sum(Shards<double[]> parts, int width, Precision precision) {
    return scatter(parts.map(precision::roundInPlace), width, RowMajor.Merge.SUM);
  }

  /**
   * Gathers the rows, applies the work to them, and adds up its results. Nothing that {@code work}
   * makes may be used afterwards.
   */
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
