package dev.gossamer.io.detect;

import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.Match;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.format.MatrixFrame;
import dev.gossamer.io.format.MatrixParser;
import dev.gossamer.io.line.ColumnValues;
import dev.gossamer.io.line.ColumnValues.Kind;
import dev.gossamer.io.line.Preview;
import dev.gossamer.io.table.HeaderDetector;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells an adjacency matrix from an edge list. Three rows of three numbers can be either, so a
 * matrix must show more than its shape: labels that agree, symmetry or an even diagonal.
 */
final class MatrixDetector {
  private static final int MAX_LIST_WIDTH = MatrixFrame.MAX_LIST_WIDTH;

  private final Preview preview;
  private final List<MatrixFrame> frames;

  /** The likeliest frame that could be an adjacency matrix, if any. */
  private final @Nullable MatrixFrame square;

  MatrixDetector(Preview preview) {
    this.preview = preview;
    frames = MatrixFrames.possible(preview);
    square = frames.stream().filter(MatrixDetector::couldBeAdjacency).findFirst().orElse(null);
  }

  /** Whether a frame is square, and its cells overrule any doubt about its labels or its header. */
  private static boolean couldBeAdjacency(MatrixFrame frame) {
    if (!frame.isSquare() || frame.order() < 2) {
      return false;
    }
    boolean symmetric = frame.isSymmetric();
    boolean hollow = frame.hasDiagonal(0);
    return (frame.hasPlainLabels() || (frame.order() > 2 && symmetric && hollow))
        && (frame.hasMatchingLabels()
            || !namesColumns(frame)
            || (frame.order() > MAX_LIST_WIDTH && (symmetric || hollow)));
  }

  /**
   * Whether the header is that of an edge list.
   *
   * <pre>
   * source,target,weight
   * 0,1,1
   * </pre>
   */
  private static boolean namesColumns(MatrixFrame frame) {
    return ColumnNames.namesEnds(frame.headerRow()) || ColumnNames.namesWeight(frame.headerRow());
  }

  /** Whether the text is an adjacency matrix beyond doubt. */
  boolean isCertain() {
    if (square == null) {
      return false;
    }
    if (hasTellingLabels(square)
        || square.hasMisspelledLabels()
        || (square.isTriangle() && square.header().isEmpty())) {
      return true;
    }
    if (square.labelled() && square.hasNamedColumns() && !square.hasMangledLabels()) {
      return false;
    }
    return square.order() <= 3 ? isSmallMatrix(square) : isLargerMatrix(square);
  }

  /**
   * Whether rows and columns have the same labels, which are not just the numbers of a narrow
   * table.
   *
   * <pre>
   * ,ann,bob
   * ann,0,2
   * </pre>
   */
  private static boolean hasTellingLabels(MatrixFrame frame) {
    return frame.hasMatchingLabels()
        && (MatrixFrame.hasWords(frame.header())
            || !ColumnNames.areGeneric(frame.header())
            || frame.order() > MAX_LIST_WIDTH);
  }

  /**
   * Up to three columns, a matrix must be symmetric. Where its cells could be ids, it must also
   * have a diagonal of zeros, or the signs of a Laplacian.
   *
   * <pre>
   * 0 1 1
   * 1 0 2
   * </pre>
   */
  private static boolean isSmallMatrix(MatrixFrame frame) {
    boolean laplacian = frame.cell(0, 1) + frame.cell(0, 2) < 0;
    return frame.isSymmetric()
        && (!frame.hasIds() || (frame.order() == 3 && (frame.hasDiagonal(0) || laplacian)));
  }

  /**
   * From four columns on, one sign of a matrix will do, unless the cells also make a sound edge
   * list of four columns.
   *
   * <pre>
   * 0 1 0 1 1
   * 0 0 1 0 0
   * </pre>
   */
  private static boolean isLargerMatrix(MatrixFrame frame) {
    boolean symmetric = frame.isSymmetric();
    boolean wide = frame.order() > MAX_LIST_WIDTH;
    if (frame.isList()) {
      return wide ? symmetric || frame.hasDiagonal(0) : symmetric && frame.hasDiagonal(0);
    }
    return symmetric || frame.hasDiagonal(frame.cell(0, 0)) || (wide && !frame.hasIds());
  }

