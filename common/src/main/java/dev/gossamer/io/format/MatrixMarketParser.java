package dev.gossamer.io.format;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.ids.End;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.Match;
import dev.gossamer.io.MatrixMarketComments;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.line.FileHead;
import dev.gossamer.io.line.LineFields;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.row.Direction;
import dev.gossamer.io.row.FileLayout;
import dev.gossamer.io.row.ReadStats.Count;
import dev.gossamer.io.row.RowCollector;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Matrix Market: coordinate or array; pattern, integer or real; general or symmetric. */
public final class MatrixMarketParser extends LineParser {
  private final LineFields fields = new LineFields(LineFields.BLANKS);
  private final Map<Long, String> labels = new HashMap<>();
  private final boolean pattern;
  private final boolean array;
  private final long height;
  private final long width;

  private long shift;
  private long nextRow = 1;
  private long nextColumn = 1;

  /**
   * The file has a banner. Or else it is named {@code .mtx}, and starts with a square size.
   *
   * <pre>
   * 4 4 3
   * 2 1 0.5
   * </pre>
   */
  public static Match match(FileHead head) {
    long[] size =
        head.fileName.endsWith(".mtx") ? head.integers(head.skipComments(0, "%")) : new long[0];
    return Match.of(!banner(head).isEmpty() || (size.length == 3 && size[0] == size[1]));
  }

  /** The first line in lower case, if it is a banner; otherwise empty. */
  private static String banner(FileHead head) {
    String line = head.line(head.skipComments(0, "")).strip().toLowerCase(Locale.ROOT);
    return line.matches("%+\\s*matrixmarket.*") ? line : "";
  }

  public MatrixMarketParser(FileHead head) {
    super(head, "Matrix Market, ");
    layout.spelling = FileLayout.Spelling.FIXED;
    String banner = banner(head);
    require(
        !banner.matches(".*\\b(complex|hermitian|skew-symmetric|vector)\\b.*"),
        "a complex, Hermitian or skew-symmetric matrix, or a vector, is not a graph with positive"
            + " weights");
    array = banner.contains("array");
    boolean symmetric = banner.contains("symmetric");
    int sizeLine = head.skipComments(0, "%");
    long[] size = head.integers(sizeLine);
    if (size.length != (array ? 2 : 3)
        || (array && Math.max(size[0], size[1]) > Integer.MAX_VALUE)) {
      throw head.unexpected(sizeLine, "give the size of the matrix");
    }
    pattern =
        banner.isEmpty()
            ? head.words(head.skipComments(sizeLine + 1, "%")).size() == 2
            : banner.contains("pattern");
    height = size[0];
    width = size[1];
    options.requireSquare(height, width);
    for (int i = 0; i < sizeLine; i++) {
      List<String> words = head.words(i);
      if (words.equals(List.of(MatrixMarketComments.FROM_ZERO))) {
        shift = 1;
      } else if (words.size() == 3
          && words.get(0).equals(MatrixMarketComments.ID)
          && words.get(1).matches("\\d{1,18}")) {
        labels.put(Long.parseLong(words.get(1)), words.get(2));
      }
    }
    layout.description += (pattern ? "pattern, " : "") + (symmetric ? "symmetric" : "general");
    layout.entries = !array ? size[2] : symmetric ? height * (height + 1) / 2 : height * width;
    layout.direction =
        symmetric
            ? Direction.UNDIRECTED
            : banner.contains("general") ? Direction.DIRECTED : Direction.UNSTATED;
    layout.dataOffset = head.offset(sizeLine + 1);
    splittable = !array && labels.isEmpty();
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    fields.split(line);
    if (fields.count() == 0 || fields.startsWith('%')) {
      return;
    }
    rows.stats().add(Count.ENTRIES);
    long row = array ? nextRow : fields.vertexNumber(0, height);
    long column = array ? nextColumn : fields.vertexNumber(1, width);
    if (array && ++nextRow > height) {
      nextColumn++;
      nextRow = layout.isSymmetric() ? nextColumn : 1;
    }
    int expected = array ? 1 : pattern ? 2 : 3;
    if (fields.count() != expected) {
      throw new BadRowException(
          "the entry has " + fields.count() + " fields where the banner calls for " + expected);
    }
    double value = pattern ? 1 : fields.weight(expected - 1, WeightSyntax.PLAIN);
    double weight = options.weightOfEntry(value);
    rows.add(id(row, End.SRC, rows), id(column, End.DST, rows), weight);
    if (options.bipartite && layout.isSymmetric() && row != column) {
      rows.add(id(column, End.SRC, rows), id(row, End.DST, rows), weight);
    }
  }

  private int id(long index, End end, RowCollector rows) {
    return labels.isEmpty()
        ? rows.id(index - shift, end)
        : rows.id(labels.getOrDefault(index, ""), end);
  }
}
