package dev.gossamer.io.table;

import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.Columns;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.advice.ColumnAdvice;
import dev.gossamer.io.line.ColumnValues;
import dev.gossamer.io.line.ColumnValues.Kind;
import dev.gossamer.io.line.FirstRows;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the ends of a table whose names do not settle them. They are the first two free columns,
 * unless the other names or the values speak for another pair; then the user is asked.
 */
final class EndpointDetector {

  /** Fewer rows than this can look like anything. */
  private static final int MIN_ROWS = 6;

  /** Among so many rows, a column of small weights would by chance equal an id in its own row. */
  private static final int MIN_ROWS_OF_SMALL_NUMBERS = 20;

  /**
   * A tree with more rows has some weight that equals a parent, and so does not pass for a numbered
   * list.
   */
  private static final int MAX_ROWS_OF_A_TREE = 100;

  private final List<String> names;
  private final FirstRows rows;
  private final ReadOptions options;
  private final ColumnAdvice advice;

  /** A table may lack its names, or its first rows. That list is then empty. */
  EndpointDetector(List<String> names, FirstRows rows, ReadOptions options) {
    this.names = names;
    this.rows = rows.atHand();
    this.options = options;
    advice = new ColumnAdvice(names, rows, options);
  }

  private ColumnValues cells(int column) {
    return rows.column(column);
  }

  /**
   * Chooses the ends among the free columns of a table with names. They are the first two, unless a
   * later pair of names differs as ends do, or the first names are known for something else. {@code
   * weight} is the weight's column, or -1.
   *
   * <pre>
   * edge,time,gene1,gene2
   * 1,20,TP53,MDM2
   * </pre>
   */
  Columns choose(List<Integer> free, int weight) {
    Columns first = new Columns(free.get(0), free.get(1), weight);
    if (!ColumnNames.areGeneric(names)) {
      if (arePair(first)) {
        return first;
      }
      List<Columns> rivals =
          pairs(free, weight)
              .filter(
                  pair -> arePair(pair) && (pair.src() <= first.dst() || isExplained(pair, free)))
              .toList();
      if (rivals.isEmpty()
          && !options.bipartite
          && (namesAnAttribute(first.src()) || namesAnAttribute(first.dst()))) {
        rivals =
            pairs(free.stream().filter(i -> !namesAnAttribute(i)).toList(), weight)
                .limit(1)
                .toList();
        if (rivals.isEmpty() || share(first)) {
          return first;
        }
      }
      if (rivals.size() == 1
          && isExplained(rivals.get(0), free)
          && (arePair(rivals.get(0)) || share(rivals.get(0)))) {
        return rivals.get(0);
      }
      refuseIfRivalled(first, rivals);
    }
    requireNoRival(
        first, IntStream.range(0, names.size()).filter(i -> i != weight).boxed().toList());
    return first;
  }

  /** Throws if the values speak for other ends among the columns. */
  void requireNoRival(Columns chosen, List<Integer> among) {
    if (!rows.isEmpty()) {
      refuseIfRivalled(
          chosen, pairs(among, chosen.weight()).filter(pair -> rivals(pair, chosen)).toList());
    }
  }

  private static Stream<Columns> pairs(List<Integer> among, int weight) {
    List<Integer> first = among.stream().limit(ColumnNames.MAX_END_COLUMNS).toList();
    return first.stream()
        .flatMap(src -> first.stream().map(dst -> new Columns(src, dst, weight)))
        .filter(pair -> pair.src() < pair.dst());
  }

  private boolean arePair(Columns pair) {
    return ColumnNames.arePair(names.get(pair.src()), names.get(pair.dst()));
  }

  private boolean share(Columns pair) {
    return cells(pair.src()).overlaps(cells(pair.dst()));
  }

  /** Whether the name is of an edge's number, time or relation. */
  private boolean namesAnAttribute(int column) {
    return ColumnNames.namesEdgeNumber(names.get(column))
        || ColumnNames.namesTimeOrRelation(names.get(column));
  }

  /** Whether what comes before and between the pair is known for something else. */
  private boolean isExplained(Columns pair, List<Integer> free) {
    return free.stream()
        .filter(i -> i < pair.dst() && i != pair.src())
        .allMatch(this::namesAnAttribute);
  }

  /**
   * Whether a pair of columns could be the ends, and one of the chosen ones is a worse end than
   * they.
   */
  private boolean rivals(Columns pair, Columns chosen) {
    ColumnValues src = cells(pair.src());
    ColumnValues dst = cells(pair.dst());
    BiPredicate<Integer, Integer> loses =
        (end, partner) ->
            end != pair.src()
                && end != pair.dst()
                && isWorseEnd(cells(end), cells(partner), src, dst);
    return couldBeEnds(src, dst)
        && (loses.test(chosen.src(), chosen.dst()) || loses.test(chosen.dst(), chosen.src()));
  }

  /** Whether two columns are both integers or both words, and make few self-loops. */
  private boolean couldBeEnds(ColumnValues src, ColumnValues dst) {
    boolean alike = src.isWhole() ? dst.isWhole() : src.kind == Kind.TEXT && dst.kind == Kind.TEXT;
    return alike && src.holdsTimes() == dst.holdsTimes() && 10 * src.selfLoops(dst) <= rows.size();
  }

