package dev.gossamer.io.detect;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.format.MatrixFrame;
import dev.gossamer.io.line.Preview;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/**
 * Finds where the cells of a matrix start: below which title and header, and after which labels.
 */
final class MatrixFrames {
  private static final int MAX_TITLE_ROWS = 3;

  private MatrixFrames() {}

  /** The frame of a text that is known to be a matrix. */
  static MatrixFrame choose(Preview preview) {
    List<MatrixFrame> frames = possible(preview);
    require(
        !frames.isEmpty(),
        "the first rows are no matrix: they must hold equally many numbers, and any labels of rows"
            + " or columns must differ from each other");
    return frames.stream().filter(MatrixFrames::isJustified).findFirst().orElse(frames.get(0));
  }

  /**
   * Labels that could be cells are not taken off just to make the rest square, unless it is
   * symmetric or they match.
   */
  private static boolean isJustified(MatrixFrame frame) {
    ReadOptions options = frame.preview().options();
    return frame.hasPlainLabels()
        || options.header
        || (!options.bipartite
            && frame.isSquare()
            && (frame.isSymmetric() || frame.hasMatchingLabels()));
  }

  /** The ways to take the first rows for a grid of numbers, the likeliest first. */
  static List<MatrixFrame> possible(Preview preview) {
    ReadOptions options = preview.options();
    List<List<String>> rows = preview.rows();
    int widest = rows.stream().mapToInt(List::size).max().orElse(0);
    int top = 0;
    while (top < Math.min(MAX_TITLE_ROWS, rows.size() - 1)
        && isTitle(rows.get(top), rows.get(top + 1), widest)) {
      top++;
    }
    int height = rows.size() - top;
    // Most files are long and narrow, and need no further look.
    if (rows.isEmpty()
        || (widest < MatrixFrame.MAX_LIST_WIDTH
            && height > widest + 1
            && options.format != InputFormat.MATRIX)) {
      return List.of();
    }
    List<String> first = rows.get(top);
    List<MatrixFrame> frames = new ArrayList<>();
    // PHYLIP's lower half may stand below its number of rows, which is all that gives the size of a
    // long one.
    int half = rows.get(0).size() == 1 && rows.get(0).get(0).matches("\\d{1,6}") ? 1 : 0;
    int order = half == 1 ? Integer.parseInt(rows.get(0).get(0)) : rows.size();
    MatrixFrame triangle = new MatrixFrame(preview, half, List.of(), /* labelled= */ true, order);
    if (triangle.isTriangle() && triangle.isGrid() && triangle.labels().isUnique()) {
      return List.of(triangle);
    }
    if (!options.header && !(ColumnNames.areGeneric(first) && first.get(0).isEmpty())) {
      frames.add(new MatrixFrame(preview, top, List.of(), /* labelled= */ false, widest));
      frames.add(new MatrixFrame(preview, top, List.of(), /* labelled= */ true, widest - 1));
      if (preview.countWithEmpty(top) > widest && preview.countWithEmpty(top) == height) {
        // The last columns are empty.
        frames.add(new MatrixFrame(preview, top, List.of(), /* labelled= */ false, height));
      }
    }
    if (!options.noHeader && first.size() > 1) {
      List<String> afterCorner = first.subList(1, first.size());
      frames.add(new MatrixFrame(preview, top + 1, first, /* labelled= */ false, first.size()));
      frames.add(
          new MatrixFrame(preview, top + 1, afterCorner, /* labelled= */ true, afterCorner.size()));
      if (widest > first.size()) {
        frames.add(new MatrixFrame(preview, top + 1, first, /* labelled= */ true, first.size()));
      }
    }
    return frames.stream()
        .filter(frame -> frame.order() > 0 && hasSoundLabels(frame) && frame.isGrid())
        .map(frame -> Map.entry(frame, likelihood(frame)))
        .sorted(Map.Entry.<MatrixFrame, Integer>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * Whether a row is too short for the matrix below it, and is not just numbers.
   *
   * <pre>
   * Distances in km
   * 0 5 7 9 4
   * </pre>
   */
  private static boolean isTitle(List<String> row, List<String> next, int widest) {
    boolean tooShort = !row.isEmpty() && row.size() < widest - 1 && next.size() > row.size();
    return tooShort
        && !row.contains("")
        && (row.size() == 1 || MatrixFrame.hasWords(List.of(row.get(0), row.get(row.size() - 1))));
  }

  /** Whether no label is empty, and none repeats where it could be a cell. */
  private static boolean hasSoundLabels(MatrixFrame frame) {
    List<String> header = frame.header();
    return !header.contains("")
        && (!frame.labelled() || frame.labels().isUnique())
        && (MatrixFrame.hasWords(header) || new HashSet<>(header).size() == header.size());
  }

  /** A rank in which each sign of a matrix outweighs all those after it. */
  private static int likelihood(MatrixFrame frame) {
    boolean bare = frame.header().isEmpty() && !frame.labelled();
    return (frame.isSquare() ? 32 : 0)
        + (frame.hasMatchingLabels() && frame.hasPlainLabels() ? 16 : 0)
        + (frame.isSquare() && frame.isSymmetric() ? 8 : 0)
        + (!frame.hasPlainLabels() ? 0 : bare ? 3 : 5)
        + (frame.isSquare() && frame.hasDiagonal(frame.cell(0, 0)) ? 1 : 0);
  }
}
