package dev.gossamer.answer;

import static dev.gossamer.error.RunFailedException.runFailed;

import dev.gossamer.error.Text;
import dev.gossamer.graph.Graph;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.targetgraph.NamedLaplacian;

/**
 * When a solver stops, and when it has failed.
 *
 * @param aim the residual that it goes on toward for its first steps, which is at most the
 *     tolerance
 */
public record StoppingRule(double tolerance, double aim) {
  public static final int MAX_STEPS = 5000;

  /**
   * Steps on a small graph cost little, so unless a tolerance is given, up to so many go on toward
   * a residual of {@link #SMALL_GRAPH_AIM}.
   */
  private static final int CHEAP_STEPS = 200;

  private static final double SMALL_GRAPH_AIM = 1e-10;

  /** A result with a greater residual is not worth a greater tolerance. */
  private static final double USABLE = 1e-2;

  public static StoppingRule of(RunOptions options, NamedLaplacian graph, double byDefault) {
    Double given = options.find(RunOptions.TOLERANCE);
    return given != null
        ? new StoppingRule(given, given)
        : new StoppingRule(
            byDefault,
            graph.layout().vertices() <= Graph.SMALL_VERTICES ? SMALL_GRAPH_AIM : byDefault);
  }

  /** The rule that aims at least as high as that of a small graph does. */
  public StoppingRule thorough() {
    return new StoppingRule(tolerance, Math.min(aim, SMALL_GRAPH_AIM));
  }

  public double wanted(int steps) {
    return steps < CHEAP_STEPS ? aim : tolerance;
  }

  /**
   * Fails unless the residual that was computed from the result is within the tolerance. The
   * message gives the advice {@code otherwise} if the result is too far off to use.
   */
  public void check(double residual, int sweeps, Text otherwise) {
    if (!(residual <= tolerance)) {
      throw runFailed(
          "the solver did not converge: its residual is %.3g after %,d sweeps, and a retry will end"
              + " alike. %s",
          residual,
          sweeps,
          residual < USABLE
              ? Text.of("Give a %s above %.3g to accept that", RunOptions.TOLERANCE, residual)
              : otherwise);
    }
  }
}
