package dev.gossamer.text;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells an adjacency matrix from an edge list. Three rows of three numbers can be either, so a
 * matrix must show more than its shape: labels that agree, symmetry or an even diagonal.
 */
final class Matrices {
  private static final int MOST_TITLE_ROWS = 3;

  /** Edge lists have up to four columns of numbers: the ends, a weight and a time. */
  private static final int WIDEST_LIST = 4;

  private Matrices() {}

  /** The ways to take the sample for a grid of numbers, the likeliest first. */
  private static List<MatrixFrame> frames(TopRows sample, ReadOptions options) {
    List<List<String>> rows = sample.rows();
    int widest = rows.stream().mapToInt(List::size).max().orElse(0);
    int top = 0;
    while (top < Math.min(MOST_TITLE_ROWS, rows.size() - 1)
        && isTitle(rows.get(top), rows.get(top + 1), widest)) {
      top++;
    }
    // Most files are long and narrow, and need no further look.
    if (rows.isEmpty()
        || (widest < WIDEST_LIST
            && rows.size() - top > widest + 1
            && options.format != Format.MATRIX)) {
      return List.of();
    }
    List<String> first = rows.get(top);
    List<MatrixFrame> frames = new ArrayList<>();
    if (!options.header && !(ColumnNames.areGeneric(first) && first.get(0).isEmpty())) {
      frames.add(new MatrixFrame(sample, top, List.of(), false, widest));
      frames.add(new MatrixFrame(sample, top, List.of(), true, widest - 1));
      if (sample.written(top) > widest && sample.written(top) == rows.size() - top) {
        // The last columns are empty.
        frames.add(new MatrixFrame(sample, top, List.of(), false, rows.size() - top));
      }
    }
    if (!options.noHeader && first.size() > 1) {
      frames.add(new MatrixFrame(sample, top + 1, first, false, first.size()));
      frames.add(
          new MatrixFrame(sample, top + 1, first.subList(1, first.size()), true, first.size() - 1));
      if (widest > first.size()) {
        frames.add(new MatrixFrame(sample, top + 1, first, true, first.size()));
      }
    }
    return frames.stream()
        .filter(frame -> frame.order() > 0 && hasSoundLabels(frame) && frame.isGrid())
        .map(frame -> Map.entry(frame, likelihood(frame)))
        .sorted(Map.Entry.<MatrixFrame, Integer>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static boolean isTitle(List<String> row, List<String> next, int widest) {
    return !row.isEmpty()
        && row.size() < widest - 1
        && next.size() > row.size()
        && (row.size() == 1
            || !WeightSyntax.isNumber(row.get(row.size() - 1))
            || !WeightSyntax.isNumber(row.get(0)))
        && row.stream().noneMatch(String::isEmpty);
  }

  private static boolean hasSoundLabels(MatrixFrame frame) {
    return frame.header().stream().noneMatch(String::isEmpty)
        && (!frame.labelled() || frame.labels().isUnique())
        && (hasWords(frame.header())
            || new HashSet<>(frame.header()).size() == frame.header().size());
  }

  private static boolean hasWords(List<String> cells) {
    return cells.stream().anyMatch(cell -> !WeightSyntax.isNumber(cell));
  }

  /** Whether its labels could not be cells, or count as a program would. */
  private static boolean hasPlainLabels(MatrixFrame frame) {
    List<String> corner =
        frame.header().isEmpty() ? List.of() : frame.sample().rows().get(frame.top() - 1);
    boolean counted =
        frame.order() > WIDEST_LIST && (frame.header().isEmpty() || !frame.labelled());
    boolean header =
        frame.header().isEmpty()
            || hasWords(corner)
            || corner.size() == (frame.labelled() ? frame.order() : -1)
            || (counted && ColumnNames.areGeneric(frame.header()));
    boolean rows =
        !frame.labelled()
            || !frame.labels().isNumeric()
            || hasWords(corner)
            || corner.size() == frame.order()
            || (counted && frame.labels().isCounter());
    return header && rows;
  }

  private static int likelihood(MatrixFrame frame) {
    boolean bare = frame.header().isEmpty() && !frame.labelled();
    return (frame.isSquare() ? 32 : 0)
        + (frame.hasMatchingLabels() && hasPlainLabels(frame) ? 16 : 0)
        + (frame.isSquare() && frame.isSymmetric() ? 8 : 0)
        + (!hasPlainLabels(frame) ? 0 : bare ? 3 : 5)
        + (frame.isSquare() && frame.hasDiagonal(frame.cell(0, 0)) ? 1 : 0);
  }

  /** For a text that is known to be a matrix. */
  static MatrixFrame frame(TopRows sample, ReadOptions options) {
    List<MatrixFrame> frames = frames(sample, options);
    if (frames.isEmpty()) {
      throw new BadInputException(
          "the first rows are no matrix: they must hold equally many numbers, and any labels of"
              + " rows or columns must differ from each other");
    }
    // Labels that could be cells are not taken off to make the rest square, unless it is symmetric.
    return frames.stream()
        .filter(
            frame ->
                hasPlainLabels(frame)
                    || options.header
                    || (!options.bipartite
                        && frame.isSquare()
                        && (frame.isSymmetric() || frame.hasMatchingLabels())))
        .findFirst()
        .orElse(frames.get(0));
  }

  /** The likeliest frame that is square and has no names of an edge list's columns; else null. */
  private static @Nullable MatrixFrame square(TopRows sample, ReadOptions options) {
    return frames(sample, options).stream()
        .filter(
            frame ->
                frame.isSquare()
                    && frame.order() > 1
                    && (hasPlainLabels(frame)
                        || (frame.order() > 2 && frame.isSymmetric() && frame.hasDiagonal(0)))
                    && (frame.hasMatchingLabels()
                        || !namesColumns(frame)
                        || (frame.order() > WIDEST_LIST
                            && (frame.isSymmetric() || frame.hasDiagonal(0)))))
        .findFirst()
        .orElse(null);
  }

  private static boolean namesColumns(MatrixFrame frame) {
    List<String> names =
        frame.header().isEmpty() ? List.of() : frame.sample().rows().get(frame.top() - 1);
    return ColumnNames.namesEnds(names) || ColumnNames.namesWeight(names);
  }

  static boolean isCertain(TopRows sample, ReadOptions options) {
    MatrixFrame frame = square(sample, options);
    if (frame == null) {
      return false;
    }
    if (frame.hasMatchingLabels()
        && (hasWords(frame.header())
            || !ColumnNames.areGeneric(frame.header())
            || frame.order() > WIDEST_LIST)) {
      return true;
    }
    if (frame.labelled()
        && hasWords(frame.header())
        && !ColumnNames.areGeneric(frame.header())
        && !MatrixParser.areMangled(frame)) {
      return false;
    }
    boolean symmetric = frame.isSymmetric();
    boolean hollow = frame.hasDiagonal(0);
    if (frame.order() <= 3) {
      boolean laplacian = frame.cell(0, 1) + frame.cell(0, 2) < 0;
      return symmetric && (!frame.hasIds() || (frame.order() == 3 && (hollow || laplacian)));
    }
    boolean even = frame.hasDiagonal(frame.cell(0, 0));
    boolean wide = frame.order() > WIDEST_LIST;
    if (frame.isList()) {
      return wide ? symmetric || hollow : symmetric && hollow;
    }
    return symmetric || even || (wide && !frame.hasIds());
  }

  /** Throws if a text that is not certain to be a matrix could well be one. */
  static void doubt(TopRows sample, int header, ReadOptions options) {
    requireNoFlawedMatrix(sample);
    MatrixFrame square = square(sample, options);
    boolean twoSided =
        square != null
            && square.labelled()
            && hasWords(square.header())
            && !ColumnNames.areGeneric(square.header());
    if (square != null && !twoSided && isDoubtful(square)) {
      throw question(
          Words.format(
              "its first rows have %,d numbers each, and it could have as many rows",
              square.order()),
          "an adjacency matrix",
          "--format matrix");
    }
    for (MatrixFrame frame :
        frames(sample, options).stream().filter(Matrices::hasPlainLabels).limit(1).toList()) {
      List<String> names = header < 0 ? List.of() : sample.rows().get(header);
      boolean named =
          namesColumns(frame)
              || (ColumnNames.haveEnds(names)
                  && !ColumnNames.areGeneric(names)
                  && !names.get(0).isEmpty());
      if (frame.order() >= 3 && !named && isRectangle(frame, options)) {
        throw question(
            Words.format(
                "its rows have %,d numbers each, which make a poor edge list and no square matrix",
                frame.order()),
            "a matrix between two sides",
            "--format matrix" + (options.bipartite ? "" : " --bipartite"));
      }
    }
  }

  /** Throws if the header has most of the words that start or end the rows. */
  private static void requireNoFlawedMatrix(TopRows sample) {
    List<String> first = sample.rows().get(0);
    List<List<String>> body = sample.from(1);
    if (first.size() <= WIDEST_LIST || body.size() < WIDEST_LIST || !Headers.isNumeric(body, 1)) {
      return;
    }
    for (int column : new int[] {0, body.get(0).size() - 1}) {
      Cells labels = new Cells(body, Math.max(0, column));
      if (labels.kind == Cells.Kind.TEXT
          && labels.isUnique()
          && 4 * first.stream().filter(labels.distinct::contains).count() >= 3L * body.size()) {
        throw new BadInputException(
            "this looks like a matrix, but each row must start with the label of one column, and"
                + " hold only numbers after it: mend that, or give --format text for an edge a"
                + " row");
      }
    }
  }

  private static boolean isDoubtful(MatrixFrame square) {
    return square.order() > WIDEST_LIST
        || (square.order() > 2
            && !square.isList()
            && (square.order() == WIDEST_LIST || square.isSymmetric() || square.hasDiagonal(0)));
  }

  private static boolean isRectangle(MatrixFrame frame, ReadOptions options) {
    if (frame.labelled() && !frame.labels().isNumeric() && !frame.header().isEmpty()) {
      return frame.sample().rows().get(frame.top() - 1).get(0).isEmpty()
          || (!options.unweighted && frame.order() > 3);
    }
    return frame.order() >= WIDEST_LIST
        && (frame.labelled() || !frame.labels().isCounter())
        && (3 * frame.loops() > frame.rows().size()
            || (!frame.hasIds() && frame.order() > WIDEST_LIST && frame.header().isEmpty()));
  }

  private static BadInputException question(String doubt, String reading, String flags) {
    return new Question(doubt).or(reading, flags).or("an edge a row", "--format text").refusal();
  }
}
