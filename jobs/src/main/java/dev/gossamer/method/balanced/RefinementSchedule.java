package dev.gossamer.method.balanced;

import dev.gossamer.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * How much work a {@link WeightOptimizer} does.
 *
 * @param oversize the size of the starting sample over the budget. Few steps can prune only a
 *     little
 * @param pruningShare of the steps. The rest let the weights settle
 * @param probes fresh random vectors in each step
 * @param power of E in the probes. Higher ones single out the ends of the spectrum more sharply
 * @param settlingPower the same once the pruning is over
 * @param solverSteps of conjugate gradients, for each solve
 */
record RefinementSchedule(
    int steps,
    double oversize,
    double pruningShare,
    int probes,
    int power,
    int settlingPower,
    int solverSteps) {
  /**
   * The usual number of steps. Three quarters of them prune about 1.5% of the edges each, which the
   * weights can follow.
   */
  private static final int THOROUGH_STEPS = 64;

  /**
   * The number of steps in partitioned mode, where each of a step's 30 sweeps is a job of several
   * shuffles, however small the graph.
   */
  private static final int PARTITIONED_STEPS = 24;

  /**
   * The schedule for a graph. {@code steps} is the number of thorough ones that the user asked for,
   * if any.
   */
  static RefinementSchedule of(Graph graph, @Nullable Integer steps) {
    int probes = graph.plan().refinementProbes(graph.shape());
    if (steps == null && !graph.plan().refinesThoroughly(graph.shape())) {
      // This is about three times the work of scoring and measuring. A high power gains most here.
      return new RefinementSchedule(24, 1.3, 0.6, probes, 4, 4, 3);
    }
    // The higher power at the end takes 1 to 4% off the error, for a sixth more work.
    int count =
        steps != null ? steps : graph.layout().isOnDriver() ? THOROUGH_STEPS : PARTITIONED_STEPS;
    return new RefinementSchedule(
        count, 1 + Math.min(1, (double) count / THOROUGH_STEPS), 0.75, probes, 3, 6, 6);
  }
}
