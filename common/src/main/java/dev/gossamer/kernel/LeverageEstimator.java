package dev.gossamer.kernel;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.linalg.PanelKernel;
import dev.gossamer.linalg.RowMajor;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.lang3.mutable.MutableBoolean;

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

  private static final int PANEL = PanelKernel.PANEL;

  /** For each value of four random bits, their four signs. */
  private static final double[] SIGNS =
      IntStream.range(0, 16 * PANEL).mapToDouble(i -> sign(i / PANEL, i % PANEL)).toArray();

  /**
   * Below this leverage an edge is far from a bridge. The second estimate then has no weight, so
   * its mean will do, and σ/τ is within 3% of 1.
   */
  private static final double FAR_FROM_BRIDGE = 0.05;

  private LeverageEstimator() {}

  /** The block's share of b. */
  public static double[] project(PackedBlock block, Batch batch) {
    int wide = PanelKernel.wholePanels(batch.width());
    double[] right = new double[block.vertexCount() * wide];
    block.forEachStretch((edges, first) -> addFlows(edges, batch, right, wide));
    return wide == batch.width() ? right : RowMajor.columns(right, wide, 0, batch.width());
  }

  private static void addFlows(EdgeBlock block, Batch batch, double[] right, int wide) {
    for (int e = 0; e < block.size(); e++) {
      long signs = batch.signs(block, e);
      double root = Math.sqrt(block.weight(e));
      int u = block.tails()[e] * wide;
      int v = block.heads()[e] * wide;
      for (int j = 0; j != wide; j += PANEL) {
        int four = PANEL * (int) (signs >>> j & 15);
        addFlow(right, u + j, v + j, root * SIGNS[four]);
        addFlow(right, u + j + 1, v + j + 1, root * SIGNS[four + 1]);
        addFlow(right, u + j + 2, v + j + 2, root * SIGNS[four + 2]);
        addFlow(right, u + j + 3, v + j + 3, root * SIGNS[four + 3]);
      }
    }
  }

  private static void addFlow(double[] right, int from, int to, double flow) {
    right[from] += flow;
    right[to] -= flow;
  }

  /**
   * For each edge, the sums over the projections of (z − y·σ/τ)² and (z − q)², side by side.
   *
   * @param state for each local vertex, its row of L⁺b − D⁻¹b and its row of L⁺b
   * @param earlier the sums of the batches before this one, which are empty for the first
   */
  public static float[] residuals(
      PackedBlock block, double[] state, double[] degrees, Batch batch, float[] earlier) {
    DegreeScores shares = new DegreeScores(degrees);
    float[] sums = Arrays.copyOf(earlier, 2 * block.size());
    block.forEachStretch(
        (edges, first) -> addResiduals(edges, state, shares, batch, sums, 2 * first));
    return sums;
  }

  /** The leverages, where the batch is the last. The arguments are those of {@link #residuals}. */
  public static EdgeScores leverages(
      PackedBlock block, double[] state, double[] degrees, Batch batch, float[] earlier) {
    DegreeScores shares = new DegreeScores(degrees);
    double each = 1.0 / (batch.first() + batch.width());
    EdgeScores.Builder leverages = new EdgeScores.Builder(block.size());
    block.forEachStretch(
        (edges, first) -> {
          float[] sums = new float[2 * edges.size()];
          if (earlier.length > 0) {
            System.arraycopy(earlier, 2 * first, sums, 0, sums.length);
          }
          addResiduals(edges, state, shares, batch, sums, 0);
          for (int e = 0; e < edges.size(); e++) {
            double a = shares.atTail(edges, e);
            double b = shares.atHead(edges, e);
            leverages.set(first + e, leverage(a, b, each * sums[2 * e], each * sums[2 * e + 1]));
          }
        });
    return leverages.build();
  }

  /** Adds the residuals of some edges to the sums, from {@code first} on. */
  private static void addResiduals(
      EdgeBlock block, double[] state, DegreeScores shares, Batch batch, float[] sums, int first) {
    int width = batch.width();
    for (int e = 0, at = first; e < block.size(); e++, at += 2) {
      int u = block.tails()[e] * 2 * width;
      int v = block.heads()[e] * 2 * width;
      double weight = block.weight(e);
      double a = shares.atTail(block, e);
      double b = shares.atHead(block, e);
      double beyondDegrees = weight * RowMajor.squaredDistanceAt(state, u, v, width);
      double sumOfSquares = width * (a + b) + beyondDegrees;
      double shortOfBridge = width - sumOfSquares;
      if (sumOfSquares > FAR_FROM_BRIDGE * width) {
        double slope = a + b > 0 ? (a + b) / (a + b + 2 * a * b) : 1;
        long signs = batch.signs(block, e);
        double root = Math.sqrt(weight);
        beyondDegrees = 0;
        shortOfBridge = 0;
        for (int j = 0; j != width; j++) {
          double z = root * (state[u + width + j] - state[v + width + j]);
          double rest = (1 - slope) * z + slope * root * (state[u + j] - state[v + j]);
          beyondDegrees += rest * rest;
          shortOfBridge += (z - sign(signs, j)) * (z - sign(signs, j));
        }
      }
      sums[at] += (float) beyondDegrees;
      sums[at + 1] += (float) shortOfBridge;
    }
  }

  /**
   * Weighs the two estimates, given an edge's shares of the degrees of its ends, and the means of
   * its two residuals.
   */
  private static double leverage(double a, double b, double beyond, double below) {
    double local = DegreeScores.localPart(a, b);
    double trust = below > 0 ? beyond * beyond / (beyond * beyond + below * below) : 1;
    double estimate = (1 - trust) * (local + beyond) + trust * (1 - below);
    // No leverage is above 1. Beside a cut that is too faint for a double, the estimate is NaN.
    if (!(estimate < 1)) {
      return 1;
    }
    boolean isPossible = estimate >= local && estimate >= a && estimate >= b;
    return isPossible ? estimate : Math.min(1, NumberUtils.max(local, a, b));
  }

  /**
   * Whether all the leverages have little noise. That of one is in proportion to the lesser of what
   * its degrees leave unexplained, and of what it lacks to 1. Where that is at most half of the
   * leverage, it is no noisier than one on a weak cut would be with four times the projections.
   */
  public static boolean haveLittleNoise(PackedBlock block, double[] degrees, EdgeScores leverages) {
    DegreeScores scores = new DegreeScores(degrees);
    MutableBoolean noisy = new MutableBoolean();
    block.forEachStretch(
        (edges, first) -> {
          for (int e = 0; e < edges.size(); e++) {
            double leverage = leverages.get(first + e);
            if (scores.localPart(edges, e) < leverage / 2 && 1 - leverage > leverage / 2) {
              noisy.setTrue();
            }
          }
        });
    return noisy.isFalse();
  }

  private static double sign(long signs, int column) {
    return Double.longBitsToDouble(signs >>> column << 63 | 0x3ff0000000000000L);
  }
}
