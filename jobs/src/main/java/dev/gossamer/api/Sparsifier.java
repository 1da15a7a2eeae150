package dev.gossamer.api;

import static dev.gossamer.error.BadInputException.require;
import static java.util.Objects.requireNonNull;

import dev.gossamer.engine.Home;
import dev.gossamer.engine.Workspace;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.error.Words;
import dev.gossamer.method.Algorithm;
import dev.gossamer.method.NearestFilter;
import dev.gossamer.method.Problem;
import dev.gossamer.method.Settings;
import dev.gossamer.method.Size;
import dev.gossamer.option.Declared;
import dev.gossamer.option.Setter;
import dev.gossamer.pipeline.Comparison;
import dev.gossamer.pipeline.Loaded;
import dev.gossamer.pipeline.Trial;
import dev.gossamer.random.Multinomial;
import dev.gossamer.report.Contents;
import dev.gossamer.text.ReadOptions;
import dev.gossamer.write.OutputTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Makes a far smaller reweighted subgraph H of a graph G that keeps every cut and Laplacian
 * eigenvalue within 1 ± ε, and measures the ε that it reached.
 *
 * <pre>{@code
 * try (Sparsified result = Sparsifier.builder().epsilon(0.3).seed(7).build().sparsify(edges)) {
 *   result.edges().write().parquet(path);
 *   double error = result.report().quality().epsilon();
 * }
 * }</pre>
 *
 * <p>The same rows, seed, partitions and operator give the same edges. Instances are immutable, and
 * no call changes a setting of the session.
 */
public final class Sparsifier {
  private final Method method;
  private final List<Size> sizes;
  private final Settings settings;
  private final Set<Algorithm.Option> given;
  private final @Nullable Double maxError;
  private final @Nullable String checkpointDir;
  private final StorageLevel storageLevel;
  private final Consumer<String> listener;

  private Sparsifier(Builder builder) {
    method = builder.method;
    sizes = List.copyOf(builder.sizes);
    given = EnumSet.copyOf(builder.given);
    settings =
        new Settings(
            builder.seed,
            builder.partitions,
            builder.projections,
            builder.operator,
            builder.delta,
            builder.oversampling,
            builder.measure,
            builder.certify,
            builder.bound,
            builder.steps);
    maxError = builder.maxError;
    checkpointDir = builder.checkpointDir;
    storageLevel = builder.storageLevel;
    listener = builder.listener;
    require(
        maxError == null || settings.measure(),
        "--max-error needs the measurement: leave out --no-measure");
    require(
        settings.bound() == null || settings.measure(),
        "--certify needs the measurement: leave out --no-measure");
  }

  /** Starts with the defaults: the balanced method, seed 0, and no size. */
  public static Builder builder() {
    return new Builder();
  }

  /** Sparsifies a table of edges. See {@link GraphInput#of(Dataset)}. */
  public Sparsified sparsify(Dataset<Row> edges) {
    return sparsify(GraphInput.of(edges));
  }

  /**
   * Reads, scores, samples and measures. Exactly one size must be set.
   *
   * @throws MaxErrorExceededException if the error is above a gate
   */
  public Sparsified sparsify(GraphInput graph) {
    checkOneSize();
    checkProjection(graph, List.of(method));
    return holding(
        graph,
        workspace -> {
          IgnoredOptions.warn(workspace.progress(), given, List.of(method), sizes);
          return sample(graph, Loaded.of(workspace, graph.input, settings, sizes), true);
        });
  }

