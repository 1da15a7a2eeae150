package dev.gossamer.text;

import dev.gossamer.error.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a text with an edge a row is laid out. What its first rows leave open is asked about.
 *
 * @param header the row that names the columns, as it is spelled, or none
 * @param names of the columns: a row's own, blank where they have none, and then the folders'
 * @param width how many fields a row has
 * @param folderValues what the folders give for the columns beyond those
 * @param headerRow the header's index in the sample, or -1 if it is a comment or there is none
 */
record Table(
    List<String> header,
    List<String> names,
    int width,
    List<String> folderValues,
    Columns columns,
    int headerRow,
    Layout.@Nullable Doubt doubt) {

  /** Fewer rows in order could be sorted by their weights. */
  private static final int LEAST_EVENTS = 20;

  static Table of(TopRows sample, int headerRow, Map<String, String> folders, ReadOptions options) {
    List<List<String>> body = sample.from(headerRow + 1);
    int usualWidth = usualWidth(body);
    List<String> header =
        headerRow >= 0
            ? sample.rows().get(headerRow)
            : Headers.commented(sample, usualWidth, options);
    List<String> inFolders = FolderColumns.needed(folders, header, body, options);
    List<String> names = new ArrayList<>(header);
    if (headerRow >= 0 && Headers.hasRowNames(header, body) && !options.skipBadRows) {
      requireRowNames(sample, headerRow);
      names.add(0, "");
    }
    Layout.Doubt doubt = null;
    if (header.isEmpty()) {
      if (inFolders.isEmpty()) {
        Headers.doubt(sample, options);
        doubt = CountsLine.doubt(sample, options);
      }
      boolean single = !inFolders.isEmpty() && body.stream().allMatch(row -> row.size() == 1);
      names.addAll(Collections.nCopies(single ? 1 : usualWidth, ""));
    }
    int width = names.size();
    names.addAll(inFolders);
    Columns columns;
    if (!header.isEmpty()) {
      boolean loose = ColumnNames.areGeneric(names) || headerRow < 0;
      columns =
          Columns.named(
              names,
              column -> Headers.isNumeric(body, column),
              inFolders.isEmpty() ? body : List.of(),
              loose,
              options);
      requireOneIdSpace(names, columns, body, options);
    } else if (inFolders.isEmpty()) {
      columns = Columns.unnamed(body.isEmpty() ? Short.MAX_VALUE : width, options);
      if (options.detectsEnds()) {
        int named = options.weightColumn != null ? columns.weight() : -1;
        new Ends(List.of(), body, options)
            .check(
                columns,
                IntStream.range(0, Math.min(width, Ends.MOST_COLUMNS))
                    .filter(i -> i != named)
                    .boxed()
                    .toList());
      }
    } else if (options.namedColumns().stream().anyMatch(inFolders::contains)) {
      columns = Columns.unnamed(names, width, options);
    } else {
      int weight = width > 1 && !options.unweighted ? 1 : -1;
      columns =
          ColumnNames.namesTarget(inFolders.get(0))
              ? new Columns(0, width, weight)
              : new Columns(width, 0, weight);
    }
    Table table =
        new Table(
            header,
            names,
            width,
            inFolders.stream().map(key -> folders.getOrDefault(key, "")).toList(),
            columns,
            headerRow,
            doubt);
    table.checkWeight(body, options);
    return table;
  }

  /** The commonest number of fields; but a table in which some row has a weight is weighted. */
  private static int usualWidth(List<List<String>> rows) {
    List<Integer> widths = rows.stream().map(List::size).toList();
    int usual =
        new TreeSet<>(widths)
            .stream()
                .max(Comparator.comparingInt(size -> Collections.frequency(widths, size)))
                .orElse(2);
    return Math.max(
        usual,
        rows.stream().anyMatch(row -> row.size() > 2 && WeightSyntax.isNumber(row.get(2))) ? 3 : 2);
  }

  /** Unless they are in R's quotes or above text, they could be an end under too short a header. */
  private static void requireRowNames(TopRows sample, int headerRow) {
    List<List<String>> body = sample.from(headerRow + 1);
    if (sample.lines().get(headerRow + 1).matches("\\s*\"\\d+\".*")
        || IntStream.of(1, 2).allMatch(column -> new Cells(body, column).kind == Cells.Kind.TEXT)) {
      return;
    }
    String skip = sample.skipping(headerRow);
    throw new Question("the rows have one field more than the header, " + sample.show(headerRow))
        .or(
            "numbered rows",
            skip
                + " --src-col 2 --dst-col 3 "
                + (body.get(0).size() > 3 ? "--weight-col 4" : "--unweighted"))
        .or("rows that start with their ends", skip + " --src-col 1 --dst-col 2")
        .refusal();
  }

  /** Neo4j numbers the vertices of each id space on their own. */
  private static void requireOneIdSpace(
      List<String> names, Columns columns, List<List<String>> body, ReadOptions options) {
    String src = names.get(columns.src());
    String dst = names.get(columns.dst());
    if (!options.bipartite
        && options.srcColumn == null
        && !ColumnNames.idSpace(src).equals(ColumnNames.idSpace(dst))
        && Headers.isNumeric(body, columns.src())
        && Headers.isNumeric(body, columns.dst())) {
      throw new Question(
              Words.excerpt(src) + " and " + Words.excerpt(dst) + " are of different id spaces")
          .or("two sides", "--bipartite")
          .or(
              "one set of vertices",
              "--src-col " + (columns.src() + 1) + " --dst-col " + (columns.dst() + 1))
          .refusal();
    }
  }

  /** Throws if a column that is the weight only by its place looks like something else. */
  private void checkWeight(List<List<String>> body, ReadOptions options) {
    int weight = columns.weight();
    if (weight < 0
        || weight >= width
        || body.isEmpty()
        || options.weightColumn != null
        || ColumnNames.namesWeight(List.of(names.get(weight)))) {
      return;
    }
    Cells cells = new Cells(body, weight);
    List<Integer> others =
        IntStream.range(0, Math.min(width, Ends.MOST_COLUMNS))
            .filter(
                i ->
                    i != columns.src()
                        && i != columns.dst()
                        && i != weight
                        && i > Math.min(columns.src(), columns.dst()))
            .filter(i -> Headers.isNumeric(body, i) && !new Cells(body, i).isClock())
            .boxed()
            .toList();
    // A log of events is in order of time, and has the same pairs again and again.
    boolean events =
        cells.isWhole()
            && cells.ascends()
            && cells.distinct.size() >= LEAST_EVENTS
            && new Cells(body, columns.src()).pairs(new Cells(body, columns.dst()))
                < 0.95 * body.size();
    boolean numbers =
        !others.isEmpty()
            && body.size() > 3
            && (cells.isCounter() || cells.mostly(row -> cells.number(row) == 0));
    if (cells.isClock() || cells.isYears() || events || numbers) {
      throw new Question(
              Columns.label(names, weight)
                  + " is where the weight would be, but "
                  + Words.excerpt(cells.values.get(0))
                  + " and the values below it look like "
                  + (numbers ? "row numbers or keys" : "times"))
          .orEach(
              others,
              i -> "weighted by " + Columns.label(names, i),
              i -> "--weight-col " + Columns.argument(names, i))
          .or("unweighted", "--unweighted")
          .or("weighted by those values", "--weight-col " + Columns.argument(names, weight))
          .refusal();
    }
  }

  /** In words. A column that has no name and no part is mentioned, as it could be a surprise. */
  String describe() {
    long unused =
        header.isEmpty()
            ? width
                - IntStream.of(columns.src(), columns.dst(), columns.weight())
                    .filter(i -> i >= 0 && i < width)
                    .count()
            : 0;
    return (header.isEmpty()
            ? "no header"
            : headerRow < 0
                ? "a header in a comment"
                : headerRow > 0 ? "a header below a title" : "a header")
        + (folderValues.isEmpty() ? "" : " and columns in the folders' names")
        + (unused > 0 ? ", " + Words.count(unused, "column") + " unused" : "")
        + "; "
        + columns.describe(names);
  }
}
