package dev.gossamer.io.format;

import dev.gossamer.ids.End;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.row.RowCollector;
import java.util.stream.DoubleStream;

/**
 * Reads the usual row of a large file in one pass: two ids in plain digits and perhaps a short
 * decimal, with one delimiter between them. Any other line is left to {@link LineFields}.
 */
final class FastRowParser {
  /** So many digits fit a long. */
  private static final int ID_DIGITS = 18;

  /**
   * So many digits are exact in a double, as is their power of ten, so one division gives the
   * correctly rounded weight.
   */
  private static final int WEIGHT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(WEIGHT_DIGITS + 1).toArray();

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
    int first = scanId(bytes, line.start(), end);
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
    int to = scan(bytes, from, end);
    return to == from || to - from > ID_DIGITS || (bytes[from] == '0' && to > from + 1) ? -1 : to;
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

  private int scan(byte[] bytes, int from, int end) {
    long digits = value;
    int at = from;
    for (; at < end; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      digits = 10 * digits + digit;
    }
    value = digits;
    return at;
  }
}
