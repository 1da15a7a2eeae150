package dev.gossamer.api;

import dev.gossamer.error.Strings;
import dev.gossamer.io.write.OutputTable;

/**
 * The table of a result. It is computed from the cache until it is first taken, and from shuffle
 * files after that.
 */
final class HeldTable {
  private final boolean ownsWorkspace;
  private OutputTable table;
  private boolean spilled;
  private boolean closed;

  HeldTable(OutputTable table, boolean ownsWorkspace) {
    this.table = table;
    this.ownsWorkspace = ownsWorkspace;
  }

  /** The table, for a use that ends before the result is closed. */
  OutputTable open() {
    if (closed) {
      throw new IllegalStateException(
          Strings.format(
              "this result is closed: take its %s or write it before closing it",
              table.matrix() == null ? "vertices" : "edges"));
    }
    if (!spilled) {
      table.workspace().requireOpen();
    }
    return table;
  }

  /** The table in shuffle files, which outlive the result. */
  OutputTable spilled() {
    table = spilled ? open() : open().spilled();
    spilled = true;
    return table;
  }

  void uncache() {
    spilled();
    if (ownsWorkspace) {
      table.workspace().uncacheSpilled();
    }
  }

  void close() {
    closed = true;
    if (ownsWorkspace) {
      table.workspace().close();
    }
  }
}
