package dev.gossamer.error;

import java.util.Arrays;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers and choices as messages spell them, the same in every locale. */
public final class Strings {
  private Strings() {}

  public static String format(String pattern, @Nullable Object... values) {
    return new Formatter(Locale.ROOT).format(pattern, values).toString();
  }

  /** A number with its noun, such as "1 edge" or "1,200 edges". */
  public static String count(long count, String noun) {
    String plural =
        noun.endsWith("vertex")
            ? noun.replace("vertex", "vertices")
            : noun.replaceFirst("ity$", "itie") + "s";
    return format("%,d %s", count, count == 1 ? noun : plural);
  }

  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Turns a name such as "avgDegree" into "avg-degree". */
  public static String hyphenated(String camelCase) {
    return camelCase.replaceAll("(?<=.)[A-Z]", "-$0").toLowerCase(Locale.ROOT);
  }

  /** Joins items as "a, b and c". */
  public static String listed(List<String> items) {
    return String.join(", ", items).replaceFirst(", ([^,]*)$", " and $1");
  }

  /** The names of an enum's constants, as flags spell them. */
  public static List<String> names(Class<?> type) {
    return Arrays.stream(type.getEnumConstants()).map(each -> name((Enum<?>) each)).toList();
  }

  /** The constant of an enum that a value names. The option is an argument for a {@link Text}. */
  public static <E> E choice(Class<E> type, Object option, String value) {
    List<String> names = names(type);
    int index = names.indexOf(value.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw BadInputException.badInput(
          "%s must be one of %s, not '%s'", option, String.join(", ", names), value);
    }
    return type.getEnumConstants()[index];
  }

  /** Text from a file as a shell takes it for one argument, whatever it holds. */
  public static String shellArgument(String text) {
    return text.matches("[\\w./=+-]+")
        ? text
        : "'" + text.replaceAll("\\p{Cc}", "?").replace("'", "'\\''") + "'";
  }

  /** Text from a file, shortened and without control characters, so that it is safe to print. */
  public static String excerpt(String text) {
    String head = text.length() > 120 ? text.substring(0, 120) + "..." : text;
    return "'" + head.replace('\t', ' ').replaceAll("\\p{Cc}", "?") + "'";
  }
}
