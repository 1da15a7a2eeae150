package dev.gossamer.targetgraph.cooccurrence;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.block.WeightUnit;
import dev.gossamer.error.OptionNames;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.graph.Numbering;
import dev.gossamer.ids.RowMerge;
import dev.gossamer.io.Columns;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.BlockBuilder;
import dev.gossamer.io.read.EdgeTable;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.kernel.cooccurrence.CooccurrenceRule;
import dev.gossamer.random.Seeds;
import dev.gossamer.report.GraphSummary;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.Progress;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.VertexLayout;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.NamedLaplacian;
import dev.gossamer.targetgraph.TargetGraph;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The graph that {@code --project} asks for. The input's rows are memberships, and two members are
 * joined where they share a group. It has too many pairs to list, so its candidate edges are a
 * sample of a few times the wanted size, and its Laplacian works on the memberships.
 */
public record Cooccurrence(InputSpec input, CooccurrenceRule rule) implements GraphDefinition {
  /** With four times the budget, sampling twice adds hardly any variance to sampling once. */
  private static final double OVERSAMPLING = 4;

  /** Beyond so many drawn rows, their number sets the time, and the oversampling is lowered. */
  private static final double CHEAP_ROWS = 10_000_000;

  private static final double MIN_OVERSAMPLING = 2.25;

  /**
   * A sample is drawn again, larger, while it has fewer distinct edges than this times the budget.
   */
  private static final double MIN_SURPLUS = 1.5;

  /** That happens where groups share most of their pairs, and is tried at most so many times. */
  private static final int MAX_ENLARGEMENTS = 2;

  /** The cached memberships, and the report's counts of the table that they were read from. */
  private record Loaded(Memberships memberships, ReportData.Input ofTable) {
    /** The graph whose candidates are a drawn sample, which may be the {@code whole} of it. */
    TargetGraph target(NamedGraph sample, boolean whole) {
      GraphSummary summary = summary(whole ? sample.graph().edges() : null, sample.graph());
      if (whole) {
        return TargetGraph.ofEveryEdge(summary, sample);
      }
      StarLaplacian laplacian = memberships.over(sample.numbering(), sample.graph().layout());
      NamedGraph fitted = sample.with(laplacian.fitDegrees(sample.graph()));
      return new TargetGraph(summary, fitted, laplacian, "the groups share most of their pairs");
    }

