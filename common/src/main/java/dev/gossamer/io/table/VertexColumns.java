package dev.gossamer.io.table;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.io.ColumnNames;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The columns of a table that has a row for each of some vertices. One that is absent is -1. */
public record VertexColumns(int id, int side, int value) implements Serializable {
  private static final List<List<String>> IDS = List.of(List.of("id"), List.of("vertex", "node"));

  /** A row of the table. A cell that is absent is empty. */
  public record Entry(String id, String side, String value) implements Serializable {}

  /** Whether a first row names the columns, given the usual name of the values. */
  public static boolean isHeader(List<String> row, String valueName) {
    return !ColumnNames.matches(row, IDS).isEmpty() || find(row, valueName) > 0;
  }

  /**
   * Finds the columns by their names. Failing those, the id is the first and the value the only
   * other.
   */
  public static VertexColumns of(List<String> names, String valueName) {
    int side = find(names, "side");
    int id = ColumnNames.matches(names, IDS).stream().findFirst().orElse(-1);
    int value = find(names, valueName);
    Iterator<Integer> others =
        IntStream.range(0, names.size()).filter(i -> i != side && i != id && i != value).iterator();
    VertexColumns found =
        new VertexColumns(
            id < 0 && others.hasNext() ? others.next() : id,
            side,
            value < 0 && others.hasNext() ? others.next() : value);
    require(
        found.id >= 0 && (!others.hasNext() || (id >= 0 && value >= 0)),
        "it is unclear which of the columns %s are meant: name them id and %s",
        Strings.excerpt(String.join(", ", names)),
        valueName);
    return found;
  }

  private static int find(List<String> names, String name) {
    return names.stream().map(ColumnNames::key).toList().indexOf(name);
  }

  public Entry entry(List<String> row) {
    IntFunction<String> cell = column -> column >= 0 && column < row.size() ? row.get(column) : "";
    return new Entry(cell.apply(id), cell.apply(side), cell.apply(value));
  }
}
