package dev.gossamer.io.format;

import static dev.gossamer.error.BadInputException.badInput;

import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.ids.End;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.line.LineFields;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.line.Preview;
import dev.gossamer.io.row.FileLayout;
import dev.gossamer.io.row.ReadStats.Count;
import dev.gossamer.io.row.RowCollector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * A matrix with a row a line, and labels on either side or none. A cell that is 0 or empty is no
 * edge. Without labels the ids count from 0.
 */
public final class MatrixParser extends LineParser {
  private static final Text AS_MATRIX = InputFormat.MATRIX.asOption();

  private final Preview preview;
  private final LineFields fields;
  private final WeightSyntax syntax;
  private final boolean labelled;
  private final boolean triangle;
  private final int order;

  /** Whether the columns have the labels of the rows, which only the whole file gives. */
  private final boolean labelsBelow;

  /** Whether a row may have a label that no column has, and is then a further vertex. */
  private final boolean joinsLabels;

  private final double[] weights;
  private final int[] handles;
  private List<String> columns;
  private Map<String, Integer> positions = Map.of();
  private int handlesOfBatch = -1;
  private long nextRow;

  public MatrixParser(MatrixFrame frame) {
    super(frame.preview().head(), Strings.format("a matrix of %,d columns ", frame.order()));
    preview = frame.preview();
    fields = new LineFields(preview.delimiter());
    labelled = frame.labelled();
    triangle = frame.isTriangle();
    order = frame.order();
    int skipped = labelled ? 1 : 0;
    syntax =
        preview.weightSyntax(
            frame.rows().stream().flatMap(row -> row.stream().skip(skipped).limit(200)).toList());
    boolean differ = labelled && !options.bipartite && !frame.hasMatchingLabels();
    boolean byPlace =
        frame.header().isEmpty()
            || ColumnNames.areGeneric(frame.header())
            || frame.hasMangledLabels();
    boolean misspelled = differ && !byPlace && frame.hasMisspelledLabels();
    boolean ownLabels = differ && (byPlace || misspelled);
    joinsLabels = labelled && !ownLabels && options.format == InputFormat.MATRIX;
    if (differ && !ownLabels && !(joinsLabels && frame.hasOverlappingLabels())) {
      throw askAboutLabels(frame).toException();
    }
    if (misspelled) {
      layout.warnings =
          List.of(
              Text.of(
                  "%s. As the matrix is symmetric, each column has taken the label of its row",
                  firstDifference(frame)));
    }
    labelsBelow = ownLabels && !frame.labels().isCounter();
    long first = ownLabels && !labelsBelow ? (long) frame.labels().number(0) : 0;
    columns =
        frame.header().isEmpty() || ownLabels
            ? LongStream.range(first, first + order).mapToObj(Long::toString).toList()
            : List.copyOf(frame.header());
    weights = new double[order];
    handles = new int[order];
    layout.description +=
        preview.separators()
            + (labelled || !frame.header().isEmpty() ? ", labels as ids" : ", ids from 0");
    layout.dataOffset = frame.top() == 0 ? 0 : preview.offsetAfter(frame.top() - 1);
    AmbiguousInput unlessSquare =
        new AmbiguousInput(
                Strings.format("with %,d columns it is truncated, or no square matrix", order))
            .or("a matrix between two sides", AS_MATRIX, ReadOptions.BIPARTITE)
            .orAnEdgeList();
    layout.rowCheck =
        options.bipartite || (differ && !ownLabels)
            ? null
            : new FileLayout.RowCountCheck(order, /* expected= */ true, unlessSquare.message());
  }

  /** The question about a matrix whose rows and columns have other labels. */
  public static AmbiguousInput askAboutLabels(MatrixFrame frame) {
    AmbiguousInput doubt =
        new AmbiguousInput(
            "the rows and the columns of the matrix have different labels: "
                + firstDifference(frame));
    if (frame.hasOverlappingLabels()) {
      doubt.or("one set of vertices with all those labels, unless one is misspelled", AS_MATRIX);
    }
    return doubt.or("two sides", AS_MATRIX, ReadOptions.BIPARTITE);
  }

