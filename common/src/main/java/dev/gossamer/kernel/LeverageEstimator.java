package dev.gossamer.kernel;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.linalg.PanelKernel;
import dev.gossamer.linalg.RowMajor;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;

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

  /**
   * Passes take so many edges at a time, which gets them compiled early, and keeps their sums in
   * the cache.
   */
  private static final int STRETCH = 64;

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
  public static double[] project(EdgeBlock block, Batch batch) {
    int wide = PanelKernel.wholePanels(batch.width());
    double[] right = new double[block.vertexCount() * wide];
    for (int from = 0; from < block.size(); from += STRETCH) {
      addFlows(block, from, batch, right, wide);
    }
    return wide == batch.width() ? right : RowMajor.columns(right, wide, 0, batch.width());
  }

  private static void addFlows(EdgeBlock block, int from, Batch batch, double[] right, int wide) {
    for (int e = from; e < Math.min(block.size(), from + STRETCH); e++) {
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
      EdgeBlock block, double[] state, double[] degrees, Batch batch, float[] earlier) {
    float[] sums = Arrays.copyOf(earlier, 2 * block.size());
    for (int from = 0; from < block.size(); from += STRETCH) {
      addResiduals(block, from, state, degrees, batch, sums, 2 * from);
    }
    return sums;
  }

  /** The leverages, where the batch is the last. The arguments are those of {@link #residuals}. */
  public static EdgeScores leverages(
      EdgeBlock block, double[] state, double[] degrees, Batch batch, float[] earlier) {
    int projections = batch.first() + batch.width();
    EdgeScores.Builder leverages = new EdgeScores.Builder(block.size());
    float[] sums = new float[2 * STRETCH];
    for (int from = 0; from < block.size(); from += STRETCH) {
      int count = Math.min(STRETCH, block.size() - from);
      if (earlier.length == 0) {
        Arrays.fill(sums, 0);
      } else {
        System.arraycopy(earlier, 2 * from, sums, 0, 2 * count);
      }
      addResiduals(block, from, state, degrees, batch, sums, 0);
      for (int i = 0; i < count; i++) {
        double beyond = (double) sums[2 * i] / projections;
        double below = (double) sums[2 * i + 1] / projections;
        leverages.set(from + i, leverage(block, degrees, from + i, beyond, below));
      }
    }
    return leverages.build();
  }

  /** Adds the residuals of a stretch of edges to the sums, from {@code first} on. */
  private static void addResiduals(
      EdgeBlock block,
      int from,
      double[] state,
      double[] degrees,
      Batch batch,
      float[] sums,
      int first) {
    int width = batch.width();
    for (int e = from, at = first; e < Math.min(block.size(), from + STRETCH); e++, at += 2) {
      int u = block.tails()[e] * 2 * width;
      int v = block.heads()[e] * 2 * width;
      double weight = block.weight(e);
      double a = weight / degrees[block.tails()[e]];
      double b = weight / degrees[block.heads()[e]];
      double beyondDegrees = 0;
      for (int j = 0; j != width; j++) {
        double rest = state[u + j] - state[v + j];
        beyondDegrees += rest * rest;
      }
      beyondDegrees *= weight;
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

  /** Weighs the two estimates, given the means of an edge's two residuals. */
  private static double leverage(
      EdgeBlock block, double[] degrees, int e, double beyond, double below) {
    double a = block.weight(e) / degrees[block.tails()[e]];
    double b = block.weight(e) / degrees[block.heads()[e]];
    double local = localPart(a, b);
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
  public static boolean haveLittleNoise(EdgeBlock block, double[] degrees, EdgeScores leverages) {
    for (int e = 0; e < block.size(); e++) {
      double leverage = leverages.get(e);
      if (localPart(block, degrees, e) < leverage / 2 && 1 - leverage > leverage / 2) {
        return false;
      }
    }
    return true;
  }

  /** σ²/τ: the part of an edge's leverage that the degrees of its ends explain. A lower bound. */
  public static double localPart(EdgeBlock block, double[] degrees, int edge) {
    double weight = block.weight(edge);
    return localPart(weight / degrees[block.tails()[edge]], weight / degrees[block.heads()[edge]]);
  }

  private static double localPart(double a, double b) {
    double part = (a + b) * ((a + b) / (a + b + 2 * a * b));
    return part > Double.MIN_NORMAL ? part : Double.MIN_NORMAL;
  }

  private static double sign(long signs, int column) {
    return Double.longBitsToDouble(signs >>> column << 63 | 0x3ff0000000000000L);
  }
}
