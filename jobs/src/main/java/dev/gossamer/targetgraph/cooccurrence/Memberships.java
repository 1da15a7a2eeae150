package dev.gossamer.targetgraph.cooccurrence;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.WeightUnit;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.graph.Numbering;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.kernel.EdgeScores;
import dev.gossamer.kernel.Histogram;
import dev.gossamer.kernel.cooccurrence.CooccurrenceRule;
import dev.gossamer.kernel.cooccurrence.PairDraw;
import dev.gossamer.kernel.cooccurrence.Stars;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.runtime.exchange.Exchange;
import dev.gossamer.runtime.exchange.VertexLayout;
import dev.gossamer.solve.Leverages;
import dev.gossamer.solve.Preconditioner;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table of memberships, cached as {@link Stars}. It stands for a graph that is never built. */
public final class Memberships {
  /**
   * The random projections behind the leverages. The sample is several times larger than those ask
   * for, so rough ones will do.
   */
  private static final int PROJECTIONS = 8;

  /**
   * The least sampling rate. The leverages across a cut add up to at least 1, so at this rate a cut
   * is all but never missed.
   */
  private static final double MIN_RATE = 24;

  /** The rows that one task reads and draws, which is some tens of megabytes. */
  private static final double ROWS_OF_A_TASK = 2_000_000;

  /**
   * What is known of the projection without listing it.
   *
   * @param pairs counted once for each group
   * @param isolatedIds the ids that share no group with another, and so are no vertices
   */
  public record Counts(
      long vertices,
      long components,
      double totalWeight,
      long memberships,
      long groups,
      long pairs,
      long isolatedIds) {}

  /** Rows that add up to a sample of the projection, or to all of it. */
  public record Drawn(Shards<NamedEdges> rows, boolean whole) {}

  private final Graph star;
  private final Shards<Stars> stars;
  private final Counts counts;
  private @Nullable Shards<double[]> radii;

  /** Caches the stars of a bipartite table, with the amounts as its weights. */
  public Memberships(NamedGraph given, CooccurrenceRule rule) {
    require(
        given.unit().equals(WeightUnit.ONE)
            && given.graph().blocks().map(Memberships::isModerate).reduce(Boolean::logicalAnd),
        "with %s the amounts must be from 1e-60 to 1e60, as they are multiplied: rescale them",
        ReadOptions.PROJECT);
    NamedGraph table =
        rule.weight() == CooccurrenceRule.PairWeight.COSINE ? normalized(given, rule) : given;
    Graph read = table.graph();
    try (VertexVectors sums =
            read.sumAtVertices(
                2,
                block -> RowMajor.beside(block.unweighted().degrees(), 1, block.degrees(), 1),
                Precision.FULL);
        Shards<Stars.Sums> local = sumsOfGroups(table, sums, rule)) {
      Shards<EdgeBlock> amounts = read.blocks();
      Shards<EdgeBlock> edges =
          amounts.zip(
              table.ids(), local, (block, ids, own) -> Stars.forSolving(block, ids, own, rule));
      star = read.withBlocks(edges);
      star.markAsInput();
      stars =
          amounts
              .zip(table.ids(), local, (block, ids, own) -> Stars.of(block, ids, own, rule))
              .viaShuffle()
              .persist("stars")
              .markAsInput();
    }
    require(
        star.edges() > 0,
        "the projection is empty: no two ids of that column share a value of the other");
    double[] totals = stars.sum(Memberships::totals);
    long shared = Math.round(totals[0]);
    long groups = shared + read.edges() - star.edges();
    long vertices = star.verticesWithEdges() - shared;
    long components = star.components() - (star.vertices() - vertices - shared);
    long pairs = stars.map(Memberships::directedPairs).reduce(Long::sum) / 2;
    long isolatedIds = read.vertices() - groups - vertices;
    counts = new Counts(vertices, components, totals[1], read.edges(), groups, pairs, isolatedIds);
    read.closeBlocks();
  }

  /**
   * The table with each member's amounts scaled to length 1. It releases the given one's blocks.
   */
  private static NamedGraph normalized(NamedGraph table, CooccurrenceRule rule) {
    Graph given = table.graph();
    try (VertexVectors squares =
        given.sumAtVertices(
            1,
            block -> block.unpack().withWeights(e -> block.weight(e) * block.weight(e)).degrees(),
            Precision.FULL)) {
      Graph scaled =
          given.withBlocks(
              given.blocks().zip(table.ids(), given.exchange().gather(squares), rule::normalized));
      given.closeBlocks();
      scaled.markAsInput();
      require(
          scaled.blocks().map(Memberships::isModerate).reduce(Boolean::logicalAnd),
          "with %s no amount may be below 1e-60 of its member's largest: drop such rows",
          ReadOptions.PAIR_WEIGHT.with("cosine"));
      return table.with(scaled);
    }
  }

