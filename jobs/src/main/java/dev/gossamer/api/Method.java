package dev.gossamer.api;

import dev.gossamer.error.Strings;
import dev.gossamer.method.Algorithm;
import dev.gossamer.method.balanced.BalancedSampler;
import dev.gossamer.method.balanced.RefinedMethod;
import dev.gossamer.method.classic.BarrierMethod;
import dev.gossamer.method.classic.CutSampler;
import dev.gossamer.method.classic.IndependentSampler;
import dev.gossamer.method.classic.ResistanceSampler;
import dev.gossamer.method.classic.WeightSampler;
import dev.gossamer.method.filter.DisparityFilter;
import dev.gossamer.method.filter.NearestFilter;

/** The ways to sparsify. Every one has its error measured; they differ in what is also proved. */
public enum Method {
  /** Sampling by leverage that keeps each degree. Few edges, in little time. */
  BALANCED(new BalancedSampler()),
  /** Draws with replacement by leverage. Proved for exact leverages, with high probability. */
  RESISTANCE(new ResistanceSampler()),
  /** A coin for each edge by leverage. Proved for exact leverages, with high probability. */
  INDEPENDENT(new IndependentSampler()),
  /** Draws with replacement by weight, with no solve. Only an additive error is proved. */
  WEIGHT(new WeightSampler()),
  /** A coin for each edge by connectivity, with no solve. Keeps cuts, not always the spectrum. */
  CUT(new CutSampler()),
  /** Deterministic and proved, for components of at most 1,000 vertices. */
  BARRIER(new BarrierMethod()),
  /** A backbone: the edges that stand out at either end, at their own weights. */
  DISPARITY(new DisparityFilter()),
  /** A backbone: each vertex's heaviest edges, at their own weights. */
  NEAREST(new NearestFilter()),
  /** Balanced, then pruned and reweighted by gradient steps: fewer edges still, in more time. */
  REFINED(new RefinedMethod());

  static final Method DEFAULT = BALANCED;

  @SuppressWarnings("ImmutableEnumChecker") // Algorithms have no state.
  final Algorithm algorithm;

  Method(Algorithm algorithm) {
    this.algorithm = algorithm;
  }

  /** The method that the command line calls by this name. */
  public static Method named(String name) {
    return Strings.choice(Method.class, "--method", name);
  }
}
