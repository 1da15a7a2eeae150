package dev.gossamer.cli;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.generate.Expanders;
import dev.gossamer.generate.Generator;
import dev.gossamer.generate.RandomMemberships;
import dev.gossamer.generate.Shapes;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.GeneratedSource;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.io.write.OutputTable;
import dev.gossamer.io.write.OutputWriter;
import dev.gossamer.option.Option;
import dev.gossamer.pipeline.Caller;
import dev.gossamer.pipeline.ReportBuilder;
import dev.gossamer.random.Seeds;
import dev.gossamer.report.ReportData;
import dev.gossamer.report.TextSummary;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.ListedEdges;
import dev.gossamer.targetgraph.TargetGraph;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "generate", description = "Write a test or benchmark graph, generated in parallel.")
final class GenerateCommand extends SparkCommand {
  private enum Kind {
    CLIQUE,
    DUMBBELL,
    BARBELL,
    GRID,
    CLUSTERED,
    RMAT,
    EXPANDER,
    MEMBERSHIPS
  }

  private enum Construction {
    MATCHINGS,
    EDGES
  }

  private static final Option<Integer> VERTICES =
      Option.whole("vertices", "N", "The number of vertices. A grid rounds it down to whole rows.")
          .must("be at least 2", count -> count >= 2)
          .withDefault("1000");
  private static final Option<Double> AVG_DEGREE =
      Option.real("avg-degree", "D", "The average degree, before repeated edges are merged.")
          .onlyFor(Kind.CLUSTERED, Kind.RMAT, Kind.EXPANDER)
          .must("be positive", degree -> degree > 0 && Double.isFinite(degree))
          .withDefault("64");
  private static final Option<Integer> PATH =
      Option.whole(
              "path",
              "N",
              "The number of vertices between the cliques. The default is a third of all.")
          .onlyFor(Kind.BARBELL);
  private static final Option<Integer> FIRST_CLIQUE =
      Option.whole(
              "first-clique",
              "N",
              "The number of vertices in the first clique. By default the two cliques are alike.")
          .onlyFor(Kind.DUMBBELL, Kind.BARBELL);
  private static final Option<Integer> WIDTH =
      Option.whole("width", "N", "The number of vertices in a row. By default the grid is square.")
          .onlyFor(Kind.GRID);
  private static final Option<Integer> CLUSTERS =
      Option.whole("clusters", "N", "The number of clusters.")
          .onlyFor(Kind.CLUSTERED)
          .withDefault("10");
  private static final Option<Double> MIXING =
      Option.real(
              "mixing", "P", "The number of edges to any vertex, for each edge inside a cluster.")
          .onlyFor(Kind.CLUSTERED)
          .must("be from 0 to 1", share -> share >= 0 && share <= 1)
          .withDefault("0.01");
  private static final Option<Integer> HUBS =
      Option.whole(
              "hubs",
              "N",
              "The number of vertices in each cluster that are joined to all its others.")
          .onlyFor(Kind.CLUSTERED)
          .must("not be negative", count -> count >= 0)
          .withDefault("0");
  private static final Option<Double> EPSILON =
      Option.real("epsilon", "E", "The error against the clique, which sets the size.")
          .onlyFor(Kind.EXPANDER)
          .must("be between 0 and 1", error -> error > 0 && error < 1);
  private static final Option<Construction> BY =
      new Option<>(
              "by", "HOW", Construction.class, "Whether to draw random matchings or random edges.")
          .onlyFor(Kind.EXPANDER)
          .withDefault("matchings");
  private static final Option<Long> ROWS =
      new Option<>(
              "rows",
              "N",
              Long.class,
              "The number of rows, before repeated ones are merged. The default is 10 for each"
                  + " vertex.")
          .onlyFor(Kind.MEMBERSHIPS);
  private static final Option<Integer> GROUPS =
      Option.whole(
              "groups",
              "N",
              "The greatest number of groups. The default is the number of vertices.")
          .onlyFor(Kind.MEMBERSHIPS)
          .must("be positive", count -> count >= 1);
  private static final Option<Integer> LARGEST =
      Option.whole(
              "largest",
              "N",
              "The number of rows in the largest group. The default is a twentieth of all.")
          .onlyFor(Kind.MEMBERSHIPS);
  private static final Option<Double> DECADES =
      Option.real("decades", "D", "Spread the weights at random over so many powers of ten.")
          .must("be from 0 to 200", decades -> decades >= 0 && decades <= 200)
          .withDefault("0");
  private static final Option<Integer> MAX_WEIGHT =
      Option.whole("max-weight", "W", "Multiply each weight by a random integer from 1 to W.")
          .must("be at least 1", weight -> weight >= 1)
          .withDefault("1");

  private long seed;
  private int vertices;

  @Parameters(
      paramLabel = "KIND",
      description =
          "One of clique, dumbbell, barbell, grid, clustered, rmat, expander or memberships.")
  String kind = "";

