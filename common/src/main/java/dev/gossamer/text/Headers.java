package dev.gossamer.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a table's header among its first rows. Where in doubt, a row is data: none is lost. */
final class Headers {
  private static final int MOST_TITLE_ROWS = 10;
  private static final Pattern PAIRED_NAMES =
      Pattern.compile(
          "(node|id|vertex|protein|gene|user|name|author|item)(?:id)?[1a] \\1(?:id)?[2b]");
  private static final Pattern MISSING_NUMBER =
      Pattern.compile("(?i)[-+]?(nan|inf|infinity|na|n/a|null|none)?");

  private Headers() {}

  /** The index of the header among the rows, or -1. */
  static int find(List<List<String>> rows, ReadOptions options) {
    if (Boolean.FALSE.equals(options.header())) {
      return -1;
    }
    int last = Math.min(MOST_TITLE_ROWS, rows.size() - 1);
    // Usual names settle it, even below a title that could itself pass for a header.
    for (boolean byName : new boolean[] {true, false}) {
      for (int i = 0; i <= last; i++) {
        List<String> row = rows.get(i);
        List<List<String>> body = rows.subList(i + 1, rows.size());
        if (row.size() >= 2
            && (byName ? hasKnownNames(row, body, options) : differsFrom(row, body))
            && areTitles(rows.subList(0, i), row)) {
          return i;
        }
      }
    }
    return Boolean.TRUE.equals(options.header()) && !rows.isEmpty() ? 0 : -1;
  }

  private static boolean hasKnownNames(
      List<String> row, List<List<String>> body, ReadOptions options) {
    List<String> keys = row.stream().map(Columns::key).toList();
    if (Stream.of(options.srcColumn(), options.dstColumn(), options.weightColumn())
        .anyMatch(
            name ->
                name != null && !WeightSyntax.isNumber(name) && keys.contains(Columns.key(name)))) {
      return true;
    }
    Matcher paired = PAIRED_NAMES.matcher(keys.get(0) + " " + keys.get(1));
    boolean ends =
        Columns.namesEnds(row)
            || (paired.matches()
                && body.stream()
                    .flatMap(List::stream)
                    .noneMatch(id -> Columns.key(id).startsWith(paired.group(1))));
    // Two columns, of which one is the weight, are a table that has lost an end.
    boolean weight =
        Columns.namesWeight(row)
            && (row.size() > 2
                ? Columns.namesWeight(row.subList(2, row.size()))
                : isNumeric(body, 1));
    return (ends || weight) && row.stream().limit(3).noneMatch(WeightSyntax::isNumber);
  }

  /** Whether the row is all words, above a column of numbers, and its ids occur nowhere below. */
  private static boolean differsFrom(List<String> row, List<List<String>> body) {
    if (row.get(0).isEmpty()
        && row.subList(1, row.size())
            .equals(IntStream.range(0, row.size() - 1).mapToObj(Integer::toString).toList())) {
      return true; // pandas, for a frame without column names
    }
    if (row.stream().anyMatch(WeightSyntax::isNumber)
        || (row.size() > 2
            && (MISSING_NUMBER.matcher(row.get(2)).matches() || row.get(2).startsWith("{")))
        || body.stream()
            .flatMap(below -> below.stream().limit(2))
            .anyMatch(row.subList(0, 2)::contains)) {
      return false;
    }
    return (isNumeric(body, 0) && isNumeric(body, 1))
        || IntStream.range(2, row.size()).anyMatch(column -> isNumeric(body, column));
  }

  /** Whether most of the filled cells of a column are numbers. */
  static boolean isNumeric(List<List<String>> rows, int column) {
    List<String> cells = cells(rows, column);
    return 2 * cells.stream().filter(WeightSyntax::isNumber).count() > cells.size();
  }

  static List<String> cells(List<List<String>> rows, int column) {
    return rows.stream()
        .filter(row -> column >= 0 && column < row.size() && !row.get(column).isEmpty())
        .map(row -> row.get(column))
        .toList();
  }

  private static boolean areTitles(List<List<String>> above, List<String> header) {
    return above.stream()
        .noneMatch(
            row ->
                row.size() >= 2
                    && (WeightSyntax.isNumber(row.get(0))
                        || (row.size() == header.size()
                            && (row.size() == 2 || WeightSyntax.isNumber(row.get(2))))));
  }
}
