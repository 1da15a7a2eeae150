package dev.gossamer.io.format;

import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.line.FileHead;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.row.FileLayout;
import dev.gossamer.io.row.RowCollector;

/**
 * Reads the lines of one file. Its constructor examines the file's start, and fills in the layout.
 */
public abstract class LineParser {
  public final FileLayout layout;
  final ReadOptions options;

  /** Whether a range of the file can be read without the lines before it. */
  public boolean splittable = true;

  LineParser(FileHead head, String description) {
    options = head.options;
    layout = new FileLayout(description);
  }

  /** Adds the line's rows, if it has any, or throws {@link BadRowException}. */
  public abstract void parse(LineReader line, RowCollector rows);
}
