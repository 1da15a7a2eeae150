package dev.gossamer.linalg;

import dev.gossamer.error.RunFailedException;
import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import dev.ludovic.netlib.lapack.JavaLAPACK;
import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Arrays;
import org.netlib.util.intW;

/**
 * Dense algebra on column-major arrays. It uses netlib's Java BLAS and LAPACK, so that no result
 * depends on which native library a machine has.
 */
public final class Dense {
  public static final BLAS blas = JavaBLAS.getInstance();
  public static final LAPACK lapack = JavaLAPACK.getInstance();

  static {
    // LAPACK finds the machine's constants on first use, in static state that threads would race
    // on.
    lapack.dlamch("E");
  }

  private Dense() {}

  /** The eigenvalues of a symmetric matrix, ascending. The matrix becomes its eigenvectors. */
  public static double[] eigen(double[] matrix, int order) {
    double[] values = new double[order];
    double[] work = new double[34 * order + 1];
    intW info = new intW(0);
    lapack.dsyev("V", "U", order, matrix, Math.max(1, order), values, work, work.length, info);
    check(info, "an eigendecomposition");
    return values;
  }

  /**
   * Orthonormal columns that span those of a matrix, which this overwrites. They are as many, or as
   * many as its rows.
   */
  public static double[] orthonormalColumns(double[] matrix, int rows) {
    int columns = matrix.length / rows;
    int count = Math.min(rows, columns);
    double[] reflectors = new double[count];
    double[] work = new double[32 * columns];
    intW info = new intW(0);
    lapack.dgeqrf(rows, columns, matrix, rows, reflectors, work, work.length, info);
    lapack.dorgqr(rows, count, count, matrix, rows, reflectors, work, work.length, info);
    check(info, "a QR decomposition");
    return Arrays.copyOf(matrix, rows * count);
  }

  public static void check(intW info, String what) {
    if (info.val != 0) {
      throw new RunFailedException(
          what + " broke down in double precision: the weights span too many decades");
    }
  }

  /** The product of a (rows × inner) and b (inner × columns). */
  public static double[] multiply(int rows, int columns, int inner, double[] a, double[] b) {
    double[] product = new double[rows * columns];
    blas.dgemm("N", "N", rows, columns, inner, 1, a, rows, b, inner, 0, product, rows);
    return product;
  }

  /** The product of the transpose of a (inner × rows) and b (inner × columns). */
  public static double[] multiplyTransposed(
      int rows, int columns, int inner, double[] a, double[] b) {
    double[] product = new double[rows * columns];
    blas.dgemm("T", "N", rows, columns, inner, 1, a, inner, b, inner, 0, product, rows);
    return product;
  }
}
