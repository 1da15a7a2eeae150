package dev.gossamer.io.table;

import dev.gossamer.error.Text;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.VertexOptions;
import dev.gossamer.io.WeightSyntax;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The header of a table of vertices.
 *
 * @param row its index among the rows, or -1 if it is a comment or there is none
 * @param isCertain whether its names leave no doubt. Otherwise it may yet be the row of a vertex
 */
record VertexHeader(List<String> names, int row, boolean isCertain) {
  private static final VertexHeader NONE = new VertexHeader(List.of(), -1, /* isCertain= */ false);

  /** Finds it among the first rows, or in the words of the last comment above them. */
  static VertexHeader find(List<List<String>> rows, List<String> comment, VertexOptions options) {
    if (rows.isEmpty()) {
      return NONE;
    }
    List<String> asked =
        Stream.of(options.idColumn, options.labelColumn)
            .filter(Objects::nonNull)
            .filter(name -> !WeightSyntax.isNumber(name))
            .map(ColumnNames::key)
            .toList();
    Predicate<List<String>> hasAsked =
        row -> !asked.isEmpty() && row.stream().map(ColumnNames::key).toList().containsAll(asked);
    // Stronger evidence settles it, even below a title that could itself pass for a header.
    for (Predicate<List<String>> test :
        List.of(
            hasAsked, row -> namesBoth(row, options), row -> hasUsualName(row, rows, options))) {
      int row = HeaderDetector.belowTitles(rows, test);
      if (row >= 0) {
        return new VertexHeader(rows.get(row), row, /* isCertain= */ true);
      }
    }
    if (comment.size() == rows.get(0).size()
        && (hasAsked.test(comment) || namesBoth(comment, options))) {
      return new VertexHeader(comment, -1, /* isCertain= */ true);
    }
    if (hasIndex(rows) || isNumbering(rows, options)) {
      return new VertexHeader(rows.get(0), 0, /* isCertain= */ true);
    }
    int row = HeaderDetector.find(rows, List.of(), ReadOptions.DEFAULTS);
    row = row < 0 && (!asked.isEmpty() || isWorded(rows)) ? 0 : row;
    return row < 0 ? NONE : new VertexHeader(rows.get(row), row, /* isCertain= */ false);
  }

  /** Whether a row has the usual names of both the ids and the values. */
  static boolean namesBoth(List<String> row, VertexOptions options) {
    return !ColumnNames.matches(row, ColumnNames.IDS).isEmpty()
        && !ColumnNames.matches(row, options.valueNames()).isEmpty();
  }

  /**
   * Whether a row has a usual name that is no id or label here, as {@code id} is in a column of
   * languages.
   *
   * <pre>
   * name,label
   * ann,red
   * </pre>
   */
  private static boolean hasUsualName(
      List<String> row, List<List<String>> rows, VertexOptions options) {
    if (row.isEmpty()) {
      return false;
    }
    boolean words = row.size() > 1 && row.stream().noneMatch(WeightSyntax::isNumber);
    // pandas gives the name 0 to a column that has none.
    boolean startsWithId = WeightSyntax.isNumber(row.get(0)) && !row.get(0).equals("0");
    Stream<Integer> usual =
        Stream.concat(
            ColumnNames.matches(row, ColumnNames.IDS).stream().filter(i -> !startsWithId),
            ColumnNames.matches(row, options.valueNames()).stream().filter(i -> i > 0 || words));
    return usual.anyMatch(column -> column == 0 || !recurs(row, column, rows))
        || (words && VertexColumns.areReversed(row.get(0), row.get(1)));
  }

  /**
   * Whether only the first row starts with an empty cell, as pandas and R write it above the names
   * of the rows.
   *
   * <pre>
   * ,0
   * ann,red
   * </pre>
   */
  private static boolean hasIndex(List<List<String>> rows) {
    return rows.size() > 1
        && rows.get(0).indexOf("") == 0
        && rows.stream().skip(1).noneMatch(row -> row.indexOf("") == 0);
  }

  /** Whether a cell is also in the same column of a different row. */
  private static boolean recurs(List<String> row, int column, List<List<String>> rows) {
    return HeaderDetector.cells(rows.stream().filter(other -> !other.equals(row)).toList(), column)
        .contains(row.get(column));
  }

  /**
   * Whether the first row has words for a vertex or a class, while the cells below them do not.
   *
   * <pre>
   * user,team
   * ann,red
   * </pre>
   */
  private static boolean isWorded(List<List<String>> rows) {
    List<String> row = rows.get(0);
    List<List<String>> body = rows.subList(1, rows.size());
    return !body.isEmpty()
        && row.stream().noneMatch(WeightSyntax::isNumber)
        && IntStream.range(0, row.size())
            .anyMatch(
                i -> {
                  Predicate<String> word =
                      i == 0 ? ColumnNames::speaksOfVertex : ColumnNames::namesClass;
                  return word.test(row.get(i))
                      && HeaderDetector.cells(body, i).stream().noneMatch(word);
                });
  }

  /**
   * Whether the first row is pandas' numbers of the columns. Above labels that are words it may be,
   * so the user is asked.
   *
   * <pre>
   * 0,1
   * 17,red
   * 45,blue
   * </pre>
   */
  private static boolean isNumbering(List<List<String>> rows, VertexOptions options) {
    List<String> labels = HeaderDetector.cells(rows.subList(1, rows.size()), 1);
    if (!options.labels
        || !rows.get(0).equals(List.of("0", "1"))
        || labels.stream().anyMatch(WeightSyntax::isNumber)
        || labels.stream().distinct().count() < 2) {
      return false;
    }
    if (options.idColumn == null) {
      throw new AmbiguousInput(
              Text.of("the first row of %s, which is 0 and 1, could be a header", options.flag()))
          .or("the names of the columns", VertexOptions.ID_COL.with(0))
          .or("the label of the vertex 0", VertexOptions.ID_COL.with(1))
          .toException();
    }
    return options.idColumn.equals("0");
  }
}
