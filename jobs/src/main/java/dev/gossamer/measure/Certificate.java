package dev.gossamer.measure;

import org.jspecify.annotations.Nullable;

/**
 * The outcome of trying to prove (1 − ε)·L_G ⪯ L_H ⪯ (1 + ε)·L_G. See {@link Certifier}.
 *
 * @param failureProbability the chance that a false bound would have been proved
 * @param witness where it is refuted
 */
public record Certificate(
    Verdict verdict,
    double epsilon,
    double failureProbability,
    int sweeps,
    @Nullable Witness witness) {
  /** A ratio that is no further outside a bound than this could be rounding. */
  private static final double ROUNDING = 1e-9;

  /** A bound is undecided if it is too near the true error, or a cut is too faint for a double. */
  public enum Verdict {
    PROVED,
    REFUTED,
    UNDECIDED
  }

  /**
   * A vector x against the bound.
   *
   * @param ratio x'L_H x / x'L_G x
   * @param values by vertex; empty for a large graph, where H joins components of G, and where the
   *     measurement found x
   */
  public record Witness(double ratio, double[] values) {}

  /** The proof for an H that is G itself. */
  public static Certificate exact(double epsilon) {
    return new Certificate(Verdict.PROVED, epsilon, 0, 0, /* witness= */ null);
  }

  static Certificate refuted(double epsilon, int sweeps, Witness witness) {
    return new Certificate(Verdict.REFUTED, epsilon, 0, sweeps, witness);
  }

  /**
   * The refutation for an H that joins components of G. The indicator vector of one of them has
   * energy in H and none in G.
   */
  public static Certificate ofJoinedComponents(double epsilon) {
    return refuted(epsilon, 0, new Witness(Double.POSITIVE_INFINITY, new double[0]));
  }

  /** Whether an accurate x'L_H x / x'L_G x is outside a bound beyond doubt. NaN is not. */
  static boolean refutes(double ratio, double epsilon) {
    return Math.abs(ratio - 1) > epsilon + ROUNDING * Math.max(1, epsilon);
  }

  static Certificate undecided(double epsilon, int sweeps) {
    return new Certificate(Verdict.UNDECIDED, epsilon, 0, sweeps, /* witness= */ null);
  }

  /**
   * This verdict once the measurement of the same graphs is heard. The ends of a measured range are
   * ratios that vectors have, so one that is clearly outside the bound refutes it, and no proof
   * stands beside one that is outside at all.
   */
  public Certificate reconciledWith(Spectrum measured) {
    if (verdict == Verdict.REFUTED || measured.epsilon() <= epsilon) {
      return this;
    }
    boolean above = measured.lambdaMax() - 1 > 1 - measured.lambdaMin();
    double ratio = above ? measured.lambdaMax() : measured.lambdaMin();
    return refutes(ratio, epsilon)
        ? refuted(epsilon, sweeps, new Witness(ratio, new double[0]))
        : undecided(epsilon, sweeps);
  }
}