  /** The same with the scores that an earlier run stored. Those of another graph are refused. */
  public Sparsified sparsify(GraphInput graph, GraphInput storedScores) {
    checkOneSize();
    requireListed(graph, "--scores");
    return holding(
        graph,
        workspace -> {
          IgnoredOptions.warn(workspace.progress(), givenForSampling(), List.of(method), sizes);
          if (given.contains(Algorithm.Option.PROJECTIONS)) {
            workspace
                .progress()
                .warn("--projections has no effect, as --scores are not estimated again");
          }
          Loaded loaded = Loaded.of(workspace, graph.input, settings, sizes);
          loaded.adoptScores(storedScores.input.source());
          if (!method.algorithm.traits().needsScores()) {
            workspace
                .progress()
                .warn("--method " + Words.name(method) + " does not go by --scores");
          }
          return sample(graph.withScores(storedScores), loaded, true);
        });
  }

  /** Samples a graph that is already scored. Take the result's edges before closing the scores. */
  public Sparsified sparsify(Scores scores) {
    checkOneSize();
    scores.workspace().requireOpen();
    IgnoredOptions.warn(scores.workspace().progress(), givenForSampling(), List.of(method), sizes);
    return scores.workspace().releasingOnFailure(() -> sample(scores.source, scores.loaded, false));
  }

  /**
   * Reads a graph, and says how: see {@link Report#reading}, {@link Report#firstEdges} and {@link
   * Report#input}. It writes nothing.
   */
  public Report describe(GraphInput graph) {
    try (Workspace workspace = open(graph)) {
      return new Report(Loaded.describe(workspace, graph.input, settings));
    }
  }

  /** Estimates the effective resistance of every edge. */
  public Scores scores(GraphInput graph) {
    requireListed(graph, "scores");
    return holding(
        graph,
        workspace ->
            new Scores(graph, Loaded.of(workspace, graph.input, settings, sizes), settings.seed()));
  }

  /**
   * Measures any graph as a sparsifier of another, whoever made it.
   *
   * @throws MaxErrorExceededException if the error is above a gate
   */
  public Report measure(GraphInput graph, GraphInput sparsifier) {
    try (Workspace workspace = open(graph)) {
      return gated(Comparison.of(workspace, graph.input, sparsifier.input, settings));
    }
  }

  /**
   * Measures each method at each size that is set, or else at a range of budgets, with the scores
   * computed once. With no method given, it is this sparsifier's. See {@link Report#points}.
   */
  public Report sweep(GraphInput graph, Method... methods) {
    List<Method> all = methods.length == 0 ? List.of(method) : List.of(methods);
    require(settings.measure(), "a sweep needs the measurement: leave out --no-measure");
    all.forEach(each -> sizes.forEach(size -> check(each, size)));
    checkProjection(graph, all);
    try (Workspace workspace = open(graph)) {
      IgnoredOptions.warn(workspace.progress(), given, all, sizes);
      Loaded loaded =
          Loaded.of(
              workspace,
              graph.input,
              settings,
              sizes.isEmpty() ? List.of(Trial.LARGEST_USUAL_SIZE) : sizes);
      List<Contents.Point> points = new ArrayList<>();
      for (Method each : all) {
        for (Size size : sizes.isEmpty() ? Trial.usualSizes(loaded.problem()) : sizes) {
          Trial trial =
              Trial.run(loaded.problem(), Words.name(each), each.algorithm, size, settings);
          trial.graph().close();
          points.add(trial.point());
        }
      }
      return new Report(loaded.report("sweep", settings.seed(), null, points));
    }
  }

  private Sparsified sample(GraphInput source, Loaded loaded, boolean ownsWorkspace) {
    Problem problem = loaded.problem();
    Trial trial = Trial.run(problem, Words.name(method), method.algorithm, sizes.get(0), settings);
    try {
      return new Sparsified(
          source,
          OutputTable.edges(problem.named().with(trial.graph()), loaded.bipartite()),
          gated(loaded.report("sparsify", settings.seed(), trial, List.of())),
          ownsWorkspace);
    } catch (MaxErrorExceededException | RunFailedException missed) {
      trial.graph().close();
      throw missed;
    }
  }

