package dev.gossamer.targetgraph.cooccurrence;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.block.WeightUnit;
import dev.gossamer.error.OptionNames;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.ids.RowMerge;
import dev.gossamer.io.Columns;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.BlockBuilder;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.kernel.cooccurrence.CooccurrenceRule;
import dev.gossamer.kernel.similar.Neighbours;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.report.GraphSummary;
import dev.gossamer.runtime.Progress;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.NamedLaplacian;
import dev.gossamer.targetgraph.NeighbourTable;
import dev.gossamer.targetgraph.Network;
import dev.gossamer.targetgraph.TargetGraph;
import java.util.List;

/**
 * The graph that {@code --project} asks for. The input's rows are memberships, and two members are
 * joined where they share a group. It has too many pairs to list, so its candidate edges are a
 * sample of a few times the wanted size or else its heaviest, and its Laplacian works on the
 * memberships.
 */
public record Cooccurrence(InputSpec input, CooccurrenceRule rule) implements GraphDefinition {
  private static final Text NEAREST = OptionNames.method("nearest");

  @Override
  public boolean isBipartite() {
    return false;
  }

  @Override
  public Columns idColumns(Columns ofInput) {
    List<Integer> members = ofInput.parts(rule.members());
    return new Columns(members, members, ofInput.weight());
  }

  @Override
  public void requireEveryEdge(Text use) {
    throw badInput(
        "%s needs every pair, and %s never lists them. Use %s, %s or %s with %s or %s; %6$s above"
            + " the number of pairs writes the whole projection",
        use,
        ReadOptions.PROJECT,
        OptionNames.method("balanced"),
        OptionNames.method("refined"),
        NEAREST,
        RunOptions.EDGES,
        RunOptions.AVG_DEGREE);
  }

  @Override
  public void requireUsableAsSparsifier() {
    throw badInput("%s is for the graph, and not for its sparsifier", ReadOptions.PROJECT);
  }

  @Override
  public void requireLaplacian(Text use) {
    require(
        hasLaplacian(),
        "%s needs the whole projection, and with %s only each vertex's heaviest pairs can be"
            + " found. Leave out one of the two",
        use,
        obstacle());
  }

  private boolean hasLaplacian() {
    return rule.weight().isAdditive() && rule.minCount() == 1;
  }

  /** The option by which the graph is no sum of cliques. */
  private Text obstacle() {
    return rule.weight().isAdditive()
        ? ReadOptions.MIN_COUNT.with(rule.minCount())
        : ReadOptions.PAIR_WEIGHT.with(rule.weight());
  }

  private Projection read(GraphLoader loader) {
    require(
        hasLaplacian(),
        "%s is only for similar and for %s, as nothing else can be computed from it without"
            + " listing every pair. Leave it out, or work on the result of that method",
        obstacle(),
        NEAREST);
    return new Projection(loader, MembershipTable.read(loader, input, rule));
  }

  @Override
  public GraphSummary describe(GraphLoader loader) {
    return read(loader).summary();
  }

  @Override
  public TargetGraph load(GraphLoader loader, List<Size> sizes) {
    Projection projection = read(loader);
    long vertices = projection.counts().vertices();
    return projection.sampled(Math.max((double) vertices, edges(sizes, vertices)), loader.blocks());
  }

  @Override
  public NamedLaplacian loadLaplacian(GraphLoader loader) {
    return read(loader).laplacian();
  }

  @Override
  public Network loadNetwork(GraphLoader loader) {
    return read(loader).network();
  }

  @Override
  public NeighbourTable neighbours(GraphLoader loader, int count) {
    CooccurrenceRule used =
        input.options().isSet(ReadOptions.PAIR_WEIGHT)
            ? rule
            : rule.with(CooccurrenceRule.PairWeight.COSINE);
    MembershipTable table = MembershipTable.read(loader, input, used);
    try (Similarities similarities =
        new Similarities(table.graph(), used, members -> count, loader.options.mode)) {
      Projection projection = new Projection(loader, table);
      projection.release();
      GraphSummary summary = projection.summary();
      if (summary.mode() == ExecutionMode.LOCAL && !similarities.isLocal()) {
        summary = new GraphSummary(summary.counts(), summary.partitions(), ExecutionMode.BROADCAST);
      }
      Shards<Neighbours> lists =
          loader
              .workspace
              .progress()
              .in(Phase.SOLVE, () -> heaviest(similarities, projection, count));
      return new NeighbourTable(
          summary, lists, Strings.name(used.weight()), similarities.products());
    }
  }

