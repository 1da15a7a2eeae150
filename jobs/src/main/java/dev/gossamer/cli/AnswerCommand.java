package dev.gossamer.cli;

import dev.gossamer.api.Answer;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.GraphOutput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.api.VertexInput;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.option.Option;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;

/** A command that writes a row for each vertex. */
abstract class AnswerCommand extends GraphCommand {
  abstract Answer answer(Sparsifier sparsifier, GraphInput graph);

  @Override
  final boolean writes() {
    return true;
  }

  @Override
  final void check() {
    output().toWriter().requireTable("values of vertices");
  }

  @Override
  final Report run(Sparsifier sparsifier, SparkSession spark) {
    GraphOutput target = output().toGraphOutput();
    target.check(graph(spark));
    try (Answer answer = answer(sparsifier, graph(spark))) {
      return answer.write(target);
    }
  }

  /** The table of vertices that an option names, if it is given. */
  final List<InputSpec> tableOf(Option<String> option) {
    return flags().texts(option).stream().map(path -> input(path, Map.of())).toList();
  }

  @Command(
      name = "pagerank",
      description = "Write each vertex's PageRank, for a walk that follows the weights.")
  static final class PageRank extends AnswerCommand {
    private static final Option<String> PERSONALIZE =
        Option.text(
            "personalize",
            "FILE",
            "A table of the ids at which the walk restarts, with or without weights.");

    @Override
    List<InputSpec> otherInputs() {
      return tableOf(PERSONALIZE);
    }

    @Override
    Answer answer(Sparsifier sparsifier, GraphInput graph) {
      String restarts = given().find(PERSONALIZE);
      return restarts == null
          ? sparsifier.pagerank(graph)
          : sparsifier.pagerank(graph, VertexInput.path(restarts));
    }
  }

  @Command(
      name = "embed",
      description =
          "Write K coordinates for each vertex, in which well-connected vertices lie close"
              + " together.")
  static final class Embed extends AnswerCommand {
    private static final Option<Integer> DIMENSIONS =
        Option.whole("dimensions", "K", "The number of coordinates.")
            .must("be positive", count -> count > 0)
            .required();

    @Override
    Answer answer(Sparsifier sparsifier, GraphInput graph) {
      return sparsifier.embed(graph, given().get(DIMENSIONS));
    }
  }

  @Command(name = "cluster", description = "Write each vertex's cluster, by spectral clustering.")
  static final class Cluster extends AnswerCommand {
    private static final Option<Integer> CLUSTERS =
        Option.whole("clusters", "K", "The number of clusters.")
            .must("be positive", count -> count > 0)
            .required();

    @Override
    Answer answer(Sparsifier sparsifier, GraphInput graph) {
      return sparsifier.cluster(graph, given().get(CLUSTERS));
    }
  }

  @Command(
      name = "propagate",
      description = "Write a label for each vertex, by spreading the known labels along the edges.")
  static final class Propagate extends AnswerCommand {
    private static final Option<String> LABELS =
        Option.text("labels", "FILE", "The known labels, as rows of id and label.").required();

    @Override
    List<InputSpec> otherInputs() {
      return tableOf(LABELS);
    }

    @Override
    Answer answer(Sparsifier sparsifier, GraphInput graph) {
      return sparsifier.propagate(graph, VertexInput.path(given().get(LABELS)));
    }
  }
}
