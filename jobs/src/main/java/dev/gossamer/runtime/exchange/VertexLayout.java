package dev.gossamer.runtime.exchange;

import dev.gossamer.linalg.PanelKernel;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.data.ExecutionMode;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where a graph's vertex vectors live, and how their rows are cut into chunks. */
public record VertexLayout(ExecutionMode mode, VertexRanges ranges) {
  /**
   * On the driver a chunk has 2^11 rows, so that the vectors of a fused step stay in the cache, and
   * a graph of modest size has a chunk for each thread.
   */
  static final int DRIVER_CHUNK_BITS = 11;

  /**
   * With up to so many blocks a vertex has three copies at most, which cost less than replicas do.
   */
  private static final int FEW_BLOCKS = 4;

  /** The most numbers of a {@link Replica}, which takes 256 MB on each executor. */
  private static final long MAX_REPLICA_NUMBERS = 1 << 25;

  /** Above this many numbers in a block of vectors, a solver takes it in parts, to save memory. */
  private static final long MAX_BATCH_NUMBERS = 16_000_000;

  /** Above this many vertices, a dense graph's factor costs more than the sweeps that it saves. */
  public static final int FACTORED_VERTICES = 250_000;

  /** With at most this many edges a vertex, a factor is small and nearly exact, at any size. */
  public static final double FACTORED_DENSITY = 2.5;

  /** The most vertices of a coarse graph that go to the driver in any execution mode. */
  public static final int COARSE_VERTICES = 100_000;

  /**
   * The layout for a mode. {@code numbered} are the ranges in which the vertices got their indices.
   */
  public static VertexLayout of(ExecutionMode mode, VertexRanges numbered) {
    return new VertexLayout(
        mode,
        mode == ExecutionMode.PARTITIONED
            ? numbered
            : VertexRanges.even(numbered.vertices(), 1 << DRIVER_CHUNK_BITS));
  }

  /** The layout for groups of these vertices. If they are few, they go to the driver. */
  public VertexLayout forGroups(VertexRanges numbered) {
    return of(
        mode == ExecutionMode.PARTITIONED && numbered.vertices() <= COARSE_VERTICES
            ? ExecutionMode.BROADCAST
            : mode,
        numbered);
  }

  public int vertices() {
    return ranges.vertices();
  }

  /** Whether so many blocks had better read so many vectors from a copy of all their rows. */
  public boolean replicates(int blocks, int width) {
    return blocks > FEW_BLOCKS && (long) vertices() * width <= MAX_REPLICA_NUMBERS;
  }

  /**
   * The most vectors to solve for together. It is at least a panel, as fewer would take no less
   * time.
   */
  public int widestBatch() {
    return (int) Math.max(PanelKernel.PANEL, Long.highestOneBit(MAX_BATCH_NUMBERS / vertices()));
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
    return replicates(tables.count(), 1)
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
