package dev.gossamer.pipeline;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.distributed.Graph;
import dev.gossamer.distributed.NamedGraph;
import dev.gossamer.engine.Progress;
import dev.gossamer.engine.Shards;
import dev.gossamer.engine.Streams;
import dev.gossamer.engine.Workspace;
import dev.gossamer.error.Words;
import dev.gossamer.graph.NamedEdges;
import dev.gossamer.graph.RowMerge;
import dev.gossamer.graph.WeightUnit;
import dev.gossamer.kernel.cooccurrence.Projecting;
import dev.gossamer.method.Problem;
import dev.gossamer.random.Seeds;
import dev.gossamer.read.EdgeTable;
import dev.gossamer.read.Input;
import dev.gossamer.read.Source;
import dev.gossamer.report.Contents;
import dev.gossamer.report.Portrait;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import dev.gossamer.targetgraph.cooccurrence.Memberships;
import dev.gossamer.targetgraph.cooccurrence.ProjectedLaplacian;
import dev.gossamer.text.Chunk;
import dev.gossamer.text.ReadOptions;
import dev.gossamer.text.Tally;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/**
 * A graph that is given by memberships. A sample of a few times the wanted size stands in for it,
 * and is what a method works on; errors are measured against the whole.
 */
final class Projection {
  /** With four times the budget, sampling twice adds hardly any variance to sampling once. */
  private static final double OVERSAMPLING = 4;

  /** Beyond these rows their number sets the time, and the least oversampling will do. */
  private static final double CHEAP_ROWS = 10_000_000;

  private static final double LEAST_OVERSAMPLING = 2.25;

  /** Where groups share most of their pairs, the rows are multiplied by that at most so often. */
  private static final int MOST_ENLARGEMENTS = 2;

  /** A sample's rows, and whether they are the whole projection. */
  record StandIn(EdgeTable table, NamedGraph named, boolean whole) {}

  private record Pairs(Shards<NamedEdges> drawn) implements Source {
    @Override
    public Streams<Chunk> chunks(Workspace workspace, ReadOptions options) {
      return drawn.map(Pairs::chunk).streams();
    }

    private static Chunk chunk(NamedEdges rows) {
      Tally tally = new Tally();
      IntStream.range(0, rows.size()).forEach(row -> tally.add(Tally.Count.POSITIVE));
      return new Chunk(rows, new Chunk.Summary("the projection", null, tally));
    }

    @Override
    public List<Path> paths(SparkSession spark, ReadOptions options) {
      return List.of();
    }
  }

  private final Workspace workspace;
  private final RunOptions options;
  private final Memberships memberships;
  private final Contents.Input section;

  Projection(
      Workspace workspace, Input input, Projecting rule, RunOptions options, boolean withEdges) {
    require(
        input.intersected() == null,
        "--intersect needs the pairs listed, and --project never lists them");
    this.workspace = workspace;
    this.options = options;
    try (EdgeTable table = input.read(workspace, options.partitions, options.mode)) {
      table.announce();
      NamedGraph named = NamedGraph.of(table.edges(), table.unit(), options.mode);
      Contents.Input rows =
          Contents.Input.of(named, named.graph().vertices(), table, input.describe(), withEdges);
      memberships = new Memberships(named, rule);
      section = rows.projected(memberships.census(), null);
      if (table.counts().repeated() > 0
          && input.options().merge.duplicates() == RowMerge.Duplicates.SUM) {
        workspace
            .progress()
            .warn(
                Words.count(table.counts().repeated(), "repeated row")
                    + " added to the amount of a membership; to count each once, give --duplicates"
                    + " max");
      }
    }
    if (memberships.census().loners() > 0) {
      workspace
          .progress()
          .warn(
              "the projection leaves out "
                  + Words.count(memberships.census().loners(), "id")
                  + " that no other shares a group with");
    }
  }

  /** The number of edges is known where the stand-in is whole. */
  Contents.Input section(StandIn standIn) {
    return standIn.whole
        ? section.projected(memberships.census(), standIn.named.graph().edges())
        : section;
  }

  Contents describe() {
    return new Contents(
        Contents.Head.of("describe", options.seed, section, memberships.star(), null),
        null,
        List.of(),
        Portrait.EMPTY,
        Contents.Log.EMPTY.takingFrom(workspace.progress()));
  }

  /** Large enough for the largest of some sizes. The caller closes its table. */
  StandIn standIn(List<Size> sizes) {
    return workspace.progress().in(Progress.Phase.SAMPLE, () -> draw(sizes));
  }

  private StandIn draw(List<Size> sizes) {
    Memberships.Census census = memberships.census();
    double budget =
        sizes.stream()
            .mapToDouble(size -> edges(size, census.vertices()))
            .reduce((double) census.vertices(), Math::max);
    double rows =
        Math.max(LEAST_OVERSAMPLING * budget, Math.min(OVERSAMPLING * budget, CHEAP_ROWS));
    for (int enlargements = 0; ; enlargements++) {
      Memberships.Drawn drawn =
          memberships.draw(
              rows * Math.pow(OVERSAMPLING, enlargements),
              options.mode,
              Seeds.derive(options.seed, "pairs"));
      EdgeTable table =
          EdgeTable.read(
              workspace,
              new Pairs(drawn.rows()),
              ReadOptions.DEFAULTS,
              options.partitions,
              options.mode);
      NamedGraph named = NamedGraph.of(table.edges(), WeightUnit.ONE, options.mode);
      Graph graph = named.graph();
      boolean spans =
          graph.vertices() == census.vertices() && graph.components() == census.components();
      if (drawn.whole()
          || (spans && (graph.edges() >= 1.5 * budget || enlargements >= MOST_ENLARGEMENTS))) {
        memberships.endDrawing();
        return new StandIn(table, named, drawn.whole());
      }
      graph.close();
      table.close();
    }
  }

  /** For an error, a little more than a clique needs, which is the most that any graph does. */
  private static double edges(Size size, long vertices) {
    if (size instanceof Size.Epsilon error) {
      return 2.3 * vertices / (error.value() * error.value());
    }
    return size instanceof Size.AvgDegree degree
        ? degree.value() * vertices / 2
        : (double) ((Size.Edges) size).count();
  }

  /** {@code named} has the stand-in's edges, and may have further vertices. */
  Problem problem(NamedGraph named, boolean whole) {
    if (whole) {
      return new Problem(named, options);
    }
    ProjectedLaplacian laplacian = memberships.over(named);
    return new Problem(named.with(laplacian.fitDegrees(named.graph())), options, laplacian);
  }
}
