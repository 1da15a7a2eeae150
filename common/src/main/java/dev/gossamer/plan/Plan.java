package dev.gossamer.plan;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.linalg.PanelKernel;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes each {@link Choice} of one run, and notes it for the report. A run asks again for each
 * graph that it meets, as its samples and coarse graphs are smaller than its input. {@link
 * ModeChooser} and {@link BlockCount} come first, and have options of their own.
 */
public final class Plan {
  /** Up to this many vertices, their rows cost little to move and to solve for. */
  public static final int SMALL_VERTICES = 20_000;

  /** The most vertices of a coarse graph, or of a vector, that go to the driver in any mode. */
  public static final int COARSE_VERTICES = 100_000;

  /** The driver factors about so many edges of a coarse graph, which takes it under a second. */
  public static final double FACTORED_EDGES = 1_000_000;

  /** Above this many vertices, a dense graph's factor costs more than the sweeps that it saves. */
  static final int FACTORED_VERTICES = 250_000;

  /** With at most this many edges a vertex, a factor is small and nearly exact, at any size. */
  static final double FACTORED_DENSITY = 2.5;

  /** With up to so many blocks a vertex has three copies at most, which cost less than replicas. */
  private static final int FEW_BLOCKS = 4;

  /** From so many vertices on, the rows of a block's own vertices outgrow the processor's cache. */
  private static final int UNCACHED_VERTICES = 250_000;

  /** The most numbers of a replica of vertex vectors, which takes 256 MB on each executor. */
  private static final long MAX_REPLICA_NUMBERS = 1 << 25;

  /** Up to this cost, a step of a solver takes a few milliseconds. */
  private static final long TINY_STEP = 500_000;

  /** Up to this cost, some thousand steps of a solver take about a minute on two cores. */
  private static final long CHEAP_STEP = 2_000_000;

  /** Up to so many edges and vertices, one task finds their communities in a few seconds. */
  private static final long SEQUENTIAL_SIZE = 2_000_000;

  /** So many memberships take an executor 50 MB as columns, and 200 MB while it sorts them. */
  private static final long COLUMN_MEMBERSHIPS = 4_000_000;

  /** Solving for vectors whose steps cost so much together takes some ten seconds on two cores. */
  private static final long CHEAP_SOLVES = 300_000_000;

  /** The values of {@link Choice#PRECONDITIONER}. */
  public enum Preconditioning {
    DEGREES,
    CHOLESKY,
    MULTILEVEL
  }

  private final Function<String, @Nullable String> settings;
  private final BiConsumer<String, String> notes;

  /**
   * Makes the plan of a run.
   *
   * @param settings gives the value of a {@link Choice#setting}, or null where it is not set
   * @param notes gets the name and the value of each choice that is made
   */
  public Plan(Function<String, @Nullable String> settings, BiConsumer<String, String> notes) {
    this.settings = settings;
    this.notes = notes;
  }

  /**
   * Whether a sweep goes by adjacency rows. By edges it needs no second layout. But it moves a row
   * for each copy of a vertex, and the copies grow with the number of blocks. It also writes at
   * random, which takes twice as long once those rows have outgrown the cache.
   */
  public boolean sweepsByRows(GraphShape graph) {
    boolean gains = graph.blocks() > FEW_BLOCKS || graph.vertices() > UNCACHED_VERTICES;
    return choose(
        Choice.SWEEP, gains && !isSmall(graph) && fitsReplica(graph.vertices(), PanelKernel.PANEL));
  }

  /**
   * Whether blocks read partitioned vectors of this width from a replica on each executor. If not,
   * each block is sent the rows of its own vertices.
   */
  public boolean replicates(int vertices, int blocks, int width) {
    return choose(Choice.GATHER, suitsReplicas(vertices, blocks, width));
  }

  /** Whether the blocks' rows are merged by a shuffle, as the driver cannot take them all in. */
  public boolean reducesOnExecutors(boolean exceedsResultLimit) {
    return choose(Choice.REDUCE, exceedsResultLimit);
  }

  /** Whether vertex rows are rounded before they are sent, where the solver allows it. */
  public boolean rounds(GraphShape graph) {
    return choose(Choice.PRECISION, !isSmall(graph));
  }

