package dev.gossamer.targetgraph;

import dev.gossamer.graph.Laplacian;
import dev.gossamer.graph.Numbering;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.report.GraphSummary;
import dev.gossamer.runtime.Progress;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.ShardedVectors;
import dev.gossamer.runtime.exchange.VertexLayout;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A graph as its Laplacian and the ids of its vertices, whether or not its edges are listed. */
public record NamedLaplacian(
    GraphSummary summary, Laplacian laplacian, Numbering numbering, VertexLayout layout) {
  public Progress progress() {
    return numbering.chunks().workspace().progress();
  }

  /** The rows of some vectors, cut as the chunks of ids are. */
  public Shards<double[]> rowsByIds(VertexVectors vectors) {
    if (!layout.isOnDriver()) {
      return ShardedVectors.chunksOf(vectors);
    }
    double[] rows = ShardedVectors.rowsOf(vectors);
    int[] starts = numbering.ranges().starts();
    int width = vectors.width();
    return Shards.onDriver(
        numbering.chunks().workspace(),
        IntStream.range(0, numbering.ranges().chunks())
            .mapToObj(c -> Arrays.copyOfRange(rows, starts[c] * width, starts[c + 1] * width))
            .toList());
  }

  /** One vector, from values that are cut as the chunks of ids are. */
  public VertexVectors vectorOf(Shards<double[]> byIds) {
    return vectorsOf(byIds, 1);
  }

  /** The same for rows of any width. */
  public VertexVectors vectorsOf(Shards<double[]> byIds, int width) {
    if (!layout.isOnDriver()) {
      return ShardedVectors.of(layout.ranges(), width, byIds);
    }
    DoubleBuffer rows = DoubleBuffer.allocate(Math.multiplyExact(layout.vertices(), width));
    byIds.forEachWithin((long) Double.BYTES * rows.capacity(), rows::put);
    return layout.vectorsOf(byIds.workspace(), width, rows.array());
  }
}
