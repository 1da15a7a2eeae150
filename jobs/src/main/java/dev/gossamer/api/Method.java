package dev.gossamer.api;

import dev.gossamer.error.OptionNames;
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
import dev.gossamer.pipeline.NamedMethod;
import java.util.List;
import java.util.stream.Stream;

/** The ways to sparsify. Every one has its error measured; they differ in what is also proved. */
public enum Method {
  /**
   * Samples by leverage, and keeps each vertex's degree. It gives few edges in little time, and is
   * the default.
   */
  BALANCED(new BalancedSampler()),
  /**
   * Draws edges with replacement, in proportion to their leverages. It is proved for exact
   * leverages, with high probability.
   */
  RESISTANCE(new ResistanceSampler()),
  /**
   * Keeps each edge independently, with a chance that follows its leverage. It is proved for exact
   * leverages, with high probability.
   */
  INDEPENDENT(new IndependentSampler()),
  /**
   * Draws edges with replacement, in proportion to their weights, and solves nothing. Only an
   * additive error is proved.
   */
  WEIGHT(new WeightSampler()),
  /**
   * Keeps each edge independently, with a chance that falls with its connectivity, and solves
   * nothing. It keeps cuts, but not always the spectrum.
   */
  CUT(new CutSampler()),
  /**
   * The method of Batson, Spielman and Srivastava. It is deterministic and proved, for components
   * of at most 1,000 vertices.
   */
  BARRIER(new BarrierMethod()),
  /** A backbone: the edges that stand out at either end, at their own weights. */
  DISPARITY(new DisparityFilter()),
  /** A backbone: each vertex's heaviest edges, at their own weights. */
  NEAREST(new NearestFilter()),
  /**
   * Prunes and reweights a balanced sample by gradient steps. It gives fewer edges still, in more
   * time.
   */
  REFINED(new RefinedMethod());

  static final Method DEFAULT = BALANCED;

  @SuppressWarnings("ImmutableEnumChecker") // Algorithms have no state.
  final Algorithm algorithm;

  Method(Algorithm algorithm) {
    this.algorithm = algorithm;
  }

  /**
   * Finds the method that the command line calls by this name.
   *
   * @param name the name, spelled as on the command line
   * @return the method
   */
  public static Method named(String name) {
    return Strings.choice(Method.class, OptionNames.METHOD, name);
  }

  NamedMethod withName() {
    return new NamedMethod(Strings.name(this), algorithm);
  }

  static List<NamedMethod> withNames(Method... methods) {
    return Stream.of(methods).map(Method::withName).toList();
  }
}
