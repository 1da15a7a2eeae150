package dev.gossamer.linalg;

import dev.gossamer.error.RunFailedException;
import dev.gossamer.error.Words;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Preconditioned conjugate gradients on many right-hand sides, which share each sweep.
 *
 * <p>It stops when every column has r'M⁻¹r at most the tolerance. That estimates the energy of the
 * error, in absolute terms: a faint bridge holds one unit of a projection's energy however large
 * the graph is, and a relative or 2-norm test would overlook it.
 */
public record ConjugateGradient(
    Operator laplacian, Operator preconditioner, double tolerance, int maxIterations) {

  /** The solution, which the caller closes. */
  public record Solution(Field vectors, int iterations) {}

  /** Each column of {@code right} must sum to zero over each component. */
  public Solution solve(Field right, int width, Consumer<String> progress) {
    Field x = right.map(c -> new double[c.rows() * width]);
    Field residual = right.map(c -> c.field(0));
    Field direction = preconditioner.apply(residual, width);
    double[] energy = dots(residual, direction, width);
    int iterations = 0;
    for (; !(worst(energy) <= tolerance); iterations++) {
      if (iterations == maxIterations || !Double.isFinite(worst(energy))) {
        throw new RunFailedException(
            Words.format(
                "the solver did not converge: its residual is %.3g after %d sweeps. A cut may be"
                    + " too faint for double precision",
                worst(energy), iterations));
      }
      progress.accept(
          Words.format(
              "sweep %d, residual %.2g of %.2g", iterations + 1, worst(energy), tolerance));
      try (Field image = laplacian.apply(direction, width)) {
        double[] step = ratios(energy, dots(direction, image, width));
        x = replace(x, plusScaled(x, direction, step));
        residual =
            replace(
                residual, plusScaled(residual, image, Arrays.stream(step).map(s -> -s).toArray()));
      }
      try (Field smoothed = preconditioner.apply(residual, width)) {
        double[] before = energy;
        energy = dots(residual, smoothed, width);
        direction = replace(direction, plusScaled(smoothed, direction, ratios(energy, before)));
      }
    }
    residual.close();
    direction.close();
    return new Solution(x, iterations);
  }

  private static Field replace(Field old, Field fresh) {
    old.close();
    return fresh;
  }

  private static double worst(double[] energy) {
    return Arrays.stream(energy).max().orElse(0);
  }

  /** A column that is solved to rounding stands still. */
  private double[] ratios(double[] above, double[] below) {
    return IntStream.range(0, above.length)
        .mapToDouble(j -> above[j] > 1e-12 * tolerance && below[j] > 0 ? above[j] / below[j] : 0)
        .toArray();
  }

  private static double[] dots(Field a, Field b, int width) {
    return a.sum(c -> Rows.dots(c.field(0), c.field(1), width), b);
  }

  private static Field plusScaled(Field a, Field b, double[] factors) {
    return a.map(c -> Rows.plusScaled(c.field(0), c.field(1), factors), b);
  }
}