  /**
   * Whether a column, beside its partner, is better explained as something other than an end, if
   * {@code src} and {@code dst} are the ends.
   */
  private boolean isWorseEnd(
      ColumnValues column, ColumnValues partner, ColumnValues src, ColumnValues dst) {
    if (column.kind == Kind.FRACTIONS) {
      return isWeight(partner, src, dst);
    }
    if (column.holdsTimes() && !partner.holdsTimes() && !options.bipartite) {
      return isTime(column, src, dst);
    }
    if (column == cells(0) && column.isCounter() && numbersEdges(column, partner, src, dst)) {
      return true;
    }
    // A column of one or two integers may be the hubs of a star.
    boolean hubs = column.isWhole() && src.isWhole() && column.distinct.size() <= 2;
    boolean apart = !options.bipartite && !column.overlaps(partner) && !hubs;
    return apart && (areAlike(src, dst) || areContacts(column, src, dst));
  }

  /**
   * Whether a column of fractions is a weight that stands before or between the ends.
   *
   * <pre>
   * 0.5 1 2
   * 1.5 2 3
   * </pre>
   */
  private static boolean isWeight(ColumnValues partner, ColumnValues src, ColumnValues dst) {
    return partner.kind != Kind.FRACTIONS && (src.overlaps(dst) || src.kind == dst.kind);
  }

  /**
   * Whether a column that looks like a clock is one, and not large ids.
   *
   * <pre>
   * 1500000020 ann bob
   * 1500000040 bob cat
   * </pre>
   */
  private static boolean isTime(ColumnValues clock, ColumnValues src, ColumnValues dst) {
    return src.overlaps(dst)
        || src.kind == Kind.TEXT
        || clock.kind == Kind.DATES
        || (clock.ascends() && clock.distinct.size() > 2);
  }

  /**
   * Whether time runs on while the same few pairs meet, whose ids are of one size.
   *
   * <pre>
   * 20 1157 1232
   * 40 1157 1232
   * </pre>
   */
  private boolean areContacts(ColumnValues time, ColumnValues src, ColumnValues dst) {
    return rows.size() >= MIN_ROWS_OF_SMALL_NUMBERS
        && time.ascends()
        && src.selfLoops(dst) == 0
        && 2 * src.distinctPairs(dst) < rows.size()
        && src.mostly(
            row ->
                dst.number(row) > 99
                    && src.values.get(row).length() == dst.values.get(row).length());
  }

  /**
   * Whether a first column that counts the rows is their number, and not the first end of a path or
   * a tree.
   *
   * <pre>
   * 1 4 7
   * 2 4 9
   * </pre>
   */
  private boolean numbersEdges(
      ColumnValues counter, ColumnValues partner, ColumnValues src, ColumnValues dst) {
    if (src.kind == Kind.TEXT) {
      return src.overlaps(dst);
    }
    // As ends, the counter and its partner would make mostly self-loops.
    if (rows.size() > 2 && 2 * counter.selfLoops(partner) > rows.size()) {
      return true;
    }
    boolean sorted = src.ascends() && (dst.ascends() || counter.selfLoops(partner) > 0);
    return !isPath(counter, partner)
        && !isTree(counter, partner, src, dst)
        && areDistinctEdges(src, dst)
        && (src.overlaps(dst) || sorted);
  }

  /**
   * Whether each vertex is joined to the next, with the weights third.
   *
   * <pre>
   * 1 2 5
   * 2 3 8
   * </pre>
   */
  private boolean isPath(ColumnValues counter, ColumnValues partner) {
    IntPredicate step = row -> partner.number(row) == counter.number(row) + 1;
    return partner.isCounter()
        || 2 * IntStream.range(0, rows.size()).filter(step).count() >= rows.size();
  }

  /**
   * Whether each vertex is joined to an earlier one, its parent, with the weights third. A long
   * numbered list that starts with a hub's edges looks the same, so the file must be short.
   *
   * <pre>
   * 1 0 5
   * 2 0 8
   * </pre>
   */
  private boolean isTree(
      ColumnValues counter, ColumnValues partner, ColumnValues src, ColumnValues dst) {
    int size = rows.size();
    boolean parents =
        counter.mostly(row -> partner.number(row) < counter.number(row))
            && counter.selfLoops(partner) == 0;
    boolean noSortedList =
        src.distinct.size() == 1
            || 2 * counter.selfLoops(dst) > size
            || IntStream.range(0, size).anyMatch(row -> dst.number(row) < src.number(row));
    return parents && size < MAX_ROWS_OF_A_TREE && noSortedList;
  }

  /**
   * Whether two columns make enough rows, with no self-loop and hardly a repeat, as edges would.
   */
  private boolean areDistinctEdges(ColumnValues src, ColumnValues dst) {
    return rows.size() >= MIN_ROWS
        && src.kind == dst.kind
        && dst.distinct.size() > 2
        && src.selfLoops(dst) == 0
        && 10 * src.distinctPairs(dst) >= 9L * rows.size();
  }

  /**
   * Whether two columns draw on the same ids, and never on one twice in a row.
   *
   * <pre>
   * chr1 ann bob
   * chr1 bob cat
   * </pre>
   */
  private boolean areAlike(ColumnValues src, ColumnValues dst) {
    long shared = src.sharedValues(dst);
    if (src.kind == Kind.TEXT) {
      return shared > 0;
    }
    boolean small = dst.distinct.stream().anyMatch(id -> id.matches("[1-9]"));
    return rows.size() >= (small ? MIN_ROWS_OF_SMALL_NUMBERS : MIN_ROWS)
        && src.selfLoops(dst) == 0
        && shared > 1
        && 4 * shared >= Math.max(src.distinct.size(), dst.distinct.size());
  }

  private void refuseIfRivalled(Columns chosen, List<Columns> rivals) {
    if (!rivals.isEmpty()) {
      throw advice.askForEnds("the two ends of an edge are not clear", rivals, chosen);
    }
  }
}
