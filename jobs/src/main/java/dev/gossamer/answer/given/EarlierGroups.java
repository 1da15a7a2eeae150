package dev.gossamer.answer.given;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;
import static dev.gossamer.error.OptionNames.PREVIOUS;

import dev.gossamer.error.Strings;
import dev.gossamer.io.VertexOptions;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.read.VertexTable;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.NamedLaplacian;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The clusters or communities of an earlier run.
 *
 * @param numbers each vertex's number then, or -1 if it had none
 * @param firstUnused above all numbers, also those of the vertices that have vanished
 */
public record EarlierGroups(VertexVectors numbers, long firstUnused) implements AutoCloseable {
  /** New groups count on from the greatest number, and must stay within an int. */
  private static final int MAX_NUMBER = 1_000_000_000;

  public static EarlierGroups read(
      VertexTable table, NamedLaplacian graph, GraphDefinition definition) {
    try (VertexValues rows = VertexValues.read(table, graph, definition)) {
      double greatest = rows.chunks().map(EarlierGroups::greatest).reduce(Math::max);
      require(
          greatest >= 0,
          "%s has no numbers of groups: it needs the columns of an earlier result, such as id and"
              + " community",
          PREVIOUS);
      return new EarlierGroups(
          graph.vectorOf(rows.chunks().map(chunk -> numbers(chunk.connected()))),
          (long) greatest + 1);
    }
  }

  private static double greatest(VertexValues.Matched chunk) {
    return Stream.of(chunk.connected(), chunk.isolated(), chunk.strays())
        .flatMapToDouble(rows -> Arrays.stream(numbers(rows)))
        .reduce(-1, Math::max);
  }

  private static double[] numbers(VertexValues.Rows rows) {
    double[] numbers = RowMajor.filled(rows.ids().size(), -1);
    for (int i = 0; i < rows.positions().length; i++) {
      int vertex = rows.positions()[i];
      String cell = rows.values().get(i);
      double number = cell.isEmpty() ? -1 : WeightSyntax.PLAIN.parseOrNaN(cell);
      if (!(number >= -1 && number <= MAX_NUMBER && number == Math.rint(number))) {
        throw badInput(
            "%s gives the id %s the group %s, which must be a whole number from 0 to %,d. If the"
                + " groups are in another column, give %s",
            PREVIOUS,
            Strings.excerpt(rows.ids().text(vertex)),
            Strings.excerpt(cell),
            MAX_NUMBER,
            VertexOptions.LABEL_COL);
      }
      if (numbers[vertex] >= 0 && numbers[vertex] != number) {
        throw badInput(
            "%s puts the id %s into two groups: give the result of one run",
            PREVIOUS, Strings.excerpt(rows.ids().text(vertex)));
      }
      numbers[vertex] = number;
    }
    return numbers;
  }

  @Override
  public void close() {
    numbers.close();
  }
}
