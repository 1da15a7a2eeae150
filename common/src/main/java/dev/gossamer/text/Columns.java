package dev.gossamer.text;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold the ends and the weight, counted from 0.
 *
 * @param weight -1 where every edge weighs 1
 */
public record Columns(int src, int dst, int weight) implements Serializable {

  /** The columns of a table with names, given which of them hold numbers. */
  public static Columns named(List<String> names, IntPredicate numeric, ReadOptions options) {
    return named(names, numeric, List.of(), ColumnNames.areGeneric(names), options);
  }

  /**
   * @param rows the first ones, where they are at hand
   * @param loose whether the names say so little that a lone number after the ends is the weight
   */
  static Columns named(
      List<String> names,
      IntPredicate numeric,
      List<List<String>> rows,
      boolean loose,
      ReadOptions options) {
    int weight = find(names, "--weight-col", options.weightColumn);
    int src =
        options.srcColumn != null
            ? find(names, "--src-col", options.srcColumn)
            : only(names, ColumnNames.SOURCES, "--src-col");
    int dst =
        options.dstColumn != null
            ? find(names, "--dst-col", options.dstColumn)
            : only(names, ColumnNames.TARGETS, "--dst-col");
    if (options.weightColumn == null) {
      List<Integer> usual = new ArrayList<>(ColumnNames.matches(names, ColumnNames.WEIGHTS));
      usual.removeAll(List.of(src, dst));
      weight = usual.size() == 1 ? usual.get(0) : -1;
    }
    List<Integer> taken = List.of(src, dst, weight);
    List<Integer> free =
        new ArrayList<>(
            IntStream.range(0, names.size()).boxed().filter(i -> !taken.contains(i)).toList());
    int needed = (src < 0 ? 1 : 0) + (dst < 0 ? 1 : 0);
    if (free.stream().filter(i -> !ColumnNames.namesRowNumber(names.get(i))).count() >= needed) {
      free.removeIf(i -> ColumnNames.namesRowNumber(names.get(i)));
    }
    if (free.size() < needed || (needed == 1 && free.size() > 1 && options.detectsEnds())) {
      throw unclearEnds(names);
    }
    if (needed == 2) {
      Columns ends = new Ends(names, rows, options).choose(free, weight);
      src = ends.src;
      dst = ends.dst;
      free.removeAll(List.of(src, dst));
    }
    src = src < 0 ? free.remove(0) : src;
    dst = dst < 0 ? free.remove(0) : dst;
    if (weight >= 0 || options.unweighted) {
      return distinct(src, dst, options.unweighted ? -1 : weight);
    }
    List<Integer> candidates =
        free.stream()
            .filter(i -> !ColumnNames.namesEdgeNumber(names.get(i)) && numeric.test(i))
            .toList();
    if (candidates.isEmpty()) {
      return distinct(src, dst, -1);
    }
    List<Integer> likely =
        candidates.stream().filter(i -> !ColumnNames.namesCircumstance(names.get(i))).toList();
    if (loose && likely.equals(List.of(Math.max(src, dst) + 1))) {
      return distinct(src, dst, likely.get(0));
    }
    throw new Question(
            "no numeric column is clearly the weight. Choose among "
                + list(candidates.stream().map(names::get).toList())
                + " with --weight-col")
        .orEach(
            candidates.subList(0, Math.min(3, candidates.size())),
            i -> "weighted by " + label(names, i),
            i -> "--weight-col " + argument(names, i))
        .or("unweighted", "--unweighted")
        .refusal();
  }

  /** The columns of a table without names: the ends and then the weight, unless the user says. */
  public static Columns unnamed(int width, ReadOptions options) {
    return unnamed(Collections.nCopies(Math.max(2, width), ""), width, options);
  }

  /** The same, where further columns have names: those of folders. */
  static Columns unnamed(List<String> names, int width, ReadOptions options) {
    int src = find(names, "--src-col", options.srcColumn);
    int dst = find(names, "--dst-col", options.dstColumn);
    int weight = find(names, "--weight-col", options.weightColumn);
    List<Integer> free = new ArrayList<>(List.of(0, 1, 2));
    free.removeAll(List.of(src, dst, weight));
    src = src < 0 ? free.remove(0) : src;
    dst = dst < 0 ? free.remove(0) : dst;
    return distinct(
        src, dst, weight < 0 && !options.unweighted && free.get(0) < width ? free.get(0) : weight);
  }

  /** For JSON, whose fields have no order to fall back on. */
  public void requireNamedEnds(List<String> names, ReadOptions options) {
    if (names.size() > (weight < 0 ? 2 : 3)
        && options.srcColumn == null
        && !ColumnNames.haveEnds(List.of(names.get(src), names.get(dst)))) {
      throw unclearEnds(names);
    }
  }

  private static BadInputException unclearEnds(List<String> names) {
    return new BadInputException(
        "the two ends of an edge are not clear among the columns "
            + list(names)
            + ": name them with --src-col and --dst-col");
  }

  /** In words, for the line that says what was detected. */
  public String describe(List<String> names) {
    return "ends "
        + label(names, src)
        + " and "
        + label(names, dst)
        + (weight < 0 ? ", unweighted" : ", weight " + label(names, weight));
  }

  /** A column as a message calls it. */
  static String label(List<String> names, int column) {
    return column < names.size() && !names.get(column).isBlank()
        ? Words.excerpt(names.get(column).strip())
        : "column " + (column + 1);
  }

  /** A column as a flag takes it: by its name where that is simple, and otherwise by position. */
  static String argument(List<String> names, int column) {
    return column < names.size()
            && names.get(column).matches("\\w[\\w.-]{0,60}")
            && names.indexOf(names.get(column)) == column
        ? names.get(column)
        : Integer.toString(column + 1);
  }

  private static Columns distinct(int src, int dst, int weight) {
    if (src == dst || src == weight || dst == weight) {
      throw new BadInputException(
          "one column cannot play two parts: give different ones to --src-col, --dst-col and"
              + " --weight-col");
    }
    return new Columns(src, dst, weight);
  }

  /** -1 where none is wanted. */
  private static int find(List<String> names, String flag, @Nullable String wanted) {
    if (wanted == null) {
      return -1;
    }
    int index = names.indexOf(wanted);
    if (index < 0 && wanted.matches("[1-9]\\d{0,8}")) {
      index = Integer.parseInt(wanted) - 1;
    } else if (index < 0 && !ColumnNames.key(wanted).isEmpty()) {
      index = names.stream().map(ColumnNames::key).toList().indexOf(ColumnNames.key(wanted));
    }
    if (index < 0 || index >= names.size()) {
      throw new BadInputException(
          flag
              + " "
              + wanted
              + " names no column: "
              + (String.join("", names).isEmpty()
                  ? "there is no header, so give a position from 1 to " + names.size()
                  : "the columns are " + list(names)));
    }
    return index;
  }

  private static int only(List<String> names, List<List<String>> usual, String flag) {
    List<Integer> found = ColumnNames.matches(names, usual);
    if (found.size() > 1) {
      throw new BadInputException(
          "the columns "
              + list(found.stream().map(names::get).toList())
              + " could each be an end: choose with "
              + flag);
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  private static String list(List<String> names) {
    return names.stream().limit(50).map(Words::excerpt).collect(Collectors.joining(", "));
  }
}
