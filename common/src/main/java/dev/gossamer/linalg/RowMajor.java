package dev.gossamer.linalg;

import java.util.Arrays;
import java.util.List;

/** Operations on tables that are stored row after row, {@code width} numbers a row. */
public final class RowMajor {
  /** The size of a page, in bits, for a table that is one array. */
  private static final int UNPAGED = 31;

  private RowMajor() {}

  /** How several contributions to one vertex's row make one. */
  public enum Merge {
    SUM,
    /** The row that is greatest in lexicographic order. */
    GREATEST,
    /** Parts of a weighted mean, as rows in the layout of {@link AnchoredMean}. */
    MEAN;

    public double[] neutral(int length) {
      return this == GREATEST ? filled(length, Double.NEGATIVE_INFINITY) : new double[length];
    }

    /** Merges row i of {@code part} into row {@code targets[i]}; a negative target drops it. */
    public void into(double[] table, int[] targets, double[] part, int width) {
      into(new double[][] {table}, UNPAGED, targets, part, width);
    }

    /** The same for a table in pages of 2^{@code bits} rows. */
    public void into(double[][] pages, int bits, int[] targets, double[] part, int width) {
      for (int i = 0; i < targets.length; i++) {
        if (targets[i] < 0) {
          continue;
        }
        double[] table = pages[targets[i] >> bits];
        int from = i * width;
        int to = (targets[i] & ((1 << bits) - 1)) * width;
        if (this == SUM && width == PanelKernel.PANEL) {
          // The usual width is unrolled, as an inner loop takes nearly twice as long.
          table[to] += part[from];
          table[to + 1] += part[from + 1];
          table[to + 2] += part[from + 2];
          table[to + 3] += part[from + 3];
        } else if (this == SUM) {
          for (int j = 0; j < width; j++) {
            table[to + j] += part[from + j];
          }
        } else if (this == MEAN) {
          AnchoredMean.merge(table, to, part, from, width / 2);
        } else if (Arrays.compare(part, from, from + width, table, to, to + width) > 0) {
          System.arraycopy(part, from, table, to, width);
        }
      }
    }
  }

  /** So many copies of one value. */
  public static double[] filled(int length, double value) {
    double[] table = new double[length];
    Arrays.fill(table, value);
    return table;
  }

  /** The given rows; zeros for a negative index. */
  public static double[] select(double[] table, int[] rows, int width) {
    return select(new double[][] {table}, UNPAGED, rows, width);
  }

  /** The same from a table in pages of 2^{@code bits} rows. */
  public static double[] select(double[][] pages, int bits, int[] rows, int width) {
    double[] picked = new double[Math.multiplyExact(rows.length, width)];
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] >= 0) {
        double[] table = pages[rows[i] >> bits];
        int from = (rows[i] & ((1 << bits) - 1)) * width;
        copyRow(table, from, picked, i * width, width);
      }
    }
    return picked;
  }

  /** {@code count} columns of a table, from {@code first} on. */
  public static double[] columns(double[] table, int width, int first, int count) {
    double[] some = new double[table.length / width * count];
    copy(table, first, width, some, 0, count, count);
    return some;
  }

  /** A table with columns of zeros after its own, up to a width of {@code wide}. */
  public static double[] padded(double[] table, int width, int wide) {
    double[] padded = new double[table.length / width * wide];
    copy(table, 0, width, padded, 0, wide, width);
    return padded;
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
    for (int source = fromFirst, target = toFirst;
        source < from.length;
        source += fromWidth, target += toWidth) {
      copyRow(from, source, to, target, count);
    }
  }

  /** As {@link System#arraycopy}, which takes several times as long for the solvers' short rows. */
  public static void copyRow(double[] from, int source, double[] to, int target, int count) {
    if (count == 2 || count == PanelKernel.PANEL) {
      to[target] = from[source];
      to[target + 1] = from[source + 1];
      to[target + count - 2] = from[source + count - 2];
      to[target + count - 1] = from[source + count - 1];
    } else {
      System.arraycopy(from, source, to, target, count);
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

  /** Divides a number by each value. A value that is not positive gives 0. */
  public static double[] quotients(double numerator, double[] values) {
    double[] quotients = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      quotients[i] = values[i] > 0 ? numerator / values[i] : 0;
    }
    return quotients;
  }

  public static double squaredDistance(double[] table, int row, int other, int width) {
    return squaredDistanceAt(table, row * width, other * width, width);
  }

  /** The squared distance between the {@code count} numbers from one position and from another. */
  public static double squaredDistanceAt(double[] table, int at, int other, int count) {
    double squares = 0;
    int j = 0;
    for (; j != (count & ~3); j += 4) {
      double a = table[at + j] - table[other + j];
      double b = table[at + j + 1] - table[other + j + 1];
      double c = table[at + j + 2] - table[other + j + 2];
      double d = table[at + j + 3] - table[other + j + 3];
      squares += (a * a + b * b) + (c * c + d * d);
    }
    for (; j != count; j++) {
      double drop = table[at + j] - table[other + j];
      squares += drop * drop;
    }
    return squares;
  }

  /** Returns diag(factors)·table, which scales each row. */
  public static double[] scaled(double[] table, double[] factors) {
    return blendInPlace(new double[table.length], table, factors, 1);
  }

  /** diag(divisors)⁻¹·table, with zeros in each row whose divisor is 0. */
  public static double[] divided(double[] table, double[] divisors) {
    return scaled(table, quotients(1, divisors));
  }

  /** scale·(a + diag(rowFactors)·b). */
  public static double[] blend(double[] a, double[] b, double[] rowFactors, double scale) {
    return blendInPlace(a.clone(), b, rowFactors, scale);
  }

  private static double[] blendInPlace(double[] a, double[] b, double[] rowFactors, double scale) {
    int width = a.length / Math.max(1, rowFactors.length);
    for (int row = 0; row < rowFactors.length; row++) {
      for (int at = row * width; at < (row + 1) * width; at++) {
        a[at] = scale * (a[at] + rowFactors[row] * b[at]);
      }
    }
    return a;
  }

  /** Returns a + b·diag(factors), which scales each column of b. */
  public static double[] plusScaled(double[] a, double[] b, double[] factors) {
    return plusScaled(new double[a.length], a, b, factors);
  }

  /** Computes a + b·diag(factors) into a given array. */
  public static double[] plusScaled(double[] sum, double[] a, double[] b, double[] factors) {
    for (int at = 0; at < a.length; at += factors.length) {
      for (int j = 0; j < factors.length; j++) {
        sum[at + j] = a[at + j] + b[at + j] * factors[j];
      }
    }
    return sum;
  }

  /** Adds arrays of one length, in order. */
  public static double[] sum(List<double[]> terms) {
    double[] total = terms.get(0).clone();
    for (double[] term : terms.subList(1, terms.size())) {
      for (int i = 0; i < total.length; i++) {
        total[i] += term[i];
      }
    }
    return total;
  }
}
