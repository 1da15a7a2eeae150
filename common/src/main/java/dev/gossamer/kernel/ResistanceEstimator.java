package dev.gossamer.kernel;

import dev.gossamer.block.EdgeBlock;
import java.io.Serializable;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/**
 * The resistances of any pairs from random projections, with the error of each.
 *
 * <p>With z and y as in {@link LeverageEstimator}, but without the factor √w, and with w = 0 for a
 * pair that is no edge,
 *
 * <pre>  R = 1/d_u + 1/d_v − 2w/(d_u·d_v) + E[(z − y)²].</pre>
 *
 * <p>Only the expectation is estimated. The mean of k such squares is taken to vary as χ²/k does,
 * which is what Gaussian projections give. Random signs have lighter tails.
 *
 * @param low the least share of its expectation that the mean is likely to come to
 * @param high the greatest such share
 * @param energy the most that the solver left in a projection's error
 */
public record ResistanceEstimator(int projections, double low, double high, double energy)
    implements Serializable {

  /** The chance that a pair's error is above its {@link #error}. */
  public static final double RISK = 0.005;

  public static ResistanceEstimator of(int projections, double energy) {
    ChiSquaredDistribution sum = new ChiSquaredDistribution(/* rng= */ null, projections);
    return new ResistanceEstimator(
        projections,
        sum.inverseCumulativeProbability(RISK / 2) / projections,
        sum.inverseCumulativeProbability(1 - RISK / 2) / projections,
        energy);
  }

  /**
   * For each pair, the sum of (z − y)² over some projections.
   *
   * @param state for each local vertex, its row of L⁺b − D⁻¹b and its row of L⁺b
   */
  public static double[] squares(EdgeBlock pairs, double[] state, int width) {
    double[] sums = new double[pairs.size()];
    for (int e = 0; e < sums.length; e++) {
      int u = 2 * width * pairs.tails()[e];
      int v = 2 * width * pairs.heads()[e];
      for (int j = 0; j < width; j++) {
        double rest = state[u + j] - state[v + j];
        sums[e] += rest * rest;
      }
    }
    return sums;
  }

  /** The estimate for a pair, whose weight is that of its edge or 0, from its sum of squares. */
  public double resistance(EdgeBlock pairs, double[] degrees, int pair, double squares) {
    return withMean(pairs, degrees, pair, squares / projections);
  }

  /** A bound on that estimate's error, as a share of the true resistance. */
  public double error(EdgeBlock pairs, double[] degrees, int pair, double squares) {
    double mean = squares / projections;
    double estimate = withMean(pairs, degrees, pair, mean);
    double above = estimate / withMean(pairs, degrees, pair, mean / high) - 1;
    double below = 1 - estimate / withMean(pairs, degrees, pair, mean / low);
    // The solver leaves an error of at most √(energy·R) in z.
    return Math.max(above, below) + 2 * Math.sqrt(energy * mean / estimate) + energy;
  }

  /** No resistance is below one over the degree of either end. */
  private static double withMean(EdgeBlock pairs, double[] degrees, int pair, double mean) {
    double a = 1 / degrees[pairs.tails()[pair]];
    double b = 1 / degrees[pairs.heads()[pair]];
    return Math.max(Math.max(a, b), a + b - 2 * (pairs.weight(pair) * a) * b + mean);
  }
}
