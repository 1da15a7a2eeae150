package dev.gossamer.io;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Text;

/**
 * What one stage of detection says of a file's start: whether the file is of its kind.
 *
 * @param refusal for an ambiguous file, the message with its possible readings; otherwise empty
 */
public record Match(Answer answer, Text refusal) {
  public static final Match NO = new Match(Answer.NO, Text.EMPTY);
  public static final Match YES = new Match(Answer.YES, Text.EMPTY);

  /** A file is also ambiguous if it looks like a variant of the format that cannot be read. */
  public enum Answer {
    NO,
    YES,
    AMBIGUOUS
  }

  public static Match of(boolean matches) {
    return matches ? YES : NO;
  }

  public static Match ambiguous(Text refusal) {
    return new Match(Answer.AMBIGUOUS, refusal);
  }

  /** Returns whether the answer is yes, and refuses the file if it is ambiguous. */
  public boolean decide() {
    require(answer != Answer.AMBIGUOUS, "%s", refusal);
    return answer == Answer.YES;
  }
}
