package dev.gossamer.api;

import dev.gossamer.pipeline.Gate;

/**
 * The error is above {@link Sparsifier.Builder#maxError} or {@link
 * Sparsifier.Builder#certify(double)}, so there is no result.
 */
public final class MaxErrorExceededException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The report as JSON, which can be serialized. */
  private final String report;

  MaxErrorExceededException(Gate.Exceeded cause) {
    super(cause.getMessage(), cause);
    report = cause.report;
  }

  /** {@return the report of the run that missed} */
  public Report report() {
    return Report.fromJson(report);
  }
}