    /** {@code edges} is null unless the pairs were all listed. */
    GraphSummary summary(@Nullable Long edges, Graph held) {
      Memberships.Counts counts = memberships.counts();
      return new GraphSummary(
          new ReportData.Input(
              counts.vertices(),
              edges,
              counts.memberships(),
              counts.groups(),
              counts.pairs(),
              counts.components(),
              counts.totalWeight(),
              ofTable.source(),
              ofTable.selfLoops(),
              ofTable.zeroWeights(),
              ofTable.repeatedRows(),
              ofTable.badRows(),
              ofTable.leftOut(),
              ofTable.reading(),
              ofTable.firstEdges()),
          held);
    }
  }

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
        "%s needs every pair, and %s never lists them. Use %s or %s with %s, %s or %s; %5$s above"
            + " the number of pairs writes the whole projection",
        use,
        ReadOptions.PROJECT,
        OptionNames.method("balanced"),
        OptionNames.method("refined"),
        RunOptions.EDGES,
        RunOptions.AVG_DEGREE,
        RunOptions.EPSILON);
  }

  @Override
  public void requireUsableAsSparsifier() {
    throw badInput("%s is for the graph, and not for its sparsifier", ReadOptions.PROJECT);
  }

  @Override
  public GraphSummary describe(GraphLoader loader) {
    Loaded loaded = read(loader);
    return loaded.summary(/* edges= */ null, loaded.memberships.star());
  }

  @Override
  public TargetGraph load(GraphLoader loader, List<Size> sizes) {
    Loaded loaded = read(loader);
    long vertices = loaded.memberships.counts().vertices();
    double budget =
        sizes.stream()
            .mapToDouble(size -> edges(size, vertices))
            .reduce((double) vertices, Math::max);
    return loader.workspace.progress().in(Phase.SAMPLE, () -> draw(loader, loaded, budget));
  }

  @Override
  public NamedLaplacian loadLaplacian(GraphLoader loader) {
    Loaded loaded = read(loader);
    Memberships memberships = loaded.memberships;
    Numbering numbering = memberships.numberMembers();
    VertexLayout layout =
        VertexLayout.of(
            memberships.star().plan(), memberships.star().layout().mode(), numbering.ranges());
    GraphSummary summary = loaded.summary(/* edges= */ null, memberships.star());
    StarLaplacian laplacian = memberships.over(numbering, layout);
    memberships.endDrawing();
    return new NamedLaplacian(summary, laplacian, numbering, layout);
  }

  private Loaded read(GraphLoader loader) {
    require(
        input.intersected() == null,
        "%s needs the pairs listed, and %s never lists them",
        OptionNames.INTERSECT,
        ReadOptions.PROJECT);
    Progress progress = loader.workspace.progress();
    try (EdgeTable table = loader.read(input, rule::isMember)) {
      NamedGraph named =
          NamedGraph.of(
              table.edges(),
              table.counts().edges(),
              table.chooseUnit(),
              /* eigenvectors= */ 0,
              loader.options.mode);
      named.graph().blocks().markAsInput();
      ReportData.Input ofTable = loader.counts(input, table, named);
      Memberships memberships = new Memberships(named, rule);
      long repeated = table.counts().repeated();
      if (repeated > 0 && input.options().merge.duplicates() == RowMerge.Duplicates.SUM) {
        progress.warn(
            "%s increased the amount of a membership; to count each membership once, give %s",
            Strings.count(repeated, "repeated row"), ReadOptions.DUPLICATES.with("max"));
      }
      if (memberships.counts().isolatedIds() > 0) {
        progress.warn(
            "the projection leaves out %s that no other vertex shares a group with",
            Strings.count(memberships.counts().isolatedIds(), "id"));
      }
      return new Loaded(memberships, ofTable);
    }
  }

  /** Draws ever larger samples, until one has every component whole and enough edges. */
  private static TargetGraph draw(GraphLoader loader, Loaded loaded, double budget) {
    Memberships memberships = loaded.memberships;
    RunOptions options = loader.options;
    BlockBuilder builder = new BlockBuilder(loader.workspace, options.partitions, options.mode);
    double rows = Math.max(MIN_OVERSAMPLING * budget, Math.min(OVERSAMPLING * budget, CHEAP_ROWS));
    for (int enlargements = 0; ; enlargements++, rows *= OVERSAMPLING) {
      Memberships.Drawn drawn =
          memberships.draw(rows, options.mode, Seeds.derive(options.seed, "pairs"));
      NamedGraph sample;
      try (Shards<RowMerge.Merged> merged = builder.addUp(drawn.rows())) {
        long edges = merged.map(block -> block.counts().edges()).reduce(Long::sum);
        sample = loader.number(merged.map(RowMerge.Merged::edges), edges, WeightUnit.ONE);
      }
      Graph graph = sample.graph();
      long added = loader.addedVertices(graph);
      boolean spans =
          graph.vertices() - added == memberships.counts().vertices()
              && graph.components() - added == memberships.counts().components();
      boolean enough = graph.edges() >= MIN_SURPLUS * budget || enlargements >= MAX_ENLARGEMENTS;
      if (drawn.whole() || (spans && enough)) {
        memberships.endDrawing();
        return loaded.target(sample, drawn.whole());
      }
      graph.close();
    }
  }

  /**
   * The edges that a size comes to. For an error that is a little more than a clique needs, which
   * no graph exceeds.
   */
  private static double edges(Size size, long vertices) {
    if (size instanceof Size.Epsilon error) {
      return 2.3 * vertices / (error.value() * error.value());
    }
    return size instanceof Size.AvgDegree degree
        ? degree.value() * vertices / 2
        : (double) ((Size.Edges) size).count();
  }
}
