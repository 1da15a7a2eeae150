package dev.gossamer.error;

import org.jspecify.annotations.Nullable;

/**
 * Wrong arguments or bad input. The message names the cause and the remedy; a retry cannot help.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Throws unless the condition holds. The message is taken as it is. */
  public static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }

  /** Throws unless the condition holds, with a message by {@link #badInput}. */
  public static void require(boolean holds, String pattern, @Nullable Object... values) {
    if (!holds) {
      throw badInput(pattern, values);
    }
  }

  /**
   * An exception whose message is formatted. Users' text goes among the values, never in the
   * pattern.
   */
  public static BadInputException badInput(String pattern, @Nullable Object... values) {
    return new BadInputException(Strings.format(pattern, values));
  }

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
