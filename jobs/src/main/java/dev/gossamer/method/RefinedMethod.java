package dev.gossamer.method;

import dev.gossamer.distributed.Graph;
import dev.gossamer.random.Seeds;
import java.util.Set;
import java.util.function.LongFunction;
import picocli.CommandLine.Option;

/**
 * A balanced sample of up to twice the budget, pruned and reweighted by a {@link Refinement}, and
 * then measured and centred. It keeps the promises of {@link BalancedSampler}, and returns that
 * method's sample where it finds none better.
 */
public final class RefinedMethod implements Algorithm {
  @Override
  public Traits traits() {
    return new Traits(/* needsScores= */ true, Epsilon.SEARCHED, Set.of(), Set.of(Option.STEPS));
  }

  @Override
  public boolean takesAStandIn() {
    return true;
  }

  @Override
  public Sample sample(Problem problem, Size size, Settings settings) {
    problem.requireForestWithin(size);
    try (BalancedDraw draw = new BalancedDraw(problem, settings.seed())) {
      LongFunction<Graph> refined = budget -> refined(problem, draw, budget, settings);
      if (size instanceof Size.Epsilon epsilon) {
        return new ErrorSearch(problem, draw, epsilon.value()).run(settings.certify(), refined);
      }
      long budget = ((Size.Edges) size).count();
      if (!settings.measure()) {
        return Sample.unmeasured(refined.apply(budget));
      }
      try (Candidate plain = new Candidate(problem, draw.draw(budget));
          Candidate better = new Candidate(problem, refined.apply(budget))) {
        Candidate chosen = better.roughError() <= plain.roughError() ? better : plain;
        if (chosen == plain) {
          problem
              .progress()
              .warn(
                  "refining gained nothing at this size, so the balanced sample is returned; more"
                      + " --steps may gain");
        }
        chosen.repair();
        return chosen.finish(2);
      }
    }
  }

  private static Graph refined(Problem problem, BalancedDraw draw, long budget, Settings settings) {
    Graph graph = problem.graph();
    Effort effort = Effort.of(graph, settings.steps());
    long first = (long) (effort.oversize() * budget);
    Graph start = first < graph.edges() ? draw.draw(first) : graph.scaled(1);
    try (Refinement refinement =
        new Refinement(problem, start, effort, Seeds.derive(settings.seed(), "refinement"))) {
      return refinement.run(budget);
    }
  }
}
