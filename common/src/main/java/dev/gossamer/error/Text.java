package dev.gossamer.error;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A message or a part of one: a template with arguments, which each front end renders with its own
 * spelling of the options. It has no {@code toString}, so that Error Prone refuses to join it to a
 * string.
 */
public final class Text implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final Text EMPTY = plain("");

  /**
   * An argument that stands for a text, as an option does for its name and a refusal for its
   * message.
   */
  public interface Argument {
    Text text();
  }

  private record Spellings(String commandLine, String java, String python) implements Serializable {
    String of(FrontEnd frontEnd) {
      return switch (frontEnd) {
        case COMMAND_LINE -> commandLine;
        case JAVA -> java;
        case PYTHON -> python;
      };
    }
  }

  private final String template;
  private final Serializable[] arguments;
  private final String rows;

  private Text(String template, Serializable[] arguments, String rows) {
    this.template = template;
    this.arguments = arguments;
    this.rows = rows;
  }

  /**
   * Takes a template for {@link Strings#format}. Options, other texts and all that comes from a
   * user go among the values, never in the template.
   */
  public static Text of(String template, @Nullable Object... values) {
    Serializable[] arguments = Arrays.stream(values).map(Text::kept).toArray(Serializable[]::new);
    StringBuilder rows = new StringBuilder();
    for (Serializable argument : arguments) {
      rows.append(argument instanceof Text part ? part.rows : "");
    }
    return new Text(template, arguments, rows.toString());
  }

  private static Serializable kept(@Nullable Object value) {
    if (value instanceof Argument argument) {
      return argument.text();
    }
    return value instanceof Text || value instanceof Number
        ? (Serializable) value
        : String.valueOf(value);
  }

  /** Words that are taken as they are. */
  public static Text plain(String words) {
    return of("%s", words);
  }

  /** Words that differ between the front ends. */
  public static Text spelled(String commandLine, String java, String python) {
    return new Text("%s", new Serializable[] {new Spellings(commandLine, java, python)}, "");
  }

  /** Joins values of any kind that {@link #of} takes. */
  public static Text join(Object separator, List<?> parts) {
    List<Object> values = new ArrayList<>();
    for (Object part : parts) {
      values.addAll(values.isEmpty() ? List.of(part) : List.of(separator, part));
    }
    return of("%s".repeat(values.size()), values.toArray());
  }

  /** Options that are given together, as one would write them in a command or a call. */
  public static Text together(Object... options) {
    return join(
        spelled(" ", ".", ", "),
        Arrays.stream(options).filter(option -> !EMPTY.equals(option)).toList());
  }

  public boolean isEmpty() {
    return equals(EMPTY);
  }

  /** Adds lines that show the user's rows. They stay at the end of any text that holds this one. */
  public Text withRows(String lines) {
    return new Text(template, arguments, lines);
  }

  /** The lines that show the user's rows, or the empty string. */
  public String rows() {
    return rows;
  }

  /** Puts one argument in the place of another, at any depth. */
  public Text replacing(Text argument, Text replacement) {
    Serializable[] replaced =
        Arrays.stream(arguments)
            .map(each -> each instanceof Text part ? part.replacing(argument, replacement) : each)
            .toArray(Serializable[]::new);
    return equals(argument) ? replacement : new Text(template, replaced, rows);
  }

  /** The whole message, with any rows on the lines after it. */
  public String render(FrontEnd frontEnd) {
    return renderWithoutRows(frontEnd) + (rows.isEmpty() ? "" : "\n" + rows);
  }

  public String renderWithoutRows(FrontEnd frontEnd) {
    Object[] values = Arrays.copyOf(arguments, arguments.length, Object[].class);
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Text part) {
        values[i] = part.renderWithoutRows(frontEnd);
      } else if (values[i] instanceof Spellings spellings) {
        values[i] = spellings.of(frontEnd);
      }
    }
    return Strings.format(template, values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Text text
        && template.equals(text.template)
        && Arrays.equals(arguments, text.arguments)
        && rows.equals(text.rows);
  }

  @Override
  public int hashCode() {
    return Objects.hash(template, Arrays.hashCode(arguments), rows);
  }
}
