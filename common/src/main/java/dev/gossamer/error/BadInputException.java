package dev.gossamer.error;

/** Wrong arguments or bad input. The message names the cause and the mend; a retry cannot help. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Throws unless the condition holds. */
  public static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
