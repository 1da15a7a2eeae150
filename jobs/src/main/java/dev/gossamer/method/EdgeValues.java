package dev.gossamer.method;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.runtime.data.Message;
import java.io.Serializable;
import java.util.List;

/** Numbers for some edges of one block, on their way back to that block. None is negative. */
public record EdgeValues(int[] edges, double[] values) implements Serializable {
  /** Returns for each edge of the block the greatest value that it was sent, or 0. */
  public static double[] merge(EdgeBlock block, List<Message<EdgeValues>> received) {
    double[] merged = new double[block.size()];
    Message.contents(received)
        .forEach(some -> RowMajor.Merge.GREATEST.into(merged, some.edges, some.values, 1));
    return merged;
  }
}
