package dev.gossamer.kernel;

import dev.gossamer.linalg.Dense;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.netlib.util.intW;

/**
 * The eigenvalues of a symmetric matrix as rank-one terms are added to it, and a table of rows kept
 * in the basis of its eigenvectors. An update solves the secular equation (Bunch, Nielsen and
 * Sorensen 1978; LAPACK's dlaed9) in O(p²), and turns the rows with one matrix product.
 */
final class RankOneUpdate {
  /** A part of the update below this share, which is some tens of roundings, is deflated. */
  private static final double NEGLIGIBLE = 1e-14;

  private RankOneUpdate() {}

  /**
   * Adds zz' to diag(values). The values and each row of the table, of the same length as z, change
   * in place. The values are in no order.
   */
  static void add(double[] values, double[] z, double[] table) {
    int p = values.length;
    double square = Dense.blas.ddot(p, z, 1, z, 1);
    double tolerance = NEGLIGIBLE * Math.max(square, Arrays.stream(values).max().orElse(0));
    int[] active = deflate(values, z, table, tolerance, Math.sqrt(square));
    int k = active.length;
    if (k == 0) {
      return;
    }
    double[] poles = Arrays.stream(active).mapToDouble(j -> values[j]).toArray();
    double[] direction = Arrays.stream(active).mapToDouble(j -> z[j]).toArray();
    double norm = Dense.blas.dnrm2(k, direction, 1);
    Dense.blas.dscal(k, 1 / norm, direction, 1);
    double[] roots = new double[k];
    double[] vectors = new double[k * k];
    intW info = new intW(0);
    Dense.lapack.dlaed9(
        k, 1, k, k, roots, new double[k * k], k, norm * norm, poles, direction, vectors, k, info);
    Dense.check(info, "the barrier method");
    int rows = table.length / p;
    double[] packed = new double[k * rows];
    Arrays.setAll(packed, at -> table[at / k * p + active[at % k]]);
    double[] turned = Dense.multiplyTransposed(k, rows, k, vectors, packed);
    for (int j = 0; j < k; j++) {
      values[active[j]] = roots[j];
      for (int row = 0; row < rows; row++) {
        table[row * p + active[j]] = turned[row * k + j];
      }
    }
  }

  /**
   * The coordinates that the update moves, by strictly rising value. Where two values are equal, a
   * rotation gives one of them all of z.
   */
  private static int[] deflate(
      double[] values, double[] z, double[] table, double tolerance, double norm) {
    int p = values.length;
    int[] order = IntStream.range(0, p).toArray();
    DoubleArrays.quickSortIndirect(order, values);
    IntArrayList active = new IntArrayList();
    for (int j : order) {
      if (Math.abs(z[j]) * norm <= tolerance) {
        continue;
      }
      if (!active.isEmpty() && values[j] - values[active.topInt()] <= tolerance) {
        int i = active.popInt();
        double length = Math.hypot(z[i], z[j]);
        Dense.blas.drot(table.length / p, table, j, p, table, i, p, z[j] / length, z[i] / length);
        z[j] = length;
      }
      active.add(j);
    }
    return active.toIntArray();
  }
}
