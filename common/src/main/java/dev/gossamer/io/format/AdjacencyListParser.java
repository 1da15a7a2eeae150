package dev.gossamer.io.format;

import dev.gossamer.ids.End;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.line.Delimiters;
import dev.gossamer.io.line.LineFields;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.line.Preview;
import dev.gossamer.io.row.RowCollector;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A vertex and its neighbours on each line. In Cytoscape's SIF a relation stands between them, and
 * each relation counts.
 */
public final class AdjacencyListParser extends LineParser {
  /** A list such as {@code 1: 2 3}, {@code a -> b, c} or {@code 1 [2, 3]}. */
  private static final Pattern PUNCTUATED =
      Pattern.compile(
          "\\s*+(\\d++\\s*+:[\\d\\s,;\\[\\]]*+|[^\\s:]++:(\\s.*)?|\\S++\\s++(->|\\[\\d|\\[]).*)");

  /** A list such as {@code 1 2,3,4}. */
  private static final Pattern COMMAS_AFTER_A_BLANK =
      Pattern.compile("\\s*+\\d++(\\s++[\\d,]*+)?\\s*+");

  private static final Pattern PUNCTUATION = Pattern.compile("[\\s,;\\[\\]]++");

  private final boolean sif;
  private final boolean punctuated;
  private final String marks;
  private final byte delimiter;
  private final LineFields fields;

  /** Beyond this byte, a comment such as #tag could be a vertex. */
  private final long doubtfulFrom;

  /** Whether marks other than the one delimiter set the lists off. */
  public static boolean isPunctuated(Preview preview) {
    List<String> lines = preview.lines();
    return lines.size() > 1
        && (lines.stream().allMatch(PUNCTUATED.asMatchPredicate())
            || (lines.stream().allMatch(COMMAS_AFTER_A_BLANK.asMatchPredicate())
                && lines.stream().anyMatch(line -> line.matches("\\s*+\\d++\\s++\\d++,\\d.*"))));
  }

  /** A line with such marks, as its vertex and neighbours. */
  public static Stream<String> unpunctuated(String line) {
    return PUNCTUATION
        .splitAsStream(line.replaceFirst("(?<=^\\s{0,9}\\d{1,19}):|\\s*:(\\s|$)|\\s->", " "))
        .filter(id -> !id.isEmpty());
  }

  public AdjacencyListParser(Preview preview, InputFormat format) {
    super(preview.head(), format == InputFormat.SIF ? "SIF" : "an adjacency list");
    sif = format == InputFormat.SIF;
    punctuated = !sif && isPunctuated(preview);
    marks = preview.commentMarks();
    // Most lines may hold a lone vertex, and so no delimiter.
    List<String> longer =
        preview.lines().stream().filter(line -> line.strip().matches("(?s).*[\\s,;|].*")).toList();
    delimiter = options.delimiter != null ? options.delimiter : Delimiters.detect(longer, format);
    fields = new LineFields(delimiter);
    doubtfulFrom =
        options.comments != null || preview.rows().isEmpty()
            ? Long.MAX_VALUE
            : preview.head().offset(preview.indices().get(0));
    layout.description += punctuated ? "" : " separated by " + Delimiters.describe(delimiter);
    layout.description += ", unweighted";
    layout.dataOffset = options.header && !preview.rows().isEmpty() ? preview.offsetAfter(0) : 0;
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    if (line.startsWithOneOf(marks, delimiter)) {
      if (line.offset() > doubtfulFrom) {
        noteIfLikeAnId(line, rows);
      }
      return;
    }
    if (punctuated) {
      byte[] plain =
          unpunctuated(line.text())
              .collect(Collectors.joining(String.valueOf((char) delimiter)))
              .getBytes(StandardCharsets.UTF_8);
      fields.split(plain, 0, plain.length);
    } else {
      fields.split(line);
    }
    if (delimiter == LineFields.BLANKS && marks.contains("#")) {
      fields.dropComment(1);
    }
    if (sif && fields.count() == 2) {
      throw new BadRowException("a relation has no vertex after it");
    }
    int first = sif ? 2 : 1;
    if (fields.count() > first) {
      int src = rows.id(fields, 0, End.SRC);
      // All ids first, so that a bad line adds nothing.
      for (int dst :
          IntStream.range(first, fields.count()).map(i -> rows.id(fields, i, End.DST)).toArray()) {
        rows.add(src, dst, 1);
      }
    }
  }
}
