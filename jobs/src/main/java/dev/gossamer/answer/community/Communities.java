package dev.gossamer.answer.community;

import dev.gossamer.answer.AnswerRows;
import dev.gossamer.answer.Problem;
import dev.gossamer.answer.Solved;
import dev.gossamer.answer.given.EarlierGroups;
import dev.gossamer.answer.group.NumberedGroups;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.LabelSweep;
import dev.gossamer.io.read.VertexTable;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.random.Seeds;
import dev.gossamer.report.PlotData;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.Progress;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import dev.gossamer.targetgraph.TargetGraph;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Communities of high modularity, each of them connected.
 *
 * <p>{@link Leiden} finds them on a sample of a dense graph, and {@link Borders} settles them on
 * the whole. Last, a community that has fallen apart is split, which can only raise the modularity.
 */
public final class Communities {
  /**
   * The edges of a sample for each vertex. An edge's chance is this times w/d_u + w/d_v, so the
   * sample takes no solve, and has at least so many edges at any vertex.
   */
  private static final double SAMPLED_EDGES = 16;

  /** A projection draws at least twice the edges of this size as its candidates. */
  private static final Size CANDIDATES = new Size.AvgDegree(16);

  /**
   * If settling gains more than this, the sample has shown its own noise rather than the graph's
   * communities. The search then goes on over all edges, where those are listed.
   */
  private static final double MISLEADING_SAMPLE = 0.01;

  /** Further iterations on a large sample would mostly fit its noise. */
  private static final int ITERATIONS_ON_SAMPLE = 2;

  /** Earlier communities are only settled, unless a search gains more modularity than this. */
  private static final double WORTH_A_CHANGE = 0.002;

  /** The report has the sizes of so many communities. */
  private static final int LISTED = 20;

  private final TargetGraph target;
  private final Graph edges;
  private final VertexVectors degrees;
  private final LabelSweep whole;
  private final Modularity modularity;
  private final long seed;

  private Communities(TargetGraph target, RunOptions options) {
    this.target = target;
    edges = target.candidates().graph();
    degrees = target.laplacian().degrees();
    whole = target.laplacian().labelSweep();
    modularity = new Modularity(target.laplacian().volume(), options.get(RunOptions.RESOLUTION));
    seed = Seeds.derive(options.seed, "communities");
  }

  /** {@code previous} is an earlier result, if there is one. */
  public static Problem problem(@Nullable VertexTable previous) {
    return new Problem(
        "communities",
        Stream.ofNullable(previous).toList(),
        (loader, definition) -> {
          TargetGraph target = loader.loadForAnswer(definition, List.of(CANDIDATES));
          try (EarlierGroups earlier =
              previous == null
                  ? null
                  : EarlierGroups.read(previous, target.namedLaplacian(), definition)) {
            return new Communities(target, loader.options).solve(earlier);
          }
        });
  }

  private AnswerRows solve(@Nullable EarlierGroups earlier) {
    try (Candidate found = search(earlier);
        LabelSweep.Pieces connected = whole.pieces(found.labels());
        VertexVectors within = whole.weightsTo(connected.labels())) {
      NumberedGroups groups =
          NumberedGroups.of(edges.layout(), connected.labels(), connected.count(), LISTED, earlier);
      ReportData.Communities findings =
          new ReportData.Communities(
              modularity.of(within.columnSums()[0], edges.layout(), connected.labels(), degrees),
              modularity.resolution(),
              connected.count(),
              groups.largest().stream().map(NumberedGroups.Group::size).toList(),
              groups.kept());
      PlotData picture = groups.picture(whole);
      groups.ranks().close();
      return new AnswerRows(
          Solved.ofGroups(target.namedLaplacian(), groups.numbers(), "community", findings),
          picture);
    }
  }

  private Candidate search(@Nullable EarlierGroups earlier) {
    try (Graph sample = sampleIfDense();
        Level level = Level.of(sample == null ? edges : sample, degrees, modularity)) {
      Graph searched = sample == null ? edges : sample;
      if (earlier == null) {
        try (VertexVectors singletons = level.singletons()) {
          return searchFrom(singletons, level, searched);
        }
      }
      try (LabelSweep.Pieces start = whole.pieces(earlier.numbers())) {
        Candidate settled = borders(level).settle(start.labels(), seed).after();
        return settled.orBetter(searchFrom(settled.labels(), level, searched), WORTH_A_CHANGE);
      }
    }
  }

  /** The {@code level} is that of the {@code searched} edges. */
  private Candidate searchFrom(VertexVectors start, Level level, Graph searched) {
    boolean isWhole = searched == target.laplacian();
    // Several runs are worth their time on a graph that one task can search.
    Candidate best =
        edges.plan().movesInParallel(searched.shape())
            ? (isWhole ? leiden(level) : new Leiden(level, ITERATIONS_ON_SAMPLE, edges.progress()))
                .from(start, seed)
            : new Ensemble(level, searched.labelSweep(), edges.progress()).from(start, seed);
    if (isWhole) {
      return best;
    }
    try (Candidate ofSample = best) {
      Borders.Settled settled = borders(level).settle(ofSample.labels(), Seeds.derive(seed, 1));
      Candidate found = settled.after();
      if (!target.hasEveryEdge() || found.modularity() - settled.before() <= MISLEADING_SAMPLE) {
        return found;
      }
      try (Level all = Level.of(edges, degrees, modularity)) {
        return found.orBetter(leiden(all).from(found.labels(), seed), 0);
      }
    }
  }

  private Borders borders(Level level) {
    return new Borders(level, whole, degrees, modularity, edges.progress());
  }

  private Leiden leiden(Level level) {
    return new Leiden(level, edges.progress());
  }

  /**
   * A sample of a listed graph, or null if it is searched whole. A projection's is drawn already.
   */
  private @Nullable Graph sampleIfDense() {
    if (!target.hasEveryEdge()
        || !edges
            .plan()
            .seeksCommunitiesOnSample(edges.shape(), SAMPLED_EDGES * edges.vertices())) {
      return null;
    }
    long coins = Seeds.derive(seed, "sample");
    Shards<EdgeBlock> blocks =
        edges.mapBlocks(edges.degrees(), (block, degrees) -> sampled(block, degrees, coins));
    return edges.progress().in(Progress.Phase.SAMPLE, () -> edges.withBlocks(blocks));
  }

  private static EdgeBlock sampled(EdgeBlock block, double[] degrees, long seed) {
    double[] rates = RowMajor.quotients(SAMPLED_EDGES, degrees);
    return block.reweighted(
        e -> {
          double chance = block.weight(e) * (rates[block.tails()[e]] + rates[block.heads()[e]]);
          return Seeds.uniform(block.randomBits(seed, e)) < chance
              ? block.weight(e) / Math.min(1, chance)
              : 0;
        });
  }
}
