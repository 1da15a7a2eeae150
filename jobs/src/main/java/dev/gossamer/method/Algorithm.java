package dev.gossamer.method;

import java.util.Map;
import java.util.Set;

/** A method of sparsification. It says all about itself, and nothing else tells methods apart. */
public interface Algorithm {
  /** What {@code --epsilon} means to a method. */
  enum Epsilon {
    /** The least size that is measured to be within it. */
    SEARCHED,
    /** The size that a theorem asks for. */
    THEOREM,
    /** The same for an additive error, which is no target for the measured one. */
    ADDITIVE,
    REFUSED
  }

  /** An option that only some methods go by. Each is named as its flag is. */
  enum Option {
    DELTA,
    NO_CERTIFY,
    OVERSAMPLING,
    PROJECTIONS,
    STEPS
  }

  /**
   * What a method takes and needs.
   *
   * @param ownSizes those that it takes beside budgets and errors
   * @param ownOptions those that it goes by, beside the ones that follow from its other traits
   */
  record Traits(
      boolean needsScores,
      Epsilon epsilon,
      Set<Class<? extends Size>> ownSizes,
      Set<Option> ownOptions) {
    /** Whether an option has any effect at a size. */
    public boolean uses(Option option, Size size) {
      return switch (option) {
        case PROJECTIONS -> needsScores;
        case NO_CERTIFY -> epsilon == Epsilon.SEARCHED && size instanceof Size.Epsilon;
        case OVERSAMPLING -> ownOptions.contains(option) && size instanceof Size.Epsilon;
        case DELTA, STEPS -> ownOptions.contains(option);
      };
    }

    public boolean takes(Size size) {
      return size instanceof Size.Epsilon
          ? epsilon != Epsilon.REFUSED
          : size instanceof Size.Budget || ownSizes.contains(size.getClass());
    }
  }

  Traits traits();

  /** Whether a sample of a graph serves in its place, as it must for a projection. */
  default boolean takesAStandIn() {
    return false;
  }

  /** {@code size} is one that it takes. A budget comes as fewer edges than the graph has. */
  Sample sample(Problem problem, Size size, Settings settings);

  /** The sample with its spectrum, and with any other figures that its guarantee calls for. */
  default Sample measured(Problem problem, Sample sample, Settings settings) {
    return sample.spectrum() != null
        ? sample
        : sample.with(problem.measure(sample.graph()), Map.of());
  }

  /** Labelled lines for a report's summary, from a sample's details. */
  default Map<String, String> summary(Map<String, Object> details) {
    return Map.of();
  }
}
