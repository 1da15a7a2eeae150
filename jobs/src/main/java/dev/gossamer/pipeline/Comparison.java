package dev.gossamer.pipeline;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.EdgeList;
import dev.gossamer.graph.Graph;
import dev.gossamer.measure.Certificate;
import dev.gossamer.measure.Spectrum;
import dev.gossamer.method.RunContext;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.TargetGraph;
import java.util.Arrays;

/** Measures any graph H as a sparsifier of G, over the vertices of both. */
public final class Comparison {
  private Comparison() {}

  /**
   * Loads both graphs, measures H, tries the bound of {@code --certify} if there is one, and
   * reports.
   */
  public static ReportData run(GraphLoader loader, GraphDefinition graph, GraphDefinition judged) {
    GraphLoader.Pair both = loader.loadWithSparsifier(graph, judged);
    RunOptions options = loader.options;
    RunContext context = new RunContext(both.g(), options);
    Graph h = both.h().graph();
    Spectrum spectrum = context.progress().in(Phase.MEASURE, () -> spectrum(context, h, options));
    boolean joins = Double.isInfinite(spectrum.lambdaMax());
    Double bound = options.find(RunOptions.CERTIFY);
    Certificate tried =
        bound == null
            ? null
            : joins ? Certificate.ofJoinedComponents(bound) : context.certify(h, spectrum, bound);
    boolean listed = both.g().hasEveryEdge();
    if (spectrum.lambdaMin() == 0 && (listed || !joins)) {
      context.warn("the sparsifier splits a component of the graph, so lambdaMin is 0");
    }
    Long foreign =
        listed
            ? h.blocks().zip(context.graph().blocks(), Comparison::foreignEdges).reduce(Long::sum)
            : null;
    ReportData.Point point =
        ReportData.Point.ofMeasured(
            ReportData.Output.of(both.h(), foreign),
            MethodRun.warnAndReport(context, spectrum, tried));
    return new ReportBuilder(context).result(point, h).build("measure", options.seed);
  }

  private static long foreignEdges(EdgeBlock sparse, EdgeBlock full) {
    return Arrays.stream(sparse.weightsIn(full)).filter(weight -> weight == 0).count();
  }

  /**
   * Components are compared first. If H splits one of G's, λmin is 0. If H joins two, λmax is
   * infinite, and λmin is then 1/λmax of G against H, which takes every edge of G.
   */
  private static Spectrum spectrum(RunContext context, Graph h, RunOptions options) {
    Graph g = context.graph();
    long joint;
    try (Graph union = g.withBlocks(g.blocks().zip(h.blocks(), Comparison::union))) {
      joint = union.components();
    }
    boolean splits = h.components() > joint;
    if (g.components() == joint) {
      return context.measure(h, splits);
    }
    context.warn(
        "the sparsifier joins vertices that the graph keeps apart, or does not have, so it has"
            + " no finite error");
    if (splits || !context.target().hasEveryEdge()) {
      return new Spectrum(0, Double.POSITIVE_INFINITY, /* converged= */ true, /* sweeps= */ 0);
    }
    TargetGraph swapped =
        TargetGraph.ofEveryEdge(context.target().summary(), context.named().with(h));
    Spectrum inverse = new RunContext(swapped, options).measure(g, /* splits= */ true);
    return new Spectrum(
        1 / inverse.lambdaMax(), Double.POSITIVE_INFINITY, inverse.converged(), inverse.sweeps());
  }

  private static EdgeBlock union(EdgeBlock first, EdgeBlock second) {
    EdgeList edges = new EdgeList(first.size() + second.size());
    edges.addAll(first);
    edges.addAll(second);
    return edges.toBlock(first.vertices());
  }
}
