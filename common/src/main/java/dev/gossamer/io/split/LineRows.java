package dev.gossamer.io.split;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.ByteRange;
import dev.gossamer.io.ByteSource;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.archive.UnpackedFile;
import dev.gossamer.io.detect.LineFormatDetector;
import dev.gossamer.io.format.LineParser;
import dev.gossamer.io.line.FileHead;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.row.FileLayout;
import dev.gossamer.io.row.ReadStats;
import dev.gossamer.io.row.ReadStats.Count;
import dev.gossamer.io.row.RowCollector;
import dev.gossamer.io.row.RowSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/** The rows of the lines that start within a range of a text. */
public final class LineRows implements RowSource {
  private final LineParser parser;
  private final ReadOptions options;
  private final long dataOffset;
  private final long end;
  private final InputStream in;
  private final LineReader lines;
  private long number;

  public LineRows(
      UnpackedFile file, Map<String, String> folders, ByteRange range, ReadOptions options)
      throws IOException {
    this.options = options;
    ByteSource text = file.content();
    try (InputStream first = text.from(0)) {
      FileHead head = new FileHead(file.name(), text, first, options);
      parser = LineFormatDetector.parser(head, folders);
      dataOffset = Math.max(parser.layout.dataOffset, head.offset(options.skipLines));
    }
    parser.startAfter(range.rowsBefore());
    boolean split = parser.splittable;
    end = split ? range.end() : Long.MAX_VALUE;
    // The byte before a range belongs to a line of an earlier range, if only as its end.
    long from = Math.max(0, range.start() - 1);
    in = split || range.start() == 0 ? text.from(from) : InputStream.nullInputStream();
    lines = new LineReader(in, from, options);
    if (range.start() > 0) {
      lines.advance();
    }
  }

  @Override
  public FileLayout layout() {
    return parser.layout;
  }

  @Override
  public boolean fill(RowCollector rows) throws IOException {
    if (number == 0) {
      rows.declare(layout().direction);
      rows.watch(layout());
    }
    while (!rows.isDone()) {
      if (!lines.advance() || lines.offset() >= end) {
        return true;
      }
      number++;
      rows.stats().add(Count.LINES);
      if (lines.offset() >= dataOffset) {
        try {
          parser.parse(lines, rows);
        } catch (BadRowException | BadInputException fault) {
          rows.reject(fault, parser::adviceOnBadRow);
        }
      }
    }
    return false;
  }

  @Override
  public List<List<String>> firstRows() {
    return parser.firstRows();
  }

  /** Counts the rows of a file that has nothing else to tell them by; otherwise returns -1. */
  public long countRows() throws IOException {
    if (!parser.needsRowNumbers()) {
      return -1;
    }
    long count = 0;
    while (lines.advance() && lines.offset() < end) {
      count += lines.offset() >= dataOffset && parser.isRow(lines) ? 1 : 0;
    }
    return count;
  }

  @Override
  public ReadStats.Fault locate(Text reason) {
    return new ReadStats.Fault(
        number, "byte " + lines.offset(), reason, Strings.excerpt(options.asWritten(lines.text())));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
