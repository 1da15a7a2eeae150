package dev.gossamer.kernel;

import dev.gossamer.block.EdgeBlock;
import java.io.Serializable;

/**
 * Leverages w·R from random projections (Spielman and Srivastava 2008), with two control variates.
 *
 * <p>With q a random sign for each edge, b = B'W^½q and an edge (u, v), let z = √w·(L⁺b)[u − v] and
 * y = √w·(D⁻¹b)[u − v]. The textbook estimate is the mean of z². But E[zy] = σ = w/d_u + w/d_v and
 * E[y²] = τ = σ + 2w²/(d_u·d_v) are known exactly, and E[zq] is the leverage itself, so
 *
 * <pre>  leverage = σ²/τ + E[(z − y·σ/τ)²] = 1 − E[(z − q)²].</pre>
 *
 * <p>Only the expectations are estimated, each with a relative noise of √(2/k). The first is small
 * where degrees explain the resistance, and the second is zero on a bridge; the two estimates are
 * weighted by their inverse variances.
 */
public final class LeverageEstimator {
  /**
   * Consecutive projections, which are solved together. The signs of an edge are the bits of one
   * hash, so a batch must not cross a multiple of 64.
   */
  public record Batch(long seed, int first, int width) implements Serializable {
    long signs(EdgeBlock block, int edge) {
      return block.randomBits(seed + first / 64, edge) >>> (first % 64);
    }
  }

  private LeverageEstimator() {}

  /** The block's share of b. */
  public static double[] project(EdgeBlock block, Batch batch) {
    int width = batch.width();
    double[] right = new double[block.vertexCount() * width];
    for (int e = 0; e < block.size(); e++) {
      long signs = batch.signs(block, e);
      double root = Math.sqrt(block.weight(e));
      int u = block.tails()[e] * width;
      int v = block.heads()[e] * width;
      for (int j = 0; j < width; j++) {
        double flow = root * sign(signs, j);
        right[u + j] += flow;
        right[v + j] -= flow;
      }
    }
    return right;
  }

  /**
   * For each edge, the sums over the projections of (z − y·σ/τ)² and (z − q)², side by side.
   *
   * @param state for each local vertex, its row of L⁺b and its row of D⁻¹b
   */
  public static float[] residuals(EdgeBlock block, double[] state, double[] degrees, Batch batch) {
    int width = batch.width();
    float[] sums = new float[2 * block.size()];
    int stride = 2 * width;
    for (int e = 0; e < block.size(); e++) {
      int u = block.tails()[e] * stride;
      int v = block.heads()[e] * stride;
      double weight = block.weight(e);
      double a = weight / degrees[block.tails()[e]];
      double b = weight / degrees[block.heads()[e]];
      double slope = a + b > 0 ? (a + b) / (a + b + 2 * a * b) : 1;
      double beyondDegrees = 0;
      double square = 0;
      for (int j = 0; j < width; j++) {
        double z = state[u + j] - state[v + j];
        double rest = z - slope * (state[u + width + j] - state[v + width + j]);
        beyondDegrees += rest * rest;
        square += z * z;
      }
      sums[2 * e] = (float) (weight * beyondDegrees);
      // Far from a bridge the second estimate has no weight, so its mean will do.
      double shortOfBridge = width - weight * square;
      if (weight * square > 0.05 * width) {
        long signs = batch.signs(block, e);
        double root = Math.sqrt(weight);
        shortOfBridge = 0;
        for (int j = 0; j < width; j++) {
          double rest = root * (state[u + j] - state[v + j]) - sign(signs, j);
          shortOfBridge += rest * rest;
        }
      }
      sums[2 * e + 1] = (float) shortOfBridge;
    }
    return sums;
  }

  /** The leverages, from {@link #residuals} summed over all the projections. */
  public static EdgeScores leverages(
      EdgeBlock block, double[] degrees, float[] sums, int projections) {
    return EdgeScores.of(
        block.size(),
        e -> {
          double local = localPart(block, degrees, e);
          double beyond = (double) sums[2 * e] / projections;
          double below = (double) sums[2 * e + 1] / projections;
          double trust = below > 0 ? beyond * beyond / (beyond * beyond + below * below) : 1;
          double estimate = (1 - trust) * (local + beyond) + trust * (1 - below);
          double least =
              block.weight(e) / Math.min(degrees[block.tails()[e]], degrees[block.heads()[e]]);
          // Beside a cut that is too faint for a double, the sums overflow. No leverage is above 1.
          return Double.isNaN(estimate)
              ? 1
              : Math.min(1, Math.max(Math.max(local, least), estimate));
        });
  }

  /**
   * Whether all the leverages have little noise. That of one is in proportion to the lesser of what
   * its degrees leave unexplained, and of what it lacks to 1. Where that is at most half of the
   * leverage, it is no noisier than one on a weak cut would be with four times the projections.
   */
  public static boolean haveLittleNoise(EdgeBlock block, double[] degrees, EdgeScores leverages) {
    for (int e = 0; e < block.size(); e++) {
      double leverage = leverages.get(e);
      if (Math.min(leverage - localPart(block, degrees, e), 1 - leverage) > leverage / 2) {
        return false;
      }
    }
    return true;
  }

  /** σ²/τ: the part of an edge's leverage that the degrees of its ends explain. A lower bound. */
  public static double localPart(EdgeBlock block, double[] degrees, int edge) {
    double a = block.weight(edge) / degrees[block.tails()[edge]];
    double b = block.weight(edge) / degrees[block.heads()[edge]];
    return Math.max(Double.MIN_NORMAL, a + b > 0 ? (a + b) * ((a + b) / (a + b + 2 * a * b)) : 0);
  }

  private static double sign(long signs, int column) {
    return Double.longBitsToDouble(signs >>> column << 63 | 0x3ff0000000000000L);
  }
}