  /**
   * The most vectors to solve for together. They have up to 16 million numbers, to save memory, and
   * are at least a panel, as fewer would take no less time.
   */
  public int widestBatch(int vertices) {
    long fitting = Long.highestOneBit(16_000_000 / vertices);
    return choose(Choice.BATCH, (int) Math.max(PanelKernel.PANEL, fitting));
  }

  /**
   * Whether the driver joins the blocks' spanning forests, at a few bytes a vertex. If not, the
   * graph is contracted first, which takes a round of several jobs for each halving.
   */
  public boolean joinsForests(GraphShape graph) {
    return graph.vectorsOnDriver()
        || choose(
            Choice.FOREST, suitsReplicas(graph.vertices(), graph.blocks(), PanelKernel.PANEL));
  }

  /** Whether the vectors of so many groups of partitioned vertices go to the driver. */
  public boolean bringsToDriver(int groups) {
    return groups <= choose(Choice.COARSE_VERTICES, COARSE_VERTICES);
  }

  /**
   * Whether a coarse graph is the last level of a preconditioner. A dense one could be factored
   * only from a thin sample, whose noise costs more sweeps than another level does, unless it has
   * at most 10,000 vertices.
   */
  public boolean isCoarseEnough(GraphShape coarse) {
    return bringsToDriver(coarse.vertices())
        && (coarse.edges() <= FACTORED_EDGES || coarse.vertices() <= 10_000);
  }

  /** Whether a graph is so sparse that it is factored with no search for weak cuts. */
  public boolean factorsAtOnce(GraphShape graph) {
    return graph.vectorsOnDriver()
        && graph.edges() <= FACTORED_DENSITY * graph.vertices()
        && choose(Preconditioning.CHOLESKY) == Preconditioning.CHOLESKY;
  }

  /** The preconditioner of any other graph. The inverse degrees will do unless a cut is weak. */
  public Preconditioning preconditioner(GraphShape graph, boolean hasWeakCut) {
    Preconditioning solver =
        isWorthFactoring(graph) ? Preconditioning.CHOLESKY : Preconditioning.MULTILEVEL;
    Preconditioning chosen = choose(hasWeakCut ? solver : Preconditioning.DEGREES);
    require(
        !hasWeakCut || chosen != Preconditioning.DEGREES,
        "the graph has a weak cut, so the degrees cannot be forced as its preconditioner");
    return chosen;
  }

  /**
   * A solve with a factor has one thread of the driver, and takes as long as a sweep over 20 edges
   * a vertex. So it would hold up a sweep in 8 blocks or more, unless each has that much to do.
   */
  private static boolean isWorthFactoring(GraphShape graph) {
    boolean holdsUp =
        !isSmall(graph)
            && graph.blocks() >= 8
            && graph.edges() / graph.blocks() < 20L * graph.vertices();
    return graph.vectorsOnDriver() && graph.vertices() <= FACTORED_VERTICES && !holdsUp;
  }

  /** Whether scoring stops at half of its projections where the rest would gain little. */
  public boolean projectsAsNeeded(GraphShape graph) {
    return choose(Choice.PROJECTIONS, !isSmall(graph));
  }

  /**
   * Whether a sample is drawn from a shortlist, if that spares work. A graph of under 2 million
   * edges is balanced whole, as that takes no time to speak of.
   */
  public boolean shortlists(GraphShape graph) {
    return choose(Choice.CANDIDATES, graph.edges() >= 2_000_000);
  }

  /**
   * The number of vectors that measure an error. Two for each end of the spectrum settle in fewer
   * steps, but take twice the traffic. A repair probes with twice this number.
   */
  public int measuringVectors(GraphShape graph) {
    return choose(Choice.MEASURING_VECTORS, isSmall(graph) ? 4 : 2);
  }

  /** Whether steps are so cheap that a measurement goes on to its full tolerance. */
  public boolean measuresFully(GraphShape graph) {
    return choose(Choice.MEASUREMENT, graph.vectorsOnDriver() && graph.stepCost() <= CHEAP_STEP);
  }

  /**
   * Whether a sample is repaired even where it has no weak cut. That takes a few percent off its
   * error, for some 70 steps of a solver, so it is done only where those take under a second.
   */
  public boolean repairsAlways(GraphShape graph) {
    return choose(Choice.REPAIRS, graph.vectorsOnDriver() && graph.stepCost() <= TINY_STEP);
  }

