package dev.gossamer.runtime.exchange;

import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.OncePerExecutor;
import dev.gossamer.runtime.data.PackedDoubles;
import dev.gossamer.runtime.data.Shards;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All rows of some vertex vectors, for every task to read. They cross the network once for each
 * executor, however many tasks it runs. They are held in panels of {@code stride} columns, each
 * stored row after row, with a spare row at the end.
 *
 * @param order where each vertex's row is in a panel. If this is null, they are in their own order,
 *     and there is one panel
 */
record Replica(VertexRanges ranges, int width, int stride, @Nullable BroadcastValue<int[]> order)
    implements Serializable {
  /** For vectors on the executors, gives each of so many readers the panels of the first column. */
  Shards<double[][]> gather(VertexVectors vectors, int readers) {
    return ShardedVectors.chunksOf(vectors)
        .map(PackedDoubles::new)
        .allGather(
            readers,
            chunks -> {
              double[][] panels = emptyPanels();
              chunks.forEachRemaining(
                  chunk -> fill(panels, chunk.peer(), chunk.content().values()));
              return panels;
            });
  }

  /**
   * For vectors on the driver, lends the panels of the first column to some work where the {@code
   * readers} are. Nothing that the work makes may be used afterwards.
   */
  void lend(VertexVectors vectors, Shards<?> readers, Consumer<BroadcastValue<double[][]>> work) {
    Shards<double[]> chunks = ShardedVectors.chunksOf(vectors);
    if (readers.isLocal()) {
      double[][] panels = emptyPanels();
      chunks.mapIndexed((chunk, rows) -> fill(panels, chunk, rows)).materialize();
      work.accept(() -> panels);
      return;
    }
    BroadcastValue<List<byte[]>> packed =
        readers.broadcast(chunks.map(PackedDoubles::toBytes).collect());
    OncePerExecutor<double[][]> panels = new OncePerExecutor<>();
    work.accept(() -> panels.get(() -> unpack(packed.value())));
    readers.workspace().destroy(packed);
  }

  private double[][] unpack(List<byte[]> chunks) {
    double[][] panels = emptyPanels();
    for (int chunk = 0; chunk < chunks.size(); chunk++) {
      fill(panels, chunk, PackedDoubles.fromBytes(chunks.get(chunk)));
    }
    return panels;
  }

  private double[][] emptyPanels() {
    return new double[(width + stride - 1) / stride]
        [Math.multiplyExact(ranges.vertices() + 1, stride)];
  }

  private double[][] fill(double[][] panels, int chunk, double[] rows) {
    int start = ranges.starts()[chunk];
    if (order == null) {
      System.arraycopy(rows, 0, panels[0], start * stride, rows.length);
      return panels;
    }
    int[] places = order.value();
    for (int first = 0; first < width; first += stride) {
      double[] panel = panels[first / stride];
      int count = Math.min(stride, width - first);
      for (int from = first, v = start; from < rows.length; from += width, v++) {
        RowMajor.copyRow(rows, from, panel, places[v] * stride, count);
      }
    }
    return panels;
  }
}
