package dev.gossamer.method.balanced;

import dev.gossamer.method.Algorithm;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.Sample;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;

/**
 * The default method: sampling by leverage that keeps each vertex's degree, then mended where it is
 * weak, measured, and centred.
 *
 * <p>No theorem gives its error beforehand: that is measured, and for an error that was asked for,
 * proved. It never exceeds a budget or splits a component. The cost is the solve, about a dozen
 * passes, as many again if there are weak cuts, and the measurement.
 */
public final class BalancedSampler implements Algorithm {

  @Override
  public Traits traits() {
    return new Traits(Epsilon.SEARCHED, RunOptions.PROJECTIONS);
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
    if (size instanceof Size.Epsilon epsilon) {
      return new ErrorSearch(context, draw, epsilon.value())
          .run(!options.get(RunOptions.NO_CERTIFY), repair::sample, /* better= */ null);
    }
    Sample sample = repair.sample(((Size.Edges) size).count());
    if (!options.measure) {
      return sample;
    }
    try (TrialSample trial = new TrialSample(context, sample)) {
      return trial.finish(1);
    }
  }
}
