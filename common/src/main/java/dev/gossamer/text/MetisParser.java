package dev.gossamer.text;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** METIS: a line of counts, then line i lists the neighbours of vertex i. */
final class MetisParser implements Parser {
  private static final int SAMPLE_LINES = 300;

  private final Fields fields = new Fields(Fields.BLANKS);
  private final boolean unweighted;
  private final Counts counts;
  private final Layout layout;

  private long vertex;

  /**
   * The first line.
   *
   * @param leading how many numbers about the vertex itself start each line
   * @param step how many numbers each neighbour has
   */
  private record Counts(long vertices, long edges, int leading, int step) {
    static @Nullable Counts of(long[] line) {
      long code = line.length > 2 ? line[2] : 0;
      if (line.length < 2 || line.length > 4 || !Long.toString(code).matches("[01]{1,3}")) {
        return null;
      }
      long vertexWeights =
          code / 10 % 10 * (line.length > 3 ? Math.min(line[3], Short.MAX_VALUE) : 1);
      return new Counts(
          line[0], line[1], (int) (code / 100 + vertexWeights), (int) (1 + code % 10));
    }
  }

  /**
   * METIS has no mark, and its lines can pass for an edge list. It is taken when the first lines
   * list each other symmetrically and, in a short file, add up to the declared counts.
   */
  static boolean recognizes(Head head, boolean namedSo) {
    int first = head.skipComments(0, "%");
    Counts counts = Counts.of(head.integers(first));
    if (counts == null) {
      return false;
    }
    Set<List<Long>> arcs = new HashSet<>();
    Set<Integer> widths = new HashSet<>();
    long vertex = 0;
    int at = first + 1;
    for (; head.has(at) && vertex < SAMPLE_LINES && arcs.size() < 100_000; at++) {
      if (head.line(at).strip().startsWith("%")
          || (vertex >= counts.vertices && head.line(at).isBlank())) {
        continue;
      }
      List<String> words = head.words(at);
      vertex++;
      widths.add(words.size());
      for (int i = counts.leading; i < words.size(); i += counts.step) {
        long other = words.get(i).matches("\\d{1,18}") ? Long.parseLong(words.get(i)) : 0;
        if (other < 1
            || other > counts.vertices
            || other == vertex
            || vertex > counts.vertices
            || i + counts.step > words.size()
            || !arcs.add(List.of(vertex, other))) {
          return namedSo && widths.size() > 2;
        }
      }
    }
    long seen = vertex;
    boolean symmetric =
        arcs.stream()
            .allMatch(arc -> arc.get(1) > seen || arcs.contains(List.of(arc.get(1), arc.get(0))));
    boolean complete = !head.has(at) && arcs.size() == 2 * counts.edges;
    boolean ragged =
        widths.stream().anyMatch(width -> width > 3)
            || widths.stream().filter(width -> width > 0).count() > 1;
    boolean mutual = arcs.stream().anyMatch(arc -> arc.get(1) <= seen);
    return symmetric
        && !arcs.isEmpty()
        && (ragged
            ? complete || mutual || namedSo || widths.size() > 2
            : namedSo || (mutual && (complete || head.has(at))));
  }

  MetisParser(Head head, ReadOptions options) {
    int first = head.skipComments(0, "%");
    Counts found = Counts.of(head.integers(first));
    if (found == null) {
      throw new BadInputException(
          "line "
              + (first + 1)
              + " should be 'VERTICES EDGES [FORMAT]', but is "
              + Words.excerpt(head.line(first)));
    }
    counts = found;
    unweighted = options.unweighted;
    layout =
        Layout.of("METIS" + (counts.step == 2 ? " with weights" : ""))
            .declaring(2 * counts.edges)
            .startingAt(head.offset(first + 1));
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public boolean canStartAfter(long rowsBefore) {
    return false;
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    fields.cut(line);
    if (fields.startsWith('%') || (++vertex > counts.vertices && fields.count() == 0)) {
      return;
    }
    if (vertex > counts.vertices
        || (fields.count() > counts.leading
            && (fields.count() - counts.leading) % counts.step != 0)) {
      throw new BadRow(
          vertex > counts.vertices
              ? "there are more lines than vertices"
              : "a neighbour has no weight");
    }
    for (int i = counts.leading; i < fields.count(); i += counts.step) {
      rows.tally().add(Tally.Count.ENTRIES);
      rows.add(
          rows.id(vertex, false),
          rows.id(fields.vertexNumber(i, counts.vertices), true),
          counts.step == 1 || unweighted ? 1 : WeightSyntax.PLAIN.parse(fields, i + 1));
    }
  }
}
