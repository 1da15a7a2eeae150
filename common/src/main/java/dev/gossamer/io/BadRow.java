package dev.gossamer.io;

import dev.gossamer.error.Words;

/** A row that cannot be read. The reader adds where it is, or skips it on request. */
public final class BadRow extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The exception has no stack trace, as many rows may be skipped. */
  public BadRow(String reason) {
    super(reason, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }

  public BadRow(String pattern, Object... values) {
    this(Words.format(pattern, values));
  }
}
