package dev.gossamer.linalg;

/** Products of a table with many rows and few columns. */
final class TallProducts {
  private static final int PANEL = RowKernel.PANEL;

  private TallProducts() {}

  /**
   * Writes ({@code count} columns of the table, from {@code first}) × coefficients into the first
   * columns of the result, four at a time. BLAS spends longer on packing these shapes than this
   * takes.
   */
  static void combine(
      double[] table,
      int first,
      int width,
      int count,
      double[] coefficients,
      double[] result,
      int resultWidth) {
    int columns = coefficients.length / count;
    for (int from = first, to = 0; from < table.length; from += width, to += resultWidth) {
      for (int column = 0; column < columns; column += PANEL) {
        combineRow(table, from, count, coefficients, column * count, result, to + column);
      }
    }
  }

  private static void combineRow(
      double[] table, int from, int count, double[] coefficients, int at, double[] result, int to) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int i = 0; i < count; i++) {
      double value = table[from + i];
      a += value * coefficients[at + i];
      b += value * coefficients[at + count + i];
      c += value * coefficients[at + 2 * count + i];
      d += value * coefficients[at + 3 * count + i];
    }
    result[to] = a;
    result[to + 1] = b;
    result[to + 2] = c;
    result[to + 3] = d;
  }

  /**
   * The inner products of the first {@code count} columns with the rest: count × (width − count).
   */
  static double[] gram(double[] table, int width, int count) {
    double[] gram = new double[count * (width - count)];
    int last = table.length - width;
    // The last row goes by itself: netlib 3.0.3, in Spark 3.5 and 4.0, wants room for a whole
    // stride after an offset into it.
    if (last > 0) {
      Dense.blas.dgemm(
          "N",
          "T",
          count,
          width - count,
          last / width,
          1,
          table,
          0,
          width,
          table,
          count,
          width,
          0,
          gram,
          0,
          count);
    }
    for (int at = 0; at < gram.length && last >= 0; at++) {
      gram[at] += table[last + at % count] * table[last + count + at / count];
    }
    return gram;
  }
}
