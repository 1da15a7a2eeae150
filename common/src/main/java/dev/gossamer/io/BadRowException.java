package dev.gossamer.io;

import dev.gossamer.error.FrontEnd;
import dev.gossamer.error.Text;

/** A row that cannot be read. The reader adds where it is, or skips it on request. */
public final class BadRowException extends RuntimeException implements Text.Argument {
  private static final long serialVersionUID = 1L;

  private final Text reason;

  /** The reason is taken as it is. */
  public BadRowException(String reason) {
    this("%s", reason);
  }

  /**
   * The exception has no stack trace and renders nothing until it is asked, as many rows may be
   * skipped.
   */
  public BadRowException(String pattern, Object... values) {
    super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    reason = Text.of(pattern, values);
  }

  @Override
  public Text text() {
    return reason;
  }

  @Override
  public String getMessage() {
    return reason.render(FrontEnd.JAVA);
  }

  /** The fault of an edge that does not keep to the two sides which its file declares. */
  public static BadRowException withinOneSide() {
    return new BadRowException("the edge does not join the two sides that the file declares");
  }
}
