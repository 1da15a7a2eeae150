package dev.gossamer.answer.given;

import static dev.gossamer.error.BadInputException.require;
import static dev.gossamer.error.OptionNames.PERSONALIZE;

import dev.gossamer.error.Strings;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.read.VertexTable;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.NamedLaplacian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.collections4.ListUtils;

/**
 * The vertices at which the walk of PageRank restarts.
 *
 * @param weights those of the vertices that have edges
 * @param connected the sum of those, which is known only beside isolated restarts
 * @param isolated the restarts at vertices without edges, each with a positive weight
 */
public record Restarts(VertexVectors weights, double connected, List<Isolated> isolated) {
  /** {@code vertex} has the cells that name it in an answer. */
  public record Isolated(List<String> vertex, double weight) {}

  public static Restarts everywhere(NamedLaplacian graph) {
    VertexVectors ones =
        graph
            .laplacian()
            .degrees()
            .map(1, c -> DoubleStream.generate(() -> 1).limit(c.rows()).toArray());
    return new Restarts(ones, Double.NaN, List.of());
  }

  public static Restarts read(VertexTable table, NamedLaplacian graph, GraphDefinition definition) {
    try (VertexValues rows = VertexValues.read(table, graph, definition)) {
      boolean weighted =
          rows.chunks()
              .map(chunk -> chunk.values().anyMatch(text -> !text.isEmpty()))
              .reduce(Boolean::logicalOr);
      VertexVectors weights =
          graph.vectorOf(rows.chunks().map(chunk -> weights(chunk.connected(), weighted)));
      List<Isolated> isolated = new ArrayList<>();
      for (VertexValues.Rows some : rows.isolated()) {
        double[] own = weights(some, weighted);
        for (int v = 0; v < own.length; v++) {
          if (own[v] > 0) {
            isolated.add(new Isolated(some.cells(v, definition.isBipartite()), own[v]));
          }
        }
      }
      double connected =
          isolated.isEmpty()
              ? Double.NaN
              : weights.sum(c -> new double[] {Arrays.stream(c.values()).sum()})[0];
      return new Restarts(weights, connected, isolated);
    }
  }

  /** Each vertex's weight as a restart. Those of repeated rows add up. */
  private static double[] weights(VertexValues.Rows rows, boolean weighted) {
    double[] weights = new double[rows.ids().size()];
    for (int i = 0; i < rows.positions().length; i++) {
      double weight = weighted ? WeightSyntax.PLAIN.parseOrNaN(rows.values().get(i)) : 1;
      require(
          weight >= 0,
          "%s gives the id %s the weight %s, which must be a number that is not" + " negative",
          PERSONALIZE,
          Strings.excerpt(rows.ids().text(rows.positions()[i])),
          Strings.excerpt(rows.values().get(i)));
      weights[rows.positions()[i]] += weight;
    }
    return weights;
  }

  /** Whether the walk never comes to a vertex with edges, so that all their ranks are 0. */
  public boolean areAllIsolated() {
    return !isolated.isEmpty() && connected == 0;
  }

  /** The sum of the ranks of the vertices that have edges. */
  public double connectedShare(double damping) {
    return connected / total(damping);
  }

  /** The answer's rows for the isolated restarts. */
  public List<List<String>> isolatedRanks(double damping) {
    double scale = (1 - damping) / total(damping);
    return isolated.stream()
        .map(each -> ListUtils.union(each.vertex, List.of(Double.toString(scale * each.weight))))
        .toList();
  }

  /**
   * As in NetworkX, a walk leaves an isolated vertex after one step, while it stays among the
   * others for 1 / (1 − damping) steps. So an isolated restart counts for that much less.
   */
  private double total(double damping) {
    double total =
        connected + (1 - damping) * isolated.stream().mapToDouble(Isolated::weight).sum();
    require(Double.isFinite(total), "the weights of %s must have a finite sum", PERSONALIZE);
    return total;
  }
}
