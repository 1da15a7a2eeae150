package dev.gossamer.linalg;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An immutable table of numbers with a row for each vertex. Its columns have names, and each is a
 * block of vectors. The rows are held in chunks of consecutive vertices, on the driver or over a
 * cluster, and the solvers cannot tell which. Whoever makes an instance closes it, and may do so as
 * soon as those that follow from it are made.
 */
public interface VertexVectors extends AutoCloseable {
  /** A block of {@code width} vectors under one name, stored row after row. */
  record Column(String name, int width) implements Serializable {}

  /** The rows of one chunk, with the columns of one or more instances side by side. */
  record Chunk(int index, int firstVertex, int rows, List<Column> columns, double[][] arrays) {
    public double[] get(String name) {
      for (int i = 0; i < arrays.length; i++) {
        if (columns.get(i).name.equals(name)) {
          return arrays[i];
        }
      }
      throw new IllegalArgumentException("no column " + name + " among " + columns);
    }

    /** The first column, which is that of the instance whose method was called. */
    public double[] values() {
      return arrays[0];
    }

    /** The new arrays that a step makes of this chunk. */
    public double[][] after(Step step, List<Column> made) {
      double[][] next = new double[made.size()][];
      for (int i = 0; i < next.length; i++) {
        next[i] = new double[Math.multiplyExact(rows, made.get(i).width)];
      }
      step.apply(this, new Chunk(index, firstVertex, rows, made, next));
      return next;
    }

    /** A new vector, from the value of each row. */
    public double[] byRow(IntToDoubleFunction value) {
      return IntStream.range(0, rows).mapToDouble(value).toArray();
    }
  }

  /** Computes new numbers from a chunk, which it must not change. */
  @FunctionalInterface
  interface Kernel extends Serializable {
    double[] apply(Chunk chunk);
  }

  /** Computes several new columns from a chunk, which it must not change. */
  @FunctionalInterface
  interface Kernels extends Serializable {
    double[][] apply(Chunk chunk);
  }

  /** Fills the columns of {@code next}, which start at zero. */
  @FunctionalInterface
  interface Step extends Serializable {
    void apply(Chunk now, Chunk next);
  }

  List<Column> columns();

  /** The number of vectors in the first column. */
  default int width() {
    return columns().get(0).width;
  }

  /** A view of the first column under another name. Closing a view does nothing. */
  VertexVectors as(String name);

  /** A view of one column. */
  VertexVectors column(String name);

  /** Computes new columns, chunk by chunk, from those of this instance and the others. */
  VertexVectors mapColumns(List<Column> made, Kernels kernels, VertexVectors... others);

  /** Computes one new column, chunk by chunk, from those of this instance and the others. */
  default VertexVectors map(int width, Kernel kernel, VertexVectors... others) {
    return mapColumns(
        List.of(new Column("values", width)), c -> new double[][] {kernel.apply(c)}, others);
  }

  /** The first column as vectors of their own, which outlive these. */
  default VertexVectors copy() {
    return map(width(), Chunk::values);
  }

  /** A copy of the first column, rounded to a precision. */
  default VertexVectors rounded(Precision precision) {
    return map(width(), c -> precision.roundInPlace(c.values().clone()));
  }

  /** A copy of {@code count} of the first column's vectors, from {@code first} on. */
  default VertexVectors slice(int first, int count) {
    int k = width();
    return map(count, c -> RowMajor.columns(c.values(), k, first, count));
  }

  /** The first column's vectors and as many others, side by side in one column. */
  default VertexVectors beside(VertexVectors others) {
    int k = width();
    return map(2 * k, c -> RowMajor.beside(c.values(), k, c.get("right"), k), others.as("right"));
  }

  /** The vectors of several instances, each of which has one column, side by side in one column. */
  static VertexVectors joined(List<VertexVectors> parts) {
    int width = parts.stream().mapToInt(VertexVectors::width).sum();
    Step copy =
        (now, next) -> {
          for (int part = 0, first = 0; first < width; part++) {
            int count = now.columns.get(part).width;
            RowMajor.copy(now.arrays[part], 0, count, next.values(), first, width, count);
            first += count;
          }
        };
    return parts
        .get(0)
        .step(
            List.of(new Column("values", width)),
            copy,
            parts.stream().skip(1).toArray(VertexVectors[]::new));
  }

  /** Computes new columns in one pass, into arrays that this allocates. */
  default VertexVectors step(List<Column> made, Step step, VertexVectors... others) {
    return mapColumns(made, now -> now.after(step, made), others);
  }

  /**
   * A {@link #step} to the same columns, which closes this instance. It may write over the arrays,
   * so no view or copy of them may be used afterwards.
   */
  default VertexVectors replace(Step step, VertexVectors... others) {
    try (VertexVectors old = this) {
      return old.step(columns(), step, others);
    }
  }

  /** The kernel's result for each chunk, in order. */
  List<double[]> collect(Kernel kernel, VertexVectors... others);

  /** The kernel's results, added up in the order of the chunks. */
  default double[] sum(Kernel kernel, VertexVectors... others) {
    return RowMajor.sum(collect(kernel, others));
  }

  /** The sum of each vector of the first column. */
  default double[] columnSums() {
    int width = width();
    return sum(c -> RowMajor.dots(c.values(), RowMajor.filled(c.values().length, 1), width));
  }

  /** The greatest of all the numbers that the kernel gives, or 0 if that is more. */
  default double max(Kernel kernel, VertexVectors... others) {
    return collect(c -> new double[] {Arrays.stream(kernel.apply(c)).reduce(0, Math::max)}, others)
        .stream()
        .mapToDouble(ofChunk -> ofChunk[0])
        .reduce(0, Math::max);
  }

  @Override
  void close();
}
