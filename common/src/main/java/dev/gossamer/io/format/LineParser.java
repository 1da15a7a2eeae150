package dev.gossamer.io.format;

import dev.gossamer.error.Text;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.line.FileHead;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.row.FileLayout;
import dev.gossamer.io.row.ReadStats.Count;
import dev.gossamer.io.row.RowCollector;
import java.util.List;
import java.util.Optional;

/**
 * Reads the lines of one file. Its constructor examines the file's start, and fills in the layout.
 */
public abstract class LineParser {
  public final FileLayout layout;
  protected final ReadOptions options;

  /** Whether a range of the file can be read without the lines before it. */
  public boolean splittable = true;

  protected LineParser(FileHead head, String description) {
    options = head.options;
    layout = new FileLayout(description);
    layout.spelling = FileLayout.Spelling.FREE;
  }

  /** Adds the line's rows, if it has any, or throws {@link BadRowException}. */
  public abstract void parse(LineReader line, RowCollector rows);

  /** Counts a comment for a warning if, as in {@code #tag}, its start could be an id. */
  protected static void noteIfLikeAnId(LineReader comment, RowCollector rows) {
    if (comment.text().matches("\\s*.[\\p{L}\\p{N}_].*")) {
      rows.stats().add(Count.DOUBTFUL_COMMENTS);
    }
  }

  /** The first rows of a table, below any header; otherwise none. */
  public List<List<String>> firstRows() {
    return List.of();
  }

  /**
   * What to add to the fault of a bad row, if the first rows suggest that the whole file was
   * misread.
   */
  public Optional<Text> adviceOnBadRow() {
    return Optional.empty();
  }

  /** Whether a row is known only by the number of those before it, which are then counted first. */
  public boolean needsRowNumbers() {
    return false;
  }

  /** Whether a line counts toward that number. */
  public boolean isRow(LineReader line) {
    return true;
  }

  /** Readies the parser for a range of the file, given its {@link ByteRange#rowsBefore}. */
  public void startAfter(long rowsBefore) {}
}
