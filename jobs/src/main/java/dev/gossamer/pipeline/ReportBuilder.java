package dev.gossamer.pipeline;

import dev.gossamer.error.Words;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.method.Problem;
import dev.gossamer.report.Contents;
import dev.gossamer.report.GraphSummary;
import dev.gossamer.report.Portrait;
import dev.gossamer.runtime.Progress;
import dev.gossamer.solve.Leverages;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Assembles the report of any command from what its run has found. */
public final class ReportBuilder {
  private final GraphSummary summary;
  private final Progress progress;
  private @Nullable Leverages leverages;

  /** The graph to plot, if all its edges are at hand. */
  private @Nullable NamedGraph listed;

  private List<NamedGraph> beforeAndAfter = List.of();
  private Contents.@Nullable Point result;
  private List<Contents.Point> sweep = List.of();

  /** For a graph that was only read. */
  public ReportBuilder(GraphSummary summary, Progress progress) {
    this.summary = summary;
    this.progress = progress;
  }

  /** For a graph that was worked on, with its scores if it has any by now. */
  public ReportBuilder(Problem problem) {
    this(problem.target().summary(), problem.progress());
    leverages = problem.leveragesIfKnown();
    listed = problem.target().hasEveryEdge() ? problem.named() : null;
  }

  /** Adds the run's one sparsifier. */
  public ReportBuilder result(Contents.Point point, Graph sparsifier) {
    result = point;
    beforeAndAfter = listed == null ? List.of() : List.of(listed, listed.with(sparsifier));
    return this;
  }

  /** Adds the sparsifiers of the {@code sweep} command. */
  public ReportBuilder sweep(List<Contents.Point> points) {
    sweep = points;
    return this;
  }

  /** Builds the report. It takes the times and the warnings so far out of the run's progress. */
  public Contents build(String command, long seed) {
    Contents.Scoring scores = leverages == null ? null : Contents.Scoring.of(leverages);
    Contents.Head head =
        new Contents.Head(
            command,
            seed,
            summary.counts(),
            summary.partitions(),
            Words.name(summary.mode()),
            scores);
    Portrait plots = listed == null ? Portrait.EMPTY : Portrait.of(beforeAndAfter, leverages);
    return new Contents(head, result, sweep, plots, Contents.Log.EMPTY.takingFrom(progress));
  }
}
