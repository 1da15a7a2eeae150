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

  /**
   * Solves the small problem of two Gram matrices. A vector whose squared norm is below {@code
   * negligible} carries only rounding and is left out, and so is a combination of unit vectors
   * whose squared norm is below {@code dependent}.
   */
  static RayleighRitz of(
      double[] gramA, double[] gramB, int order, double negligible, double dependent) {
    double[] basis = orthonormalize(gramB, order, negligible, dependent);
    int rank = basis.length / order;
    double[] images = Dense.multiply(order, rank, order, gramA, basis);
    double[] projected = Dense.multiplyTransposed(rank, rank, order, basis, images);
    double[] values = Dense.eigen(projected, rank);
    return new RayleighRitz(values, Dense.multiply(order, rank, rank, basis, projected));
  }

  /**
   * The k lowest Ritz vectors, and k more that span the step to those from the first k vectors of
   * the basis. All are orthonormal under B, or zero where the basis has too few. They are the
   * columns of the result, which has a row for each vector of the basis.
   */
  double[] lowestAndSteps(double[] gramB, int k) {
    int order = coefficients.length / values.length;
    int others = values.length - k;
    double[] columns =
        Arrays.copyOf(
            Arrays.copyOf(coefficients, Math.min(k, values.length) * order), 2 * k * order);
    if (others > 0) {
      // The step is what the old vectors have along the other Ritz vectors.
      double[] higher = Arrays.copyOfRange(coefficients, k * order, coefficients.length);
      double[] steps =
          Dense.orthonormalColumns(
              Dense.multiplyTransposed(others, k, order, higher, gramB), others);
      double[] combined = Dense.multiply(order, steps.length / others, others, higher, steps);
      System.arraycopy(combined, 0, columns, k * order, combined.length);
    }
    double[] rows = new double[columns.length];
    Arrays.setAll(rows, at -> columns[at % (2 * k) * order + at / (2 * k)]);
    return rows;
  }

  /** Combinations of the vectors that are orthonormal under B (Stathopoulos and Wu 2002). */
  private static double[] orthonormalize(
      double[] gram, int order, double negligible, double dependent) {
    double[] scales = new double[order];
    for (int i = 0; i < order; i++) {
      double square = gram[i * order + i];
      scales[i] = square > negligible ? 1 / Math.sqrt(square) : 0;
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
