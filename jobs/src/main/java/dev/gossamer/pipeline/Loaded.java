package dev.gossamer.pipeline;

import dev.gossamer.distributed.NamedGraph;
import dev.gossamer.engine.Progress;
import dev.gossamer.engine.Shards;
import dev.gossamer.engine.Workspace;
import dev.gossamer.error.BadInputException;
import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.graph.NamedEdges;
import dev.gossamer.graph.VertexIds;
import dev.gossamer.kernel.cooccurrence.Projecting;
import dev.gossamer.method.Problem;
import dev.gossamer.read.EdgeTable;
import dev.gossamer.read.Input;
import dev.gossamer.read.Source;
import dev.gossamer.report.Contents;
import dev.gossamer.report.Portrait;
import dev.gossamer.sample.EdgeScores;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import dev.gossamer.solve.Leverages;
import dev.gossamer.text.ReadOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A graph that is read, numbered and cached, with what a report says about it. */
public record Loaded(Problem problem, Contents.Input section, boolean bipartite) {

  /** A projection is sampled for the largest of the {@code sizes}, which play no other part. */
  public static Loaded of(Workspace workspace, Input input, RunOptions options, List<Size> sizes) {
    Projecting rule = input.options().projecting;
    return workspace
        .progress()
        .in(
            Progress.Phase.READ,
            () ->
                rule == null
                    ? read(workspace, input, options, false)
                    : project(new Projection(workspace, input, rule, options, false), sizes));
  }

  /** The report on how an input is read. */
  public static Contents describe(Workspace workspace, Input input, RunOptions options) {
    Projecting rule = input.options().projecting;
    return workspace
        .progress()
        .in(
            Progress.Phase.READ,
            () ->
                rule == null
                    ? read(workspace, input, options, true)
                        .report("describe", options.seed, null, List.of())
                    : new Projection(workspace, input, rule, options, true).describe());
  }

  private static Loaded project(Projection projection, List<Size> sizes) {
    Projection.StandIn standIn = projection.standIn(sizes);
    standIn.table().close();
    return new Loaded(
        projection.problem(standIn.named(), standIn.whole()), projection.section(standIn), false);
  }

  private static Loaded read(
      Workspace workspace, Input input, RunOptions options, boolean withEdges) {
    try (EdgeTable table = input.read(workspace, options.partitions, options.mode)) {
      if (input.intersected() == null) {
        table.announce();
      }
      NamedGraph named = NamedGraph.of(table.edges(), table.unit(), options.mode);
      return new Loaded(
          new Problem(named, options),
          Contents.Input.of(named, named.graph().vertices(), table, input.describe(), withEdges),
          input.options().bipartite);
    }
  }

  /** Takes the leverages from an output of {@code scores}, which must be of this very graph. */
  public void adoptScores(Source stored) {
    problem.adopt(problem.progress().in(Progress.Phase.SCORE, () -> readScores(stored)));
  }

  private Leverages readScores(Source stored) {
    try (EdgeTable weights = readColumn(stored, "weight");
        EdgeTable leverages = readColumn(stored, "leverage")) {
      Shards<Boolean> same =
          problem
              .graph()
              .blocks()
              .map(problem.named().unit()::restore)
              .zip(problem.named().ids(), weights.edges(), leverages.edges(), Loaded::fits);
      BadInputException.require(
          same.reduce(Boolean::logicalAnd),
          "the scores were made from another graph, or with other reading options: run scores on"
              + " this input again");
      Shards<EdgeScores> scores =
          leverages.edges().map(scored -> EdgeScores.of(scored.size(), scored.rows()::weight));
      return new Leverages(scores.persist("leverages"), 0, 0);
    }
  }

  private static boolean fits(EdgeBlock own, VertexIds ids, NamedEdges theirs, NamedEdges scored) {
    return new NamedEdges(ids, own).sameEdges(theirs)
        && theirs.sameEdges(scored)
        && Arrays.stream(scored.rows().weights()).allMatch(leverage -> leverage <= 1)
        && IntStream.range(0, own.size())
            .allMatch(e -> Math.abs(theirs.rows().weight(e) / own.weight(e) - 1) < 1e-9);
  }

  private EdgeTable readColumn(Source stored, String column) {
    ReadOptions options =
        ReadOptions.of(
            Map.of("weight-col", column, "ids", "text", "bipartite", Boolean.toString(bipartite)));
    try {
      return EdgeTable.read(
          problem.graph().workspace(),
          stored,
          options,
          problem.graph().blocks().count(),
          problem.graph().home().kind());
    } catch (BadInputException unreadable) {
      throw new BadInputException(
          "--scores must be an output of the scores command: "
              + String.valueOf(unreadable.getMessage()).replace("--weight-col ", ""),
          unreadable);
    }
  }

  /** Takes the time and the warnings so far into a report on this graph. */
  public Contents report(
      String command, long seed, @Nullable Trial trial, List<Contents.Point> sweep) {
    Leverages leverages = problem.leveragesIfKnown();
    NamedGraph named = problem.named();
    return new Contents(
        Contents.Head.of(command, seed, section, problem.graph(), leverages),
        trial == null ? null : trial.point(),
        sweep,
        problem.isStandIn()
            ? Portrait.EMPTY
            : Portrait.of(
                trial == null ? List.of() : List.of(named, named.with(trial.graph())), leverages),
        Contents.Log.EMPTY.takingFrom(problem.progress()));
  }
}
