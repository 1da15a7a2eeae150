package dev.gossamer.linalg;

/**
 * Products of tables with many rows and few columns, all stored row after row. The columns of the
 * right factor are a multiple of four. BLAS spends longer on packing these shapes than this takes.
 */
public final class TallProducts {
  private static final int PANEL = PanelKernel.PANEL;

  /** So many rows stay in the fastest cache while all their products are taken. */
  private static final int ROWS_AT_ONCE = 32;

  private TallProducts() {}

  /** Adds table × small to the result, which has {@code columns} columns. */
  public static void addProduct(double[] result, double[] table, double[] small, int columns) {
    int width = small.length / columns;
    int rows = table.length / width;
    for (int row = 0; row < rows; row += row + PANEL <= rows ? PANEL : 1) {
      for (int column = 0; column < columns; column += PANEL) {
        int to = row * columns + column;
        if (row + PANEL <= rows) {
          PanelKernel.FASTEST.addFourProducts(
              table, row * width, width, 1, width, small, column, columns, result, to);
        } else {
          PanelKernel.FASTEST.addProduct(
              table, row * width, 1, width, small, column, columns, result, to);
        }
      }
    }
  }

  /** Returns the transpose of {@code left} times {@code right}. */
  public static double[] inner(double[] left, int leftWidth, double[] right, int rightWidth) {
    double[] products = new double[leftWidth * rightWidth];
    int rows = left.length / leftWidth;
    for (int row = 0; row < rows; row += ROWS_AT_ONCE) {
      int count = Math.min(ROWS_AT_ONCE, rows - row);
      for (int i = 0; i < leftWidth; i += i + PANEL <= leftWidth ? PANEL : 1) {
        int from = row * leftWidth + i;
        for (int j = 0; j < rightWidth; j += PANEL) {
          int first = row * rightWidth + j;
          int to = i * rightWidth + j;
          if (i + PANEL <= leftWidth) {
            PanelKernel.FASTEST.addFourProducts(
                left, from, 1, leftWidth, count, right, first, rightWidth, products, to);
          } else {
            PanelKernel.FASTEST.addProduct(
                left, from, leftWidth, count, right, first, rightWidth, products, to);
          }
        }
      }
    }
    return products;
  }
}