  private Report gated(Contents contents) {
    Double bound = settings.bound();
    Double target = maxError != null ? maxError : bound;
    Report report = new Report(target == null ? contents : contents.withTargetIfNone(target));
    if (bound != null && report.certificate().isEmpty()) {
      if (requireNonNull(requireNonNull(contents.point()).quality()).refutation() != null) {
        throw new MaxErrorExceededException(report, "--certify", bound);
      }
      throw new RunFailedException(
          Words.format(
              "--certify %s is undecided: it was neither proved nor refuted, and the measured error"
                  + " is %.6f. Either the bound is too near the error, or some cut is too faint"
                  + " beside the edges around it for double precision",
              bound, report.quality().epsilon()));
    }
    if (maxError == null) {
      return report;
    }
    if (report.quality().epsilon() > maxError) {
      throw new MaxErrorExceededException(report, "--max-error", maxError);
    }
    if (!report.quality().converged()) {
      throw new RunFailedException("--max-error is undecided, as the measurement did not settle");
    }
    return report;
  }

  /** For a graph that has its scores already, perhaps from this very sparsifier. */
  private Set<Algorithm.Option> givenForSampling() {
    Set<Algorithm.Option> options = EnumSet.copyOf(given);
    options.remove(Algorithm.Option.PROJECTIONS);
    return options;
  }

  private void checkOneSize() {
    Stream<Setter> kinds = Builder.SETTERS.stream().filter(setter -> setter.declared().size());
    require(
        sizes.size() == 1,
        "give exactly one of "
            + Words.listed(kinds.map(size -> "--" + size.flag().name()).toList()));
    check(method, sizes.get(0));
  }

  private void check(Method used, Size size) {
    Algorithm.Traits traits = used.algorithm.traits();
    Stream<Method> takers =
        Arrays.stream(Method.values()).filter(each -> each.algorithm.traits().takes(size));
    require(
        traits.takes(size),
        size.flag()
            + " is for --method "
            + Words.listed(takers.map(Words::name).toList())
            + ": give --edges instead");
    require(
        settings.measure()
            || traits.epsilon() != Algorithm.Epsilon.SEARCHED
            || !(size instanceof Size.Epsilon),
        "--method "
            + Words.name(used)
            + " finds the size for --epsilon by measuring: leave out --no-measure, or give"
            + " --edges");
  }

  private void checkProjection(GraphInput graph, List<Method> methods) {
    methods.stream()
        .filter(each -> !each.algorithm.takesAStandIn())
        .forEach(each -> requireListed(graph, "--method " + Words.name(each)));
    sizes.stream()
        .filter(Size.Fraction.class::isInstance)
        .forEach(size -> requireListed(graph, size.flag()));
    if (graph.keepColumns) {
      requireListed(graph, "keeping further columns");
    }
  }

  private static void requireListed(GraphInput graph, String what) {
    require(
        graph.input.options().projecting() == null,
        what
            + " needs every pair, and --project never lists them. Use --method balanced or refined"
            + " with --edges, --avg-degree or --epsilon; --edges above the number of pairs writes"
            + " the whole projection");
  }

  private Workspace open(GraphInput graph) {
    ReadOptions.requireNoneIdle(graph.options);
    Workspace workspace = new Workspace(graph.spark, listener, checkpointDir, storageLevel);
    Optional.ofNullable(settings.operator()).ifPresent(workspace::requireStorageFor);
    return workspace;
  }

  /** The result takes the workspace over; without one, it is closed here. */
  private <T> T holding(GraphInput graph, Function<Workspace, T> work) {
    Workspace workspace = open(graph);
    T result = null;
    try {
      result = work.apply(workspace);
      return result;
    } finally {
      if (result == null) {
        workspace.close();
      }
    }
  }

  /**
   * The options, each declared here alone: its flag and its Python keyword follow from its method.
   * Each size that is set adds to a list, of which a sweep takes many and the rest one.
   */
  public static final class Builder {
    private static final List<Setter> SETTERS = Setter.of(Builder.class);
    private static final String GRAPH_JOBS = "sparsify sweep measure scores describe";

