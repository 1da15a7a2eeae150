package dev.gossamer.io.table;

import dev.gossamer.error.Text;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.line.ColumnValues;
import dev.gossamer.io.line.Preview;
import dev.gossamer.io.row.FileLayout;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes a first line that may give the numbers of vertices and edges, as in textbooks and
 * contests.
 *
 * <pre>
 * 5 7
 * 1 2
 * </pre>
 */
final class CountsLine {
  /** With fewer edges than this, any first row could be their count. */
  private static final int MIN_EDGES = 3;

  private CountsLine() {}

  /**
   * Throws if the first lines are integers that cannot be rows like the others. If they could be,
   * returns what the number of rows will settle.
   */
  static FileLayout.@Nullable RowCountCheck doubt(Preview preview) {
    ReadOptions options = preview.options();
    List<List<String>> rows = preview.rows();
    if (!options.detectsHeader
        || options.skipLines > 0
        || rows.size() <= MIN_EDGES
        || !areCounts(rows.get(0))) {
      return null;
    }
    List<String> first = rows.get(0);
    int last = first.size() == 1 && rows.get(1).size() == 1 && areCounts(rows.get(1)) ? 1 : 0;
    List<List<String>> body = preview.from(last + 1);
    AmbiguousInput ambiguity =
        new AmbiguousInput(
                preview.describeRow(last) + ", could give the numbers of vertices and edges")
            .or("such counts", preview.skipFlag(last));
    if (body.stream().anyMatch(row -> row.size() < 2)
        || (first.size() == 1 && options.skipBadRows)) {
      return null;
    }
    if (first.size() == 1) {
      throw ambiguity.or("a bad row", ReadOptions.ON_BAD_ROW.with("skip")).toException();
    }
    long one = Long.parseLong(first.get(0));
    long other = Long.parseLong(first.get(first.size() - 1));
    // The edges may come first, but then only if they are too many to be an id.
    boolean reversed = first.size() == 2 && other < one && fit(body, other, preview.complete());
    if (!reversed && !fit(body, one, preview.complete())) {
      return null;
    }
    Text noHeader = ReadOptions.HEADER.with("no");
    boolean shorter = body.stream().allMatch(row -> row.size() > first.size());
    boolean longer = body.stream().allMatch(row -> row.size() < first.size());
    if ((shorter || longer)
        && options.emptyWeight == null
        && !options.unweighted
        && !options.skipBadRows) {
      throw ambiguity
          .or("an edge, with 1 for each missing weight", noHeader, ReadOptions.EMPTY_WEIGHT.with(1))
          .toException();
    }
    // Equal counts, or the size of a square matrix, make a self-loop, which is dropped anyway.
    long second = Long.parseLong(first.get(1));
    if (one == second || (first.size() == 3 && body.size() <= 2 * MIN_EDGES)) {
      return null;
    }
    Text message = ambiguity.or("an edge", noHeader).message();
    return new FileLayout.RowCountCheck(
        (reversed ? one : second) + 1, /* expected= */ false, message);
  }

  private static boolean areCounts(List<String> row) {
    return !row.isEmpty()
        && row.size() <= 3
        && row.stream().allMatch(cell -> cell.matches("\\d{1,15}"));
  }

  /** Whether the ids could be those of so many vertices. A few may have no edge. */
  private static boolean fit(List<List<String>> rows, long vertices, boolean complete) {
    Set<String> ids =
        rows.stream().flatMap(row -> row.stream().limit(2)).collect(Collectors.toSet());
    return ids.size() <= vertices
        && (!complete
            || ids.size() == vertices
            || (rows.size() > 2 * MIN_EDGES
                && ids.stream().allMatch(id -> ColumnValues.number(id) <= vertices)));
  }
}
