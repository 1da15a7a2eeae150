package dev.gossamer.text;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A vertex and its neighbours on each line. In Cytoscape's SIF a relation stands between them, and
 * each relation counts.
 */
final class NeighbourParser implements Parser {
  private final boolean sif;
  private final boolean punctuated;
  private final String marks;
  private final byte delimiter;
  private final Fields fields;

  private final Layout layout;

  /** Beyond this byte, a comment such as #tag could be a vertex. */
  private final long doubtfulFrom;

  NeighbourParser(TopRows sample, boolean sif, ReadOptions options) {
    this.sif = sif;
    punctuated = !sif && NeighbourLists.isPunctuated(sample);
    marks = sample.marks();
    // Most lines may hold a lone vertex, and so no delimiter.
    List<String> longer =
        sample.lines().stream().filter(line -> line.strip().matches("(?s).*[\\s,;|].*")).toList();
    delimiter = options.delimiter != null ? options.delimiter : Delimiters.detect(longer, false);
    fields = new Fields(delimiter);
    doubtfulFrom =
        options.comments != null || sample.rows().isEmpty()
            ? Long.MAX_VALUE
            : sample.head().offset(sample.indices().get(0));
    layout =
        Layout.of(
                (sif ? "SIF" : "an adjacency list")
                    + (punctuated ? "" : " separated by " + Delimiters.describe(delimiter))
                    + ", unweighted")
            .startingAt(options.header && !sample.rows().isEmpty() ? sample.offsetAfter(0) : 0);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    if (line.startsWithOneOf(marks, delimiter)) {
      if (line.offset() > doubtfulFrom && line.text().matches("\\s*.[\\p{L}\\p{N}_].*")) {
        rows.tally().add(Tally.Count.DOUBTFUL_COMMENTS);
      }
      return;
    }
    if (punctuated) {
      byte[] plain =
          NeighbourLists.unpunctuated(line.text())
              .collect(Collectors.joining(String.valueOf((char) delimiter)))
              .getBytes(StandardCharsets.UTF_8);
      fields.cut(plain, 0, plain.length);
    } else {
      fields.cut(line);
    }
    if (delimiter == Fields.BLANKS && marks.contains("#")) {
      fields.dropComment(1);
    }
    if (sif && fields.count() == 2) {
      throw new BadRow("a relation has no vertex after it");
    }
    int first = sif ? 2 : 1;
    if (fields.count() > first) {
      int src = rows.id(fields, 0, false);
      // All ids first, so that a bad line adds nothing.
      for (int dst :
          IntStream.range(first, fields.count()).map(i -> rows.id(fields, i, true)).toArray()) {
        rows.add(src, dst, 1);
      }
    }
  }
}
