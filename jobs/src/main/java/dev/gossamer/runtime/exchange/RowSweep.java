package dev.gossamer.runtime.exchange;

import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.data.PackedDoubles;
import dev.gossamer.runtime.data.Shards;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sweeps in which each task computes whole rows, those of one range of vertices, from a {@link
 * Replica} of the vectors. Nothing is added up across tasks, so the traffic does not grow with
 * their number.
 */
public final class RowSweep {
  private final VertexLayout layout;
  private final VertexRanges ranges;
  private final BroadcastValue<int[]> order;

  /**
   * Partitioned, a task has the rows of one chunk. Otherwise there are up to so many tasks, each
   * with some of the driver's chunks.
   *
   * @param order where each vertex's row is to be in the replica
   */
  public RowSweep(VertexLayout layout, int tasks, BroadcastValue<int[]> order) {
    this.order = order;
    this.layout = layout;
    ranges = layout.isOnDriver() ? layout.ranges().joined(tasks) : layout.ranges();
  }

  /** The rows of each task. */
  public VertexRanges ranges() {
    return ranges;
  }

  /**
   * Runs one sweep.
   *
   * @param stride the columns of each panel in which the kernel gets the vectors
   * @param kernel gives a range's rows of the result, in a new array
   */
  public <T> VertexVectors apply(
      Shards<T> byRange,
      VertexVectors vectors,
      int stride,
      Shards.Fn2<T, double[][], double[]> kernel,
      int resultWidth) {
    Replica replica = new Replica(layout.ranges(), vectors.width(), stride, order);
    if (!layout.isOnDriver()) {
      return ShardedVectors.of(
          ranges, resultWidth, byRange.zip(replica.gather(vectors, byRange.count()), kernel));
    }
    List<double[]> chunks = new ArrayList<>();
    replica.lend(
        vectors,
        byRange,
        panels ->
            byRange
                .partitions()
                .flatMap(
                    own ->
                        inChunks(
                            kernel.apply(own, panels.value()),
                            resultWidth << VertexLayout.DRIVER_CHUNK_BITS))
                .collectInOrder(
                    (long) ranges.vertices() * resultWidth * Double.BYTES,
                    (range, chunk) -> chunks.add(chunk.values())));
    return ShardedVectors.of(
        layout.ranges(), resultWidth, Shards.onDriver(byRange.workspace(), chunks));
  }

  private static List<PackedDoubles> inChunks(double[] rows, int length) {
    return IntStream.iterate(0, from -> from < rows.length, from -> from + length)
        .mapToObj(
            from ->
                new PackedDoubles(
                    Arrays.copyOfRange(rows, from, Math.min(rows.length, from + length))))
        .toList();
  }
}
