package dev.gossamer.runtime.exchange;

import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.plan.Plan;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where a graph's vertex vectors live, and how their rows are cut into chunks. */
public record VertexLayout(Plan plan, ExecutionMode mode, VertexRanges ranges) {
  /**
   * On the driver a chunk has 2^11 rows, so that the vectors of a fused step stay in the cache, and
   * a graph of modest size has a chunk for each thread.
   */
  static final int DRIVER_CHUNK_BITS = 11;

  /**
   * The layout for a mode. {@code numbered} are the ranges in which the vertices got their indices.
   */
  public static VertexLayout of(Plan plan, ExecutionMode mode, VertexRanges numbered) {
    return new VertexLayout(
        plan,
        mode,
        mode == ExecutionMode.PARTITIONED
            ? numbered
            : VertexRanges.even(numbered.vertices(), 1 << DRIVER_CHUNK_BITS));
  }

  /** The layout for groups of these vertices. If they are few, they go to the driver. */
  public VertexLayout forGroups(VertexRanges numbered) {
    return of(
        plan,
        mode == ExecutionMode.PARTITIONED && plan.bringsToDriver(numbered.vertices())
            ? ExecutionMode.BROADCAST
            : mode,
        numbered);
  }

  public int vertices() {
    return ranges.vertices();
  }

  /** The most vectors to solve for together. */
  public int widestBatch() {
    return plan.widestBatch(vertices());
  }

  public boolean isOnDriver() {
    return mode != ExecutionMode.PARTITIONED;
  }

  /**
   * Connects shards to the vertices in their tables. A negative entry stands for no vertex. The
   * exchange takes the tables over, and caches what it needs of them.
   */
  public Exchange connect(Shards<int[]> tables) {
    if (isOnDriver()) {
      return new DriverExchange(ranges, tables);
    }
    return plan.replicates(vertices(), tables.count(), 1)
        ? new ReplicatedExchange(this, tables)
        : new RoutedExchange(ranges, tables);
  }

  /** Vectors on the driver, from all their rows. */
  public VertexVectors vectorsOf(Workspace workspace, int width, double[] rows) {
    int[] starts = ranges.starts();
    List<double[]> chunks =
        IntStream.range(0, ranges.chunks())
            .mapToObj(c -> Arrays.copyOfRange(rows, starts[c] * width, starts[c + 1] * width))
            .toList();
    return ShardedVectors.of(ranges, width, Shards.onDriver(workspace, chunks));
  }

  /**
   * One vector of whole numbers that the driver has, in any mode. Partitioned, its chunks lie with
   * the {@code blocks} of a graph.
   */
  public VertexVectors vectorOf(Shards<?> blocks, int[] values) {
    if (isOnDriver()) {
      return vectorsOf(blocks.workspace(), 1, Arrays.stream(values).asDoubleStream().toArray());
    }
    BroadcastValue<int[]> shared = blocks.broadcast(values);
    int[] starts = ranges.starts();
    return ShardedVectors.of(
        ranges,
        1,
        blocks.byIndex(
            c ->
                Arrays.stream(shared.value(), starts[c], starts[c + 1])
                    .asDoubleStream()
                    .toArray()));
  }
}
