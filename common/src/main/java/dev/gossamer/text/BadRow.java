package dev.gossamer.text;

/** A row that cannot be read. The reader adds where it is, or skips it on request. */
public final class BadRow extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadRow(String reason) {
    super(reason, null, false, false);
  }
}
