package dev.gossamer.io.line;

import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.WeightSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The first rows of a text, cut into fields.
 *
 * @param commentMarks the characters that start a comment
 * @param indices of the rows among the lines
 * @param complete whether the file has no further rows
 */
public record Preview(
    FileHead head,
    String commentMarks,
    byte delimiter,
    List<Integer> indices,
    List<String> lines,
    List<List<String>> rows,
    boolean complete) {
  public static final int MAX_ROWS = 200;
  private static final int MAX_BYTES = 1 << 20;

  /**
   * So many rows are taken however long they are. A header and three rows show whether a matrix is
   * symmetric.
   */
  private static final int MIN_ROWS = 4;

  private static final Pattern EMPTY_ROW = Pattern.compile("[\\s,;]*");

  public static Preview of(FileHead head) {
    ReadOptions options = head.options;
    String marks = options.comments != null ? options.comments : "#%";
    List<Integer> indices = new ArrayList<>();
    long bytes = 0;
    int at = head.skipComments(0, marks);
    for (;
        head.has(at) && indices.size() < (bytes < MAX_BYTES ? MAX_ROWS : MIN_ROWS);
        at = head.skipComments(at + 1, marks)) {
      if (!EMPTY_ROW.matcher(head.line(at)).matches()) {
        indices.add(at);
        bytes += head.line(at).length();
      }
    }
    List<String> lines = indices.stream().map(head::line).toList();
    byte delimiter =
        options.delimiter != null ? options.delimiter : Delimiters.detect(lines, options.format);
    boolean trailingComments = delimiter == LineFields.BLANKS && marks.contains("#");
    Stream<String> bare =
        lines.stream().map(line -> trailingComments ? withoutComment(line) : line);
    List<List<String>> rows = bare.map(line -> LineFields.of(line, delimiter)).toList();
    return new Preview(head, marks, delimiter, indices, lines, rows, !head.has(at));
  }

  /** Drops a comment that follows two ids and a blank, as in {@code 1 2 # a bridge}. */
  private static String withoutComment(String line) {
    return line.contains("#")
        ? line.replaceFirst("^(\\s*+[^\\s\"]++\\s++[^\\s\"]++[^#\"]*)(?<=\\s)#.*", "$1")
        : line;
  }

  public ReadOptions options() {
    return head.options;
  }

  /** The index among the lines of the last row. */
  public int lastIndex() {
    return indices.get(indices.size() - 1);
  }

  /** How weights are spelled, as the user says or as some of them show. */
  public WeightSyntax weightSyntax(List<String> weights) {
    return WeightSyntax.of(options().decimal, weights, /* semicolons= */ delimiter == ';');
  }

  public List<List<String>> from(int row) {
    return rows.subList(Math.min(row, rows.size()), rows.size());
  }

  /** How many fields a row has, with the empty ones at its end. */
  public long countWithEmpty(int row) {
    return delimiter == LineFields.BLANKS
        ? rows.get(row).size()
        : 1 + lines.get(row).chars().filter(c -> c == delimiter).count();
  }

  /** Where the line after a row starts. */
  public long offsetAfter(int row) {
    return head.offset(indices.get(row) + 1);
  }

  /** A row as a message shows it. */
  public String describeRow(int row) {
    return "line "
        + (indices.get(row) + 1)
        + ", "
        + Strings.excerpt(options().asWritten(lines.get(row)));
  }

  /** The flag that leaves out a row and all above it. */
  public Text skipFlag(int row) {
    return ReadOptions.SKIP_LINES.with(indices.get(row) + 1);
  }

  public String separators() {
    return "separated by " + Delimiters.describe(delimiter);
  }
}
