package dev.gossamer.io.split;

import static java.util.Objects.requireNonNull;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.error.Text;
import dev.gossamer.io.ByteRange;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.archive.PeekedBytes;
import dev.gossamer.io.archive.StoredFile;
import dev.gossamer.io.archive.UnpackedFile;
import dev.gossamer.io.detect.FileFormatDetector;
import dev.gossamer.io.document.DocumentRows;
import dev.gossamer.io.document.NpyRows;
import dev.gossamer.io.document.NpzRows;
import dev.gossamer.io.row.FileLayout;
import dev.gossamer.io.row.ReadStats;
import dev.gossamer.io.row.RowBatch;
import dev.gossamer.io.row.RowCollector;
import dev.gossamer.io.row.RowSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows that start within a range of a file's bytes. Any ranges that tile a file give its
 * rows once each. Where a file cannot be split, the first range reads it all. Faults in the input
 * end up in the summary; only a failure of the storage is thrown.
 */
public final class SplitReader implements Iterator<RowBatch>, Closeable {
  private final StoredFile file;
  private final ByteRange range;
  private final ReadOptions options;
  private final RowCollector rows;
  private @Nullable RowSource source;
  private String wrapping = "";
  private boolean finished;

  public SplitReader(StoredFile file, ByteRange range, ReadOptions options) {
    this.file = file;
    this.range = range;
    this.options = options;
    rows = new RowCollector(options, reason -> requireNonNull(source).locate(reason));
  }

  /**
   * Instead of reading them, counts the range's rows for the {@link ByteRange#rowsBefore} of later
   * ones. Returns -1 for a file that has no need of that.
   */
  public long countRows() {
    try {
      boolean whole = options.numbersRowsAcrossFiles && range.start() == 0;
      source = open(new ByteRange(range.start(), range.end(), 0), whole);
      return source instanceof LineRows lines ? lines.countRows() : -1;
    } catch (BadInputException | IOException | UncheckedIOException reportedWhenItIsRead) {
      throwIfOfStorage(reportedWhenItIsRead);
      return -1;
    } finally {
      close();
    }
  }

  /** Instead of reading the file, returns the first rows of its table for a message. */
  public List<List<String>> firstRows() throws IOException {
    try (RowSource opened = open(range, /* whole= */ true)) {
      return opened == null ? List.of() : opened.firstRows();
    }
  }

  @Override
  public boolean hasNext() {
    return !finished;
  }

  @Override
  public RowBatch next() {
    try {
      source = source != null ? source : open(range, range.start() == 0);
      finished = source == null || source.fill(rows) || rows.stats().fatal() != null;
    } catch (BadInputException | IOException | UncheckedIOException failure) {
      throwIfOfStorage(failure);
      Text reason =
          failure instanceof BadInputException refusal
              ? refusal.text()
              : Text.of(
                  "the text is truncated, or not in the encoding that it claims: name the right one"
                      + " with %s",
                  ReadOptions.ENCODING);
      rows.stats().recordFatal(ReadStats.Fault.ofFile(reason));
      finished = true;
    }
    if (!finished) {
      return new RowBatch(rows.takeBatch(), /* summary= */ null);
    }
    close();
    FileLayout layout = source == null ? null : source.layout();
    if (layout != null) {
      layout.description += wrapping;
    }
    return new RowBatch(rows.takeBatch(), new RowBatch.Summary(file.name(), layout, rows.stats()));
  }

  private void throwIfOfStorage(Exception failure) {
    if (!(failure instanceof BadInputException
        || failure instanceof CharacterCodingException
        || failure.getCause() instanceof CharacterCodingException)) {
      throw new RunFailedException(
          "could not read " + file.name() + ": " + failure.getMessage(), failure);
    }
  }

  /**
   * Unpacks the file, detects its format and opens it. Returns null for a file that is no plain
   * text, unless this reader is to take such a file whole.
   */
  private @Nullable RowSource open(ByteRange lines, boolean whole) throws IOException {
    PeekedBytes stored = new PeekedBytes(file.bytes());
    if (!whole && UnpackedFile.isPacked(stored, file.name())) {
      return null;
    }
    UnpackedFile inner = UnpackedFile.of(file, stored, options);
    wrapping = inner.wrapping();
    InputFormat document = FileFormatDetector.ofDocument(inner, options);
    if (!whole && (document != null || !wrapping.isEmpty())) {
      return null;
    }
    if (document == null) {
      ByteRange all = new ByteRange(0, Long.MAX_VALUE, Math.max(0, lines.rowsBefore()));
      return new LineRows(inner, file.folders(), wrapping.isEmpty() ? lines : all, options);
    }
    return switch (document) {
      case NPZ -> new NpzRows(inner.arrays(), options);
      case NPY -> new NpyRows(inner.name(), inner.content(), options);
      default -> new DocumentRows(document, inner.content(), options);
    };
  }

  @Override
  public void close() {
    Uncheck.run(() -> IOUtils.close(source));
  }
}
