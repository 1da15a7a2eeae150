package dev.gossamer.io.table;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;
import static dev.gossamer.io.ReadOptions.DST_COL;
import static dev.gossamer.io.ReadOptions.SRC_COL;
import static dev.gossamer.io.ReadOptions.WEIGHT_COL;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Text;
import dev.gossamer.io.ColumnFlags;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.Columns;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.advice.ColumnAdvice;
import dev.gossamer.io.line.FirstRows;
import dev.gossamer.option.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the columns of the ends and the weight, by the user's flags, the columns' names and their
 * places. It serves text, documents and DataFrames alike.
 */
public final class ColumnChooser {
  /** The width of a table that has no rows to show it. */
  static final int ANY_WIDTH = Short.MAX_VALUE;

  private final List<String> names;
  private final ReadOptions options;
  private final ColumnFlags flags;
  private final FirstRows firstRows;

  /** A column that has no name is given as the empty string. There may be no rows. */
  public ColumnChooser(List<String> names, ReadOptions options, FirstRows firstRows) {
    this.names = names;
    this.options = options;
    this.firstRows = firstRows;
    flags = new ColumnFlags(names, options);
  }

  /** The columns of a table with names, given which of them hold numbers. */
  public Columns byName(IntPredicate numeric) {
    return byName(numeric, ColumnNames.areGeneric(names));
  }

  /**
   * The same for a text, whose header may be only a comment.
   *
   * @param loose whether the names say so little that a lone number after the ends is the weight
   */
  Columns byName(IntPredicate numeric, boolean loose) {
    int weight = flags.weight();
    List<Integer> src = findEnd(SRC_COL, flags.src(), ColumnNames.SOURCES);
    List<Integer> dst = findEnd(DST_COL, flags.dst(), ColumnNames.TARGETS);
    List<Integer> taken = both(src, dst);
    if (options.weightColumn == null) {
      List<Integer> usual = new ArrayList<>(ColumnNames.matches(names, ColumnNames.WEIGHTS));
      usual.removeAll(taken);
      weight = usual.size() == 1 ? usual.get(0) : -1;
    }
    taken.add(weight);
    int needed = (src.isEmpty() ? 1 : 0) + (dst.isEmpty() ? 1 : 0);
    List<Integer> free = free(taken, needed);
    if (free.size() < needed || (needed == 1 && free.size() > 1 && options.detectsEnds())) {
      throw unclearEnds();
    }
    if (needed == 2) {
      Columns ends = new EndpointDetector(names, firstRows, options).choose(free, weight);
      src = ends.srcParts();
      dst = ends.dstParts();
      free.removeIf(ends::uses);
    }
    src = src.isEmpty() ? List.of(free.remove(0)) : src;
    dst = dst.isEmpty() ? List.of(free.remove(0)) : dst;
    if (weight < 0 && !options.unweighted) {
      free.removeIf(i -> ColumnNames.namesEdgeNumber(names.get(i)) || !numeric.test(i));
      weight = unnamedWeight(free, loose ? Collections.max(both(src, dst)) + 1 : -1);
    }
    return distinct(src, dst, options.unweighted ? -1 : weight);
  }

  /**
   * The columns that are not taken. Row numbers are left out, if enough others remain for the ends.
   */
  private List<Integer> free(List<Integer> taken, int needed) {
    List<Integer> all =
        IntStream.range(0, names.size()).boxed().filter(i -> !taken.contains(i)).toList();
    List<Integer> others =
        all.stream().filter(i -> !ColumnNames.namesRowNumber(names.get(i))).toList();
    return new ArrayList<>(others.size() >= needed ? others : all);
  }

  /**
   * The weight among numeric columns, none of which is named as one; -1 if there are none. Only a
   * lone column at the expected place is taken without asking.
   */
  private int unnamedWeight(List<Integer> numeric, int expected) {
    List<Integer> likely =
        numeric.stream().filter(i -> !ColumnNames.namesTimeOrRelation(names.get(i))).toList();
    if (numeric.isEmpty() || likely.equals(List.of(expected))) {
      return numeric.isEmpty() ? -1 : expected;
    }
    String choices =
        numeric.stream()
            .limit(50)
            .map(i -> Columns.label(names, i))
            .collect(Collectors.joining(", "));
    throw new ColumnAdvice(names, firstRows, options)
        .askForWeight(
            Text.of(
                "no numeric column is clearly the weight. Choose among %s with %s",
                choices, WEIGHT_COL),
            numeric)
        .toException();
  }

  /**
   * The columns of a table without names: the ends and then the weight, unless the user says
   * otherwise.
   */
  public static Columns byPosition(int width, ReadOptions options) {
    return new ColumnChooser(Collections.nCopies(Math.max(2, width), ""), options, FirstRows.none())
        .byPosition(width);
  }

  /** The same where the columns beyond {@code width} have names, which are those of folders. */
  Columns byPosition(int width) {
    List<Integer> src = flags.src();
    List<Integer> dst = flags.dst();
    int weight = flags.weight();
    List<Integer> taken = both(src, dst);
    taken.add(weight);
    List<Integer> free =
        new ArrayList<>(IntStream.range(0, Math.max(width, taken.size() + 2)).boxed().toList());
    free.removeAll(taken);
    src = src.isEmpty() ? List.of(free.remove(0)) : src;
    dst = dst.isEmpty() ? List.of(free.remove(0)) : dst;
    free.removeIf(i -> i >= width);
    if (weight < 0 && !options.unweighted && !free.isEmpty()) {
      // Beside ids that span columns, the third column is no likelier to be the weight than
      // another.
      boolean spans = src.size() + dst.size() > 2 && width != ANY_WIDTH;
      weight = spans ? unnamedWeight(free, width - 1) : free.get(0);
    }
    return distinct(src, dst, weight);
  }

  /**
   * Refuses ends that were chosen by their place among several. The fields of JSON have no order.
   */
  public void requireNamedEnds(Columns chosen) {
    if (names.size() > (chosen.weight() < 0 ? 2 : 3)
        && options.srcColumn == null
        && !ColumnNames.haveEnds(List.of(names.get(chosen.src()), names.get(chosen.dst())))) {
      throw unclearEnds();
    }
  }

  private BadInputException unclearEnds() {
    return badInput(
        "the two ends of an edge are not clear among the columns %s: name them with %s and %s",
        Columns.listed(names), SRC_COL, DST_COL);
  }

  private static Columns distinct(List<Integer> src, List<Integer> dst, int weight) {
    require(
        !src.equals(dst) && !src.contains(weight) && !dst.contains(weight),
        "one column cannot play two parts: give different ones to %s, %s and %s",
        SRC_COL,
        DST_COL,
        WEIGHT_COL);
    return new Columns(src, dst, weight);
  }

  /**
   * The columns that a flag gives, or else the only one with a usual name of that end, or else
   * none.
   */
  private List<Integer> findEnd(
      Option<String> flag, List<Integer> given, List<List<String>> usual) {
    if (!given.isEmpty()) {
      return given;
    }
    List<Integer> found = ColumnNames.matches(names, usual);
    require(
        found.size() <= 1,
        "the columns %s could each be an end: choose with %s",
        Columns.listed(found.stream().map(names::get).toList()),
        flag);
    return found;
  }

  private static List<Integer> both(List<Integer> src, List<Integer> dst) {
    return Stream.concat(src.stream(), dst.stream())
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
