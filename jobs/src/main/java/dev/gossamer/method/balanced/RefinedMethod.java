package dev.gossamer.method.balanced;

import dev.gossamer.graph.Graph;
import dev.gossamer.method.Algorithm;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.Sample;
import dev.gossamer.random.Seeds;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import java.util.function.LongFunction;

/**
 * A balanced sample of up to twice the budget, pruned and reweighted by a {@link WeightOptimizer},
 * and then measured and centred. It keeps the promises of {@link BalancedSampler}, and returns that
 * method's sample where it finds none better.
 */
public final class RefinedMethod implements Algorithm {
  @Override
  public Traits traits() {
    return new Traits(Epsilon.SEARCHED, RunOptions.PROJECTIONS, RunOptions.STEPS);
  }

  @Override
  public boolean needsEveryEdge() {
    return false;
  }

  @Override
  public Sample sample(RunContext problem, Size size, RunOptions options) {
    problem.requireForestWithin(size);
    try (BalancedDraw draw = new BalancedDraw(problem, options.seed)) {
      LongFunction<Graph> refined = budget -> refined(problem, draw, budget, options);
      if (size instanceof Size.Epsilon epsilon) {
        return new ErrorSearch(problem, draw, epsilon.value())
            .run(!options.get(RunOptions.NO_CERTIFY), refined);
      }
      long budget = ((Size.Edges) size).count();
      if (!options.measure) {
        return Sample.unmeasured(refined.apply(budget));
      }
      try (TrialSample plain = new TrialSample(problem, draw.draw(budget));
          TrialSample better = new TrialSample(problem, refined.apply(budget))) {
        TrialSample chosen = better.roughError() <= plain.roughError() ? better : plain;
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

  private static Graph refined(
      RunContext problem, BalancedDraw draw, long budget, RunOptions options) {
    Graph graph = problem.graph();
    RefinementSchedule effort = RefinementSchedule.of(graph, options.find(RunOptions.STEPS));
    long first = (long) (effort.oversize() * budget);
    Graph start = first < graph.edges() ? draw.draw(first) : graph.scaled(1);
    try (WeightOptimizer refinement =
        new WeightOptimizer(problem, start, effort, Seeds.derive(options.seed, "refinement"))) {
      return refinement.run(budget);
    }
  }
}
