package dev.gossamer.io.row;

import static java.util.Objects.requireNonNull;

import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.random.Seeds;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Integer ids that passed through a column of floats, as 20.0 in pandas or 1e+05 in R. They are
 * names, unless the user says otherwise; but one number in two spellings would split a vertex.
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

  private static @Nullable Long number(VertexIds ids, int v) {
    if (v < ids.numbers().length) {
      return ids.numbers()[v];
    }
    String id = ids.text(v);
    return VertexIds.isInteger(id) || isFloat(id) ? valueOf(id) : null;
  }

  /** The ids that are integers, in parts such that all spellings of one are in the same. */
  public static List<VertexIds> byValue(VertexIds ids, int parts) {
    List<IntArrayList> positions = Stream.generate(IntArrayList::new).limit(parts).toList();
    for (int v = 0; v < ids.size(); v++) {
      Long number = number(ids, v);
      if (number != null) {
        positions.get(Seeds.below(Seeds.derive(0, number), parts)).add(v);
      }
    }
    return positions.stream().map(some -> ids.select(some.toIntArray())).toList();
  }

  /** The question to ask about one number in two spellings among those ids; else empty. */
  public static String clash(List<VertexIds> tables) {
    VertexIds ids = VertexIds.union(tables);
    List<Map<Long, String>> sides = List.of(new HashMap<>(), new HashMap<>());
    for (int v = ids.numbers().length; v < ids.size(); v++) {
      long number = requireNonNull(number(ids, v));
      String other =
          !ids.isSecondSide(v) && Arrays.binarySearch(ids.numbers(), number) >= 0
              ? Long.toString(number)
              : sides.get(ids.isSecondSide(v) ? 1 : 0).put(number, ids.text(v));
      if (other != null) {
        return new AmbiguousInput(
                "the ids '" + other + "' and '" + ids.text(v) + "' are one number in two spellings")
            .or("one vertex", "--ids numbers")
            .or("two", "--ids text")
            .message();
      }
    }
    return "";
  }
}
