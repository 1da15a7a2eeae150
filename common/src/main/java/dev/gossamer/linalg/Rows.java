package dev.gossamer.linalg;

import java.util.Arrays;

/** Operations on tables that are stored row after row, {@code width} numbers a row. */
public final class Rows {
  private Rows() {}

  /** How several contributions to one vertex's row make one. */
  public enum Merge {
    SUM,
    /** The row that is greatest in lexicographic order. */
    GREATEST;

    public double[] neutral(int length) {
      double[] table = new double[length];
      if (this == GREATEST) {
        Arrays.fill(table, Double.NEGATIVE_INFINITY);
      }
      return table;
    }

    /** Merges row i of {@code part} into row {@code targets[i]}; a negative target drops it. */
    public void into(double[] table, int[] targets, double[] part, int width) {
      for (int i = 0; i < targets.length; i++) {
        int from = i * width;
        int to = targets[i] * width;
        if (to < 0) {
          continue;
        }
        if (this == SUM) {
          for (int j = 0; j < width; j++) {
            table[to + j] += part[from + j];
          }
        } else if (Arrays.compare(part, from, from + width, table, to, to + width) > 0) {
          System.arraycopy(part, from, table, to, width);
        }
      }
    }
  }

  /** The given rows; zeros for a negative index. */
  public static double[] pick(double[] table, int[] rows, int width) {
    double[] picked = new double[Math.multiplyExact(rows.length, width)];
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] >= 0) {
        System.arraycopy(table, rows[i] * width, picked, i * width, width);
      }
    }
    return picked;
  }

  /** Copies {@code count} columns of one table into another, each from its given first column. */
  public static void copy(
      double[] from,
      int fromFirst,
      int fromWidth,
      double[] to,
      int toFirst,
      int toWidth,
      int count) {
    if (count == RowKernel.PANEL) {
      // The usual case, in which an inner loop or arraycopy takes nearly twice as long.
      for (int source = fromFirst, target = toFirst;
          source < from.length;
          source += fromWidth, target += toWidth) {
        to[target] = from[source];
        to[target + 1] = from[source + 1];
        to[target + 2] = from[source + 2];
        to[target + 3] = from[source + 3];
      }
      return;
    }
    for (int source = fromFirst, target = toFirst;
        source < from.length;
        source += fromWidth, target += toWidth) {
      for (int j = 0; j < count; j++) {
        to[target + j] = from[source + j];
      }
    }
  }

  /** Two tables side by side. */
  public static double[] beside(double[] left, int leftWidth, double[] right, int rightWidth) {
    int width = leftWidth + rightWidth;
    double[] both = new double[left.length + right.length];
    copy(left, 0, leftWidth, both, 0, width, leftWidth);
    copy(right, 0, rightWidth, both, leftWidth, width, rightWidth);
    return both;
  }

  /** The dot product of each column of a with the same column of b. */
  public static double[] dots(double[] a, double[] b, int width) {
    double[] dots = new double[width];
    for (int at = 0; at < a.length; at += width) {
      for (int j = 0; j < width; j++) {
        dots[j] += a[at + j] * b[at + j];
      }
    }
    return dots;
  }

  /** scale·(a + diag(rowFactors)·b). */
  public static double[] blend(double[] a, double[] b, double[] rowFactors, double scale) {
    double[] sum = new double[a.length];
    int width = a.length / Math.max(1, rowFactors.length);
    for (int row = 0; row < rowFactors.length; row++) {
      for (int at = row * width; at < (row + 1) * width; at++) {
        sum[at] = scale * (a[at] + rowFactors[row] * b[at]);
      }
    }
    return sum;
  }

  /** a + b·diag(factors). */
  public static double[] plusScaled(double[] a, double[] b, double[] factors) {
    double[] sum = new double[a.length];
    for (int at = 0; at < a.length; at += factors.length) {
      for (int j = 0; j < factors.length; j++) {
        sum[at + j] = a[at + j] + b[at + j] * factors[j];
      }
    }
    return sum;
  }
}
