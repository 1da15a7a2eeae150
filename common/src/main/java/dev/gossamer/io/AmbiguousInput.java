package dev.gossamer.io;

import dev.gossamer.error.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The refusal of an input that can be read in several ways. It shows each with its flags. */
public final class AmbiguousInput {
  /** What stands between the reason and the readings. */
  public static final String READINGS = ". Read it as ";

  private static final int MAX_READINGS = 12;

  private final String reason;
  private final List<String> readings = new ArrayList<>();

  public AmbiguousInput(String reason) {
    this.reason = reason;
  }

  public AmbiguousInput or(String reading, String flags) {
    readings.add(reading + " (" + flags + ")");
    return this;
  }

  /** Adds the reading that every text of lines has. */
  public AmbiguousInput orAnEdgeList() {
    return or("an edge a row", "--format text");
  }

  public <T> AmbiguousInput orEach(
      List<T> choices, Function<T, String> reading, Function<T, String> flags) {
    choices.stream()
        .limit(MAX_READINGS)
        .forEach(each -> or(reading.apply(each), flags.apply(each)));
    if (choices.size() > MAX_READINGS) {
      readings.add("one of " + (choices.size() - MAX_READINGS) + " more");
    }
    return this;
  }

  /** Text from a file as a shell takes it for one argument, whatever it holds. */
  public static String argument(String text) {
    return text.matches("[\\w./=+-]+")
        ? text
        : "'" + text.replaceAll("\\p{Cc}", "?").replace("'", "'\\''") + "'";
  }

  public String message() {
    return reason + READINGS + String.join(", or as ", readings);
  }

  public Match toMatch() {
    return Match.ambiguous(message());
  }

  public BadInputException toException() {
    return new BadInputException(message());
  }
}
