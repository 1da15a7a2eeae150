package dev.gossamer.linalg;

import java.io.Serializable;
import java.util.List;

/**
 * An immutable table of numbers with a row for each vertex, stored row after row. It may be one
 * array or be spread over a cluster in chunks of consecutive vertices; the solvers cannot tell.
 * Whoever makes a field closes it.
 */
public interface Field extends AutoCloseable {

  /** The rows of one chunk, in each of several fields over the same vertices. */
  record Chunk(int index, int firstVertex, int rows, double[][] fields) {
    public double[] field(int which) {
      return fields[which];
    }
  }

  /** Computes new numbers from a chunk, which it must not change. */
  @FunctionalInterface
  interface Kernel extends Serializable {
    double[] apply(Chunk chunk);
  }

  /** A new field, chunk by chunk. The kernel sees this field first, then the others. */
  Field map(Kernel kernel, Field... others);

  /** The kernel's result for each chunk, in order. */
  List<double[]> collect(Kernel kernel, Field... others);

  /** The kernel's results, added up in the order of the chunks. */
  default double[] sum(Kernel kernel, Field... others) {
    return Dense.sum(collect(kernel, others));
  }

  @Override
  void close();
}
