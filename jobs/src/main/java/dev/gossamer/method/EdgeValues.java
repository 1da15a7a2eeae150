package dev.gossamer.method;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.linalg.Rows;
import dev.gossamer.runtime.data.Letter;
import java.io.Serializable;
import java.util.List;

/** Numbers for some edges of one block, on their way back to that block. None is negative. */
public record EdgeValues(int[] edges, double[] values) implements Serializable {
  /** Returns for each edge of the block the greatest value that it was sent, or 0. */
  public static double[] merge(EdgeBlock block, List<Letter<EdgeValues>> received) {
    double[] merged = new double[block.size()];
    Letter.contents(received)
        .forEach(some -> Rows.Merge.GREATEST.into(merged, some.edges, some.values, 1));
    return merged;
  }
}
