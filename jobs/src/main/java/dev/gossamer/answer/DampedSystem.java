package dev.gossamer.answer;

import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.linalg.solver.ConjugateGradient;
import dev.gossamer.targetgraph.NamedLaplacian;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.util.MathArrays;

/**
 * The system (D − αW)·x = b. Its matrix is α·L + (1 − α)·D, so with the inverse degrees as
 * preconditioner its condition number is below (1 + α)/(1 − α) on any graph.
 */
record DampedSystem(NamedLaplacian graph, double alpha, StoppingRule rule) {
  static final double DEFAULT_TOLERANCE = 1e-6;

  /** Below this energy, the squares of a residual underflow. */
  private static final double UNDERFLOW = 1e-290;

  /** A solution, its residual b − (D − αW)·x as computed from it, and the sweeps that both took. */
  record Solution(VertexVectors x, VertexVectors residual, int sweeps) implements AutoCloseable {
    @Override
    public void close() {
      x.close();
      residual.close();
    }
  }

  /**
   * Steps until the rule accepts the {@code size} of the residual, which is given x and that
   * residual. It also stops where no step can help, so the caller checks the result.
   */
  Solution solve(VertexVectors b, ToDoubleBiFunction<VertexVectors, VertexVectors> size) {
    try (ConjugateGradient solver =
        new ConjugateGradient(
            this::times, graph.laplacian()::divideByDegrees, Precision.FULL, b, /* solved= */ 0)) {
      double left;
      do {
        solver.step();
        left = size.applyAsDouble(solver.current("x"), solver.current("r"));
        graph
            .progress()
            .tick("sweep %d, residual %.2g of %.2g", solver.steps(), left, rule.tolerance());
        // The solver's own residual drifts from the true one by rounding, so it is taken a little
        // lower.
      } while (left > 0.9 * rule.wanted(solver.steps())
          && Math.abs(solver.energy()) > UNDERFLOW
          && solver.steps() < StoppingRule.MAX_STEPS);
      VertexVectors x = solver.solution();
      try (VertexVectors image = times(x)) {
        VertexVectors residual =
            b.map(
                b.width(),
                c -> MathArrays.ebeSubtract(c.values(), c.get("image")),
                image.as("image"));
        return new Solution(x, residual, solver.steps() + 1);
      }
    }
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
