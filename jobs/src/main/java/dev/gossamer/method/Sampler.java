package dev.gossamer.method;

import dev.gossamer.measure.Spectrum;
import java.util.Map;

/** A method of sparsification. */
public interface Sampler {

  /** {@code size} is an error, a number of draws, or fewer edges than the graph has. */
  Sample sample(Problem problem, Size size, Settings settings);

  /**
   * Measures a sample as this method's guarantee calls for, and adds what it finds to the facts.
   */
  default Spectrum measure(
      Problem problem, Sample sample, Settings settings, Map<String, Object> facts) {
    return sample.spectrum() != null ? sample.spectrum() : problem.measure(sample.graph());
  }
}
