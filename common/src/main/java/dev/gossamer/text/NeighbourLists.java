package dev.gossamer.text;

import dev.gossamer.error.BadInputException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells lines of a vertex and its neighbours, as in an adjacency list or SIF, from a table. */
final class NeighbourLists {
  /** So many cells of a line are looked at. */
  private static final int MOST_CELLS = 200;

  private static final int LEAST_ROWS = 4;

  /** As {@code 1: 2 3}, {@code a -> b, c} or {@code 1 [2, 3]}. */
  private static final Pattern PUNCTUATED =
      Pattern.compile(
          "\\s*+(\\d++\\s*+:[\\d\\s,;\\[\\]]*+|[^\\s:]++:(\\s.*)?|\\S++\\s++(->|\\[\\d|\\[]).*)");

  /** As {@code 1 2,3,4}. */
  private static final Pattern COMMAS_AFTER_A_BLANK =
      Pattern.compile("\\s*+\\d++(\\s++[\\d,]*+)?\\s*+");

  private static final Pattern PUNCTUATION = Pattern.compile("[\\s,;\\[\\]]++");

  private NeighbourLists() {}

  /** Whether marks other than the one delimiter set the lists off. */
  static boolean isPunctuated(TopRows sample) {
    List<String> lines = sample.lines();
    return lines.size() > 1
        && (lines.stream().allMatch(PUNCTUATED.asMatchPredicate())
            || (lines.stream().allMatch(COMMAS_AFTER_A_BLANK.asMatchPredicate())
                && lines.stream().anyMatch(line -> line.matches("\\s*+\\d++\\s++\\d++,\\d.*"))));
  }

  /** A line with such marks, as its vertex and neighbours. */
  static Stream<String> unpunctuated(String line) {
    return PUNCTUATION
        .splitAsStream(line.replaceFirst("(?<=^\\s{0,9}\\d{1,19}):|\\s*:(\\s|$)|\\s->", " "))
        .filter(id -> !id.isEmpty());
  }

  private static List<List<String>> lists(TopRows sample) {
    return isPunctuated(sample)
        ? sample.lines().stream()
            .map(line -> unpunctuated(line).limit(MOST_CELLS).toList())
            .toList()
        : sample.rows().stream()
            .map(row -> row.subList(0, Math.min(MOST_CELLS, row.size())))
            .toList();
  }

  private static long widths(List<List<String>> lists) {
    return lists.stream().map(List::size).distinct().count();
  }

  private static int widest(List<List<String>> lists) {
    return lists.stream().mapToInt(List::size).max().orElse(0);
  }

  private static Stream<String> cells(List<List<String>> lists, int from) {
    return lists.stream().flatMap(list -> list.stream().skip(from));
  }

  /** Whether each vertex starts one line, and all cells are integers or all are words. */
  private static boolean areSound(List<List<String>> lists) {
    return new Cells(lists, 0).isUnique()
        && (cells(lists, 0).allMatch(Cells::isInteger)
            || cells(lists, 0)
                .noneMatch(
                    cell -> cell.isEmpty() || cell.startsWith("{") || WeightSyntax.isNumber(cell)))
        && lists.stream()
            .allMatch(list -> list.stream().skip(1).distinct().count() == list.size() - 1);
  }

  /** Whether every neighbour starts a line of its own. */
  private static boolean areClosed(List<List<String>> lists) {
    return cells(lists, 1).allMatch(new Cells(lists, 0).distinct::contains);
  }

  /** Whether numbers that are no ids stand among them: each list's length, or weights in turn. */
  private static boolean areMixed(List<List<String>> lists) {
    return lists.size() >= LEAST_ROWS
        && (lists.stream()
                .allMatch(
                    list ->
                        list.size() > 1 && list.get(1).equals(Integer.toString(list.size() - 2)))
            || (widths(lists) > 1
                && cells(lists, 0).allMatch(Cells::isInteger)
                && lists.stream().allMatch(list -> list.size() % 2 == 1)));
  }

  static boolean couldBe(TopRows sample) {
    List<List<String>> lists = lists(sample);
    return widths(lists) > 1 && areSound(lists);
  }

  static boolean isCertain(TopRows sample, boolean namedSo) {
    List<List<String>> lists = lists(sample);
    // NetworkX starts with the command that wrote the file, and the time.
    boolean declared = namedSo || sample.head().line(1).startsWith("# GMT ");
    boolean punctuated = isPunctuated(sample);
    if (!(declared || punctuated || widths(lists) > 2) || !areSound(lists)) {
      return false;
    }
    return declared
        || (!areMixed(lists)
            && (sample.complete()
                ? areClosed(lists) || (punctuated && widths(lists) > 1)
                : widest(lists) > 4 && new Cells(lists, 0).ascends()));
  }

