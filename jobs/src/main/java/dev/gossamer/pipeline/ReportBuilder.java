package dev.gossamer.pipeline;

import dev.gossamer.error.Strings;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.method.RunContext;
import dev.gossamer.report.GraphSummary;
import dev.gossamer.report.PlotData;
import dev.gossamer.report.ReportData;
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
  private ReportData.@Nullable Point result;
  private List<ReportData.Point> sweep = List.of();
  private ReportData.@Nullable Findings findings;
  private PlotData ofAnswer = PlotData.EMPTY;

  /** For a graph that was only read. */
  public ReportBuilder(GraphSummary summary, Progress progress) {
    this.summary = summary;
    this.progress = progress;
  }

  /** For a graph that was worked on, with its scores if it has any by now. */
  public ReportBuilder(RunContext context) {
    this(context.target().summary(), context.progress());
    leverages = context.leveragesIfKnown();
    listed = context.target().hasEveryEdge() ? context.named() : null;
  }

  /** Adds the run's one sparsifier. */
  public ReportBuilder result(ReportData.Point point, Graph sparsifier) {
    result = point;
    beforeAndAfter = listed == null ? List.of() : List.of(listed, listed.with(sparsifier));
    return this;
  }

  /** Adds the sparsifiers of the {@code sweep} command. */
  public ReportBuilder sweep(List<ReportData.Point> points) {
    sweep = points;
    return this;
  }

  /** Adds what was found in solving for a value at each vertex. */
  public ReportBuilder answer(ReportData.Findings found, PlotData plots) {
    findings = found;
    ofAnswer = plots;
    return this;
  }

  /** Builds the report. It takes the times and the warnings so far out of the run's progress. */
  public ReportData build(String command, long seed) {
    ReportData.Scoring scores = leverages == null ? null : ReportData.Scoring.of(leverages);
    String mode = Strings.name(summary.mode());
    ReportData.Head head =
        new ReportData.Head(command, seed, summary.counts(), summary.partitions(), mode, scores);
    PlotData plots = listed == null ? ofAnswer : PlotData.of(beforeAndAfter, leverages);
    return new ReportData(
        head, result, sweep, findings, plots, ReportData.Log.EMPTY.drainFrom(progress));
  }
}
