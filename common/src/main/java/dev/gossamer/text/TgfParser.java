package dev.gossamer.text;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The Trivial Graph Format: vertices with labels, a line {@code #}, then edges with labels. */
final class TgfParser implements Parser {
  /** How far a list of numbered vertices is followed in search of its end. */
  private static final long MOST_SEARCHED = 16 << 20;

  private final boolean unweighted;
  private boolean inEdges;

  static boolean recognizes(TopRows sample, boolean namedSo) {
    Head head = sample.head();
    int last = sample.indices().get(sample.indices().size() - 1);
    int mark =
        IntStream.range(sample.indices().get(0), last)
            .filter(at -> head.line(at).strip().equals("#"))
            .findFirst()
            .orElse(last + 1);
    if (mark > last
        && (sample.complete()
            || !(namedSo || sample.lines().get(0).matches("\\s*[01](\\s+\\D.*|\\s*)")))) {
      return false;
    }
    List<List<String>> vertices = words(sample, at -> at < mark);
    Cells ids = new Cells(vertices, 0);
    if (!ids.isUnique()) {
      return false;
    }
    // Pairs of those ids would be edges themselves.
    boolean labelled =
        !ids.distinct.containsAll(new Cells(vertices, 1).distinct)
            || vertices.stream().allMatch(row -> row.size() == 1);
    if (mark > last) {
      return namedSo
          || (ids.isCounter() && !new Cells(vertices, 1).isNumeric() && endsInMark(head));
    }
    return (namedSo || labelled)
        && words(sample, at -> at > mark).stream()
            .allMatch(edge -> edge.size() > 1 && ids.distinct.containsAll(edge.subList(0, 2)));
  }

  private static List<List<String>> words(TopRows sample, IntPredicate lines) {
    return sample.indices().stream()
        .filter(lines::test)
        .map(at -> split(sample.head().line(at)))
        .toList();
  }

  /** Labels are free text, in which quotes mean nothing. */
  private static List<String> split(String line) {
    return List.of(line.strip().split("\\s+", 3));
  }

  private static boolean endsInMark(Head head) {
    boolean[] found = {false};
    head.scan(
        line -> {
          found[0] = line.text().strip().equals("#");
          return !found[0] && line.offset() < MOST_SEARCHED;
        });
    return found[0];
  }

  TgfParser(ReadOptions options) {
    unweighted = options.unweighted;
  }

  @Override
  public Layout layout() {
    return Layout.of(
        "TGF, "
            + (unweighted ? "unweighted" : "an edge's label as its weight where it is a number"));
  }

  @Override
  public boolean canStartAfter(long rowsBefore) {
    return false;
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    List<String> words = split(line.text());
    if (words.equals(List.of("#"))) {
      inEdges = true;
    } else if (inEdges && !words.get(0).isEmpty()) {
      boolean weighted = !unweighted && words.size() > 2 && WeightSyntax.isNumber(words.get(2));
      rows.add(
          rows.id(words.get(0), false),
          rows.id(words.size() > 1 ? words.get(1) : "", true),
          weighted ? WeightSyntax.PLAIN.parse(words.get(2)) : 1);
    }
  }
}
