package dev.gossamer.io.row;

import dev.gossamer.ids.NamedEdges;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Rows as they were read. The last batch of each part of the input also carries that part's
 * summary.
 */
public record RowBatch(NamedEdges rows, @Nullable Summary summary) implements Serializable {

  /** What one part of a file or table held. Parts of a file come in order. */
  public record Summary(String source, @Nullable FileLayout layout, ReadStats stats)
      implements Serializable {}
}
