package dev.gossamer.io.format;

import dev.gossamer.ids.End;
import dev.gossamer.io.line.ByteWords;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.row.RowCollector;
import java.util.stream.LongStream;

/**
 * Reads the usual row of a large file in one pass: two ids that are plain integers and perhaps a
 * short decimal, with one delimiter between them. Any other line is left to {@link LineFields}.
 */
final class FastRowParser {

  /**
   * So many digits are exact in a double, as is their power of ten, so one division gives the
   * correctly rounded weight.
   */
  private static final int WEIGHT_DIGITS = 15;

  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> 10 * power).limit(WEIGHT_DIGITS + 1).toArray();

  /** The factor by which eight more digits multiply a number. */
  private static final long WORD_OF_DIGITS = 100_000_000;

  private final byte delimiter;
  private final boolean weighted;

  /** The digits that {@link #scan} has met since this was last set. */
  private long value;

  FastRowParser(byte delimiter, boolean weighted) {
    this.delimiter = delimiter;
    this.weighted = weighted;
  }

  /** Adds the line's row, or returns false and does nothing. */
  boolean parse(LineReader line, RowCollector rows) {
    byte[] bytes = line.bytes();
    int end = line.end();
    int first = end <= bytes.length - Long.BYTES ? scanId(bytes, line.start(), end) : -1;
    if (first < 0 || first == end || bytes[first] != delimiter) {
      return false;
    }
    long src = value;
    int second = scanId(bytes, first + 1, end);
    if (second < 0 || (weighted ? second == end || bytes[second] != delimiter : second != end)) {
      return false;
    }
    long dst = value;
    double weight = weighted ? scanWeight(bytes, second + 1, end) : 1;
    if (weight < 0) {
      return false;
    }
    rows.add(rows.id(src, End.SRC), rows.id(dst, End.DST), weight);
    return true;
  }

  /**
   * Scans an id into {@link #value}, and returns where it ends. Returns -1 for no plain integer,
   * such as one with a leading zero, which is a name.
   */
  private int scanId(byte[] bytes, int from, int end) {
    value = 0;
    int first = bytes[from] == '-' && from < end ? from + 1 : from;
    int to = scan(bytes, first, end);
    if (to == first
        || to - first > ByteWords.MAX_DIGITS
        || value < 0
        || (bytes[first] == '0' && to > from + 1)) {
      return -1;
    }
    value = first == from ? value : -value;
    return to;
  }

  /** Returns the weight, or -1 unless the rest of the line is a short decimal. */
  private double scanWeight(byte[] bytes, int from, int end) {
    value = 0;
    int point = scan(bytes, from, end);
    if (point == from || end - from > WEIGHT_DIGITS) {
      return -1;
    }
    if (point == end) {
      return (double) value;
    }
    return bytes[point] == '.' && scan(bytes, point + 1, end) == end
        ? (double) value / POWERS_OF_TEN[end - point - 1]
        : -1;
  }

  /** Appends digits to {@link #value}, up to eight at a time, and returns where they end. */
  private int scan(byte[] bytes, int from, int end) {
    // A whole word moves on by a constant, so the processor reads the next before this one is
    // counted.
    for (int at = from; ; at += Long.BYTES) {
      long word = ByteWords.at(bytes, at);
      int count = Math.min(end - at, ByteWords.leadingDigits(word));
      if (count < Long.BYTES) {
        value = value * POWERS_OF_TEN[count] + ByteWords.valueOfDigits(word, count);
        return at + count;
      }
      value = value * WORD_OF_DIGITS + ByteWords.valueOfDigits(word, Long.BYTES);
    }
  }
}
