package dev.gossamer.io.advice;

import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Lays out the first rows of a table under the numbers that the flags take for its columns. */
public final class NumberedRows {

  static final int MAX_COLUMNS = 12;
  private static final int MAX_ROWS = 4;
  private static final int MAX_CELL_LENGTH = 20;

  private NumberedRows() {}

  /**
   * Returns a message with the rows below it, if there are any. The names may be none, or blank.
   */
  public static Text below(Text message, List<String> names, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return message;
    }
    List<List<String>> shown = new ArrayList<>(rows.subList(0, Math.min(MAX_ROWS, rows.size())));
    if (!String.join("", names).isEmpty()) {
      shown.add(0, names);
    }
    int width = shown.stream().mapToInt(List::size).max().orElse(0);
    int columns = Math.min(MAX_COLUMNS, width);
    shown.add(0, IntStream.rangeClosed(1, columns).mapToObj(number -> "[" + number + "]").toList());
    int[] lengths =
        IntStream.range(0, columns)
            .map(i -> shown.stream().mapToInt(row -> cell(row, i).length()).max().orElse(0))
            .toArray();
    StringBuilder table = new StringBuilder("The first rows, under the numbers of their columns");
    table.append(width > columns ? Strings.format(", of which there are %,d:", width) : ":");
    for (List<String> row : shown) {
      Stream<String> cells =
          IntStream.range(0, columns).mapToObj(i -> StringUtils.rightPad(cell(row, i), lengths[i]));
      table.append("\n  ").append(cells.collect(Collectors.joining("  ")).stripTrailing());
    }
    return message.withRows(table.toString());
  }

  /** A cell, shortened and without the characters that would steer a terminal. */
  private static String cell(List<String> row, int column) {
    return column < row.size()
        ? StringUtils.abbreviate(row.get(column), MAX_CELL_LENGTH)
            .replaceAll("[\\p{Cc}\\p{Cf}]", "?")
        : "";
  }
}
