package dev.gossamer.solve;

import dev.gossamer.graph.Graph;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.linalg.solver.ConjugateGradient;

/**
 * Finds out whether the inverse degrees alone can precondition a graph.
 *
 * <p>Conjugate gradients solve for noise that is white in the norm of the degrees. So it has a unit
 * part along every eigenvector of D⁻¹L, however faint that vector's cut. If the residual vanishes
 * while all Ritz values are above {@link #MIN_GAP}, no eigenvalue is far below that: the residual's
 * polynomial is near 1 there, and would have left its part. Each of four columns hides such a part
 * with a chance of 8% at most, and all of them with 4·10⁻⁵.
 *
 * @param gap the least eigenvalue that was met, or 0 if the residual did not vanish
 * @param top a bound on all eigenvalues, if the residual vanished. Its polynomial is so steep
 *     beyond the greatest Ritz value that a small margin is safe
 * @param remainder what the steps left unresolved, in which weak cuts stand out
 */
record GapProbe(double gap, double top, VertexVectors remainder) implements AutoCloseable {
  /**
   * Below this least eigenvalue, measuring takes more sweeps on the degrees alone than a better
   * preconditioner costs.
   */
  static final double MIN_GAP = 0.1;

  /**
   * The energy at which the residual counts as vanished. A Gaussian part stays under its root with
   * a chance of 8%.
   */
  private static final double TOLERANCE = 1e-2;

  /**
   * The most sweeps. With the least gap the energy falls by a factor of 2.5 in each, so these do
   * for any size.
   */
  private static final int MAX_SWEEPS = 40;

  private static final double TOP_MARGIN = 1.05;

  static GapProbe of(Graph graph) {
    Precision precision = graph.precision(Precision.ROUGH);
    try (VertexVectors noise = graph.centredNoise(0);
        ConjugateGradient solver =
            new ConjugateGradient(
                graph.laplacian(precision), graph::divideByDegrees, precision, noise)) {
      double gap = 1;
      while (gap >= MIN_GAP && !(solver.energy() <= TOLERANCE) && solver.steps() < MAX_SWEEPS) {
        graph.progress().tick("looking for weak cuts, sweep %d", solver.steps() + 1);
        solver.step();
        gap = Math.min(1, solver.ritzValues(TOLERANCE).getMin());
      }
      double top = TOP_MARGIN * Math.max(1, solver.ritzValues(TOLERANCE).getMax());
      return new GapProbe(solver.energy() <= TOLERANCE ? gap : 0, top, solver.remainder());
    }
  }

  @Override
  public void close() {
    remainder.close();
  }
}