    private final List<Size> sizes = new ArrayList<>();
    private final EnumSet<Algorithm.Option> given = EnumSet.noneOf(Algorithm.Option.class);
    private Method method;
    private long seed;
    private int partitions;
    private int projections;
    private Home.@Nullable Kind operator;
    private double delta;
    private @Nullable Double oversampling;
    private boolean measure = true;
    private boolean certify = true;
    private @Nullable Double bound;
    private int steps;
    private @Nullable Double maxError;
    private @Nullable String checkpointDir;
    private StorageLevel storageLevel;
    private Consumer<String> listener = LoggerFactory.getLogger(Sparsifier.class)::info;

    @SuppressWarnings("NullAway.Init") // The declared defaults fill the fields.
    private Builder() {
      SETTERS.stream()
          .filter(setter -> !setter.declared().fallback().isEmpty())
          .forEach(setter -> setter.set(this, setter.declared().fallback()));
      given.clear();
    }

    @Declared(
        label = "NAME",
        help = "How to sparsify.",
        fallback = "balanced",
        commands = "sparsify")
    public Builder method(Method chosen) {
      method = requireNonNull(chosen);
      return this;
    }

    @Declared(label = "E", help = "Size by error, between 0 and 1.", size = true)
    public Builder epsilon(double error) {
      require(error > 0 && error < 1, "--epsilon must be between 0 and 1, not " + error);
      return size(new Size.Epsilon(error));
    }

    @Declared(label = "N", help = "Size in distinct edges.", size = true)
    public Builder edges(long count) {
      require(count > 0, "--edges must be positive, not " + count);
      return size(new Size.Edges(count));
    }

    @Declared(label = "F", help = "Size as a share of the edges.", size = true)
    public Builder fraction(double share) {
      require(share > 0 && share <= 1, "--fraction must be above 0 and at most 1, not " + share);
      return size(new Size.Fraction(share));
    }

    @Declared(label = "D", help = "Size as an average degree.", size = true)
    public Builder avgDegree(double degree) {
      require(
          degree > 0 && Double.isFinite(degree), "--avg-degree must be positive, not " + degree);
      return size(new Size.AvgDegree(degree));
    }

    @Declared(label = "T", help = "Size in draws with replacement, up to 10^15.", size = true)
    public Builder samples(long draws) {
      require(
          draws > 0 && draws <= Multinomial.MAX_DRAWS,
          "--samples must be from 1 to 10^15, not " + draws);
      return size(new Size.Samples(draws));
    }

    @Declared(label = "K", help = "Size for nearest: every vertex's K heaviest edges.", size = true)
    public Builder neighbours(int count) {
      require(count >= 1, "--neighbours must be positive, not " + count);
      return size(new NearestFilter.Neighbours(count));
    }

    @Declared(
        label = "S",
        help = "Seed of all random choices.",
        fallback = "0",
        commands = GRAPH_JOBS + " generate")
    public Builder seed(long value) {
      seed = value;
      return this;
    }

    @Declared(
        label = "P",
        help = "Number of edge blocks. By default it follows from the number of rows.",
        commands = GRAPH_JOBS + " generate")
    public Builder partitions(int count) {
      require(
          count >= 1 && count <= 1 << 20, "--partitions must be from 1 to 1048576, not " + count);
      partitions = count;
      return this;
    }

    @Declared(
        label = "K",
        help = "Random projections behind each score.",
        fallback = "16",
        commands = "sparsify sweep scores")
    public Builder projections(int count) {
      require(count >= 1, "--projections must be positive, not " + count);
      projections = count;
      given.add(Algorithm.Option.PROJECTIONS);
      return this;
    }

    @Declared(
        label = "NAME",
        help = "Where the work runs: auto, local, broadcast or partitioned.",
        fallback = "auto",
        commands = GRAPH_JOBS)
    public Builder operator(String name) {
      require(
          name.equals("auto") || Words.names(Home.Kind.class).contains(name),
          "--operator must be auto, local, broadcast or partitioned, not '" + name + "'");
      operator = name.equals("auto") ? null : Words.choice(Home.Kind.class, "--operator", name);
      return this;
    }

