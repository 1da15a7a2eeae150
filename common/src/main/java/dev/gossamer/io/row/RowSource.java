package dev.gossamer.io.row;

import dev.gossamer.error.Text;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** The rows of one file, or of one range of it. */
public interface RowSource extends Closeable {
  FileLayout layout();

  /** Adds rows until the collector is done. Returns whether none is left. */
  boolean fill(RowCollector rows) throws IOException;

  /** The current row as a fault. */
  ReadStats.Fault locate(Text reason);

  /** The first rows of a table, for a message; otherwise none. */
  default List<List<String>> firstRows() throws IOException {
    return List.of();
  }
}
