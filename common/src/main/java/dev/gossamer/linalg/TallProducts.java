package dev.gossamer.linalg;

/** Products of a table with many rows and few columns, by BLAS, which sees its transpose. */
final class TallProducts {
  private TallProducts() {}

  /**
   * Writes (count columns of the table, from {@code first}) × coefficients into the result's
   * columns from {@code resultFirst}.
   */
  static void combine(
      double[] table,
      int first,
      int width,
      int count,
      double[] coefficients,
      double[] result,
      int resultFirst,
      int resultWidth) {
    int rows = table.length / width;
    if (rows > 0) {
      Dense.blas.dgemm(
          "T",
          "N",
          coefficients.length / count,
          rows,
          count,
          1,
          coefficients,
          0,
          count,
          table,
          first,
          width,
          0,
          result,
          resultFirst,
          resultWidth);
    }
  }

  /**
   * The inner products of the first {@code count} columns with the rest: count × (width − count).
   */
  static double[] gram(double[] table, int width, int count) {
    double[] gram = new double[count * (width - count)];
    if (table.length > 0) {
      Dense.blas.dgemm(
          "N",
          "T",
          count,
          width - count,
          table.length / width,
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
    return gram;
  }
}
