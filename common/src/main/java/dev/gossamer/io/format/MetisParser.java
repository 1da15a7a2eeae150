package dev.gossamer.io.format;

import dev.gossamer.ids.End;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.Match;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.line.FileHead;
import dev.gossamer.io.line.LineFields;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.row.ReadStats.Count;
import dev.gossamer.io.row.RowCollector;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** METIS: a line of counts, then line i lists the neighbours of vertex i. */
public final class MetisParser extends LineParser {
  private static final int SAMPLE_LINES = 300;

  private final LineFields fields = new LineFields(LineFields.BLANKS);
  private final Counts counts;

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
   * list each other symmetrically and, in a short file, add up to the declared counts. Here are the
   * counts of a triangle, and the neighbours of its first vertex.
   *
   * <pre>
   * 3 3
   * 2 3
   * </pre>
   */
  public static Match match(FileHead head) {
    int first = head.skipComments(0, "%");
    Counts counts = Counts.of(head.integers(first));
    if (counts == null) {
      return Match.NO;
    }
    boolean namedSo = head.fileName.matches(".*\\.(graph|metis)");
    Set<List<Long>> arcs = new HashSet<>();
    Set<Integer> widths = new HashSet<>();
    long vertex = 0;
    int at = first + 1;
    for (; head.has(at) && vertex < SAMPLE_LINES && arcs.size() < 100_000; at++) {
      if (!head.line(at).strip().startsWith("%")
          && (vertex < counts.vertices || !head.line(at).isBlank())) {
        List<String> words = head.words(at);
        widths.add(words.size());
        if (!addArcs(++vertex, words, counts, arcs)) {
          // The parser then names the bad line, if the name and the ragged lines both speak for
          // METIS.
          return Match.of(namedSo && widths.size() > 2);
        }
      }
    }
    long seen = vertex;
    boolean symmetric =
        arcs.stream()
            .allMatch(arc -> arc.get(1) > seen || arcs.contains(List.of(arc.get(1), arc.get(0))));
    boolean addsUp = !head.has(at) && arcs.size() == 2 * counts.edges;
    boolean mutual = arcs.stream().anyMatch(arc -> arc.get(1) <= seen);
    // Lines that all have two or three fields could be edges, and so need more evidence.
    boolean convincing =
        isRagged(widths)
            ? addsUp || mutual || widths.size() > 2
            : mutual && (addsUp || head.has(at));
    return Match.of(symmetric && !arcs.isEmpty() && (namedSo || convincing));
  }

  /** Adds the arcs of one vertex's line. Returns false at a neighbour that METIS does not allow. */
  private static boolean addArcs(
      long vertex, List<String> words, Counts counts, Set<List<Long>> arcs) {
    for (int i = counts.leading; i < words.size(); i += counts.step) {
      long other = words.get(i).matches("\\d{1,18}") ? Long.parseLong(words.get(i)) : 0;
      boolean inRange = other >= 1 && Math.max(other, vertex) <= counts.vertices;
      if (!inRange
          || other == vertex
          || i + counts.step > words.size()
          || !arcs.add(List.of(vertex, other))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether some line is too long for an edge, or the lines differ in length.
   *
   * <pre>
   * 2 3 4
   * 1
   * </pre>
   */
  private static boolean isRagged(Set<Integer> widths) {
    return widths.stream().anyMatch(width -> width > 3)
        || widths.stream().filter(width -> width > 0).count() > 1;
  }

  public MetisParser(FileHead head) {
    super(head, "METIS");
    splittable = false;
    int first = head.skipComments(0, "%");
    Counts found = Counts.of(head.integers(first));
    if (found == null) {
      throw head.unexpected(first, "be 'VERTICES EDGES [FORMAT]'");
    }
    counts = found;
    layout.description += counts.step == 2 ? " with weights" : "";
    layout.entries = 2 * counts.edges;
    layout.dataOffset = head.offset(first + 1);
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    fields.split(line);
    if (fields.startsWith('%') || (++vertex > counts.vertices && fields.count() == 0)) {
      return;
    }
    if (vertex > counts.vertices
        || (fields.count() > counts.leading
            && (fields.count() - counts.leading) % counts.step != 0)) {
      throw new BadRowException(
          vertex > counts.vertices
              ? "there are more lines than vertices"
              : "a neighbour has no weight");
    }
    for (int i = counts.leading; i < fields.count(); i += counts.step) {
      rows.stats().add(Count.ENTRIES);
      rows.add(
          rows.id(vertex, End.SRC),
          rows.id(fields.vertexNumber(i, counts.vertices), End.DST),
          counts.step == 1 || options.unweighted ? 1 : fields.weight(i + 1, WeightSyntax.PLAIN));
    }
  }
}
