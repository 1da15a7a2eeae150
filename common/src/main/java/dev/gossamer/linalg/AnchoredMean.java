package dev.gossamer.linalg;

/**
 * A weighted mean of vectors that is held as one of them, the anchor, and an offset from that.
 *
 * <p>A plain mean is rounded relative to the size of the values, which can be far more than they
 * differ by: beside a faint cut, or where one value has nearly all the weight. The offset is made
 * of differences alone, so a value's distance from the mean is rounded relative to those.
 *
 * <p>For vectors of k numbers, a row of 1 + 2k describes some of the values: the sum of their
 * shares of the whole weight, their anchor, and the sum of share·(value − anchor). A row of zeros
 * describes none. Once all values are merged, the shares add up to 1, and the mean is anchor +
 * offset.
 */
public final class AnchoredMean {
  private AnchoredMean() {}

  /** The length of a row for vectors of k numbers. */
  public static int rowWidth(int k) {
    return 1 + 2 * k;
  }

  /** Starts an empty row at an anchor, which should be the value of the greatest share. */
  public static void start(double[] rows, int row, double[] values, int from, int k) {
    System.arraycopy(values, from, rows, row + 1, k);
  }

  /** Adds a value to a row that is started. */
  public static void add(double[] rows, int row, double share, double[] values, int from, int k) {
    rows[row] += share;
    for (int j = 0; j < k; j++) {
      rows[row + 1 + k + j] += share * (values[from + j] - rows[row + 1 + j]);
    }
  }

  /**
   * Merges a row of {@code part} into one of {@code rows}. The heavier of the two keeps its anchor,
   * so a value with more than half of the weight ends up as the anchor of all.
   */
  static void merge(double[] rows, int row, double[] part, int from, int k) {
    boolean keepsAnchor = rows[row] >= part[from];
    double movedShare = Math.min(rows[row], part[from]);
    for (int j = 1; j <= k; j++) {
      double anchor = keepsAnchor ? rows[row + j] : part[from + j];
      double given = keepsAnchor ? part[from + j] : rows[row + j];
      rows[row + j] = anchor;
      rows[row + k + j] += part[from + k + j] + movedShare * (given - anchor);
    }
    rows[row] += part[from];
  }

  /** A value less the mean, in the j-th of k numbers. */
  public static double deviation(double value, double[] rows, int row, int j, int k) {
    return (value - rows[row + 1 + j]) - rows[row + 1 + k + j];
  }
}
