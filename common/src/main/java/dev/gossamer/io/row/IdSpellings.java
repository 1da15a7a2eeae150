package dev.gossamer.io.row;

import static java.util.Objects.requireNonNull;

import dev.gossamer.error.Text;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.ReadOptions;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Integer ids that passed through a column of floats, as 20.0 in pandas or 1e+05 in R, or that are
 * padded, as 007. They are names, unless the user says otherwise; but one number in two spellings
 * would split a vertex.
 */
public final class IdSpellings {
  /**
   * An integer that is spelled as a float. An exponent without a sign, as in 1e5, does not count,
   * since that is as likely to be a hexadecimal id.
   */
  private static final Pattern FLOAT =
      Pattern.compile("-?((0|[1-9]\\d{0,18})\\.0{1,20}|\\d(\\.\\d{1,25}[eE]\\+?|[eE]\\+)\\d{1,2})");

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?\\d{1,25}(\\.\\d{0,25})?([eE][-+]?\\d{1,2})?");

  private IdSpellings() {}

  /** The integer that a number stands for, however it is spelled; otherwise null. */
  public static @Nullable Long valueOf(String text) {
    if (!DECIMAL.matcher(text).matches()) {
      return null;
    }
    BigDecimal number = new BigDecimal(text).stripTrailingZeros();
    return number.scale() <= 0 && number.toBigInteger().bitLength() < 64
        ? number.longValue()
        : null;
  }

  public static boolean isFloat(String id) {
    return id.charAt(0) <= '9' && FLOAT.matcher(id).matches() && valueOf(id) != null;
  }

  /**
   * One bit for the way in which a name could be a respelled number: its padded length, or a
   * fraction of zero. It is 0 for other names. This runs for every row, and so only looks at the
   * name's ends.
   */
  static long style(String name) {
    char first = name.charAt(0);
    return first > '9'
        ? 0
        : first == '0' || first == '+' ? 1L << name.length() : name.endsWith(".0") ? 1 : 0;
  }

  /** The integer that an id stands for, however it is spelled; otherwise null. */
  static @Nullable Long valueOf(VertexIds ids, int v) {
    return v < ids.numbers().length ? Long.valueOf(ids.numbers()[v]) : valueOf(ids.text(v));
  }

  /** The question to ask about two spellings of one number. */
  static Text question(String one, String other) {
    return new AmbiguousInput(
            "the ids '" + one + "' and '" + other + "' are one number in two spellings")
        .or("one vertex", ReadOptions.IDS.with("numbers"))
        .or("two", ReadOptions.IDS.with("text"))
        .message();
  }

  /**
   * The question to ask about a number that is among some sorted ids both as a float and otherwise;
   * else empty.
   */
  static Text floatClash(VertexIds ids) {
    List<Map<Long, String>> sides = List.of(new HashMap<>(), new HashMap<>());
    for (int v = ids.numbers().length; v < ids.size(); v++) {
      if (!VertexIds.isInteger(ids.text(v)) && !isFloat(ids.text(v))) {
        continue;
      }
      long number = requireNonNull(valueOf(ids, v));
      String other =
          !ids.isSecondSide(v) && Arrays.binarySearch(ids.numbers(), number) >= 0
              ? Long.toString(number)
              : sides.get(ids.isSecondSide(v) ? 1 : 0).put(number, ids.text(v));
      if (other != null) {
        return question(other, ids.text(v));
      }
    }
    return Text.EMPTY;
  }
}
