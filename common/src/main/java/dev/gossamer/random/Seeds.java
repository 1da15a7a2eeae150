package dev.gossamer.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Randomness as a function of what it is for. Every draw derives from the user's seed and the
 * identity of a block, edge or vertex, so a retried task repeats its draws exactly.
 */
public final class Seeds {
  private Seeds() {}

  /** A well-mixed child of {@code seed}: the {@code index}-th output of SplitMix64. */
  public static long derive(long seed, long index) {
    long z = seed + (index + 1) * 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  public static long derive(long seed, String purpose) {
    long hash = derive(seed, purpose.length());
    for (int i = 0; i < purpose.length(); i++) {
      hash = derive(hash, purpose.charAt(i));
    }
    return hash;
  }

  /** A child of {@code seed} for a pair of vertices, which is the same for both of their orders. */
  public static long ofPair(long seed, int u, int v) {
    return derive(seed, (long) Math.min(u, v) << 32 | Math.max(u, v));
  }

  /** Random bits as a uniform number strictly between 0 and 1. */
  public static double uniform(long bits) {
    return ((bits >>> 12) + 0.5) * 0x1p-52;
  }

  /** Random bits as a standard Gaussian, by Box and Muller's rule. */
  public static double gaussian(long bits) {
    return StrictMath.sqrt(-2 * StrictMath.log(uniform(bits)))
        * StrictMath.cos(2 * Math.PI * uniform(derive(bits, 0)));
  }

  /** The low 32 of some random bits as a uniform integer below {@code bound}. */
  public static int below(long bits, int bound) {
    return (int) (((bits & 0xffffffffL) * bound) >>> 32);
  }

  public static UniformRandomProvider stream(long seed) {
    return new XoRoShiRo128PlusPlus(derive(seed, 0), derive(seed, 1));
  }
}
