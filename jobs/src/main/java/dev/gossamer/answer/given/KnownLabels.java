package dev.gossamer.answer.given;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;
import static dev.gossamer.error.OptionNames.LABELS;
import static dev.gossamer.io.VertexOptions.LABEL_COL;

import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.ids.IdKinds;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.VertexOptions;
import dev.gossamer.io.read.VertexTable;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.NamedLaplacian;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The labels that a table gives to the vertices of a graph.
 *
 * @param labels each class of the vertices that have edges, once
 * @param given each such vertex's label as a position in {@code labels}, or -1
 * @param kinds of all the classes, with those that only isolated vertices have
 * @param isolated the answer's rows for the labelled vertices without edges
 */
public record KnownLabels(
    VertexIds labels, VertexVectors given, IdKinds kinds, List<List<String>> isolated)
    implements AutoCloseable {
  /**
   * Each label takes a solve, so a table with more than these is likely to have the wrong column.
   */
  private static final int MAX_LABELS = 10_000;

  /** Fewer labels than this may all differ by chance. */
  private static final int MIN_NAMES = 5;

  /**
   * The labels of some rows. Each collection stops growing once it is beyond the limit.
   *
   * @param counts how many rows of vertices have each label
   * @param connected the labels of the vertices that have edges
   * @param strays the labels of the rows that have no vertex
   */
  private record Census(Map<String, Long> counts, Set<String> connected, Set<String> strays)
      implements Serializable {
    static Census of(VertexValues.Matched chunk) {
      Map<String, Long> counts = new HashMap<>();
      chunk
          .values()
          .filter(label -> !label.isEmpty())
          .takeWhile(label -> counts.size() <= MAX_LABELS)
          .forEach(label -> counts.merge(label, 1L, Long::sum));
      return new Census(
          counts,
          some(chunk.connected().values().stream()),
          some(chunk.strays().values().stream()));
    }

    private static Set<String> some(Stream<String> labels) {
      return new HashSet<>(labels.distinct().limit(MAX_LABELS + 1).toList());
    }

    Census plus(Census other) {
      Map<String, Long> both = new HashMap<>(counts);
      other.counts.forEach((label, count) -> both.merge(label, count, Long::sum));
      return new Census(
          counts.size() > MAX_LABELS ? counts : both,
          some(Stream.concat(connected.stream(), other.connected.stream())),
          some(Stream.concat(strays.stream(), other.strays.stream())));
    }
  }

  public static KnownLabels read(
      VertexTable table, NamedLaplacian graph, GraphDefinition definition) {
    VertexOptions options = table.options();
    try (VertexValues rows = VertexValues.read(table, graph, definition)) {
      Census census = rows.chunks().map(Census::of).reduce(Census::plus);
      require(
          census.counts.size() <= MAX_LABELS,
          "%s has more than the limit of %,d different labels: if they are in another column, give"
              + " %s",
          LABELS,
          MAX_LABELS,
          LABEL_COL);
      List<Text> warnings = new ArrayList<>();
      Map<String, String> classes =
          LabelClasses.of(census.counts, census.strays, options.unlabelled, warnings::add);
      require(
          !classes.isEmpty(),
          "%s gives no vertex of the graph a label: %s",
          LABELS,
          census.counts.isEmpty()
              ? Text.of("it needs the columns id and label, or %s for another", LABEL_COL)
              : Text.of(
                  "all that it has mean not known. To spread them as classes, give %s",
                  VertexOptions.UNLABELLED.with("")));
      warnings.forEach(graph.progress()::warn);
      VertexIds all = VertexIds.of(List.copyOf(classes.values()));
      if (options.labelColumn == null
          && all.size() >= MIN_NAMES
          && 4L * all.size() > 3L * (graph.layout().vertices() + rows.isolatedCount())) {
        graph
            .progress()
            .warn(
                "nearly every vertex has a label of its own, as if those were names. If the"
                    + " classes are in another column, give %s",
                LABEL_COL);
      }
      VertexIds labels =
          VertexIds.of(
              census.connected.stream().map(classes::get).filter(Objects::nonNull).toList());
      List<List<String>> isolated = new ArrayList<>();
      for (VertexValues.Rows some : rows.isolated()) {
        double[] own = numbered(some, classes, all);
        for (int v = 0; v < own.length; v++) {
          if (own[v] >= 0) {
            isolated.add(some.cells(v, definition.isBipartite(), all.text((int) own[v]), "1"));
          }
        }
      }
      VertexVectors given =
          graph.vectorOf(rows.chunks().map(chunk -> numbered(chunk.connected(), classes, labels)));
      return new KnownLabels(labels, given, IdKinds.of(all), isolated);
    }
  }

  /** Each vertex's class as a position among some, or -1. */
  private static double[] numbered(
      VertexValues.Rows rows, Map<String, String> classes, VertexIds labels) {
    double[] given = new double[rows.ids().size()];
    Arrays.fill(given, -1);
    for (int i = 0; i < rows.positions().length; i++) {
      int vertex = rows.positions()[i];
      String label = classes.get(rows.values().get(i));
      if (label != null) {
        if (given[vertex] >= 0 && given[vertex] != labels.positionOf(label)) {
          throw badInput(
              "%s gives the id %s two labels, %s and %s: keep one, or if the ids are in"
                  + " another column, give %s",
              LABELS,
              Strings.excerpt(rows.ids().text(vertex)),
              Strings.excerpt(labels.text((int) given[vertex])),
              Strings.excerpt(label),
              VertexOptions.ID_COL);
        }
        given[vertex] = labels.positionOf(label);
      }
    }
    return given;
  }

  @Override
  public void close() {
    given.close();
  }
}
