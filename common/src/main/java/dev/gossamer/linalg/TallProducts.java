package dev.gossamer.linalg;

import java.util.Arrays;

/** Products of a table with many rows and few columns. */
final class TallProducts {
  private static final int PANEL = RowKernel.PANEL;

  /** So many rows stay in the fastest cache while all their products are taken. */
  private static final int ROWS_AT_ONCE = 32;

  private TallProducts() {}

  /**
   * Adds ({@code count} columns of the table, from {@code first}) × coefficients to the first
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
    double[] byRow = new double[coefficients.length];
    Arrays.setAll(byRow, at -> coefficients[at % columns * count + at / columns]);
    for (int from = first, to = 0; from < table.length; from += width, to += resultWidth) {
      for (int column = 0; column < columns; column += PANEL) {
        RowKernel.FASTEST.addProduct(
            table, from, 1, count, byRow, column, columns, result, to + column);
      }
    }
  }

  /**
   * The inner products of the first {@code count} columns with the rest: count × (width − count).
   * The count is a multiple of four.
   */
  static double[] gram(double[] table, int width, int count) {
    double[] gram = new double[count * (width - count)];
    for (int from = 0; from < table.length; from += ROWS_AT_ONCE * width) {
      int rows = Math.min(ROWS_AT_ONCE, (table.length - from) / width);
      for (int at = 0; at < gram.length; at += PANEL) {
        RowKernel.FASTEST.addProduct(
            table,
            from + count + at / count,
            width,
            rows,
            table,
            from + at % count,
            width,
            gram,
            at);
      }
    }
    return gram;
  }
}
