package dev.gossamer.runtime.exchange;

import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.data.PackedDoubles;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.collections4.map.AbstractReferenceMap;
import org.apache.commons.collections4.map.ReferenceMap;

/**
 * All rows of some vertex vectors, for every task to read. They cross the network once for each
 * executor, however many tasks it runs. The driver only passes their packed bytes on, in pieces
 * that it need not hold together.
 */
final class Replica implements BroadcastValue<double[][]> {
  private static final long serialVersionUID = 1L;

  /**
   * The replicas that this executor's tasks have unpacked. Each is collected once no task uses it.
   */
  private static final Map<UUID, double[][]> UNPACKED =
      new ReferenceMap<>(
          AbstractReferenceMap.ReferenceStrength.HARD, AbstractReferenceMap.ReferenceStrength.WEAK);

  private final UUID id = UUID.randomUUID();
  private final Shape shape;

  /** The packed chunks, in order. */
  private final List<BroadcastValue<List<byte[]>>> pieces = new ArrayList<>();

  /**
   * The vectors are held in panels of {@code stride} columns, each stored row after row, with a
   * spare row at the end.
   */
  private record Shape(VertexRanges ranges, int width, int stride) implements Serializable {
    double[][] emptyPanels() {
      return new double[(width + stride - 1) / stride]
          [Math.multiplyExact(ranges.vertices() + 1, stride)];
    }

    double[][] fill(double[][] panels, int chunk, double[] rows) {
      int start = ranges.starts()[chunk] * stride;
      if (width == stride) {
        System.arraycopy(rows, 0, panels[0], start, rows.length);
        return panels;
      }
      for (int first = 0; first < width; first += stride) {
        RowMajor.copy(
            rows,
            first,
            width,
            panels[first / stride],
            start,
            stride,
            Math.min(stride, width - first));
      }
      return panels;
    }
  }

  /**
   * Makes the first column of some vectors readable where the {@code readers} are, in panels of
   * {@code stride} columns.
   */
  static BroadcastValue<double[][]> of(
      VertexVectors vectors, VertexRanges ranges, int stride, Shards<?> readers) {
    Shape shape = new Shape(ranges, vectors.width(), stride);
    Shards<double[]> chunks = ShardedVectors.chunksOf(vectors);
    if (!readers.isLocal()) {
      return new Replica(shape, chunks);
    }
    double[][] panels = shape.emptyPanels();
    chunks.mapIndexed((chunk, rows) -> shape.fill(panels, chunk, rows)).materialize();
    return () -> panels;
  }

  private Replica(Shape shape, Shards<double[]> chunks) {
    this.shape = shape;
    long bytes = (long) shape.ranges.vertices() * shape.width * Double.BYTES;
    chunks
        .map(PackedDoubles::toBytes)
        .forEachBatchWithin(bytes, batch -> pieces.add(chunks.workspace().broadcast(batch)));
  }

  /** Frees what {@link #of} made. No live lineage may refer to it. */
  static void destroy(BroadcastValue<double[][]> shared, Workspace workspace) {
    if (shared instanceof Replica replica) {
      replica.pieces.forEach(workspace::destroy);
    }
  }

  @Override
  public double[][] value() {
    synchronized (UNPACKED) {
      double[][] panels = UNPACKED.get(id);
      if (panels == null) {
        panels = shape.emptyPanels();
        int chunk = 0;
        for (BroadcastValue<List<byte[]>> piece : pieces) {
          for (byte[] packed : piece.value()) {
            shape.fill(panels, chunk++, PackedDoubles.fromBytes(packed));
          }
        }
        UNPACKED.put(id, panels);
      }
      return panels;
    }
  }
}
