package dev.gossamer.io.line;

import static dev.gossamer.error.BadInputException.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gossamer.io.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;

/**
 * Lines of bytes, ended by LF, CRLF or a bare CR. A line is a window on a buffer, valid until the
 * next one is read.
 */
public final class LineReader {
  static final int MAX_LINE = 16 << 20;

  private final InputStream in;
  private final byte[] longDelimiter;
  private byte[] buffer = new byte[1 << 16];

  /** The position in the stream of the buffer's first byte. */
  private long base;

  private int filled;
  private int next;
  private int start;
  private int end;
  private long offset;
  private boolean afterReturn;

  /** Reads from a stream that stands at the given position. */
  public LineReader(InputStream in, long position, ReadOptions options) {
    longDelimiter = Objects.toString(options.longDelimiter, "").getBytes(UTF_8);
    this.in = in;
    base = position;
  }

  public boolean advance() throws IOException {
    if (afterReturn && (next < filled || fill()) && buffer[next] == '\n') {
      next++;
    }
    offset = base + next;
    int length = 0;
    do {
      int at = next + length;
      for (; at <= filled - Long.BYTES; at += Long.BYTES) {
        int plain = ByteWords.beforeLineEnd(ByteWords.at(buffer, at));
        if (plain < Long.BYTES) {
          at += plain;
          break;
        }
      }
      while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      length = at - next;
      require(
          length <= MAX_LINE,
          "a line is longer than the limit of 16 MiB: this is not a list of edges, or its line"
              + " ends are missing");
    } while (next + length == filled && fill());
    if (length == 0 && next == filled) {
      return false;
    }
    start = next;
    end = next + length;
    afterReturn = end < filled && buffer[end] == '\r';
    next = Math.min(filled, end + 1);
    // Joined files have a byte-order mark on any line; DOS ends a file with control-Z.
    if (length >= 3
        && buffer[start] == (byte) 0xEF
        && buffer[start + 1] == (byte) 0xBB
        && buffer[start + 2] == (byte) 0xBF) {
      start += 3;
    } else if (length == 1 && buffer[start] == 0x1A) {
      start = end;
    }
    if (longDelimiter.length > 0) {
      shortenDelimiters();
    }
    return true;
  }

  /**
   * Replaces each delimiter of several marks, outside quoted fields, by the one byte that stands
   * for it.
   */
  private void shortenDelimiters() {
    int written = start;
    boolean quoted = false;
    for (int at = start; at < end; ) {
      int after = Math.min(end, at + longDelimiter.length);
      if (!quoted && Arrays.equals(buffer, at, after, longDelimiter, 0, longDelimiter.length)) {
        buffer[written++] = ReadOptions.LONG_DELIMITER;
        at = after;
        continue;
      }
      if (buffer[at] == '"') {
        // A quote opens a field at its start, and opens it again as the second of a doubled quote.
        byte before = written == start ? ReadOptions.LONG_DELIMITER : buffer[written - 1];
        quoted = !quoted && (before == ReadOptions.LONG_DELIMITER || before == '"');
      }
      buffer[written++] = buffer[at++];
    }
    end = written;
  }

  public byte[] bytes() {
    return buffer;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** The position of the line in the stream. */
  public long offset() {
    return offset;
  }

  /** Whether the first byte that is no padding beside the delimiter is one of the marks. */
  public boolean startsWithOneOf(String marks, byte delimiter) {
    int at = start;
    while (at < end && (buffer[at] == ' ' || (buffer[at] == '\t' && delimiter != '\t'))) {
      at++;
    }
    return at < end && marks.indexOf(buffer[at]) >= 0;
  }

  public String text() {
    return LineFields.decode(buffer, start, end);
  }

  /** Moves the unread bytes to the front and reads more. Returns false at the end of the stream. */
  private boolean fill() throws IOException {
    System.arraycopy(buffer, next, buffer, 0, filled - next);
    base += next;
    filled -= next;
    next = 0;
    if (filled == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
    }
    int count = in.read(buffer, filled, buffer.length - filled);
    filled += Math.max(0, count);
    return count >= 0;
  }
}
