package dev.gossamer.io.format;

import dev.gossamer.ids.End;
import dev.gossamer.io.Match;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.line.ColumnValues;
import dev.gossamer.io.line.FileHead;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.line.Preview;
import dev.gossamer.io.row.RowCollector;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The Trivial Graph Format: vertices with labels, a line {@code #}, then edges with labels. */
public final class TgfParser extends LineParser {
  /** How far a list of numbered vertices is followed in search of its end. */
  private static final long MAX_SEARCHED = 16 << 20;

  private boolean inEdges;

  /**
   * Each vertex is listed once above the line {@code #}, and the edges below join only those.
   *
   * <pre>
   * 1 ann
   * 2 bob
   * #
   * 1 2
   * </pre>
   */
  public static Match match(Preview preview) {
    FileHead head = preview.head();
    boolean namedSo = head.fileName.endsWith(".tgf");
    int last = preview.lastIndex();
    int mark =
        IntStream.range(preview.indices().get(0), last)
            .filter(at -> head.line(at).strip().equals("#"))
            .findFirst()
            .orElse(last + 1);
    List<List<String>> vertices = words(preview, at -> at < mark);
    ColumnValues ids = new ColumnValues(vertices, 0);
    ColumnValues labels = new ColumnValues(vertices, 1);
    if (!ids.isUnique()) {
      return Match.NO;
    }
    if (mark > last) {
      return Match.of(!preview.complete() && (namedSo || startsALongList(preview, ids, labels)));
    }
    // Pairs of those ids would be edges themselves.
    boolean labelled = !ids.distinct.containsAll(labels.distinct) || labels.distinct.isEmpty();
    Predicate<List<String>> joinsIds =
        edge -> edge.size() > 1 && ids.distinct.containsAll(edge.subList(0, 2));
    return Match.of(
        (namedSo || labelled) && words(preview, at -> at > mark).stream().allMatch(joinsIds));
  }

  /**
   * Whether the rows are numbered vertices, whose {@code #} comes beyond the first rows.
   *
   * <pre>
   * 1 ann
   * 2 bob
   * </pre>
   */
  private static boolean startsALongList(Preview preview, ColumnValues ids, ColumnValues labels) {
    return preview.lines().get(0).matches("\\s*[01](\\s+\\D.*|\\s*)")
        && ids.isCounter()
        && !labels.isNumeric()
        && endsInMark(preview.head());
  }

  private static List<List<String>> words(Preview preview, IntPredicate lines) {
    return preview.indices().stream()
        .filter(lines::test)
        .map(at -> split(preview.head().line(at)))
        .toList();
  }

  /**
   * Splits a line into two words and the rest. Labels are free text, in which quotes mean nothing.
   */
  private static List<String> split(String line) {
    return List.of(line.strip().split("\\s+", 3));
  }

  private static boolean endsInMark(FileHead head) {
    boolean[] found = {false};
    head.scan(
        line -> {
          found[0] = line.text().strip().equals("#");
          return !found[0] && line.offset() < MAX_SEARCHED;
        });
    return found[0];
  }

  public TgfParser(FileHead head) {
    super(head, "TGF, ");
    splittable = false;
    layout.description +=
        options.unweighted ? "unweighted" : "an edge's label as its weight where it is a number";
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    List<String> words = split(line.text());
    if (words.equals(List.of("#"))) {
      inEdges = true;
    } else if (inEdges && !words.get(0).isEmpty()) {
      boolean weighted =
          !options.unweighted && words.size() > 2 && WeightSyntax.isNumber(words.get(2));
      rows.add(
          rows.id(words.get(0), End.SRC),
          rows.id(words.size() > 1 ? words.get(1) : "", End.DST),
          weighted ? WeightSyntax.PLAIN.parse(words.get(2)) : 1);
    }
  }
}
