package dev.gossamer.api;

import dev.gossamer.error.Words;

/** The measured error is above {@link Sparsifier.Builder#maxError}, so there is no result. */
public final class MaxErrorExceededException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String report;

  MaxErrorExceededException(Report report, double limit) {
    super(
        Words.format(
            "the measured error is %.4f with %s, above --max-error %s: keep more edges, or ask for"
                + " --epsilon",
            report.quality().epsilon(), Words.count(report.output().edges(), "edge"), limit));
    this.report = report.toJson();
  }

  /** The report of the run that missed. */
  public Report report() {
    return Report.fromJson(report);
  }
}