  private static String firstDifference(MatrixFrame frame) {
    List<String> labels = frame.labels().values;
    Optional<String> ofRow =
        labels.stream().filter(label -> !frame.header().contains(label)).findFirst();
    Optional<String> ofColumn =
        frame.header().stream().filter(label -> !labels.contains(label)).findFirst();
    return "no column has the label "
        + Strings.excerpt(ofRow.orElse(""))
        + ofColumn
            .filter(label -> frame.preview().complete())
            .map(label -> ", and no row has " + Strings.excerpt(label))
            .orElse("");
  }

  @Override
  public boolean needsRowNumbers() {
    return !labelled;
  }

  @Override
  public void startAfter(long rowsBefore) {
    nextRow = Math.max(0, rowsBefore);
    splittable = labelled ? !labelsBelow : rowsBefore >= 0;
  }

  @Override
  public boolean isRow(LineReader line) {
    for (int at = line.start(); at < line.end(); at++) {
      byte next = line.bytes()[at];
      if (next != ' ' && next != '\t' && next != preview.delimiter()) {
        return !line.startsWithOneOf(preview.commentMarks(), preview.delimiter());
      }
    }
    return false;
  }

  private void indexColumns() {
    if (labelsBelow) {
      List<String> labels = new ArrayList<>();
      Predicate<LineReader> collect =
          line -> {
            if (line.offset() >= layout.dataOffset && isRow(line)) {
              labels.add(
                  LineFields.of(line.text(), preview.delimiter()).stream().findFirst().orElse(""));
            }
            return labels.size() <= order;
          };
      preview.head().scan(collect);
      options.requireSquare(labels.size(), order);
      columns = labels;
    }
    positions = new HashMap<>();
    for (String label : columns) {
      if (positions.put(label, positions.size()) != null) {
        throw badInput(
            "two columns have the label %s: labels are the ids, so make them differ",
            Strings.excerpt(label));
      }
    }
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    if (!isRow(line)) {
      return;
    }
    if (positions.isEmpty()) {
      indexColumns();
    }
    rows.stats().add(Count.ENTRIES);
    long number = nextRow++;
    fields.split(line);
    int skipped = labelled ? 1 : 0;
    if (fields.count() > skipped + order
        || (fields.countWithEmpty() < skipped + order && !triangle)) {
      throw new BadRowException(
          "the row has %,d cells where the matrix has %,d columns",
          fields.count() - skipped, order);
    }
    String label = labelled ? fields.text(0) : unlabelledRow(number);
    if (labelled && !options.bipartite && !positions.containsKey(label)) {
      if (!joinsLabels) {
        throw new BadRowException(
            "no column has the label %s. Correct it if it is misspelled; %s takes it as a further"
                + " vertex",
            Strings.excerpt(label), AS_MATRIX);
      }
      rows.stats().recordUnmatchedLabel(label);
    }
    int diagonal = options.bipartite ? -1 : positions.getOrDefault(label, -1);
    // The whole row first, so that a bad one adds nothing.
    for (int column = 0; column < order; column++) {
      weights[column] = weight(skipped + column, column == diagonal, rows);
    }
    if (handlesOfBatch != rows.batches()) {
      Arrays.setAll(handles, column -> rows.id(columns.get(column), End.DST));
      handlesOfBatch = rows.batches();
    }
    int src = rows.id(label, End.SRC);
    for (int column = 0; column < order; column++) {
      if (weights[column] != 0) {
        rows.add(src, handles[column], options.weightOfEntry(weights[column]));
      }
    }
  }

  /** A row without a label has that of its column, or in a bipartite matrix its number. */
  private String unlabelledRow(long number) {
    return number < order && !options.bipartite ? columns.get((int) number) : Long.toString(number);
  }

  private double weight(int field, boolean onDiagonal, RowCollector rows) {
    if (fields.isEmpty(field)) {
      return 0;
    }
    try {
      return fields.weight(field, syntax);
    } catch (BadRowException unreadable) {
      if (onDiagonal) {
        return 0;
      }
      if (MatrixFrame.isMissing(fields.text(field))) {
        return rows.emptyWeight();
      }
      throw unreadable;
    }
  }
}