  private static Shards<Stars.Sums> sumsOfGroups(
      NamedGraph table, VertexVectors countsAndAmounts, CooccurrenceRule rule) {
    Exchange exchange = table.graph().exchange();
    Shards<double[]> local = exchange.gather(countsAndAmounts);
    Shards<EdgeBlock> amounts = table.graph().blocks();
    Shards<double[]> parts =
        amounts.zip(
            table.ids(), local, (block, ids, own) -> Stars.minorAmounts(block, ids, own, rule));
    try (VertexVectors minorAmounts = exchange.sum(parts, 1, Precision.FULL)) {
      return local.zip(exchange.gather(minorAmounts), Stars.Sums::new).persist("sizes of groups");
    }
  }

  private static boolean isModerate(EdgeBlock amounts) {
    return Arrays.stream(amounts.storedWeights())
        .limit(amounts.size())
        .allMatch(amount -> amount >= 1e-60 && amount <= 1e60);
  }

  /** A block's part of the number of groups, and of the total weight. */
  private static double[] totals(Stars block) {
    int size = block.edges().size();
    return new double[] {
      IntStream.range(0, size).mapToDouble(e -> 1 / (1 + block.otherMembers(e))).sum(),
      IntStream.range(0, size).mapToDouble(block::degree).sum() / 2
    };
  }

  private static long directedPairs(Stars block) {
    return IntStream.range(0, block.edges().size())
        .mapToLong(e -> (long) block.otherMembers(e))
        .sum();
  }

  /** The graph of members and centres. */
  public Graph star() {
    return star;
  }

  /**
   * The same graph with no limit on a dominant member's weight, so that its resistances are exactly
   * the projection's. It releases the stars.
   */
  Graph exactStar() {
    Graph exact =
        star.spanningSubgraph(
            star.blocks()
                .zip(stars, (block, own) -> block.withWeights(own.edges().storedWeights())));
    exact.markAsInput();
    close();
    return exact;
  }

  public Counts counts() {
    return counts;
  }

  /**
   * Draws about so many rows, by leverage. Where that is as many as there are pairs, it lists them
   * all.
   */
  public Drawn draw(double wanted, ExecutionMode mode, long seed) {
    Workspace workspace = star.workspace();
    if (radii == null) {
      radii =
          counts.pairs <= wanted
              ? stars.map(block -> RowMajor.filled(block.edges().size(), 1))
              : workspace.progress().in(Phase.SCORE, () -> radii(seed));
    }
    Histogram chances = stars.zip(radii, Memberships::chances).reduce(Histogram::plus);
    double rate = Math.max(MIN_RATE, chances.rateKeeping(wanted));
    boolean whole = counts.pairs <= Math.max(wanted, chances.kept(rate));
    double rows = whole ? 2.0 * counts.pairs : chances.kept(rate);
    int tasks = (int) Math.max(stars.count(), Math.ceil((rows + star.edges()) / ROWS_OF_A_TASK));
    PairDraw draw = new PairDraw(whole ? Double.POSITIVE_INFINITY : rate, tasks, seed);
    Shards<List<PairDraw.Batch>> batches = stars.zip(radii, draw::route);
    if (!workspace.modeChooser().readsOnDriver((long) rows, mode)) {
      batches = batches.onExecutors();
    }
    Shards<List<Message<PairDraw.Batch>>> byTask =
        batches.shuffle(tasks, all -> Message.toEach(all, batch -> batch.tiles().length));
    return new Drawn(byTask.map(messages -> draw.draw(Message.contents(messages))), whole);
  }

  /**
   * Estimates each membership's radius. Eliminating the centres changes no resistance between
   * members, so a solve on the stars gives them all.
   */
  private Shards<double[]> radii(long seed) {
    try (Preconditioner preconditioner = Preconditioner.of(star);
        Shards<EdgeScores> leverages =
            Leverages.estimate(star, preconditioner, PROJECTIONS, seed).scores()) {
      return stars
          .zip(star.blocks(), leverages, star.localDegrees(), Stars::radii)
          .persist("radii")
          .materialize();
    }
  }

  /**
   * The histogram of the directed pairs' scores. Each is taken at the mean of its first member's
   * pairs in that group.
   */
  private static Histogram chances(Stars block, double[] radii) {
    return Histogram.of(
        radii.length,
        e -> radii[e] * block.degree(e) / block.otherMembers(e),
        e -> (long) block.otherMembers(e));
  }

  /** Numbers the vertices of the co-occurrence graph. */
  public Numbering numberMembers() {
    return Numbering.of(stars.map(Stars::members));
  }

  /** The Laplacian of the whole co-occurrence graph, in a numbering of all its vertices. */
  public StarLaplacian over(Numbering numbering, VertexLayout layout) {
    Shards<int[]> indices = numbering.indicesOf(stars.map(Stars::members));
    Exchange groups = star.layout().connect(stars.map(block -> block.edges().vertices()));
    return new StarLaplacian(stars, indices, layout, groups);
  }

  /** Releases everything but the counts. */
  void close() {
    endDrawing();
    stars.close();
  }

  /** Releases what only drawing needs. */
  public void endDrawing() {
    star.close();
    Optional.ofNullable(radii).ifPresent(Shards::close);
  }
}
