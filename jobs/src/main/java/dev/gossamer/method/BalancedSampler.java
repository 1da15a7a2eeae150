package dev.gossamer.method;

import dev.gossamer.distributed.Graph;
import java.util.Set;

/**
 * The default method: sampling by leverage that keeps each vertex's degree, then measured, mended
 * where it is weak, and centred.
 *
 * <p>No theorem gives its error beforehand: that is measured, and for an error that was asked for,
 * proved. It never exceeds a budget or splits a component. The cost is the solve, about a dozen
 * passes, and the measurement.
 */
public final class BalancedSampler implements Algorithm {

  @Override
  public Traits traits() {
    return new Traits(/* needsScores= */ true, Epsilon.SEARCHED, Set.of(), Set.of());
  }

  @Override
  public boolean takesAStandIn() {
    return true;
  }

  @Override
  public Sample sample(Problem problem, Size size, Settings settings) {
    problem.requireForestWithin(size);
    try (BalancedDraw draw = new BalancedDraw(problem, settings.seed())) {
      if (size instanceof Size.Epsilon epsilon) {
        return new ErrorSearch(problem, draw, epsilon.value()).run(settings.certify(), null);
      }
      Graph drawn = draw.draw(((Size.Edges) size).count());
      if (!settings.measure()) {
        return Sample.unmeasured(drawn);
      }
      try (Candidate candidate = new Candidate(problem, drawn)) {
        candidate.repair();
        return candidate.finish(1);
      }
    }
  }
}
