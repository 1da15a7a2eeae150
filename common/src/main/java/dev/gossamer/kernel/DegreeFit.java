package dev.gossamer.kernel;

import dev.gossamer.block.EdgeBlock;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * Scales the weights of a sample so that its degrees approach given ones, by the symmetric form of
 * Sinkhorn's iteration. Each vertex has a factor, and each edge is scaled by those of both its
 * ends. A round multiplies a vertex's factor by (wanted degree / found degree)^power.
 *
 * @param powers one for each round. At 0.5, a round about halves the misfit, and never overshoots
 * @param maxScale the most by which a weight is multiplied or divided
 */
public record DegreeFit(List<Double> powers, double maxScale) implements Serializable {
  /** A degree, or a part of one, that is below this share of another may be just its rounding. */
  public static final double NEGLIGIBLE = 1e-9;

  /** A fit with the power 0.5, with no limit on the scale. */
  public DegreeFit(int rounds) {
    this(Collections.nCopies(rounds, 0.5), Double.POSITIVE_INFINITY);
  }

  /**
   * What one round multiplies each vertex's factor by, given its wanted degree over the found one.
   * A vertex that has next to nothing to fit gets 1.
   */
  public static double[] corrections(double[] ratios, double power) {
    return Arrays.stream(ratios)
        .map(ratio -> ratio > 0 && ratio < 1 / NEGLIGIBLE ? Math.pow(ratio, power) : 1)
        .toArray();
  }

  /** The block with each weight scaled by the factors of its two local vertices. */
  public EdgeBlock scaled(EdgeBlock block, double[] factors) {
    double[] weights = new double[block.size()];
    for (int e = 0; e < weights.length; e++) {
      double weight = block.weight(e);
      double scaled = weight * factors[block.tails()[e]] * factors[block.heads()[e]];
      weights[e] =
          weight == 0 ? 0 : Math.max(weight / maxScale, Math.min(weight * maxScale, scaled));
    }
    return block.withWeights(weights);
  }

  /** Fits a graph that is all in one block. {@code maxScale} then holds for each round. */
  public EdgeBlock fit(EdgeBlock graph, double[] wanted) {
    EdgeBlock fitted = graph;
    for (double power : powers) {
      double[] ratios = MathArrays.ebeDivide(wanted, fitted.degrees());
      fitted = scaled(fitted, corrections(ratios, power));
    }
    return fitted;
  }
}