    @Declared(label = "P", help = "For weight, the chance that its bound fails.", fallback = "0.1")
    public Builder delta(double chance) {
      require(chance > 0 && chance < 1, "--delta must be between 0 and 1, not " + chance);
      delta = chance;
      given.add(Algorithm.Option.DELTA);
      return this;
    }

    @Declared(
        label = "C",
        help =
            "For independent and cut, the constant in the theorem's size. Each has its own"
                + " default.")
    public Builder oversampling(double constant) {
      require(
          constant > 0 && Double.isFinite(constant),
          "--oversampling must be positive, not " + constant);
      oversampling = constant;
      given.add(Algorithm.Option.OVERSAMPLING);
      return this;
    }

    @Declared(
        label = "N",
        help = "For refined, the gradient steps. By default it follows from the graph's size.")
    public Builder steps(int count) {
      require(count >= 1, "--steps must be positive, not " + count);
      steps = count;
      given.add(Algorithm.Option.STEPS);
      return this;
    }

    @Declared(
        help = "measure the error, nor mend and centre the sample by it.",
        commands = "sparsify")
    public Builder measure(boolean wanted) {
      measure = wanted;
      return this;
    }

    /** A miss raises {@link MaxErrorExceededException}. */
    @Declared(
        label = "E",
        help = "Above this measured error, exit 3 and publish nothing.",
        commands = "sparsify measure")
    public Builder maxError(double limit) {
      require(
          limit >= 0 && Double.isFinite(limit),
          "--max-error must be a number that is not negative, not " + limit);
      maxError = limit;
      return this;
    }

    /** A refuted bound raises {@link MaxErrorExceededException}. */
    @Declared(
        label = "E",
        help =
            "Pass only if an error of at most E is proved: exit 3 if that is refuted, and 1 if"
                + " undecided.",
        commands = "sparsify measure")
    public Builder certify(double error) {
      require(error > 0 && Double.isFinite(error), "--certify must be positive, not " + error);
      bound = error;
      return this;
    }

    @Declared(help = "prove the error that --epsilon has reached.")
    public Builder certify(boolean wanted) {
      certify = wanted;
      if (wanted) {
        given.remove(Algorithm.Option.NO_CERTIFY);
      } else {
        given.add(Algorithm.Option.NO_CERTIFY);
      }
      return this;
    }

    @Declared(
        label = "DIR",
        help = "A folder that all executors share, for checkpoints.",
        commands = GRAPH_JOBS)
    public Builder checkpointDir(String folder) {
      checkpointDir = folder;
      return this;
    }

    @Declared(
        label = "LEVEL",
        help = "How Spark caches edges and vectors.",
        fallback = "MEMORY_AND_DISK",
        commands = GRAPH_JOBS)
    public Builder storageLevel(String name) {
      String level = name.toUpperCase(Locale.ROOT).replace('-', '_');
      require(
          level.matches("(MEMORY_ONLY|MEMORY_AND_DISK)(_SER)?(_2)?|DISK_ONLY(_[23])?|OFF_HEAP"),
          "--storage-level must be one of Spark's that keeps data, such as MEMORY_AND_DISK,"
              + " MEMORY_AND_DISK_SER or DISK_ONLY, not '"
              + name
              + "'");
      storageLevel = StorageLevel.fromString(level);
      return this;
    }

    /** Takes lines of progress and warnings, which by default go to the log. */
    public Builder progress(Consumer<String> lines) {
      listener = requireNonNull(lines);
      return this;
    }

    /** The sparsifier. The builder can be used again. */
    public Sparsifier build() {
      return new Sparsifier(this);
    }

    private Builder size(Size size) {
      sizes.add(size);
      return this;
    }
  }
}
