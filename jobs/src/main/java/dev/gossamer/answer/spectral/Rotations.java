package dev.gossamer.answer.spectral;

import dev.gossamer.linalg.PanelKernel;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.TallProducts;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Products of k vectors with matrices of order k. All of them are stored row after row. */
final class Rotations {
  private Rotations() {}

  /** A'B. */
  static double[] inner(double[] a, double[] b, int k) {
    int wide = PanelKernel.wholePanels(k);
    return RowMajor.columns(
        TallProducts.inner(a, k, RowMajor.padded(b, k, wide), wide), wide, 0, k);
  }

  /** The vectors times a matrix. */
  static double[] times(double[] rows, double[] matrix, int k) {
    int wide = PanelKernel.wholePanels(k);
    double[] product = new double[rows.length / k * wide];
    TallProducts.addProduct(product, rows, RowMajor.padded(matrix, k, wide), wide);
    return RowMajor.columns(product, wide, 0, k);
  }

  /** The orthogonal matrix that is nearest to a given one. */
  static double[] nearest(double[] matrix, int k) {
    double[][] rows = new double[k][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(matrix, i * k, (i + 1) * k));
    return Arrays.stream(nearest(rows)).flatMapToDouble(Arrays::stream).toArray();
  }

  /** The same for a matrix that is a list of rows. */
  static double[][] nearest(double[][] matrix) {
    SingularValueDecomposition parts =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(matrix));
    return parts.getU().multiply(parts.getVT()).getData();
  }
}
