package dev.gossamer.answer.given;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;
import static dev.gossamer.error.OptionNames.PREVIOUS;

import dev.gossamer.error.Strings;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.read.VertexTable;
import dev.gossamer.io.table.VertexRow;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.NamedLaplacian;
import java.util.Arrays;

/** Reads the embedding of an earlier run. */
public final class EarlierCoordinates {
  private EarlierCoordinates() {}

  /** Each vertex's earlier coordinates, which are zeros if it had none. The caller closes them. */
  public static VertexVectors read(
      VertexTable table, NamedLaplacian graph, GraphDefinition definition, int dimensions) {
    try (VertexValues rows = VertexValues.read(table, graph, definition)) {
      VertexVectors found =
          graph.vectorsOf(
              rows.chunks().map(chunk -> coordinates(chunk.connected(), dimensions)), dimensions);
      require(
          found.max(c -> Arrays.stream(c.values()).map(Math::abs).toArray()) > 0,
          "%s has no coordinates but 0 for the vertices of the graph",
          PREVIOUS);
      return found;
    }
  }

  private static double[] coordinates(VertexValues.Rows rows, int dimensions) {
    double[] table = new double[Math.multiplyExact(rows.ids().size(), dimensions)];
    boolean[] seen = new boolean[rows.ids().size()];
    for (int i = 0; i < rows.positions().length; i++) {
      int vertex = rows.positions()[i];
      String[] cells = rows.values().get(i).split(VertexRow.BETWEEN_VALUES, -1);
      require(
          cells.length == dimensions,
          "%s has %s, and this run has %,d: they must be equal",
          PREVIOUS,
          Strings.count(cells.length, "dimension"),
          dimensions);
      if (seen[vertex]) {
        throw badInput(
            "%s has the id %s twice: give the result of one run",
            PREVIOUS, Strings.excerpt(rows.ids().text(vertex)));
      }
      seen[vertex] = true;
      for (int j = 0; j < dimensions; j++) {
        table[vertex * dimensions + j] = WeightSyntax.PLAIN.parseOrNaN(cells[j]);
        if (!Double.isFinite(table[vertex * dimensions + j])) {
          throw badInput(
              "%s gives the id %s the coordinate %s, which must be a number",
              PREVIOUS, Strings.excerpt(rows.ids().text(vertex)), Strings.excerpt(cells[j]));
        }
      }
    }
    return table;
  }
}
