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
  public Candidates candidates() {
    return Candidates.SAMPLE;
  }

  @Override
  public Sample sample(RunContext context, Size size, RunOptions options) {
    context.requireForestWithin(size);
    BalancedDraw draw = new BalancedDraw(context, options.seed);
    WeightRepair repair = new WeightRepair(context, draw, options.seed);
    LongFunction<Sample> refined = budget -> refined(context, draw, budget, options);
    if (size instanceof Size.Epsilon epsilon) {
      return new ErrorSearch(context, draw, epsilon.value())
          .run(!options.get(RunOptions.NO_CERTIFY), repair::sample, refined);
    }
    long budget = ((Size.Edges) size).count();
    if (!options.measure) {
      return refined.apply(budget);
    }
    try (TrialSample plain = new TrialSample(context, repair.sample(budget));
        TrialSample better = new TrialSample(context, refined.apply(budget))) {
      TrialSample chosen = better.measureRoughly() <= plain.measureRoughly() ? better : plain;
      if (chosen == plain) {
        context.warn(
            "refining gained nothing at this size, so the balanced sample is returned; a larger"
                + " number of %s may do better",
            RunOptions.STEPS);
      }
      return chosen.finish(2);
    }
  }

  private static Sample refined(
      RunContext context, BalancedDraw draw, long budget, RunOptions options) {
    Graph graph = context.graph();
    RefinementSchedule schedule = RefinementSchedule.of(graph, options.find(RunOptions.STEPS));
    long first = (long) (schedule.oversize() * budget);
    Graph start = first < graph.edges() ? draw.draw(first) : graph.scaled(1);
    try (WeightOptimizer refinement =
        new WeightOptimizer(context, start, schedule, Seeds.derive(options.seed, "refinement"))) {
      return Sample.unmeasured(refinement.run(budget)).withFigure("repairs", 0);
    }
  }
}
