package dev.gossamer.linalg.solver;

import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * Solves L·x = b roughly by Chebyshev's iteration, where the spectrum of D⁻¹L lies between known
 * ends. See Saad 2003, Algorithm 12.1.
 *
 * <p>Its error is small along every eigenvector after a number of sweeps that follows from those
 * ends alone. Conjugate gradients can show that only by the error's total over all n of them, which
 * takes about twice the sweeps.
 *
 * @param gap the least eigenvalue of D⁻¹L that is not 0
 * @param top a bound on all its eigenvalues, which is above the gap
 * @param error the greatest share of the solution that may be missed along an eigenvector
 */
public record Chebyshev(double gap, double top, double error) {

  /** The error's polynomial has one degree more than this, as the last step needs no sweep. */
  public int sweeps() {
    return (int) Math.ceil(FastMath.acosh(1 / error) / FastMath.acosh(centre() / radius())) - 1;
  }

  private double centre() {
    return (top + gap) / 2;
  }

  private double radius() {
    return (top - gap) / 2;
  }

  /**
   * Returns x, which the caller closes. Each column of {@code right} must sum to zero over each
   * component.
   *
   * @param directions the precision of the vectors that the Laplacian is given
   * @param beforeSweep is run before each sweep
   */
  public VertexVectors solve(
      LinearMap laplacian,
      VertexVectors degrees,
      Precision directions,
      VertexVectors right,
      Runnable beforeSweep) {
    int width = right.width();
    List<VertexVectors.Column> layout =
        Stream.of("x", "r", "p").map(name -> new VertexVectors.Column(name, width)).toList();
    double first = 1 / centre();
    VertexVectors state =
        right.mapColumns(layout, c -> start(c, first, directions), degrees.as("d"));
    double rho = radius() / centre();
    for (int sweep = 1; sweep <= sweeps(); sweep++) {
      beforeSweep.run();
      double next = 1 / (2 * centre() / radius() - rho);
      double ofStep = next * rho;
      double ofResidual = 2 * next / radius();
      Precision rounding = sweep < sweeps() ? directions : Precision.FULL;
      try (VertexVectors before = state;
          VertexVectors q = laplacian.apply(before.column("p"))) {
        state =
            before.step(
                layout,
                (now, made) -> advance(now, made, ofStep, ofResidual, rounding),
                q.as("q"),
                degrees.as("d"));
      }
      // Left to one job at the end, all the steps would hold their caches and shuffles until then.
      state.collect(c -> new double[0]);
      rho = next;
    }
    try (VertexVectors last = state) {
      return last.column("x").copy();
    }
  }

  /** The solution x, its last step p, and the residual r from before that step. */
  private static double[][] start(VertexVectors.Chunk right, double length, Precision rounding) {
    double[] step =
        rounding.roundInPlace(
            RowMajor.scaled(right.values(), RowMajor.quotients(length, right.get("d"))));
    return new double[][] {step, right.values(), step};
  }

  private static void advance(
      VertexVectors.Chunk now,
      VertexVectors.Chunk next,
      double ofStep,
      double ofResidual,
      Precision rounding) {
    double[] factors = RowMajor.quotients(ofResidual, now.get("d"));
    double[] x = now.get("x");
    double[] r = now.get("r");
    double[] p = now.get("p");
    double[] q = now.get("q");
    double[] nextX = next.get("x");
    double[] nextR = next.get("r");
    double[] nextP = next.get("p");
    int width = x.length / Math.max(1, now.rows());
    for (int row = 0, at = 0; row < factors.length; row++) {
      for (int end = at + width; at < end; at++) {
        nextR[at] = r[at] - q[at];
        nextP[at] = rounding.round(ofStep * p[at] + factors[row] * nextR[at]);
        nextX[at] = x[at] + nextP[at];
      }
    }
  }
}
