package dev.gossamer.linalg.solver;

import dev.gossamer.linalg.Dense;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * The stationary values of x'Ax / x'Bx within the span of a few vectors.
 *
 * @param values ascending; fewer than the vectors where those are nearly dependent
 * @param coefficients for each value, the combination of the vectors that has it, with x'Bx = 1
 */
record RayleighRitz(double[] values, double[] coefficients) {
  /** Ritz vectors have norm 1, so a direction this short is the noise of one that has converged. */
  private static final double NEGLIGIBLE = 1e-14;

  /**
   * Solves the small problem of two Gram matrices. A combination whose squared norm is below {@code
   * dependent} carries only rounding, and is left out.
   */
  static RayleighRitz of(double[] gramA, double[] gramB, int order, double dependent) {
    double[] basis = orthonormalize(gramB, order, dependent);
    int rank = basis.length / order;
    double[] images = Dense.multiply(order, rank, order, gramA, basis);
    double[] projected = Dense.multiplyTransposed(rank, rank, order, basis, images);
    double[] values = Dense.eigen(projected, rank);
    return new RayleighRitz(values, Dense.multiply(order, rank, rank, basis, projected));
  }

  /** Combinations of the vectors that are orthonormal under B (Stathopoulos and Wu 2002). */
  private static double[] orthonormalize(double[] gram, int order, double dependent) {
    double[] scales = new double[order];
    for (int i = 0; i < order; i++) {
      double square = gram[i * order + i];
      scales[i] = square > NEGLIGIBLE ? 1 / Math.sqrt(square) : 0;
    }
    double[] scaled = new double[gram.length];
    Arrays.setAll(scaled, at -> gram[at] * scales[at % order] * scales[at / order]);
    double[] sizes =
        Arrays.stream(scaled).allMatch(Double::isFinite)
            ? Dense.eigen(scaled, order)
            : new double[order];
    DoubleArrayList basis = new DoubleArrayList();
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < order && sizes[j] > dependent; i++) {
        basis.add(scaled[j * order + i] * scales[i] / Math.sqrt(sizes[j]));
      }
    }
    if (basis.isEmpty()) {
      throw Lobpcg.breakdown();
    }
    return basis.toDoubleArray();
  }
}