  /** Throws if a text that is not certain to be an adjacency list makes a poor table. */
  static void doubt(TopRows sample, ReadOptions options) {
    List<List<String>> lists = lists(sample);
    if (lists.stream()
        .skip(1)
        .anyMatch(
            list ->
                list.size() > 1
                    && list.get(1).startsWith("{")
                    && list.get(1).matches("\\{(['\"].*|})"))) {
      throw new BadInputException(
          "this looks like a multiline adjacency list, which cannot be read: write it with"
              + " NetworkX's write_edgelist");
    }
    int widest = widest(lists);
    if (widest < 3 || lists.size() < 2 || (widths(lists) == 1 && !new Cells(lists, 0).isUnique())) {
      return;
    }
    boolean sound = areSound(lists);
    boolean ragged = widths(lists) > 1;
    Set<String> ends =
        lists.stream().flatMap(list -> list.stream().limit(2)).collect(Collectors.toSet());
    boolean numbers = cells(lists, 0).allMatch(cell -> cell.matches("-?\\d.*"));
    boolean poor =
        ragged
            // A row of a narrow table that lacks a field, or has one more, is refused by its line.
            ? (widest > 3 || options.unweighted || isPunctuated(sample))
                && !options.skipBadRows
                && options.emptyWeight == null
                && (sound
                    ? numbers || !sample.complete() || cells(lists, 2).anyMatch(ends::contains)
                    : numbers && widths(lists) > 2 && widest > 4)
            : sound && lists.size() >= LEAST_ROWS && isRegular(lists, sample.complete());
    if (!poor) {
      return;
    }
    Question question =
        new Question(
            ragged
                ? "its lines have from "
                    + lists.stream().mapToInt(List::size).min().orElse(0)
                    + " to "
                    + widest
                    + (widest < MOST_CELLS ? "" : " or more")
                    + " fields"
                    + (sound && !areMixed(lists)
                        ? ""
                        : "; lists with weights or lengths among the ids must first be written as"
                            + " an edge a row")
                : "each line starts with another id, and all its "
                    + widest
                    + " fields could be ids");
    if (cells(lists, 0).noneMatch(cell -> numbers && !Cells.isInteger(cell))) {
      question.or("a vertex and its neighbours on each line", "--format adjlist");
    }
    throw question.or("an edge a row", "--format text").refusal();
  }

  /** Whether lines of one length look like each vertex's nearest neighbours. */
  private static boolean isRegular(List<List<String>> lists, boolean complete) {
    if (lists.stream().anyMatch(list -> list.stream().skip(2).anyMatch(list.get(0)::equals))) {
      return false;
    }
    if (lists.get(0).size() == 3) {
      Set<List<String>> arcs =
          lists.stream()
              .flatMap(list -> list.stream().skip(1).map(id -> List.of(list.get(0), id)))
              .collect(Collectors.toSet());
      return arcs.stream().allMatch(arc -> arcs.contains(List.of(arc.get(1), arc.get(0))));
    }
    return complete
        ? areClosed(lists)
        : IntStream.range(1, lists.get(0).size())
            .limit(Ends.MOST_COLUMNS)
            .mapToObj(column -> new Cells(lists, column))
            .allMatch(cells -> !cells.isClock() && 10 * cells.distinct.size() > cells.size());
  }

  /** Whether the second field is a relation, and those after it are vertices as the first is. */
  static boolean isSif(TopRows sample, boolean namedSo, ReadOptions options) {
    List<List<String>> rows = lists(sample);
    List<List<String>> edges = rows.stream().filter(row -> row.size() > 1).toList();
    if (edges.isEmpty()
        || (!namedSo && WeightSyntax.isNumber(edges.get(0).get(1)))
        || edges.stream().anyMatch(row -> row.size() < 3)) {
      return false;
    }
    Cells first = new Cells(rows, 0);
    Cells relations = new Cells(edges, 1);
    if (relations.shared(first) > 0
        || cells(edges, 2).anyMatch(relations.distinct::contains)
        || cells(edges, 2)
            .anyMatch(
                cell ->
                    WeightSyntax.isNumber(cell) && (!first.isWhole() || !Cells.isInteger(cell)))) {
      return false;
    }
    if (!namedSo) {
      if (relations.kind != Cells.Kind.TEXT
          || first.kind != Cells.Kind.TEXT
          || relations.distinct.size() > Math.max(1, edges.size() / 3)
          || (widths(edges) == 1 && widest(edges) > 3)
          || cells(edges, 2).noneMatch(first.distinct::contains)) {
        return false;
      }
      Headers.doubt(sample, options);
    }
    return true;
  }
}
