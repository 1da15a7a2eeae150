package dev.gossamer.answer;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.answer.given.Restarts;
import dev.gossamer.error.OptionNames;
import dev.gossamer.error.Strings;
import dev.gossamer.io.read.VertexTable;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.option.Option;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.NamedLaplacian;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The stationary distribution p of a walk that follows an edge in proportion to its weight, and
 * otherwise restarts from a distribution v. With p = D·x, that is (D − αW)·x = (1 − α)·v. Each
 * vertex's residual is held to 1 − α times its own rank. So the L1 error of p is at most the
 * reported residual, and scaling the sum to 1 may double it.
 */
public final class PageRank {
  /**
   * A rank below this multiple of its vertex's share of all degrees is solved only as accurately as
   * one of that size. Far from the restarts, each further decade would take four more sweeps.
   */
  private static final double NEGLIGIBLE = 1e-15;

  public static final Option<String> PERSONALIZE =
      Option.text(
          "personalize",
          "FILE",
          "A table of the ids at which the walk restarts, with or without weights.");

  private PageRank() {}

  /** Without a table of {@code restarts}, a walk restarts at any vertex alike. */
  public static Problem problem(@Nullable VertexTable restarts) {
    return new Problem(
        "pagerank",
        Stream.ofNullable(restarts).toList(),
        (loader, graph) -> of(loader, graph, restarts));
  }

  private static AnswerRows of(
      GraphLoader loader, GraphDefinition definition, @Nullable VertexTable restarts) {
    NamedLaplacian graph = loader.loadLaplacian(definition);
    long loops = graph.summary().counts().selfLoops();
    if (loops > 0) {
      graph
          .progress()
          .warn(
              "the walk leaves out %s, as a graph here has none",
              Strings.count(loops, "self-loop"));
    }
    Restarts given =
        restarts == null
            ? Restarts.everywhere(graph)
            : graph.progress().in(Phase.READ, () -> Restarts.read(restarts, graph, definition));
    StoppingRule rule = StoppingRule.of(loader.options, graph, DampedSystem.DEFAULT_TOLERANCE);
    double damping = loader.options.get(RunOptions.DAMPING);
    Solved solved =
        given.areAllIsolated()
            ? Solved.ofNumbers(
                graph,
                given.weights(),
                List.of("pagerank"),
                ReportData.Solution.of(rule.tolerance(), 0, 0))
            : solve(new DampedSystem(graph, damping, rule), given.weights());
    return AnswerRows.ofRanks(solved, given, damping);
  }

  private static Solved solve(DampedSystem system, VertexVectors weights) {
    double total = norm(weights);
    require(
        total > 0 && Double.isFinite(total),
        "the weights of %s must have a positive and finite sum over the graph's"
            + " vertices, not %s",
        OptionNames.PERSONALIZE,
        total);
    double restart = 1 - system.alpha();
    VertexVectors degrees = system.graph().laplacian().degrees();
    double floor = NEGLIGIBLE / system.graph().laplacian().volume();
    try (weights;
        VertexVectors floors = degrees.map(1, c -> RowMajor.filled(c.rows(), floor));
        VertexVectors b =
            weights.map(
                1,
                c -> Arrays.stream(c.values()).map(weight -> weight / total * restart).toArray());
        IterativeRefinement.Solution found = system.solve(b, floors);
        // A rank far from every restart may come out just below zero.
        VertexVectors ranks =
            found
                .x()
                .map(
                    1,
                    c ->
                        Arrays.stream(MathArrays.ebeMultiply(c.values(), c.get("d")))
                            .map(rank -> Math.max(0, rank))
                            .toArray(),
                    degrees.as("d"))) {
      double sum = norm(ranks);
      return Solved.ofNumbers(
          system.graph(),
          ranks.map(1, c -> MathArrays.scale(1 / sum, c.values())),
          List.of("pagerank"),
          ReportData.Solution.of(system.rule().tolerance(), found.residual(), found.sweeps()));
    }
  }

  private static double norm(VertexVectors x) {
    return x.sum(c -> new double[] {Arrays.stream(c.values()).map(Math::abs).sum()})[0];
  }
}