  @Override
  boolean writes() {
    return true;
  }

  @Override
  Function<SparkSession, String> prepare(Caller caller) {
    Kind chosen =
        Strings.choice(Kind.class, "the kind", kind.toLowerCase(Locale.ROOT).replace("-", ""));
    for (Option<?> option : Option.declaredIn(GenerateCommand.class)) {
      boolean applies = option.scope().isEmpty() || option.scope().contains(Strings.name(chosen));
      require(applies || !given().isSet(option), "%s does not apply to %s", option.flag(), kind);
    }
    RunOptions options = new RunOptions(flags().values(flags().ofBuilder()));
    seed = options.seed;
    vertices = given().get(VERTICES);
    double decades = given().get(DECADES);
    int maxWeight = given().get(MAX_WEIGHT);
    Generator shape = shape(chosen, given().get(AVG_DEGREE));
    Generator generator =
        decades > 0 || maxWeight > 1
            ? new Generator.Weighted(shape, decades, maxWeight, Seeds.derive(seed, "weights"))
            : shape;
    OutputWriter output = output().toWriter();
    return spark -> {
      try (Workspace workspace = new Workspace(spark, caller::tell)) {
        output.checkAndRecover(spark, List.of());
        // An expander's repeated draws add up; the other kinds are simple graphs.
        String duplicates = chosen == Kind.EXPANDER ? "sum" : "max";
        InputSpec input =
            new InputSpec(
                new GeneratedSource(generator), ReadOptions.of(Map.of("duplicates", duplicates)));
        TargetGraph graph =
            new GraphLoader(workspace, options).load(new ListedEdges(input), List.of());
        ReportData report =
            output.publish(
                OutputTable.edges(graph.candidates(), /* bipartite= */ false),
                new ReportBuilder(graph.summary(), workspace.progress()).build("generate", seed));
        return TextSummary.text(report, TextSummary.rows(report, Map.of()))
                .replaceFirst("^input", "graph")
            + Strings.format("%-10s %s\n", "wrote", output.location());
      }
    };
  }

  private Generator shape(Kind chosen, double average) {
    return switch (chosen) {
      case CLIQUE -> new Shapes.Barbell(vertices, 0, 0);
      case DUMBBELL -> barbell(0);
      case BARBELL -> barbell(given().isSet(PATH) ? given().get(PATH) : vertices / 3);
      case GRID -> {
        int across = given().isSet(WIDTH) ? given().get(WIDTH) : (int) Math.sqrt(vertices);
        require(across >= 1 && across <= vertices, "--width must be from 1 to --vertices");
        yield new Shapes.Grid(vertices / across, across);
      }
      case CLUSTERED -> {
        int clusters = given().get(CLUSTERS);
        require(clusters >= 1 && clusters <= vertices, "--clusters must be from 1 to --vertices");
        yield new Shapes.Clustered(
            vertices, clusters, average, given().get(MIXING), given().get(HUBS), seed);
      }
      case RMAT -> new Shapes.Rmat(vertices, (long) Math.ceil(average * vertices / 2), seed);
      case EXPANDER -> expander(average);
      case MEMBERSHIPS -> memberships();
    };
  }

  private Generator memberships() {
    long rows = given().isSet(ROWS) ? given().get(ROWS) : 10L * vertices;
    long groups = given().isSet(GROUPS) ? given().get(GROUPS) : vertices;
    long largest = given().isSet(LARGEST) ? given().get(LARGEST) : Math.max(1, rows / 20);
    require(largest >= 1 && largest < rows, "--largest must be from 1 to below --rows");
    return new RandomMemberships(vertices, groups, rows, largest, seed);
  }

  private Generator barbell(int between) {
    int left = given().isSet(FIRST_CLIQUE) ? given().get(FIRST_CLIQUE) : (vertices - between) / 2;
    require(
        between >= 0 && left >= 1 && (long) vertices - between - left >= 1,
        "--path and --first-clique must leave each clique at least one of the --vertices");
    return new Shapes.Barbell(left, between, vertices - between - left);
  }

  private Generator expander(double average) {
    boolean byError = given().isSet(EPSILON);
    require(!byError || !given().isSet(AVG_DEGREE), "give one of --epsilon and --avg-degree");
    double epsilon = byError ? given().get(EPSILON) : 0;

    if (given().get(BY) == Construction.EDGES) {
      long draws =
          byError
              ? Expanders.RandomEdges.neededFor(vertices, epsilon)
              : (long) Math.ceil(average * vertices / 2);
      return new Expanders.RandomEdges(vertices, draws, seed);
    }
    require(
        vertices % 2 == 0,
        "perfect matchings need an even number of --vertices: change it, or give --by edges");
    long matchings =
        byError ? Expanders.Matchings.neededFor(vertices, epsilon) : (long) Math.ceil(average);
    return new Expanders.Matchings(vertices, matchings, seed);
  }
}