  /** A text that is not certain to be a matrix is ambiguous if it could well be one. */
  Match matchWeakly(int headerRow) {
    for (MatrixFrame frame : frames) {
      if (frame.hasOverlappingLabels()
          && frame.hasNamedColumns()
          && frame.order() > 2
          && !namesColumns(frame)) {
        return MatrixParser.askAboutLabels(frame).toMatch();
      }
    }
    if (isFlawedMatrix()) {
      return Match.ambiguous(
          Text.of(
              "this looks like a matrix, but each row must start with the label of one column, and"
                  + " hold only numbers after it: correct that, or give %s for an edge a row",
              InputFormat.TEXT.asOption()));
    }
    if (square != null && !(square.labelled() && square.hasNamedColumns()) && isDoubtful(square)) {
      String doubt =
          Strings.format(
              "its first rows have %,d numbers each, and it could have as many rows",
              square.order());
      return new AmbiguousInput(doubt)
          .or("an adjacency matrix", InputFormat.MATRIX.asOption())
          .orAnEdgeList()
          .toMatch();
    }
    MatrixFrame frame =
        frames.stream().filter(MatrixFrame::hasPlainLabels).findFirst().orElse(null);
    if (frame == null
        || frame.order() < 3
        || namesColumns(frame)
        || namesAPair(headerRow)
        || !isRectangle(frame)) {
      return Match.NO;
    }
    String doubt =
        Strings.format(
            "its rows have %,d numbers each, which make a poor edge list and no square matrix",
            frame.order());
    Text sides = preview.options().bipartite ? Text.EMPTY : ReadOptions.BIPARTITE.text();
    return new AmbiguousInput(doubt)
        .or("a matrix between two sides", InputFormat.MATRIX.asOption(), sides)
        .orAnEdgeList()
        .toMatch();
  }

  /**
   * Whether a table's header has two names that differ as ends do.
   *
   * <pre>
   * gene1,gene2,p,q
   * 5,7,0.1,0.2
   * </pre>
   */
  private boolean namesAPair(int headerRow) {
    List<String> names = headerRow < 0 ? List.of() : preview.rows().get(headerRow);
    return ColumnNames.haveEnds(names) && !ColumnNames.areGeneric(names) && !names.get(0).isEmpty();
  }

  /**
   * Whether the header has most of the words that start the rows or, as here, end them.
   *
   * <pre>
   * a,b,c,d,name
   * 0,1,1,0,a
   * </pre>
   */
  private boolean isFlawedMatrix() {
    List<String> first = preview.rows().get(0);
    List<List<String>> body = preview.from(1);
    if (first.size() <= MAX_LIST_WIDTH
        || body.size() < MAX_LIST_WIDTH
        || !HeaderDetector.isNumeric(body, 1)) {
      return false;
    }
    return Stream.of(
            new ColumnValues(body, 0), new ColumnValues(body, Math.max(0, body.get(0).size() - 1)))
        .filter(labels -> labels.kind == Kind.TEXT && labels.isUnique())
        .anyMatch(
            labels ->
                4 * first.stream().filter(labels.distinct::contains).count() >= 3L * body.size());
  }

  /**
   * Whether a square is too wide for an edge list, or makes a poor one.
   *
   * <pre>
   * 3 3 1 0
   * 2 5 0 4
   * </pre>
   */
  private static boolean isDoubtful(MatrixFrame square) {
    boolean telling =
        square.order() == MAX_LIST_WIDTH || square.isSymmetric() || square.hasDiagonal(0);
    return square.order() > MAX_LIST_WIDTH || (square.order() > 2 && !square.isList() && telling);
  }

  /**
   * Whether a grid could join two sides: it has labels on both, as here, or as an edge list it
   * would have many self-loops or no ids.
   *
   * <pre>
   * ,jazz,rock,folk
   * ann,1,0,3
   * </pre>
   */
  private boolean isRectangle(MatrixFrame frame) {
    if (frame.labelled() && !frame.labels().isNumeric() && !frame.header().isEmpty()) {
      return frame.headerRow().get(0).isEmpty()
          || (!preview.options().unweighted && frame.order() > 3);
    }
    boolean numberedRows = !frame.labelled() && frame.labels().isCounter();
    boolean noIds = !frame.hasIds() && frame.order() > MAX_LIST_WIDTH && frame.header().isEmpty();
    return frame.order() >= MAX_LIST_WIDTH
        && !numberedRows
        && (3 * frame.selfLoops() > frame.rows().size() || noIds);
  }
}
