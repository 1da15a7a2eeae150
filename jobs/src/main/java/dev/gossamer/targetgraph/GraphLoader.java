package dev.gossamer.targetgraph;

import static java.util.Objects.requireNonNull;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.WeightUnit;
import dev.gossamer.error.Strings;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.BlockBuilder;
import dev.gossamer.io.read.EdgeTable;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.io.row.ReadResult;
import dev.gossamer.io.row.ReadStats.Count;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.report.GraphSummary;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads a graph for any command, and offers each {@link GraphDefinition} the steps that they share.
 * A loader serves one graph. What it caches belongs to the workspace.
 */
public final class GraphLoader {
  /** The rows are parsed, routed to their blocks, and merged there. */
  private static final int READING_PASSES = 3;

  public final Workspace workspace;
  public final RunOptions options;
  private @Nullable InputSpec sparsifier;
  private @Nullable EdgeTable sparsifierEdges;

  /** Whether the sparsifier is cut to its largest component, as it is if the graph is. */
  private boolean ofLargestComponent;

  private ReportData.@Nullable LeftOut leftOut;
  private boolean keepsFirstRows;
  private boolean forAnswer;
  private int eigenvectors;

  public GraphLoader(Workspace workspace, RunOptions options) {
    this.workspace = workspace;
    this.options = options;
  }

  /** A graph G and a sparsifier H of it, whose blocks have the same vertex tables. */
  public record Pair(TargetGraph g, NamedGraph h) {}

  /** Returns the summary of a graph, with the first rows of its input. */
  public GraphSummary describe(GraphDefinition graph) {
    keepsFirstRows = true;
    return workspace.progress().in(Phase.READ, () -> graph.describe(this));
  }

  /** Loads a graph with enough candidate edges for a sample of any of the sizes. */
  public TargetGraph load(GraphDefinition graph, List<Size> sizes) {
    return workspace.progress().in(Phase.READ, () -> graph.load(this, sizes));
  }

  /**
   * Loads a graph with enough candidate edges to precondition it, and room for so many
   * eigenvectors.
   */
  public TargetGraph loadForEigenvectors(GraphDefinition graph, int count) {
    eigenvectors = count;
    return loadForAnswer(graph, List.of());
  }

  /** As {@link #load}, for an answer that works on the candidate edges. */
  public TargetGraph loadForAnswer(GraphDefinition graph, List<Size> sizes) {
    forAnswer = true;
    return load(graph, sizes);
  }

  /** Loads no more of a graph than its Laplacian. */
  public NamedLaplacian loadLaplacian(GraphDefinition graph) {
    forAnswer = true;
    return workspace.progress().in(Phase.READ, () -> graph.loadLaplacian(this));
  }

  /** Loads a graph whose candidates may be only each vertex's heaviest edges. */
  public TargetGraph loadHeaviest(GraphDefinition graph, List<Size> sizes) {
    return workspace.progress().in(Phase.READ, () -> graph.loadHeaviest(this, sizes));
  }

  /** Loads edges that have a graph's resistances. */
  public Network loadNetwork(GraphDefinition graph) {
    forAnswer = true;
    return workspace.progress().in(Phase.READ, () -> graph.loadNetwork(this));
  }

  /** Reads a graph, and finds so many of each vertex's heaviest edges. */
  public NeighbourTable neighbours(GraphDefinition graph, int count) {
    forAnswer = true;
    return workspace.progress().in(Phase.READ, () -> graph.neighbours(this, count));
  }

  /** Builds blocks as the user's options say. */
  public BlockBuilder blocks() {
    return new BlockBuilder(workspace, options.partitions, options.mode);
  }

  /** Loads a graph and a sparsifier that is to be measured against it, over the ids of both. */
  public Pair loadWithSparsifier(GraphDefinition graph, GraphDefinition judged) {
    judged.requireUsableAsSparsifier();
    sparsifier = judged.input();
    ofLargestComponent =
        graph.input().options().largestComponent || sparsifier.options().largestComponent;
    TargetGraph g = load(graph, List.of());
    return new Pair(g, workspace.progress().in(Phase.READ, () -> sparsifierOver(g.candidates())));
  }

