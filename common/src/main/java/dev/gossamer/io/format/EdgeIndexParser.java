package dev.gossamer.io.format;

import static dev.gossamer.error.BadInputException.require;
import static java.util.Objects.requireNonNull;

import dev.gossamer.error.Strings;
import dev.gossamer.ids.End;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.Match;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.line.ColumnValues;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.line.Preview;
import dev.gossamer.io.row.IdSpellings;
import dev.gossamer.io.row.RowCollector;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An edge a column, as PyTorch Geometric and DGL hold graphs: a row of first ends, a row of second
 * ends, and perhaps a row of weights. pandas' labels may stand around them.
 */
public final class EdgeIndexParser extends LineParser {
  private final Preview preview;
  private final int top;
  private final int left;
  private final boolean weighted;
  private final WeightSyntax syntax;

  /**
   * A whole text of two or three long rows, of which two could be ids, is ambiguous.
   *
   * <pre>
   * 0,0,1,2,2,3
   * 1,2,2,3,4,4
   * </pre>
   */
  public static Match match(Preview preview) {
    List<List<String>> rows = preview.from(isOpen(preview) ? 0 : top(preview));
    // A job's small parts have as few rows as an edge index.
    boolean whole = preview.complete() && !preview.head().fileName.startsWith("part-");
    if (!whole
        || !fit(rows)
        || rows.get(0).size() - left(preview) < 2 * rows.size()
        || !holdIds(rows, left(preview))) {
      return Match.NO;
    }
    String doubt =
        Strings.format("it has only %d rows, of %,d fields each", rows.size(), rows.get(0).size());
    return new AmbiguousInput(doubt)
        .or("an edge a column", InputFormat.EDGE_INDEX.asOption())
        .orAnEdgeList()
        .toMatch();
  }

  /** Whether the first two rows, from a column on, could be the two ends of some edges. */
  private static boolean holdIds(List<List<String>> rows, int from) {
    List<List<String>> edges =
        IntStream.range(from, Math.min(200, rows.get(0).size()))
            .mapToObj(e -> List.of(rows.get(0).get(e), rows.get(1).get(e)))
            .toList();
    ColumnValues src = new ColumnValues(edges, 0);
    ColumnValues dst = new ColumnValues(edges, 1);
    // Four fields are the usual ends, weight and time of a table, unless the two rows share a
    // value.
    if (edges.size() == 4 && !src.overlaps(dst)) {
      return false;
    }
    return src.isWhole()
        ? dst.isWhole() && !new ColumnValues(rows, 3).holdsTimes()
        : areSharedNames(src, dst);
  }

  /**
   * Whether both rows are words, which recur in the other row and never right below themselves.
   *
   * <pre>
   * ann,bob,ann,cat
   * bob,cat,cat,dan
   * </pre>
   */
  private static boolean areSharedNames(ColumnValues src, ColumnValues dst) {
    return src.values.stream().noneMatch(WeightSyntax::isNumber)
        && dst.kind == src.kind
        && src.sharedValues(dst) > 1
        && src.selfLoops(dst) == 0;
  }

  private static boolean fit(List<List<String>> rows) {
    return (rows.size() == 2 || rows.size() == 3)
        && rows.get(0).size() > 0
        && rows.stream().allMatch(row -> row.size() == rows.get(0).size());
  }

  /**
   * The index of the row of first ends, which is 1 below a numbered header. A file of two rows has
   * no header, as the first ends of a path look the same.
   */
  private static int top(Preview preview) {
    return preview.rows().size() > 2 && ColumnNames.areGeneric(preview.rows().get(0)) ? 1 : 0;
  }

  /** Whether a numbered header could also be the first ends of a path with weights. */
  private static boolean isOpen(Preview preview) {
    return preview.rows().size() == 3
        && top(preview) == 1
        && ColumnValues.isInteger(preview.rows().get(0).get(0));
  }

  private static int left(Preview preview) {
    List<String> first = preview.rows().get(0);
    boolean wordThenNumber =
        first.size() > 1
            && !WeightSyntax.isNumber(first.get(0))
            && WeightSyntax.isNumber(first.get(1));
    return first.get(0).isEmpty() || ColumnNames.namesEnd(first.get(0)) || wordThenNumber ? 1 : 0;
  }

  public EdgeIndexParser(Preview preview) {
    super(preview.head(), "an edge index " + preview.separators());
    splittable = false;
    this.preview = preview;
    if (options.detectsHeader && isOpen(preview)) {
      throw new AmbiguousInput(preview.describeRow(0) + ", could be a header")
          .or("the numbers of the columns", ReadOptions.HEADER.with("yes"))
          .or("the first ends", ReadOptions.HEADER.with("no"))
          .toException();
    }
    top = options.detectsHeader ? top(preview) : options.header ? 1 : 0;
    List<List<String>> rows = preview.from(top);
    require(
        preview.complete() && fit(rows) && !preview.rows().get(0).isEmpty(),
        "an edge index must be two rows of ends and perhaps one of weights, all equally long");
    left = left(preview);
    weighted = rows.size() == 3 && !options.unweighted;
    syntax = preview.weightSyntax(rows.get(rows.size() - 1).stream().limit(200).toList());
    layout.description += top > 0 ? ", a header" : "";
    layout.description +=
        "; an edge a column, " + (weighted ? "weights in the last row" : "unweighted");
  }

  /** The preview has all the rows, so the edges are added when its last line comes by. */
  @Override
  public void parse(LineReader line, RowCollector rows) {
    if (line.offset() != preview.head().offset(preview.lastIndex())) {
      return;
    }
    List<List<String>> index = preview.from(top);
    for (int e = left; e < index.get(0).size() && rows.stats().fatal() == null; e++) {
      try {
        rows.add(
            id(index.get(0).get(e), End.SRC, rows),
            id(index.get(1).get(e), End.DST, rows),
            weighted ? syntax.parse(index.get(2).get(e)) : 1);
      } catch (BadRowException fault) {
        rows.reject(new BadRowException("at field %d, %s", e + 1, fault));
      }
    }
  }

  /**
   * An id that is spelled as a whole float is that integer, as NumPy saves indices as floats by
   * default.
   */
  private static int id(String text, End end, RowCollector rows) {
    return !text.isEmpty() && IdSpellings.isFloat(text)
        ? rows.id(requireNonNull(IdSpellings.valueOf(text)), end)
        : rows.id(text, end);
  }
}
