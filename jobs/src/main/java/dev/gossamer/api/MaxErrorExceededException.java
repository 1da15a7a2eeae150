package dev.gossamer.api;

import dev.gossamer.error.Strings;
import dev.gossamer.settings.OptionSpelling;

/**
 * The error is above {@link Sparsifier.Builder#maxError} or {@link
 * Sparsifier.Builder#certify(double)}, so there is no result.
 */
public final class MaxErrorExceededException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The report as JSON, which can be serialized. */
  private final String report;

  MaxErrorExceededException(Report report, String gate, double limit) {
    super(
        OptionSpelling.forCaller(
            Strings.format(
                "the measured error is %.4f with %s, above %s %s: keep more edges, or ask for"
                    + " --epsilon",
                report.quality().epsilon(),
                Strings.count(report.output().edges(), "edge"),
                gate,
                limit)));
    this.report = report.toJson();
  }

  /** {@return the report of the run that missed} */
  public Report report() {
    return Report.fromJson(report);
  }
}
