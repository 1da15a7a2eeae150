package dev.gossamer.runtime.exchange;

import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Shards;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Vertex vectors whose chunks are shards. On the executors they are computed by the first job that
 * needs them, so all the vectors of a solver's step take one job together.
 */
public final class ShardedVectors implements VertexVectors {
  private final VertexRanges ranges;
  private final Shards<double[][]> chunks;
  private final List<Column> columns;

  /** For a view, the position of its one column among the arrays of a chunk; otherwise -1. */
  private final int viewed;

  private ShardedVectors(
      VertexRanges ranges, Shards<double[][]> chunks, List<Column> columns, int viewed) {
    this.ranges = ranges;
    this.chunks = chunks;
    this.columns = columns;
    this.viewed = viewed;
  }

  /** Vectors of one column, from the rows of each chunk. */
  public static VertexVectors of(VertexRanges ranges, int width, Shards<double[]> chunks) {
    return kept(
        ranges, chunks.map(rows -> new double[][] {rows}), List.of(new Column("values", width)));
  }

  private static VertexVectors kept(
      VertexRanges ranges, Shards<double[][]> chunks, List<Column> columns) {
    String name =
        columns.stream().map(Column::name).collect(Collectors.joining(", ", "vertex ", ""));

    return new ShardedVectors(
        ranges, Shards.persistStep(chunks, name).markAsVertexRows(ranges.vertices()), columns, -1);
  }

  /** The chunks of the first column. */
  public static Shards<double[]> chunksOf(VertexVectors vectors) {
    int first = Math.max(0, ((ShardedVectors) vectors).viewed);
    return ((ShardedVectors) vectors).chunks.map(arrays -> arrays[first]);
  }

  /** All the rows of the first column, for vectors that are on the driver. */
  public static double[] rowsOf(VertexVectors vectors) {
    DoubleBuffer rows =
        DoubleBuffer.allocate(
            Math.multiplyExact(((ShardedVectors) vectors).ranges.vertices(), vectors.width()));
    chunksOf(vectors).collect().forEach(rows::put);
    return rows.array();
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public VertexVectors as(String name) {
    return new ShardedVectors(
        ranges, chunks, List.of(new Column(name, width())), Math.max(0, viewed));
  }

  @Override
  public VertexVectors column(String name) {
    int position = columns.stream().map(Column::name).toList().indexOf(name);
    return new ShardedVectors(
        ranges, chunks, List.of(columns.get(position)), Math.max(position, viewed));
  }

  @Override
  public VertexVectors mapColumns(List<Column> made, Kernels kernels, VertexVectors... others) {
    return kept(ranges, apply(kernels::apply, others), made);
  }

  /**
   * On the driver, each chunk's result is copied over its old arrays. The garbage collector would
   * otherwise have to copy the whole of a solver's state after every step. A task in Spark may be
   * run again, so there its input has to stay as it is.
   */
  @Override
  public VertexVectors replace(Step step, VertexVectors... others) {
    if (!chunks.isLocal()) {
      return VertexVectors.super.replace(step, others);
    }
    List<Column> own = columns;
    Kernels inPlace =
        now -> {
          double[][] next = now.after(step, own);
          for (int i = 0; i < next.length; i++) {
            System.arraycopy(next[i], 0, now.arrays()[i], 0, next[i].length);
          }
          return Arrays.copyOf(now.arrays(), next.length);
        };
    return mapColumns(own, inPlace, others);
  }

  @Override
  public List<double[]> collect(Kernel kernel, VertexVectors... others) {
    return apply(kernel::apply, others).collect();
  }

  @Override
  public void close() {
    if (viewed < 0) {
      chunks.close();
    }
  }

  private <R> Shards<R> apply(Shards.Fn<Chunk, R> kernel, VertexVectors... others) {
    List<ShardedVectors> fields =
        Stream.concat(Stream.of(this), Arrays.stream(others).map(ShardedVectors.class::cast))
            .toList();
    List<Column> all = fields.stream().flatMap(field -> field.columns.stream()).toList();
    int[] views = fields.stream().mapToInt(field -> field.viewed).toArray();
    VertexRanges at = ranges;
    return Shards.combine(
        fields.stream().map(field -> field.chunks).toList(),
        (index, inputs) -> {
          List<double[]> arrays = new ArrayList<>();
          for (int i = 0; i < views.length; i++) {
            double[][] own = inputs.get(i);
            arrays.addAll(
                views[i] < 0 ? List.of(own) : List.of(own).subList(views[i], views[i] + 1));
          }
          return kernel.apply(
              new Chunk(
                  index, at.starts()[index], at.size(index), all, arrays.toArray(double[][]::new)));
        });
  }
}
