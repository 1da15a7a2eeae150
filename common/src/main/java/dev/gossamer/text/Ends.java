package dev.gossamer.text;

import dev.gossamer.error.Words;
import dev.gossamer.text.Cells.Kind;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the ends of a table whose names do not settle them. They are the first two free columns,
 * unless the other names or the values speak for another pair; then the user is asked.
 */
final class Ends {
  /** The ends are looked for among so many columns. */
  static final int MOST_COLUMNS = 8;

  /** Fewer rows of small numbers can look like anything. */
  private static final int LEAST_ROWS = 6;

  /** So many small weights would equal an id in their row by chance. */
  private static final int LEAST_ROWS_OF_SMALL_NUMBERS = 20;

  /** A larger tree has some weight that equals a parent, and passes for no numbered list. */
  private static final int MOST_ROWS_OF_A_TREE = 100;

  private final List<String> names;
  private final List<List<String>> rows;
  private final ReadOptions options;
  private final Map<Integer, Cells> columns = new HashMap<>();

  /** Either list may be empty. */
  Ends(List<String> names, List<List<String>> rows, ReadOptions options) {
    this.names = names;
    this.rows = rows;
    this.options = options;
  }

  private Cells cells(int column) {
    return columns.computeIfAbsent(column, unused -> new Cells(rows, column));
  }

