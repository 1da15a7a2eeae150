package dev.gossamer.text;

import static java.util.Objects.requireNonNull;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An edge a column, as PyTorch Geometric and DGL hold graphs: a row of first ends, a row of second
 * ends, and perhaps a row of weights. pandas' labels may stand around them.
 */
final class EdgeIndexParser implements Parser {
  private final TopRows sample;
  private final int top;
  private final int left;
  private final boolean weighted;
  private final WeightSyntax syntax;

  /** Throws if the whole text is two or three long rows, of which two could be ids. */
  static void doubt(TopRows sample) {
    List<List<String>> rows = sample.from(isOpen(sample) ? 0 : top(sample));
    if (!sample.complete() || !fit(rows) || rows.get(0).size() - left(sample) < 2 * rows.size()) {
      return;
    }
    List<List<String>> edges =
        IntStream.range(left(sample), Math.min(200, rows.get(0).size()))
            .mapToObj(e -> List.of(rows.get(0).get(e), rows.get(1).get(e)))
            .toList();
    Cells src = new Cells(edges, 0);
    Cells dst = new Cells(edges, 1);
    boolean ids =
        src.isWhole()
            ? dst.isWhole() && !new Cells(rows, 3).isClock()
            : src.values.stream().noneMatch(WeightSyntax::isNumber)
                && dst.kind == src.kind
                && src.shared(dst) > 1
                && src.loops(dst) == 0;
    if (ids && !(edges.size() == 4 && src.shared(dst) == 0)) {
      throw new Question(
              Words.format(
                  "it has only %d rows, of %,d fields each", rows.size(), rows.get(0).size()))
          .or("an edge a column", "--format edge-index")
          .or("an edge a row", "--format text")
          .refusal();
    }
  }

  private static boolean fit(List<List<String>> rows) {
    return (rows.size() == 2 || rows.size() == 3)
        && rows.get(0).size() > 0
        && rows.stream().allMatch(row -> row.size() == rows.get(0).size());
  }

  /** Below a numbered header. Two rows have none: the first ends of a path look the same. */
  private static int top(TopRows sample) {
    return sample.rows().size() > 2 && ColumnNames.areGeneric(sample.rows().get(0)) ? 1 : 0;
  }

  /** Whether such a header could also be the first ends of a path with weights. */
  private static boolean isOpen(TopRows sample) {
    return sample.rows().size() == 3
        && top(sample) == 1
        && Cells.isInteger(sample.rows().get(0).get(0));
  }

  private static int left(TopRows sample) {
    List<String> first = sample.rows().get(0);
    return first.get(0).isEmpty()
            || ColumnNames.namesEnd(first.get(0))
            || (first.size() > 1
                && !WeightSyntax.isNumber(first.get(0))
                && WeightSyntax.isNumber(first.get(1)))
        ? 1
        : 0;
  }

  EdgeIndexParser(TopRows sample, ReadOptions options) {
    this.sample = sample;
    if (options.detectsHeader && isOpen(sample)) {
      throw new Question(sample.show(0) + ", could be a header")
          .or("the numbers of the columns", "--header yes")
          .or("the first ends", "--header no")
          .refusal();
    }
    top = options.detectsHeader ? top(sample) : options.header ? 1 : 0;
    List<List<String>> rows = sample.from(top);
    BadInputException.require(
        sample.complete() && fit(rows) && !sample.rows().get(0).isEmpty(),
        "an edge index must be two rows of ends and perhaps one of weights, all equally long");
    left = left(sample);
    weighted = rows.size() == 3 && !options.unweighted;
    syntax =
        WeightSyntax.of(
            options.decimal,
            rows.get(rows.size() - 1).stream().limit(200).toList(),
            sample.delimiter() == ';');
  }

  @Override
  public Layout layout() {
    return Layout.of(
        "an edge index "
            + sample.separators()
            + (top > 0 ? ", a header" : "")
            + "; an edge a column, "
            + (weighted ? "weights in the last row" : "unweighted"));
  }

  @Override
  public boolean canStartAfter(long rowsBefore) {
    return false;
  }

  /** The sample has all the rows, so they are added when its last line comes by. */
  @Override
  public void parse(LineReader line, RowCollector rows) {
    if (line.offset() != sample.head().offset(sample.indices().get(sample.indices().size() - 1))) {
      return;
    }
    List<List<String>> index = sample.from(top);
    for (int e = left; e < index.get(0).size() && rows.tally().fatal() == null; e++) {
      try {
        rows.add(
            id(index.get(0).get(e), false, rows),
            id(index.get(1).get(e), true, rows),
            weighted ? syntax.parse(index.get(2).get(e)) : 1);
      } catch (BadRow fault) {
        rows.reject(new BadRow("at field " + (e + 1) + ", " + fault.getMessage()));
      }
    }
  }

  /** NumPy saves indices as floats by default. */
  private static int id(String text, boolean second, RowCollector rows) {
    return !text.isEmpty() && IdSpellings.isFloat(text)
        ? rows.id(requireNonNull(IdSpellings.valueOf(text)), second)
        : rows.id(text, second);
  }
}
