package dev.gossamer.io.table;

import static dev.gossamer.error.BadInputException.require;
import static dev.gossamer.io.VertexOptions.ID_COL;
import static dev.gossamer.io.VertexOptions.LABEL_COL;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Text;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.ColumnFlags;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.Columns;
import dev.gossamer.io.VertexOptions;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.advice.NumberedRows;
import dev.gossamer.io.line.ColumnValues;
import dev.gossamer.io.line.FirstRows;
import dev.gossamer.option.Option;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table that has a row for each of some vertices. One that is absent is -1.
 *
 * @param values one column, or one for each coordinate
 */
public record VertexColumns(int id, int side, List<Integer> values) implements Serializable {
  /** In fewer rows than this, a column of numbers such as degrees repeats itself by chance. */
  private static final int MIN_NUMBERED_CLASSES = 10;

  /**
   * Chooses the columns by the user's flags, then by their names, and then by their places. It asks
   * where those leave a choice.
   *
   * @param names of the columns, which are blank where they have none
   * @param firstRows is called only if the names leave a doubt
   */
  public static VertexColumns of(
      List<String> names, VertexOptions options, Supplier<List<List<String>>> firstRows) {
    return new Chooser(names, options, FirstRows.late(firstRows)).choose();
  }

  /** The first column of values. */
  public int value() {
    return values.get(0);
  }

  /** Whether two names are those of a value and then of a vertex, as in {@code group,user}. */
  static boolean areReversed(String first, String second) {
    return (ColumnNames.namesClass(first) || ColumnNames.namesWeight(List.of(first)))
        && ColumnNames.speaksOfVertex(second);
  }

  VertexRow row(List<String> cells, VertexRow.Kind kind) {
    IntFunction<String> cell = i -> i >= 0 && i < cells.size() ? cells.get(i) : "";
    String value =
        values.stream().map(cell::apply).collect(Collectors.joining(VertexRow.BETWEEN_VALUES));
    return new VertexRow(cell.apply(id), cell.apply(side), value, kind);
  }

  private static final class Chooser {
    private final List<String> names;
    private final VertexOptions options;
    private final FirstRows firstRows;
    private final boolean named;

    /** The columns that have no part yet. */
    private final List<Integer> free;

    Chooser(List<String> names, VertexOptions options, FirstRows firstRows) {
      this.names = names;
      this.options = options;
      this.firstRows = firstRows;
      named = !String.join("", names).isEmpty();
      free = new ArrayList<>(IntStream.range(0, names.size()).boxed().toList());
    }

    VertexColumns choose() {
      int id = byFlag(ID_COL, options.idColumn);
      int value = byFlag(LABEL_COL, options.labelColumn);
      if (id < 0) {
        id = take(only(usual(ColumnNames.IDS), ID_COL));
      }
      List<Integer> sides = usual(List.of(List.of("side")));
      require(sides.size() <= 1, "%s has several columns named side: keep one", options.flag());
      free.removeAll(sides);
      int side = sides.isEmpty() ? -1 : sides.get(0);
      if (options.content == VertexOptions.Content.COORDINATES) {
        List<Integer> coordinates = coordinates();
        return new VertexColumns(id >= 0 ? id : unnamedId(true), side, coordinates);
      }
      if (value < 0) {
        // A column named value or count may hold the ids, unless another does.
        List<Integer> usual =
            usual(id >= 0 ? options.valueNames() : options.valueNames().subList(0, 1));
        if (!options.labels && usual.size() > 1) {
          throw unclearWeight(usual);
        }
        value = take(only(usual, LABEL_COL));
      }
      if (id < 0) {
        id = take(unnamedId(value >= 0));
      }
      // pandas and R write the number of each row before its cells.
      free.removeIf(i -> named && i == 0 && ColumnNames.namesRowNumber(names.get(i)));
      if (value < 0) {
        value = options.labels ? only(free, LABEL_COL) : unnamedWeight(id);
      } else if (options.content == VertexOptions.Content.LABELS
          && options.labelColumn == null
          && !free.isEmpty()) {
        requireClasses(value);
      }
      return new VertexColumns(id, side, List.of(value));
    }

    private List<Integer> coordinates() {
      List<Integer> columns =
          IntStream.iterate(1, j -> j + 1)
              .mapToObj(j -> names.indexOf("x" + j))
              .takeWhile(column -> column >= 0)
              .toList();
      require(
          !columns.isEmpty(),
          "%s is no embedding: it needs a header, and the columns id, x1, x2 and so on",
          options.flag());
      free.removeAll(columns);
      return columns;
    }

    private int take(int column) {
      free.remove(Integer.valueOf(column));
      return column;
    }

    private int byFlag(Option<String> flag, @Nullable String wanted) {
      if (wanted == null) {
        return -1;
      }
      ColumnFlags.requireUnique(names, flag, wanted);
      int column = ColumnFlags.find(names, flag, wanted);
      require(
          free.contains(column),
          "one column cannot play two parts: give different ones to %s",
          options.columnFlags());
      return take(column);
    }