  /** Whether weights are optimized in thorough steps, where the user has not asked for any. */
  public boolean refinesThoroughly(GraphShape graph) {
    return choose(Choice.REFINEMENT, graph.stepCost() <= CHEAP_STEP);
  }

  /**
   * The random vectors in each step that optimizes weights. Twice the usual eight gain a percent or
   * two. Above 2 million vertices, eight would take more memory than scoring does.
   */
  public int refinementProbes(GraphShape graph) {
    int usual = graph.vertices() <= 2_000_000 ? 8 : 4;
    return choose(Choice.REFINEMENT_PROBES, graph.stepCost() <= TINY_STEP ? 16 : usual);
  }

  /** Whether an answer's solver goes on beyond its default tolerance, as steps cost little. */
  public boolean solvesBeyondTolerance(int vertices) {
    return choose(Choice.SOLVER_AIM, vertices <= SMALL_VERTICES);
  }

  /**
   * Whether communities are sought on a sample of so many edges, and then settled on the whole
   * graph. That spares work only if the graph is large, and several times the sample.
   */
  public boolean seeksCommunitiesOnSample(GraphShape graph, double sampleEdges) {
    return choose(
        Choice.COMMUNITY_SEARCH, graph.edges() > Math.max(SEQUENTIAL_SIZE, 3 * sampleEdges));
  }

  /**
   * Whether the vertices of several blocks move between communities at the same time. If not, one
   * task moves them in turn, which needs no rounds, and a coarse graph goes to the driver for that.
   */
  public boolean movesInParallel(GraphShape graph) {
    return choose(Choice.COMMUNITY_MOVES, graph.edges() + graph.vertices() > SEQUENTIAL_SIZE);
  }

  /** The number of ranges of columns in a projection's product. An executor holds one at a time. */
  public int columnRanges(long memberships) {
    return choose(Choice.COLUMN_RANGES, (int) (1 + (memberships - 1) / COLUMN_MEMBERSHIPS));
  }

  /**
   * Whether the resistance of each pair gets a solve of its own. That is so where it takes seconds,
   * or not much longer than an estimate may.
   */
  public boolean solvesEachPair(GraphShape graph, boolean local, long pairs) {
    return choose(Choice.RESISTANCES, pairs <= Math.max(64, cheapSolves(graph, local)));
  }

  /**
   * How many vectors can be solved for in seconds. Even on a tiny graph a step takes a few turns of
   * the driver's threads, or else a few of Spark's jobs.
   */
  public static long cheapSolves(GraphShape graph, boolean local) {
    return CHEAP_SOLVES / Math.max(graph.stepCost(), local ? 10_000 : 1_000_000);
  }

  /**
   * Whether Gossamer encodes Parquet itself, which it does wherever it can. Starting Spark SQL
   * would take a third of a small job.
   */
  public boolean writesParquetDirectly(boolean can) {
    return choose(Choice.PARQUET_WRITER, can) && can;
  }

  private static boolean isSmall(GraphShape graph) {
    return graph.vertices() <= SMALL_VERTICES;
  }

  private static boolean suitsReplicas(int vertices, int blocks, int width) {
    return blocks > FEW_BLOCKS && fitsReplica(vertices, width);
  }

  private static boolean fitsReplica(int vertices, int width) {
    return (long) vertices * width <= MAX_REPLICA_NUMBERS;
  }

  private boolean choose(Choice choice, boolean second) {
    return choose(choice, choice.options.get(second ? 1 : 0)).equals(choice.options.get(1));
  }

  private Preconditioning choose(Preconditioning bySize) {
    String chosen = choose(Choice.PRECONDITIONER, Strings.name(bySize));
    return Preconditioning.values()[Choice.PRECONDITIONER.options.indexOf(chosen)];
  }

  private int choose(Choice choice, int bySize) {
    return Integer.parseInt(choose(choice, Integer.toString(bySize)));
  }

  private String choose(Choice choice, String bySize) {
    String forced = settings.apply(choice.setting());
    require(
        forced == null || choice.options.contains(forced),
        "%s must be one of %s, not '%s'",
        choice.setting(),
        String.join(", ", choice.options),
        forced);
    String chosen = forced != null ? forced : bySize;
    notes.accept(choice.key(), chosen);
    return chosen;
  }
}
