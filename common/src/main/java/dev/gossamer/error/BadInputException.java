package dev.gossamer.error;

import org.jspecify.annotations.Nullable;

/**
 * Wrong arguments or bad input. The message names the cause and the remedy; a retry cannot help.
 */
public final class BadInputException extends IllegalArgumentException implements Text.Argument {
  private static final long serialVersionUID = 1L;

  private final Text text;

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

  /** An exception with a message by {@link Text#of}. */
  public static BadInputException badInput(String pattern, @Nullable Object... values) {
    return new BadInputException(Text.of(pattern, values));
  }

  public BadInputException(String message) {
    this(Text.plain(message));
  }

  public BadInputException(String message, Throwable cause) {
    this(Text.plain(message), cause);
  }

  public BadInputException(Text text) {
    super(text.render(FrontEnd.JAVA));
    this.text = text;
  }

  public BadInputException(Text text, Throwable cause) {
    super(text.render(FrontEnd.JAVA), cause);
    this.text = text;
  }

  /** The message for any front end. {@link #getMessage} has it as Java spells it. */
  @Override
  public Text text() {
    return text;
  }
}
