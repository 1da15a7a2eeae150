package dev.gossamer.answer;

import dev.gossamer.error.Text;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.targetgraph.NamedLaplacian;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * The system (D − αW)·x = b. Its matrix is α·L + (1 − α)·D, so with the inverse degrees as
 * preconditioner its condition number is below (1 + α)/(1 − α) on any graph.
 */
record DampedSystem(NamedLaplacian graph, double alpha, StoppingRule rule) {
  static final double DEFAULT_TOLERANCE = 1e-6;

  /**
   * Solves for columns b that are not negative, and throws if that fails. The residual is the
   * greatest error in an equation, over 1 − α times its vertex's degree and the sum of its row of
   * x.
   *
   * @param floors for each vertex, the least that this sum counts as
   */
  IterativeRefinement.Solution solve(VertexVectors b, VertexVectors floors) {
    int width = b.width();
    double restart = 1 - alpha;
    IterativeRefinement.Solution found =
        new IterativeRefinement(
                graph,
                this::times,
                /* indefinite= */ false,
                (x, c) -> sizes(x, c.get("floor"), width, restart),
                rule,
                Integer.MAX_VALUE)
            .solve(b, floors.as("floor"));
    rule.check(
        found.residual(),
        found.sweeps(),
        Text.of(
            "Give a %s or an %s that is further below 1", RunOptions.DAMPING, RunOptions.ALPHA));
    return found;
  }

  private static double[] sizes(double[] x, double[] floors, int width, double restart) {
    double[] sizes = new double[x.length];
    for (int v = 0, row = 0; row < x.length; v++, row += width) {
      double sum = 0;
      for (int at = row; at < row + width; at++) {
        sum += Math.abs(x[at]);
      }
      Arrays.fill(sizes, row, row + width, restart * Math.max(sum, floors[v]));
    }
    return sizes;
  }

  private VertexVectors times(VertexVectors x) {
    double a = alpha;
    try (VertexVectors lx = graph.laplacian().laplacian(Precision.FULL).apply(x)) {
      return lx.map(
          x.width(),
          c ->
              RowMajor.blend(
                  MathArrays.scale(a, c.values()),
                  c.get("x"),
                  MathArrays.scale(1 - a, c.get("d")),
                  1),
          x.as("x"),
          graph.laplacian().degrees().as("d"));
    }
  }
}