    /** The free columns that have one of some usual names. */
    private List<Integer> usual(List<List<String>> ranks) {
      return ColumnNames.matches(free.stream().map(names::get).toList(), ranks).stream()
          .map(free::get)
          .toList();
    }

    /** The one column among some, or -1 if there is none. */
    private int only(List<Integer> columns, Option<String> flag) {
      if (columns.size() > 1) {
        Text reason =
            Text.of(
                "it is unclear which columns of %s are meant: choose one, or name them id and %s",
                options.flag(), options.valueName());
        throw ask(reason, columns, flag);
      }
      return columns.isEmpty() ? -1 : columns.get(0);
    }

    /** The column of the ids, where none has a usual name. */
    private int unnamedId(boolean hasValue) {
      require(
          !free.isEmpty(),
          "%s has no column for the ids beside %s: add one named id",
          options.flag(),
          Columns.listed(names));
      int first = free.get(0);
      if (!named || free.size() == 1) {
        return first;
      }
      boolean numbersRows = ColumnNames.namesRowNumber(names.get(first));
      // Under the header ",0", pandas writes both a list of restarts and their weights.
      if (!hasValue && free.size() == 2 && (options.labels || !numbersRows)) {
        return areReversed(names.get(first), names.get(free.get(1))) ? free.get(1) : first;
      }
      List<Integer> likely =
          free.stream().filter(i -> ColumnNames.speaksOfVertex(names.get(i))).toList();
      return likely.equals(List.of(free.get(numbersRows ? 1 : 0)))
          ? likely.get(0)
          : only(free, ID_COL);
    }

    /** The column of the weights, where none has a usual name. */
    private int unnamedWeight(int id) {
      List<List<String>> rows = named && !free.isEmpty() ? firstRows : List.of();
      List<Integer> numeric =
          free.stream()
              .filter(
                  i -> {
                    List<String> cells = HeaderDetector.cells(rows, i);
                    return cells.isEmpty() || cells.stream().anyMatch(WeightSyntax::isNumber);
                  })
              .toList();
      if (numeric.isEmpty()) {
        String ids = Columns.argument(names, id);
        // Words such as yes and no could say which of the rows are meant.
        require(
            free.isEmpty() || options.idColumn != null,
            "%s has no weights in %s: keep only the rows and the columns that are meant,"
                + " or to restart at all its ids alike, give %s",
            options.flag(),
            Columns.listed(free.stream().map(names::get).toList()),
            ID_COL.with(ids, "'" + ids + "'"));
        return -1;
      }
      if (free.size() > 1 || ColumnNames.namesClass(names.get(free.get(0)))) {
        throw unclearWeight(numeric);
      }
      return free.get(0);
    }

    private BadInputException unclearWeight(List<Integer> columns) {
      Text doubt =
          Text.of(
              "it is unclear whether %s has weights in %s: give one column the name weight, or for"
                  + " equal weights keep only the ids",
              options.flag(),
              String.join(" or ", columns.stream().map(i -> Columns.label(names, i)).toList()));
      return new BadInputException(NumberedRows.below(doubt, names, firstRows));
    }

    /**
     * Asks about a column named label that hardly repeats itself, beside one that could hold the
     * classes. In Gephi and Cytoscape, a label is the name that is shown.
     *
     * <pre>
     * Id,Label,group
     * 1,Ann,left
     * </pre>
     */
    private void requireClasses(int label) {
      List<String> cells = HeaderDetector.cells(firstRows, label);
      if (cells.size() < 2 || 4 * cells.stream().distinct().count() <= 3L * cells.size()) {
        return;
      }
      List<Integer> choices =
          new ArrayList<>(
              free.stream().filter(i -> couldHoldClasses(firstRows, i, label)).toList());
      if (!choices.isEmpty()) {
        choices.add(label);
        throw ask(
            Text.of(
                "the column %s of %s has another value in nearly every row, as names have",
                Columns.label(names, label), options.flag()),
            choices,
            LABEL_COL);
      }
    }

    private boolean couldHoldClasses(List<List<String>> rows, int column, int label) {
      // A column that describes the rows without a label, such as train or test, says nothing.
      ColumnValues values =
          new ColumnValues(
              rows.stream().filter(row -> label < row.size() && !row.get(label).isEmpty()).toList(),
              column);
      int classes = values.distinct.size();
      if (ColumnNames.namesClass(names.get(column))) {
        return classes > 1;
      }
      return classes > 1
          && 2 * classes <= values.size()
          && (values.kind == ColumnValues.Kind.TEXT
              || (values.isWhole() && values.size() >= MIN_NUMBERED_CLASSES));
    }

    private BadInputException ask(Text reason, List<Integer> columns, Option<String> flag) {
      String part = flag.equals(ID_COL) ? "ids in " : "labels in ";
      AmbiguousInput question =
          new AmbiguousInput(reason)
              .orEach(
                  columns,
                  i -> part + Columns.label(names, i),
                  i -> flag.with(Columns.argument(names, i)));
      return new BadInputException(NumberedRows.below(question.message(), names, firstRows));
    }
  }
}