  /** For a table with names. {@code weight} is its weight's column, or -1. */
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
          && (isAside(first.src()) || isAside(first.dst()))) {
        rivals = pairs(free.stream().filter(i -> !isAside(i)).toList(), weight).limit(1).toList();
        if (rivals.isEmpty() || share(first)) {
          return first;
        }
      }
      if (rivals.size() == 1
          && isExplained(rivals.get(0), free)
          && (arePair(rivals.get(0)) || share(rivals.get(0)))) {
        return rivals.get(0);
      }
      ask(first, rivals);
    }
    check(first, IntStream.range(0, names.size()).filter(i -> i != weight).boxed().toList());
    return first;
  }

  /** Throws if the values speak for other ends among the columns. */
  void check(Columns chosen, List<Integer> among) {
    if (!rows.isEmpty()) {
      ask(chosen, pairs(among, chosen.weight()).filter(pair -> rivals(pair, chosen)).toList());
    }
  }

  private static Stream<Columns> pairs(List<Integer> among, int weight) {
    List<Integer> first = among.stream().limit(MOST_COLUMNS).toList();
    return first.stream()
        .flatMap(
            src ->
                first.stream().filter(dst -> dst > src).map(dst -> new Columns(src, dst, weight)));
  }

  private boolean arePair(Columns pair) {
    return ColumnNames.arePair(names.get(pair.src()), names.get(pair.dst()));
  }

  private boolean share(Columns pair) {
    return cells(pair.src()).shared(cells(pair.dst())) > 0;
  }

  /** Whether the name is of an edge's number, time or relation. */
  private boolean isAside(int column) {
    return ColumnNames.namesEdgeNumber(names.get(column))
        || ColumnNames.namesCircumstance(names.get(column));
  }

  /** Whether what comes before and between the pair is known for something else. */
  private boolean isExplained(Columns pair, List<Integer> free) {
    return free.stream().filter(i -> i < pair.dst() && i != pair.src()).allMatch(this::isAside);
  }

  private boolean rivals(Columns pair, Columns chosen) {
    Cells src = cells(pair.src());
    Cells dst = cells(pair.dst());
    if ((src.isWhole() ? !dst.isWhole() : src.kind != Kind.TEXT || dst.kind != Kind.TEXT)
        || src.isClock() != dst.isClock()
        || 10 * src.loops(dst) > rows.size()) {
      return false;
    }
    List<Integer> ends = List.of(chosen.src(), chosen.dst());
    return IntStream.range(0, 2)
        .anyMatch(
            end ->
                ends.get(end) != pair.src()
                    && ends.get(end) != pair.dst()
                    && isOdd(cells(ends.get(end)), cells(ends.get(1 - end)), src, dst));
  }

  /** Whether a column makes a worse end, beside its partner, than {@code src} and {@code dst}. */
  private boolean isOdd(Cells column, Cells partner, Cells src, Cells dst) {
    if (column.kind == Kind.FRACTIONS) {
      return partner.kind != Kind.FRACTIONS && (src.shared(dst) > 0 || src.kind == dst.kind);
    }
    if (column.isClock() && !partner.isClock() && !options.bipartite) {
      return src.shared(dst) > 0
          || src.kind == Kind.TEXT
          || column.kind == Kind.DATES
          || (column.ascends() && column.distinct.size() > 2);
    }
    if (column == cells(0) && column.isCounter() && numbersEdges(column, partner, src, dst)) {
      return true;
    }
    return !options.bipartite
        && column.shared(partner) == 0
        && (!column.isWhole() || !src.isWhole() || column.distinct.size() > 2)
        && (areAlike(src, dst) || areContacts(column, src, dst) || isRelation(column, src, dst));
  }

  /** Whether a few words stand beside integer ids. */
  private boolean isRelation(Cells words, Cells src, Cells dst) {
    return words.kind == Kind.TEXT
        && src.isWhole()
        && words != cells(0)
        && src.loops(dst) == 0
        && 3 * words.distinct.size() <= rows.size()
        && (words.distinct.size() == 1 || src.shared(dst) > 1);
  }

  /** Whether time runs on while the same few pairs meet, whose ids are of one size. */
  private boolean areContacts(Cells time, Cells src, Cells dst) {
    return rows.size() >= LEAST_ROWS_OF_SMALL_NUMBERS
        && time.ascends()
        && src.loops(dst) == 0
        && 2 * src.pairs(dst) < rows.size()
        && src.mostly(
            row ->
                dst.number(row) > 99
                    && src.values.get(row).length() == dst.values.get(row).length());
  }

  /** A counter is also the first end in a path or a tree, with the weights third. */
  private boolean numbersEdges(Cells counter, Cells partner, Cells src, Cells dst) {
    if (src.kind == Kind.TEXT) {
      return src.shared(dst) > 0;
    }
    int size = rows.size();
    long steps =
        IntStream.range(0, size).filter(r -> partner.number(r) == counter.number(r) + 1).count();
    if (size > 2 && 2 * counter.loops(partner) > size) {
      return true;
    }
    // Each vertex with its parent. A long list that starts with a hub's edges looks the same.
    boolean tree =
        counter.mostly(row -> partner.number(row) < counter.number(row))
            && counter.loops(partner) == 0
            && size < MOST_ROWS_OF_A_TREE
            && (src.distinct.size() == 1
                || 2 * counter.loops(dst) > size
                || IntStream.range(0, size).anyMatch(row -> dst.number(row) < src.number(row)));
    return size >= LEAST_ROWS
        && !tree
        && !partner.isCounter()
        && src.kind == dst.kind
        && 2 * steps < size
        && dst.distinct.size() > 2
        && src.loops(dst) == 0
        && 10 * src.pairs(dst) >= 9L * size
        && (src.shared(dst) > 0
            || (src.ascends() && (dst.ascends() || counter.loops(partner) > 0)));
  }

  /** Whether two columns draw on the same ids, and never on one twice in a row. */
  private boolean areAlike(Cells src, Cells dst) {
    long shared = src.shared(dst);
    if (src.kind == Kind.TEXT) {
      return shared > 0;
    }
    boolean small = dst.distinct.stream().anyMatch(id -> id.matches("[1-9]"));
    return rows.size() >= (small ? LEAST_ROWS_OF_SMALL_NUMBERS : LEAST_ROWS)
        && src.loops(dst) == 0
        && shared > 1
        && 4 * shared >= Math.max(src.distinct.size(), dst.distinct.size());
  }

  private void ask(Columns chosen, List<Columns> rivals) {
    if (rivals.isEmpty()) {
      return;
    }
    List<Columns> readings =
        Stream.concat(
                rivals.stream()
                    .sorted(
                        Comparator.comparing(pair -> -cells(pair.src()).shared(cells(pair.dst()))))
                    .limit(3),
                Stream.of(chosen))
            .toList();
    throw new Question(
            "the two ends of an edge are not clear"
                + (rows.isEmpty()
                    ? ""
                    : " in "
                        + Words.excerpt(
                            String.join(
                                " ",
                                rows.get(0)
                                    .subList(0, Math.min(MOST_COLUMNS, rows.get(0).size()))))))
        .orEach(
            readings,
            pair ->
                "edges between "
                    + Columns.label(names, pair.src())
                    + " and "
                    + Columns.label(names, pair.dst()),
            this::flags)
        .refusal();
  }

  /** Without names the first column left over is the weight, so the flags say what that is. */
  private String flags(Columns pair) {
    String ends =
        "--src-col "
            + Columns.argument(names, pair.src())
            + " --dst-col "
            + Columns.argument(names, pair.dst());
    if (options.unweighted || options.weightColumn != null || !names.isEmpty()) {
      return ends;
    }
    return IntStream.range(0, Math.min(MOST_COLUMNS, rows.get(0).size()))
        .filter(
            i ->
                i != pair.src()
                    && i != pair.dst()
                    && (i > pair.dst()
                        ? cells(i).isNumeric() && !cells(i).isClock()
                        : cells(i).kind == Kind.FRACTIONS && !cells(i).isClock()))
        .mapToObj(i -> ends + " --weight-col " + (i + 1))
        .findFirst()
        .orElse(ends + " --unweighted");
  }
}
