package dev.gossamer.measure;

import dev.gossamer.graph.Laplacian;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;

/**
 * How far rounding may have moved the residuals of {@link Certifier} away from those of exact
 * arithmetic, in the norm √(r'D⁻¹r). It adds up the error of every step, for each column.
 */
final class RoundingDrift {
  private final double roundingOfH;
  private final double roundingOfG;
  private final double[] sums;

  /** Starts with no drift. {@code diagonal} is the D of the norm. */
  RoundingDrift(Pencil pencil, VertexVectors diagonal, int width) {
    roundingOfH = rounding(pencil.h(), diagonal);
    roundingOfG = rounding(pencil.g(), diagonal);
    sums = new double[width];
  }

  /**
   * The rounding of one product and of the three operations that take it into the residual. A
   * Laplacian states its rounding in the norm of its own degrees, which may be larger than D.
   */
  private static double rounding(Laplacian laplacian, VertexVectors diagonal) {
    double excess =
        laplacian.degrees().max(c -> RowMajor.divided(c.values(), c.get("d")), diagonal.as("d"));
    return (laplacian.rounding() + 3 * Math.sqrt(2) * Laplacian.UNIT_ROUNDOFF) * Math.sqrt(excess);
  }

  /**
   * What the inner products of one step say of a column's direction p.
   *
   * @param energyInH p'L_H p
   * @param energyInG p'L_G p
   * @param squaredLength p'Dp
   */
  record Direction(double energyInH, double energyInG, double squaredLength) {}

  /** Accounts for r ← r − α·(±L_H·p ± factorOfG·L_G·p), from a residual of the given norm. */
  void addStep(int column, double residualNorm, double alpha, double factorOfG, Direction p) {
    sums[column] +=
        Laplacian.UNIT_ROUNDOFF * residualNorm
            + alpha * productError(roundingOfH, p.energyInH, p.squaredLength)
            + alpha * factorOfG * productError(roundingOfG, p.energyInG, p.squaredLength);
  }

  /**
   * A bound on the error of one product. The energy is itself computed from that product, so its
   * root may be short by γ·√(p'Dp).
   */
  private static double productError(double rounding, double energy, double squaredLength) {
    return rounding * (Math.sqrt(Math.abs(energy)) + rounding * Math.sqrt(squaredLength));
  }

  /** A column's drift so far. It is infinite or NaN once a step has overflowed. */
  double of(int column) {
    return sums[column];
  }
}
