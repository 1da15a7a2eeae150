package dev.gossamer.measure;

/**
 * The range of x'L_H x / x'L_G x, as measured.
 *
 * @param lambdaMax infinite where H joins what G keeps apart
 * @param sweeps those that the measurement took
 */
public record Spectrum(double lambdaMin, double lambdaMax, boolean converged, int sweeps) {
  public static final Spectrum EXACT = new Spectrum(1, 1, /* converged= */ true, 0);

  /** The measured range lies inside the true one, and falls short by less than this share of ε. */
  public static final double MARGIN = 0.02;

  public double epsilon() {
    return Math.max(0, Math.max(lambdaMax - 1, 1 - lambdaMin));
  }

  /** The factor on H that puts 1 in the middle of the range. */
  public double centring() {
    return 2 / (lambdaMin + lambdaMax);
  }

  public Spectrum centred() {
    return new Spectrum(lambdaMin * centring(), lambdaMax * centring(), converged, sweeps);
  }

  /** This range, widened to a ratio that some vector is known to have. */
  public Spectrum reaching(double ratio) {
    return new Spectrum(
        Math.min(lambdaMin, Math.max(0, ratio)), Math.max(lambdaMax, ratio), converged, sweeps);
  }

  /** Whether the true error is within a target, allowing for the measurement's own tolerance. */
  public boolean meets(double target) {
    return converged && leavesMargin(target);
  }

  /**
   * Whether the measured error is within a target by the margin, whether or not the measurement has
   * settled.
   */
  public boolean leavesMargin(double target) {
    return epsilon() * (1 + MARGIN) <= target;
  }
}
