package dev.gossamer.io.line;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Strings;
import dev.gossamer.io.ByteSource;
import dev.gossamer.io.MatrixMarketComments;
import dev.gossamer.io.ReadOptions;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.apache.commons.io.function.Uncheck;

/** The lines at the start of a file, read as far as they are asked for. */
public final class FileHead {
  /**
   * A limit on the comments and blank lines before the first rows, which are all held in memory.
   */
  private static final int MAX_LINES = 1_000_000;

  private static final long MAX_BYTES = 96 << 20;

  /** The file's name without its folders, in lower case. Its ending may speak for a format. */
  public final String fileName;

  public final ReadOptions options;
  private final ByteSource text;
  private final LineReader reader;
  private final List<String> lines = new ArrayList<>();
  private final LongArrayList offsets = new LongArrayList();
  private boolean ended;
  private int linesLeft = MAX_LINES;
  private long bytesLeft = MAX_BYTES;

  /**
   * {@code in} is the text from its start. The lines that {@code --skip-lines} leaves out count as
   * blank.
   */
  public FileHead(String name, ByteSource text, InputStream in, ReadOptions options) {
    fileName = name.substring(name.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    this.text = text;
    this.options = options;
    reader = new LineReader(in, 0, options);
  }

  /** Reads the whole text afresh, holding nothing, for as long as the visitor returns true. */
  public void scan(Predicate<LineReader> visitor) {
    try (InputStream in = text.from(0)) {
      LineReader all = new LineReader(in, 0, options);
      boolean more = true;
      for (long index = 0; more && all.advance(); index++) {
        more = index < options.skipLines || visitor.test(all);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void keep(String line) {
    // A matrix of our own has a comment for each vertex.
    if (!line.startsWith(MatrixMarketComments.ID)) {
      bytesLeft -= line.length();
      require(
          --linesLeft >= 0 && bytesLeft >= 0,
          "its first rows come after more than the limit of a million lines or 96 MiB of comments"
              + " and blank lines: remove those");
    }
    lines.add(line);
    offsets.add(reader.offset());
  }

  public boolean has(int index) {
    while (lines.size() <= index && !ended) {
      ended = !Uncheck.get(reader::advance);
      if (!ended) {
        keep(
            lines.size() < options.skipLines || reader.start() == reader.end()
                ? ""
                : reader.text());
      }
    }
    return index < lines.size();
  }

  /** The line at an index from 0, or the empty string beyond the end. */
  public String line(int index) {
    return has(index) ? lines.get(index) : "";
  }

  /** The byte at which a line starts. Beyond the end, it is greater than that of any line. */
  public long offset(int index) {
    return has(index) ? offsets.getLong(index) : Long.MAX_VALUE;
  }

  /** The first line from {@code index} on that is not blank and starts with none of the marks. */
  public int skipComments(int index, String marks) {
    int at = index;
    while (has(at) && (line(at).isBlank() || marks.indexOf(line(at).strip().charAt(0)) >= 0)) {
      at++;
    }
    return at;
  }

  /** The refusal of a line that should have another form. */
  public BadInputException unexpected(int index, String should) {
    return badInput(
        "line %d should %s, but is %s", index + 1, should, Strings.excerpt(line(index)));
  }

  public List<String> words(int index) {
    return LineFields.of(line(index), LineFields.BLANKS);
  }

  /** The line as a few whole numbers, or none if it holds anything else. */
  public long[] integers(int index) {
    List<String> words = words(index);
    return words.size() <= 4 && words.stream().allMatch(word -> word.matches("\\d{1,18}"))
        ? words.stream().mapToLong(Long::parseLong).toArray()
        : new long[0];
  }
}
