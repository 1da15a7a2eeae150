package dev.gossamer.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * Exact multinomial counts by conditional binomials.
 *
 * <p>A binomial with a small mean is drawn by inversion. A larger one is first split at an order
 * statistic of its uniforms, which is a beta variate (Devroye 1986, X.4). Time is O(log log t) an
 * outcome for t draws, so t may be far larger than any loop could count.
 */
public final class Multinomial {
  /** The most draws. They are counted in doubles on the way, which are exact up to 2^53. */
  public static final long MAX_DRAWS = 1_000_000_000_000_000L;

  /** Inversion takes about as many steps as the mean, so above this the trials are split first. */
  private static final double INVERSION_MEAN = 24;

  private Multinomial() {}

  /** Splits {@code draws} over outcomes in proportion to {@code scores}, which are not negative. */
  public static long[] split(long draws, double[] scores, UniformRandomProvider random) {
    // The rest is summed from the end: subtracting from a total would lose the small scores.
    double[] rest = new double[scores.length + 1];
    for (int i = scores.length - 1; i >= 0; i--) {
      rest[i] = rest[i + 1] + scores[i];
    }
    long[] counts = new long[scores.length];
    long left = draws;
    for (int i = 0; i < scores.length && left > 0; i++) {
      counts[i] = binomial(left, scores[i] / rest[i], random);
      left -= counts[i];
    }
    return counts;
  }

  static long binomial(long trials, double chance, UniformRandomProvider random) {
    if (trials == 0 || !(chance > 0)) {
      return 0;
    }
    if (chance > 0.5) {
      return trials - binomial(trials, 1 - chance, random);
    }
    if (trials * chance <= INVERSION_MEAN) {
      return invert(trials, chance, random.nextDouble());
    }
    long rank = (long) (trials * chance);
    double below = gamma(rank, random);
    double pivot = below / (below + gamma(trials + 1 - rank, random));
    return pivot <= chance
        ? rank + binomial(trials - rank, (chance - pivot) / (1 - pivot), random)
        : binomial(rank - 1, chance / pivot, random);
  }

  private static double gamma(long shape, UniformRandomProvider random) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, (double) shape, 1).sample();
  }

  private static long invert(long trials, double chance, double uniform) {
    if (uniform < 1 - trials * chance) {
      return 0; // Bernoulli's inequality settles most edges of a dense graph without a logarithm.
    }
    double odds = chance / (1 - chance);
    double mass = Math.exp(trials * Math.log1p(-chance));
    double left = uniform;
    long count = 0;
    while (left >= mass && mass > 0 && count < trials) {
      left -= mass;
      mass *= odds * (trials - count) / (count + 1);
      count++;
    }
    return count;
  }
}
