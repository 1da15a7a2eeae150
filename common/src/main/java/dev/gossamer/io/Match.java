package dev.gossamer.io;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Text;

/**
 * What one stage of detection says of a file's start: whether the file is of its kind.
 *
 * @param refusal for an ambiguous file, the message with its possible readings; otherwise empty
 */
public record Match(boolean matches, Text refusal) {
  public static final Match NO = new Match(/* matches= */ false, Text.EMPTY);
  public static final Match YES = new Match(/* matches= */ true, Text.EMPTY);

  public static Match of(boolean matches) {
    return matches ? YES : NO;
  }

  /** A file is also ambiguous if it looks like a variant of the format that cannot be read. */
  public static Match ambiguous(Text refusal) {
    return new Match(/* matches= */ false, refusal);
  }

  /** Returns whether the answer is yes, and refuses the file if it is ambiguous. */
  public boolean decide() {
    require(refusal.isEmpty(), "%s", refusal);
    return matches;
  }
}
