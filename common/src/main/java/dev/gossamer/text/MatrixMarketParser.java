package dev.gossamer.text;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Matrix Market: coordinate or array; pattern, integer or real; general or symmetric. */
final class MatrixMarketParser implements Parser {
  private final Fields fields = new Fields(Fields.BLANKS);
  private final Map<Long, String> labels = new HashMap<>();
  private final ReadOptions options;
  private final boolean pattern;
  private final boolean array;
  private final long height;
  private final long width;
  private final Layout layout;

  private long shift;
  private long nextRow = 1;
  private long nextColumn = 1;

  static boolean hasBanner(Head head) {
    return banner(head).matches("%+\\s*matrixmarket.*");
  }

  /** Whether a file without a banner still starts with a square size that its entries fit. */
  static boolean hasSizeLine(Head head) {
    long[] size = head.integers(head.skipComments(0, "%"));
    return size.length == 3 && size[0] == size[1];
  }

  private static String banner(Head head) {
    return head.line(head.skipComments(0, "")).strip().toLowerCase(Locale.ROOT);
  }

  MatrixMarketParser(Head head, ReadOptions options) {
    this.options = options;
    String banner = hasBanner(head) ? banner(head) : "";
    if (banner.matches(".*\\b(complex|hermitian|skew-symmetric|vector)\\b.*")) {
      throw new BadInputException(
          "a complex, Hermitian or skew-symmetric matrix, or a vector, is not a graph with positive"
              + " weights");
    }
    array = banner.contains("array");
    boolean symmetric = banner.contains("symmetric");
    int sizeLine = head.skipComments(0, "%");
    long[] size = head.integers(sizeLine);
    if (size.length != (array ? 2 : 3)
        || (array && Math.max(size[0], size[1]) > Integer.MAX_VALUE)) {
      throw new BadInputException(
          "line "
              + (sizeLine + 1)
              + " should give the size of the matrix, but is "
              + Words.excerpt(head.line(sizeLine)));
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
      if (words.equals(List.of(MatrixMarket.FROM_ZERO))) {
        shift = 1;
      } else if (words.size() == 3
          && words.get(0).equals(MatrixMarket.ID)
          && words.get(1).matches("\\d{1,18}")) {
        labels.put(Long.parseLong(words.get(1)), words.get(2));
      }
    }
    long entries = !array ? size[2] : symmetric ? height * (height + 1) / 2 : height * width;
    String description =
        "Matrix Market, " + (pattern ? "pattern, " : "") + (symmetric ? "symmetric" : "general");
    layout =
        Layout.of(description)
            .declaring(entries)
            .symmetric(symmetric)
            .startingAt(head.offset(sizeLine + 1));
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public boolean canStartAfter(long rowsBefore) {
    return !array && labels.isEmpty();
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    fields.cut(line);
    if (fields.count() == 0 || fields.startsWith('%')) {
      return;
    }
    rows.tally().add(Tally.Count.ENTRIES);
    long row = array ? nextRow : fields.vertexNumber(0, height);
    long column = array ? nextColumn : fields.vertexNumber(1, width);
    if (array && ++nextRow > height) {
      nextColumn++;
      nextRow = layout.symmetric() ? nextColumn : 1;
    }
    int expected = array ? 1 : pattern ? 2 : 3;
    if (fields.count() != expected) {
      throw new BadRow(
          "the entry has " + fields.count() + " fields where the banner calls for " + expected);
    }
    double value = pattern ? 1 : WeightSyntax.PLAIN.parse(fields, expected - 1);
    double weight = options.unweighted && value != 0 ? 1 : value;
    rows.add(id(row, false, rows), id(column, true, rows), weight);
    if (options.bipartite && layout.symmetric() && row != column) {
      rows.add(id(column, false, rows), id(row, true, rows), weight);
    }
  }

  private int id(long index, boolean second, RowCollector rows) {
    return labels.isEmpty()
        ? rows.id(index - shift, second)
        : rows.id(labels.getOrDefault(index, ""), second);
  }
}
