package dev.gossamer.io;

import dev.gossamer.error.Strings;

/** A row that cannot be read. The reader adds where it is, or skips it on request. */
public final class BadRowException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The exception has no stack trace, as many rows may be skipped. */
  public BadRowException(String reason) {
    super(reason, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }

  public BadRowException(String pattern, Object... values) {
    this(Strings.format(pattern, values));
  }

  /** The fault of an edge that does not keep to the two sides which its file declares. */
  public static BadRowException withinOneSide() {
    return new BadRowException("the edge does not join the two sides that the file declares");
  }
}
