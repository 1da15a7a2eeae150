package dev.gossamer.method.balanced;

import dev.gossamer.measure.Measurement;
import dev.gossamer.measure.Spectrum;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.Sample;

/** A sample while it is measured. */
final class TrialSample implements AutoCloseable {
  private final Sample sample;
  private final Measurement measurement;

  /** Takes the sample's graph over. It must have the components of the target. */
  TrialSample(RunContext context, Sample sample) {
    this.sample = sample;
    measurement = context.measurementOfTrial(sample.graph());
  }

  long edges() {
    return sample.graph().edges();
  }

  /** Measures the error that the sample would have after centring, to a few percent. */
  double measureRoughly() {
    return measurement.runRoughly().centred().epsilon();
  }

  /**
   * Whether the full measurement is within a target. One that a faint cut keeps from ever settling
   * is taken as it is, and the result then says that it is undecided.
   */
  boolean meets(double target) {
    Spectrum spectrum = measurement.runFully().centred();
    return measurement.canSettle() ? spectrum.meets(target) : spectrum.leavesMargin(target);
  }

  /** The finished sample: measured in full and centred. It is the caller's to close. */
  Sample finish(int attempts) {
    Spectrum spectrum = measurement.runFully();
    sample.graph().closeRows(); // The cache need not hold them beside two copies of the sample.
    return new Sample(
            sample.graph().scaled(spectrum.centring()),
            spectrum.centred(),
            /* certificate= */ null,
            Sample.MEASURED,
            sample.figures())
        .withFigure("attempts", attempts);
  }

  @Override
  public void close() {
    measurement.close();
    sample.graph().close();
  }
}
