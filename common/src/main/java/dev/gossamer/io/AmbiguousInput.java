package dev.gossamer.io;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The refusal of an input that can be read in several ways. It shows each with its flags. */
public final class AmbiguousInput {

  private static final int MAX_READINGS = 12;

  private final Text reason;
  private final List<Text> readings = new ArrayList<>();

  public AmbiguousInput(String reason) {
    this(Text.plain(reason));
  }

  public AmbiguousInput(Text reason) {
    this.reason = reason;
  }

  /** Adds a reading, with the options that together ask for it. */
  public AmbiguousInput or(String reading, Object... options) {
    readings.add(Text.of("%s (%s)", reading, Text.together(options)));
    return this;
  }

  /** Adds the reading that every text of lines has. */
  public AmbiguousInput orAnEdgeList() {
    return or("an edge a row", InputFormat.TEXT.asOption());
  }

  public AmbiguousInput orBaskets() {
    return or("the members of a group on each line", InputFormat.BASKETS.asOption());
  }

  public <T> AmbiguousInput orEach(
      List<T> choices, Function<T, String> reading, Function<T, Text> flags) {
    choices.stream()
        .limit(MAX_READINGS)
        .forEach(each -> or(reading.apply(each), flags.apply(each)));
    if (choices.size() > MAX_READINGS) {
      readings.add(Text.of("one of %d more", choices.size() - MAX_READINGS));
    }
    return this;
  }

  public Text message() {
    return Text.of("%s. Read it as %s", reason, Text.join(", or as ", readings));
  }

  public Match toMatch() {
    return Match.ambiguous(message());
  }

  public BadInputException toException() {
    return new BadInputException(message());
  }
}