  private NamedGraph sparsifierOver(NamedGraph g) {
    WeightUnit unit = g.unit();
    try (EdgeTable h = requireNonNull(sparsifierEdges)) {
      Shards<NamedEdges> alike = h.edges().zip(g.ids(), NamedEdges::over);
      Shards<EdgeBlock> blocks =
          g.graph().blocks().zip(alike, (block, own) -> unit.scale(own.numbered(block.vertices())));
      return g.with(g.graph().withBlocks(blocks));
    }
  }

  /**
   * Reads and validates an input that has at least one edge. The caller closes the table.
   *
   * @param isVertex says which of some ids become vertices of the graph
   */
  public EdgeTable read(InputSpec input, Shards.Fn2<VertexIds, Integer, Boolean> isVertex) {
    workspace.progress().countPasses(READING_PASSES);
    EdgeTable table = input.read(blocks());
    if (forAnswer && table.lostDirections() > 0) {
      workspace
          .progress()
          .warn(
              "the input declares %s, but the answer is that of the undirected graph, in which"
                  + " every edge leads both ways; give %s to confirm that",
              Strings.count(table.lostDirections(), "directed edge"),
              ReadOptions.SYMMETRIZE.with("max"));
    }
    if (!input.options().largestComponent) {
      return table;
    }
    LargestComponent largest = LargestComponent.of(table, isVertex, options.mode);
    leftOut = largest.leftOut();
    return largest.table();
  }

  /**
   * Numbers the candidate edges of G. Where a sparsifier is to be compared, that is read here, into
   * the same number of blocks, and those of its ids that G lacks become isolated vertices.
   */
  public NamedGraph number(
      Shards<NamedEdges.Packed> edges, long count, WeightUnit unit, ExecutionMode mode) {
    if (sparsifier == null) {
      return NamedGraph.of(edges, count, unit, eigenvectors, mode);
    }
    Optional.ofNullable(sparsifierEdges).ifPresent(EdgeTable::close);
    InputSpec h = sparsifier;
    BlockBuilder alike = new BlockBuilder(workspace, edges.count(), options.mode);
    sparsifierEdges =
        workspace.progress().in(Phase.READ, () -> h.readAsItIs(alike).validateAndLog());
    if (ofLargestComponent && sparsifierEdges.counts().edges() > 0) {
      sparsifierEdges =
          LargestComponent.of(sparsifierEdges, (ids, v) -> true, options.mode).table();
    }
    try (Shards<NamedEdges.Packed> widened =
        edges
            .zip(sparsifierEdges.edges(), (own, theirs) -> own.unpack().withIdsOf(theirs).pack())
            .persist("rows over all ids")) {
      return NamedGraph.of(widened, count, unit, eigenvectors, mode);
    }
  }

  /** The number of vertices that {@link #number} added for a sparsifier's sake. */
  public long addedVertices(Graph graph) {
    return sparsifier == null ? 0 : graph.vertices() - graph.verticesWithEdges();
  }

  /** The report's counts for a table whose edges are those of the graph. */
  public ReportData.Input counts(InputSpec input, EdgeTable table, NamedGraph named) {
    Graph graph = named.graph();
    ReadResult reading = table.reading();
    long added = addedVertices(graph);
    Stream<ReportData.Edge> first =
        reading.firstRows().stream()
            .map(row -> new ReportData.Edge(row.src(), row.dst(), row.weight()));
    return new ReportData.Input(
        graph.vertices() - added,
        graph.edges(),
        /* memberships= */ null,
        /* groups= */ null,
        /* pairs= */ null,
        graph.components() - added,
        named.totalWeight(),
        input.describe(),
        reading.selfLoops(),
        reading.count(Count.ZERO_WEIGHTS),
        table.counts().repeated(),
        reading.skipped(),
        leftOut,
        /* largeGroups= */ null,
        table.sparsifiers(),
        reading.description().isEmpty() ? null : reading.description(),
        keepsFirstRows ? first.toList() : null);
  }
}
