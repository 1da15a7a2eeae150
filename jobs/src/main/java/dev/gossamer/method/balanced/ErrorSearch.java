package dev.gossamer.method.balanced;

import static dev.gossamer.error.RunFailedException.runFailed;
import static java.util.Objects.requireNonNull;

import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.measure.Certificate;
import dev.gossamer.measure.Spectrum;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.Sample;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.solve.Leverages;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the smallest balanced sample whose measured error meets a target.
 *
 * <p>The error is about proportional to the noise of the sample, which is known for any rate. So
 * each sample's error gives the next rate, within the bracket of those that passed and failed. A
 * sample is measured in full only if a rough measurement leaves it a chance.
 */
final class ErrorSearch {
  /**
   * The share of the target that a guess aims at. It leaves the measurement's margin, and as much
   * again for chance.
   */
  private static final double AIM = 0.96;

  /**
   * A sample that passes above this share of the target ends the search, as a further one could
   * save under a tenth of the edges.
   */
  private static final double CLOSE = 0.935;

  /** Sizes within this factor of each other need not be told apart. */
  private static final double RESOLUTION = 1.03;

  /** The search gives up once a sample that failed has all the edges but for this factor. */
  private static final double MIN_SAVING = 1.01;

  /** After so many samples, any that has passed will do. If none has, the guesses grow bolder. */
  private static final int PATIENCE = 6;

  /**
   * The factor by which the first refined sample may be noisier than the balanced one that passed.
   */
  private static final double USUAL_GAIN = 1.15;

  private final RunContext context;
  private final BalancedDraw draw;
  private final double target;

  /** The largest size that failed, and the smallest that passed. */
  private long failed;

  private long passed;
  private @Nullable TrialSample best;
  private int attempts;

  ErrorSearch(RunContext context, BalancedDraw draw, double target) {
    this.context = context;
    this.draw = draw;
    this.target = target;
    failed = Math.max(context.forestEdges(), indispensable(context.leverages(), target)) - 1;
    passed = context.graph().edges();
  }

  /**
   * Without an edge of leverage ℓ, the range of the rest is [1 − ℓ, 1], which centres within ε only
   * if ℓ ≤ 2ε/(1 + ε). Reweighting gains a little and scores are noisy, so this counts the edges
   * that are a tenth above that.
   */
  private static long indispensable(Leverages leverages, double epsilon) {
    double least = 1.1 * 2 * epsilon / (1 + epsilon);
    return leverages
        .scores()
        .map(scores -> IntStream.range(0, scores.size()).filter(e -> scores.get(e) > least).count())
        .reduce(Long::sum);
  }

  /**
   * Returns the smallest sample that was found within the target, with its proof if {@code certify}
   * is set. A sample whose bound is refuted counts as failed, and the search goes on above it.
   *
   * @param balanced makes the draw's sample of a size
   * @param better if any, makes samples of less error, with which the search then goes lower
   */
  Sample run(
      boolean certify, LongFunction<Sample> balanced, @Nullable LongFunction<Sample> better) {
    for (int tries = 1; ; tries++) {
      narrow(balanced, AIM * target);
      if (better != null && tries == 1) {
        failed = context.forestEdges() - 1;
        narrow(
            better, USUAL_GAIN * Math.max(draw.noiseAt(passed), best == null ? AIM * target : 0));
      }
      // The candidates are not the whole graph, so even all of them have an error to measure.
      if (best == null && !context.target().hasEveryEdge()) {
        if (failed < passed) {
          trySample(all -> Sample.unmeasured(context.graph().scaled(1)), passed);
        }
        if (best == null) {
          throw runFailed(
              "no sample of the graph was within %s: give a larger one, or a budget such as %s",
              RunOptions.EPSILON.with(target), RunOptions.AVG_DEGREE);
        }
      }
      if (best == null) {
        Sample same =
            Sample.unchanged(
                context,
                Text.of("no smaller graph was found within %s", RunOptions.EPSILON.with(target)));
        return certify ? same.with(Certificate.exact(target)) : same;
      }
      Sample sample;
      try (TrialSample found = best) {
        sample = found.finish(attempts);
      }
      if (!certify) {
        return sample;
      }
      Certificate certificate =
          context.certifyInSeries(sample.graph(), requireNonNull(sample.spectrum()), target, tries);
      if (certificate.verdict() != Certificate.Verdict.REFUTED) {
        return sample.with(certificate);
      }
      sample.graph().close();
      best = null;
      failed = passed;
      passed = context.graph().edges();
    }
  }

  /**
   * Draws samples until the bracket between {@code failed} and {@code passed} is narrow, or one
   * passes close to the target.
   *
   * <p>The model is error ≈ c·noise^slope, which is a line in logarithms. The first guess takes c
   * and the slope as 1. Each later one is a secant step: the last two samples give the slope, and
   * the line through the last sample gives the noise at which the error would be the aim. Errors
   * vary by chance, so the slope is held between 0.6 and 2.
   */
  private void narrow(LongFunction<Sample> samples, double firstNoise) {
    double wanted = firstNoise;
    int before = attempts;
    double lastNoise = 0;
    double lastError = 0;

    while (passed > failed + 1 && passed > (best == null ? MIN_SAVING : RESOLUTION) * failed) {
      long budget = withinBracket(draw.sizeWithNoise(wanted));
      double error = trySample(samples, budget);
      int made = ++attempts - before;
      if (best != null && ((passed == budget && error >= CLOSE * target) || made >= PATIENCE)) {
        break;
      }
      double noise = draw.noiseAt(budget);
      double slope = lastNoise > 0 ? Math.log(error / lastError) / Math.log(noise / lastNoise) : 1;
      // From the last but one sample that patience allows, each guess aims a further tenth lower.
      double aim = AIM * target * Math.pow(0.9, Math.max(0, made - PATIENCE + 2));
      // An error of nearly 0 would ask for unbounded noise, so it counts as 1% of the aim.
      wanted =
          noise
              * Math.pow(
                  aim / Math.max(error, 0.01 * aim), 1 / (slope > 0.6 ? Math.min(slope, 2) : 0.6));
      lastNoise = noise;
      lastError = error;
    }
  }

  /** The guess if it lies strictly between the two sizes, and otherwise a size that does. */
  private long withinBracket(double guess) {
    if (guess > failed && guess < passed) {
      return Math.max(failed + 1, (long) guess);
    }
    // An end that has not been tried is worth trying; between two that have, bisect.
    return best == null && guess >= passed
        ? Math.max(failed + 1, passed - Math.max(1, (passed - failed) / 20))
        : (failed + passed) / 2;
  }

  /**
   * Draws and measures a sample. Moves one end of the bracket to its size, and returns its error.
   */
  private double trySample(LongFunction<Sample> samples, long budget) {
    TrialSample trial = new TrialSample(context, samples.apply(budget));
    double error = trial.measureRoughly();
    boolean passes = error * (1 + Spectrum.MARGIN) <= target && trial.meets(target);
    error = trial.measureRoughly();
    String edges = Strings.count(trial.edges(), "edge");
    context
        .progress()
        .say(Strings.format("sample: %s, error %s%.4f", edges, passes ? "" : "about ", error));
    TrialSample loser = passes ? best : trial;
    if (passes) {
      best = trial;
      passed = budget;
    } else {
      failed = budget;
    }
    if (loser != null) {
      loser.close();
    }
    return error;
  }
}
