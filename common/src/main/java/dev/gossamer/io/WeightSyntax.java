package dev.gossamer.io;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Strings;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads weights as people write them. A spelling with one meaning is always taken; {@code 1,234}
 * and {@code 1.234} depend on the decimal mark, and are refused where the file leaves that open.
 *
 * @param comma what a lone comma before three digits is
 * @param point what a lone point before three digits is
 */
public record WeightSyntax(Role comma, Role point) {
  /** What a mark stands for. */
  public enum Role {
    DECIMAL,
    THOUSANDS,
    UNKNOWN
  }

  public static final WeightSyntax PLAIN = new WeightSyntax(Role.UNKNOWN, Role.DECIMAL);

  private static final String EXPONENT = "(?:[eEdD][-+]?\\d+)?";
  private static final Pattern TWO_WAYS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern UNGROUPED =
      Pattern.compile("[-+]?(?:\\d++[.,]?\\d*+|[.,]\\d++)" + EXPONENT);
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9]\\d{0,2}([., '\u00a0\u202f\u2019])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d*)?");

  /** A weight of so many characters is no number. */
  public static final int MAX_LENGTH = 1000;

  /** The syntax that the user named, or else the plain one. */
  public static WeightSyntax of(ReadOptions.@Nullable DecimalMark named) {
    return named == null ? PLAIN : of(named, List.of(), /* semicolons= */ false);
  }

  /** The syntax that the user named, or else that the first weights show. */
  public static WeightSyntax of(
      ReadOptions.@Nullable DecimalMark named, List<String> sample, boolean semicolons) {
    if (named != null) {
      return named == ReadOptions.DecimalMark.POINT
          ? new WeightSyntax(Role.THOUSANDS, Role.DECIMAL)
          : new WeightSyntax(Role.DECIMAL, Role.THOUSANDS);
    }
    boolean commas = shows(sample, ',');
    boolean points = shows(sample, '.');
    return new WeightSyntax(
        commas && !points ? Role.DECIMAL : Role.UNKNOWN,
        commas || (semicolons && !points) ? Role.UNKNOWN : Role.DECIMAL);
  }

  private static boolean shows(List<String> sample, char mark) {
    for (String text : sample) {
      if (text.indexOf(mark) < 0) {
        continue;
      }
      Matcher grouped = GROUPED.matcher(text);
      if (!TWO_WAYS.matcher(text).matches()
          && (UNGROUPED.matcher(text).matches()
              || (grouped.matches() && grouped.group(1).charAt(0) != mark))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the text is a number under some decimal mark. */
  public static boolean isNumber(String text) {
    if (isPlainDecimal(text)) {
      return true;
    }
    String ascii = text.replace('\u2212', '-');
    return UNGROUPED.matcher(ascii).matches() || GROUPED.matcher(ascii).matches();
  }

  /**
   * Whether the text is digits with at most one point. That is the usual number, and needs no
   * regular expression.
   */
  public static boolean isPlainDecimal(String text) {
    int points = 0;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == '.' ? ++points > 1 : next < '0' || next > '9') {
        return false;
      }
    }
    return text.length() > points;
  }

  /** Whether a number with a point is what Java takes it for. */
  public boolean isPlain() {
    return point == Role.DECIMAL && comma != Role.DECIMAL;
  }

  public double parse(String spelled) {
    String text = spelled.strip().replace('\u2212', '-');
    if (text.length() >= MAX_LENGTH || !isNumber(text)) {
      throw new BadRowException(
          "the weight " + Strings.excerpt(spelled) + " is not a finite number");
    }
    if (TWO_WAYS.matcher(text).matches()) {
      Role role = text.contains(",") ? comma : point;
      require(
          role != Role.UNKNOWN,
          "the weight '%s' is ambiguous: name the decimal mark with %s or %s",
          text,
          ReadOptions.DECIMAL.with("point"),
          ReadOptions.DECIMAL.with("comma"));
      text = role == Role.THOUSANDS ? text.replaceAll("[.,]", "") : text;
    } else {
      Matcher grouped = GROUPED.matcher(text);
      text = grouped.matches() ? text.replace(grouped.group(1), "") : text;
    }
    return Double.parseDouble(text.replace(',', '.').replace('d', 'e').replace('D', 'e'));
  }

  public double parseOrNaN(String text) {
    try {
      return parse(text);
    } catch (BadRowException | BadInputException unreadable) {
      return Double.NaN;
    }
  }
}
