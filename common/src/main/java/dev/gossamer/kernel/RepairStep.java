package dev.gossamer.kernel;

import dev.gossamer.block.EdgeBlock;
import java.io.Serializable;

/**
 * Reweights each edge of a sample by the error of the cuts that it crosses.
 *
 * <p>It is given random vectors x, and y = E·x for the sample's error E. With Δ for the drop across
 * an edge, the slope ⟨Δx, Δy⟩/⟨Δx, Δx⟩ is the share by which those cuts are too heavy, and the edge
 * loses that share of its weight. The vectors lie mostly along the worst cuts, so an edge with
 * small drops for its resistance has little to do with them, and moves less.
 *
 * @param probes the number of vectors in x, and in y
 * @param usualDrop the mean of ⟨Δx, Δx⟩ over an edge's resistance
 */
public record RepairStep(int probes, double usualDrop) implements Serializable {
  /** An edge with this many times the usual drop takes half of its step. */
  private static final double DAMPING = 2;

  /** The most by which a step multiplies or divides a weight, as the slope is only an estimate. */
  private static final double MAX_SCALE = 2;

  /**
   * An edge is pulled in full up to this many times the resistance that its ends' degrees explain.
   */
  private static final double LOCAL_RESISTANCE = 4;

  /**
   * Returns the block after the step.
   *
   * @param rows x and y side by side, for each local vertex
   */
  public EdgeBlock apply(EdgeBlock block, double[] resistances, double[] rows) {
    return block.withWeights(e -> block.weight(e) * scale(block, e, resistances[e], rows));
  }

  /**
   * Pulls the degrees back after a step. An edge of a weak cut is spared: it adds next to nothing
   * to the degrees, and would drift with the steps of the edges around it.
   *
   * @param rows the factor of {@link DegreeFit} and the wanted degree, for each local vertex
   */
  public static EdgeBlock pulled(EdgeBlock block, double[] resistances, double[] rows) {
    return block.withWeights(
        e -> {
          int u = 2 * block.tails()[e];
          int v = 2 * block.heads()[e];
          double share = LOCAL_RESISTANCE * (1 / rows[u + 1] + 1 / rows[v + 1]) / resistances[e];
          return block.weight(e) * Math.pow(rows[u] * rows[v], share < 1 ? share : 1);
        });
  }

  private double scale(EdgeBlock block, int edge, double resistance, double[] rows) {
    int u = 2 * probes * block.tails()[edge];
    int v = 2 * probes * block.heads()[edge];
    double xx = 0;
    double xy = 0;
    for (int j = 0; j < probes; j++) {
      double x = rows[u + j] - rows[v + j];
      xx += x * x;
      xy += x * (rows[u + probes + j] - rows[v + probes + j]);
    }
    double slope = xy / (xx + DAMPING * usualDrop * resistance);
    return Double.isFinite(slope) ? Math.max(1 / MAX_SCALE, Math.min(MAX_SCALE, 1 - slope)) : 1;
  }
}
