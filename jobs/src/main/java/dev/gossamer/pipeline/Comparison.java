package dev.gossamer.pipeline;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.distributed.Graph;
import dev.gossamer.distributed.NamedGraph;
import dev.gossamer.engine.Progress;
import dev.gossamer.engine.Shards;
import dev.gossamer.engine.Workspace;
import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.graph.EdgeList;
import dev.gossamer.graph.NamedEdges;
import dev.gossamer.graph.VertexIds;
import dev.gossamer.graph.WeightUnit;
import dev.gossamer.kernel.cooccurrence.Projecting;
import dev.gossamer.measure.Certificate;
import dev.gossamer.measure.Measurement;
import dev.gossamer.measure.Spectrum;
import dev.gossamer.method.Problem;
import dev.gossamer.read.EdgeTable;
import dev.gossamer.read.Input;
import dev.gossamer.report.Contents;
import dev.gossamer.report.Portrait;
import dev.gossamer.settings.RunOptions;
import java.util.Arrays;
import java.util.List;

/** The error of any graph H as a sparsifier of G, over the vertices of both. */
public final class Comparison {
  private record Pair(Problem problem, NamedGraph h, Contents.Input section) {}

  private Comparison() {}

  /** The report. */
  public static Contents of(
      Workspace workspace, Input graph, Input sparsifier, RunOptions options) {
    Progress progress = workspace.progress();
    Pair both = progress.in(Progress.Phase.READ, () -> read(workspace, graph, sparsifier, options));
    Graph g = both.problem.graph();
    Graph h = both.h.graph();
    Problem problem = both.problem;
    Spectrum spectrum = progress.in(Progress.Phase.MEASURE, () -> spectrum(problem, h, options));
    Double bound = options.find(RunOptions.CERTIFY);
    Certificate tried =
        bound == null
            ? null
            : Double.isFinite(spectrum.lambdaMax())
                ? problem.certify(h, spectrum, bound)
                : Certificate.ofJoinedComponents(bound);
    if (spectrum.lambdaMin() == 0
        && !(problem.isStandIn() && Double.isInfinite(spectrum.lambdaMax()))) {
      progress.warn("the sparsifier splits a component of the graph, so lambdaMin is 0");
    }

    Long foreign =
        problem.isStandIn()
            ? null
            : h.blocks().zip(g.blocks(), Comparison::foreignEdges).reduce(Long::sum);
    return new Contents(
        Contents.Head.of("measure", options.seed, both.section, g, null),
        new Contents.Point(
            null,
            Contents.Output.of(both.h, foreign),
            Trial.warnAndReport(problem, spectrum, tried),
            null,
            null),
        List.of(),
        problem.isStandIn() ? Portrait.EMPTY : Portrait.of(List.of(problem.named(), both.h), null),
        Contents.Log.EMPTY.takingFrom(progress));
  }

  private static long foreignEdges(EdgeBlock sparse, EdgeBlock full) {
    return Arrays.stream(sparse.weightsIn(full)).filter(weight -> weight == 0).count();
  }

  private static Spectrum spectrum(Problem problem, Graph h, RunOptions options) {
    Graph g = problem.graph();
    long joint;
    try (Graph union = g.with(g.blocks().zip(h.blocks(), Comparison::union))) {
      joint = union.components();
    }
    boolean splits = h.components() > joint;
    if (g.components() == joint) {
      return settle(problem, h, splits, options);
    }
    g.workspace()
        .progress()
        .warn(
            "the sparsifier joins vertices that the graph keeps apart, or does not have, so it has"
                + " no finite error");
    // The stand-in of a projection cannot give the lower end, so 0 is all that is known.
    splits |= problem.isStandIn();
    Spectrum inverse =
        splits
            ? Spectrum.EXACT
            : settle(new Problem(problem.named().with(h), options), g, true, options);
    double lowest = splits ? 0 : 1 / inverse.lambdaMax();
    return new Spectrum(lowest, Double.POSITIVE_INFINITY, inverse.converged(), inverse.sweeps());
  }

  private static Pair read(Workspace workspace, Input graph, Input sparsifier, RunOptions options) {
    require(
        sparsifier.options().projecting == null,
        "--project is for the graph, and not for its sparsifier");
    Projecting rule = graph.options().projecting;
    Projection projection =
        rule == null ? null : new Projection(workspace, graph, rule, options, false);
    Projection.StandIn standIn = projection == null ? null : projection.standIn(List.of());
    try (EdgeTable full =
            standIn != null
                ? standIn.table()
                : graph.read(workspace, options.partitions, options.mode);
        EdgeTable sparse =
            EdgeTable.read(
                workspace,
                sparsifier.source(),
                sparsifier.options(),
                full.merged().count(),
                options.mode);
        Shards<NamedEdges> widened =
            full.edges()
                .zip(
                    sparse.edges(),
                    (own, other) -> own.over(VertexIds.union(List.of(own.ids(), other.ids()))))
                .persist("rows over all ids")) {
      full.announce();
      sparse.announce();
      WeightUnit unit = full.unit();
      NamedGraph named = NamedGraph.of(widened, unit, options.mode);
      Graph g = named.graph();
      Shards<EdgeBlock> h =
          g.blocks()
              .zip(
                  named.ids(),
                  sparse.edges(),
                  (block, ids, edges) -> unit.scale(edges.over(ids).numbered(block.vertices())));
      NamedGraph judged = named.with(g.with(h));
      if (projection != null && standIn != null) {
        standIn.named().graph().close();
        return new Pair(
            projection.problem(named, standIn.whole()), judged, projection.section(standIn));
      }
      return new Pair(
          new Problem(named, options),
          judged,
          Contents.Input.of(
              named, g.verticesWithEdges(), full, graph.describe(), /* withEdges= */ false));
    }
  }

  private static EdgeBlock union(EdgeBlock first, EdgeBlock second) {
    EdgeList edges = new EdgeList(first.size() + second.size());
    edges.addAll(first);
    edges.addAll(second);
    return edges.toBlock(first.vertices());
  }

  private static Spectrum settle(Problem problem, Graph h, boolean split, RunOptions options) {
    try (Measurement measurement = problem.measurement(h, split, options.seed)) {
      return measurement.settle();
    }
  }
}