  private Shards<Neighbours> heaviest(Similarities similarities, Projection projection, int k) {
    Shards<Neighbours> lists = similarities.heaviest(k, projection.counts());
    require(
        lists.map(Neighbours::size).reduce(Math::max) > 0,
        "the projection is empty: no pair is left by %s",
        rule.minCount() > 1 ? ReadOptions.MIN_COUNT.with(rule.minCount()) : obstacle());
    return lists;
  }

  @Override
  public TargetGraph loadHeaviest(GraphLoader loader, List<Size> sizes) {
    MembershipTable table = MembershipTable.read(loader, input, rule);
    try (Similarities similarities =
        new Similarities(
            table.graph(), rule, members -> neighbours(sizes, members), loader.options.mode)) {
      Projection projection = new Projection(loader, table);
      Progress progress = loader.workspace.progress();
      return progress.in(Phase.SAMPLE, () -> ofHeaviest(loader, similarities, projection, sizes));
    }
  }

  /** Lists ever more of each vertex's pairs, until they are all or are more than every budget. */
  private TargetGraph ofHeaviest(
      GraphLoader loader, Similarities similarities, Projection projection, List<Size> sizes) {
    long vertices = projection.counts().vertices();
    for (int k = neighbours(sizes, vertices); ; k = (int) Math.min(2L * k, vertices)) {
      try (Shards<Neighbours> lists = heaviest(similarities, projection, k);
          Shards<RowMerge.Merged> merged = loader.blocks().addUp(lists.map(Neighbours::rows))) {
        long edges = merged.map(block -> block.counts().edges()).reduce(Long::sum);
        boolean whole = lists.map(Neighbours::longest).reduce(Math::max) < k;
        if (whole || edges > edges(sizes, vertices)) {
          NamedGraph pairs =
              loader.number(
                  merged.map(RowMerge.Merged::packed), edges, WeightUnit.ONE, loader.options.mode);
          return whole
              ? TargetGraph.ofEveryEdge(projection.summary(edges, pairs.graph()), pairs)
              : measurable(loader, projection, pairs, k);
        }
      }
    }
  }

  /** The target whose candidates are each vertex's k heaviest pairs, with what measures them. */
  private TargetGraph measurable(
      GraphLoader loader, Projection projection, NamedGraph pairs, int k) {
    Graph graph = pairs.graph();
    if (loader.options.measure && hasLaplacian()) {
      // With the same ids and as many blocks, the sample gets the numbering of the pairs.
      BlockBuilder alike =
          new BlockBuilder(loader.workspace, graph.blocks().count(), graph.layout().mode());
      return projection.sampled(graph.vertices(), alike).withHeaviest(pairs, k);
    }
    if (loader.options.measure) {
      graph
          .progress()
          .warn(
              "the error is not measured, as with %s that would take every pair; %s ends this"
                  + " warning",
              obstacle(), RunOptions.NO_MEASURE);
    }
    projection.release();
    return TargetGraph.ofHeaviest(projection.summary(/* edges= */ null, graph), pairs, k);
  }

  /**
   * How many of each vertex's pairs to list for some sizes. An edge may be in two lists, so those
   * for a budget have twice its edges.
   */
  private static int neighbours(List<Size> sizes, long vertices) {
    int asked =
        sizes.stream()
            .mapToInt(size -> size instanceof Size.Neighbours each ? each.count() : 1)
            .reduce(1, Math::max);
    return (int)
        Math.min(
            (double) vertices, Math.max(asked, 2 * edges(sizes, vertices) / (double) vertices + 1));
  }

  /** The most edges that any of the budgets and errors among some sizes comes to. */
  private static double edges(List<Size> sizes, long vertices) {
    return sizes.stream().mapToDouble(size -> edges(size, vertices)).reduce(0, Math::max);
  }

  /** For an error that is a little more than a clique needs, which no graph exceeds. */
  private static double edges(Size size, long vertices) {
    if (size instanceof Size.Epsilon error) {
      return 2.3 * vertices / (error.value() * error.value());
    }
    if (size instanceof Size.AvgDegree degree) {
      return degree.value() * vertices / 2;
    }
    return size instanceof Size.Edges budget ? (double) budget.count() : 0;
  }
}
