package dev.gossamer.io;

import dev.gossamer.error.Strings;
import java.io.Serializable;
import java.util.List;

/**
 * Which columns of a table hold the ends and the weight, counted from 0.
 *
 * @param weight -1 where every edge weighs 1
 */
public record Columns(int src, int dst, int weight) implements Serializable {

  /** Whether a column is an end or the weight. */
  public boolean uses(int column) {
    return column == src || column == dst || column == weight;
  }

  /** Describes the columns in words, for the line that says what was detected. */
  public String describe(List<String> names) {
    String weights = weight < 0 ? "unweighted" : "weight " + label(names, weight);
    return "ends " + label(names, src) + " and " + label(names, dst) + ", " + weights;
  }

  /** A column as a message calls it. */
  public static String label(List<String> names, int column) {
    return column < names.size() && !names.get(column).isBlank()
        ? Strings.excerpt(names.get(column).strip())
        : "column " + (column + 1);
  }

  /** A column as a flag takes it: by its name where that is simple, and otherwise by position. */
  public static String argument(List<String> names, int column) {
    return column < names.size()
            && names.get(column).matches("\\w[\\w.-]{0,60}")
            && names.indexOf(names.get(column)) == column
        ? names.get(column)
        : Integer.toString(column + 1);
  }
}
