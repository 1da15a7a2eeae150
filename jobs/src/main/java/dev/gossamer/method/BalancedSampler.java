package dev.gossamer.method;

import dev.gossamer.distributed.Graph;
import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import java.util.Map;

/**
 * The default method: sampling by leverage that keeps each vertex's degree, then measured, mended
 * where it is weak, and centred.
 *
 * <p>It has no proof, and its error is measured. It never exceeds a budget or splits a component.
 * The cost is the solve, about a dozen passes, and the measurement.
 */
public final class BalancedSampler implements Sampler {
  static final String GUARANTEE = "measured, not proved";

  @Override
  public Sample sample(Problem problem, Size size, Settings settings) {
    long forest = problem.graph().vertices() - problem.graph().components();
    if (size instanceof Size.Edges edges && edges.count() < forest) {
      throw belowForest(edges.count(), forest);
    }
    if (forest == problem.graph().edges()) {
      return Sample.unchanged(problem, "every edge is a bridge");
    }
    try (BalancedDraw draw = new BalancedDraw(problem, settings.seed())) {
      if (size instanceof Size.Epsilon epsilon) {
        return new ErrorSearch(problem, draw, epsilon.value()).run();
      }
      Graph drawn = draw.draw(((Size.Edges) size).count());
      if (!settings.measure()) {
        return new Sample(drawn, null, Map.of("guarantee", "none: neither proved nor measured"));
      }
      try (Candidate candidate = new Candidate(problem, drawn)) {
        candidate.repair();
        return candidate.finish(1);
      }
    }
  }

  static BadInputException belowForest(long budget, long forest) {
    return new BadInputException(
        Words.format(
            "%s cannot keep the components together: the least that works is a spanning forest,"
                + " --edges %d",
            Words.count(budget, "edge"), forest));
  }
}
