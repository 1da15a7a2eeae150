package dev.gossamer.io.format;

import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.line.ColumnValues;
import dev.gossamer.io.line.Preview;
import java.util.HashSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One way to take the first rows for a matrix: where its cells start, and how its sides are
 * labelled.
 *
 * @param top the index of its first row in the preview, below any title and header
 * @param header the labels of its columns, or none
 * @param labelled whether each row starts with a label
 * @param order how many columns of cells it has
 */
public record MatrixFrame(
    Preview preview, int top, List<String> header, boolean labelled, int order) {
  /** Edge lists have up to four columns of numbers: the ends, a weight and a time. */
  public static final int MAX_LIST_WIDTH = 4;

  /** So many rows and columns are looked at. */
  private static final int CORNER = 40;

  /** Up to so many unreadable cells make a matrix with bad rows, and not an edge list. */
  private static final int MAX_UNREADABLE = 3;

  private static final Pattern MISSING = Pattern.compile("(?i)na|nan|n/a|null|none|-|x");

  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?inf(inity)?");

  /** Whether a cell says that there is no value. */
  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  public List<List<String>> rows() {
    return preview.from(top);
  }

  public ColumnValues labels() {
    return new ColumnValues(rows(), 0);
  }

  private String text(int row, int column) {
    List<String> cells = preview.rows().get(top + row);
    int at = column + (labelled ? 1 : 0);
    return at < cells.size() ? cells.get(at) : "";
  }

  public double cell(int row, int column) {
    String text = text(row, column);
    double number = text.isEmpty() ? 0 : ColumnValues.number(text);
    return Double.isNaN(number) && (isMissing(text) || INFINITE.matcher(text).matches())
        ? 0
        : number;
  }

  private boolean all(int rows, int columns, BiPredicate<Integer, Integer> holds) {
    return IntStream.range(0, Math.min(CORNER, rows))
        .allMatch(
            row ->
                IntStream.range(0, Math.min(CORNER, columns))
                    .allMatch(column -> holds.test(row, column)));
  }

  /** Whether the cells are numbers, and fill their rows or a lower triangle with labels. */
  public boolean isGrid() {
    int width = order + (labelled ? 1 : 0);
    return !rows().isEmpty()
        && IntStream.range(top, preview.rows().size())
            .allMatch(
                row -> {
                  int size = preview.rows().get(row).size();
                  return size == width
                      || (size < width && (isTriangle() || preview.countWithEmpty(row) >= width));
                })
        && unreadable() <= Math.min(MAX_UNREADABLE, Math.min(order, rows().size()) / 4);
  }

  private long unreadable() {
    return IntStream.range(0, Math.min(CORNER, rows().size()))
        .flatMap(
            row ->
                IntStream.range(0, Math.min(CORNER, order))
                    .filter(column -> Double.isNaN(cell(row, column))))
        .count();
  }

  public boolean isTriangle() {
    List<List<String>> rows = rows();
    return (!header.isEmpty() || (labelled && !labels().isNumeric()))
        && rows.size() > 2
        && rows.get(0).size() <= 2
        && IntStream.range(1, rows.size())
            .allMatch(row -> rows.get(row).size() == rows.get(0).size() + row);
  }

  /** Whether it has as many rows as columns, as far as the preview can tell. */
  public boolean isSquare() {
    return preview.complete() ? rows().size() == order : rows().size() < order;
  }

  public boolean isSymmetric() {
    int size = Math.min(rows().size(), order);
    return all(size, size, (row, column) -> !differ(cell(row, column), cell(column, row)));
  }

  /** Whether the diagonal is all of the value. */
  public boolean hasDiagonal(double value) {
    return IntStream.range(0, Math.min(CORNER, Math.min(rows().size(), order)))
        .allMatch(i -> !differ(cell(i, i), value));
  }

  /** Whether two cells differ. A cell that cannot be read is NaN, and differs from none. */
  private static boolean differ(double one, double other) {
    return one < other || one > other;
  }

  /** Whether the rows have the labels of the columns. */
  public boolean hasMatchingLabels() {
    return labelled
        && !header.isEmpty()
        && labels().isUnique()
        && new HashSet<>(header).containsAll(labels().distinct);
  }

  /** Whether the rows have some of the columns' labels, and others besides. */
  public boolean hasOverlappingLabels() {
    return labelled
        && !hasMatchingLabels()
        && labels().isUnique()
        && header.stream().anyMatch(labels().distinct::contains);
  }

  /**
   * Whether the cells are symmetric, and most rows have the label of their own column. The others
   * are then misspelled.
   */
  public boolean hasMisspelledLabels() {
    List<String> labels = labels().values;
    return hasOverlappingLabels()
        && isSquare()
        && isSymmetric()
        && 2
                * IntStream.range(0, labels.size())
                    .filter(i -> labels.get(i).equals(header.get(i)))
                    .count()
            > labels.size();
  }

  /** Whether the first two columns of cells could be integer ids. */
  public boolean hasIds() {
    return all(
        rows().size(),
        2,
        (row, column) ->
            !text(row, column).isEmpty() && cell(row, column) == Math.rint(cell(row, column)));
  }

  /** How many rows would be dropped if the cells were an edge list. */
  long wasted() {
    return selfLoops()
        + IntStream.range(0, rows().size())
            .filter(row -> order > 2 && cell(row, 0) != cell(row, 1) && cell(row, 2) == 0)
            .count();
  }

  public long selfLoops() {
    return IntStream.range(0, rows().size()).filter(row -> cell(row, 0) == cell(row, 1)).count();
  }

  /** Whether the cells make a sound edge list, with few rows to drop. */
  public boolean isList() {
    return hasIds()
        && all(rows().size(), 2, (row, column) -> cell(row, column) >= 0)
        && 4 * wasted() <= rows().size();
  }

  /** The whole row of the header, with its cell above the labels if it has one; or none. */
  public List<String> headerRow() {
    return header.isEmpty() ? List.of() : preview.rows().get(top - 1);
  }

  public static boolean hasWords(List<String> cells) {
    return cells.stream().anyMatch(cell -> !WeightSyntax.isNumber(cell));
  }

  /** Whether the columns have real names, and not numbers or the likes of V1 and V2. */
  public boolean hasNamedColumns() {
    return hasWords(header) && !ColumnNames.areGeneric(header);
  }

  /**
   * Whether the header has the rows' labels as R spells names: X1 for 1, and a.b for "a b".
   *
   * <pre>
   * ,X1,a.b
   * 1,0,2
   * </pre>
   */
  public boolean hasMangledLabels() {
    List<String> keys = labels().values.stream().limit(order).map(ColumnNames::key).toList();
    return IntStream.range(0, keys.size())
        .allMatch(
            i -> List.of(keys.get(i), "x" + keys.get(i)).contains(ColumnNames.key(header.get(i))));
  }

  /**
   * Whether the labels could not be cells. They are words, or the header lacks the corner's cell,
   * as here, or they count as a program would in a matrix too wide to be an edge list.
   *
   * <pre>
   * 1 2 3
   * 1 0 5 0
   * </pre>
   */
  public boolean hasPlainLabels() {
    boolean evident = hasWords(headerRow()) || (labelled && headerRow().size() == order);
    boolean counted = order > MAX_LIST_WIDTH && (header.isEmpty() || !labelled);
    boolean ofColumns = header.isEmpty() || (counted && ColumnNames.areGeneric(header));
    return evident
        || (ofColumns && (!labelled || !labels().isNumeric() || (counted && labels().isCounter())));
  }
}
