package dev.gossamer.cli;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.engine.Workspace;
import dev.gossamer.error.Words;
import dev.gossamer.generate.Expanders;
import dev.gossamer.generate.Generator;
import dev.gossamer.generate.Groups;
import dev.gossamer.generate.Shapes;
import dev.gossamer.method.Settings;
import dev.gossamer.option.Flag;
import dev.gossamer.pipeline.Input;
import dev.gossamer.pipeline.Loaded;
import dev.gossamer.pipeline.Publication;
import dev.gossamer.random.Seeds;
import dev.gossamer.read.GeneratedSource;
import dev.gossamer.report.Contents;
import dev.gossamer.report.Summary;
import dev.gossamer.text.ReadOptions;
import dev.gossamer.write.Output;
import dev.gossamer.write.OutputTable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "generate", description = "Write a test or benchmark graph, generated in parallel.")
final class GenerateCommand extends Job {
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

  /** A flag, and the kinds that take it: all, if none is listed. */
  private enum Knob {
    VERTICES("N", "1000", "Vertices in all; a grid rounds down to whole rows."),
    AVG_DEGREE("D", "64", "Before repeats merge.", Kind.CLUSTERED, Kind.RMAT, Kind.EXPANDER),
    PATH("N", "", "Vertices between the cliques; by default a third.", Kind.BARBELL),
    FIRST_CLIQUE("N", "", "Its vertices; by default as the second.", Kind.DUMBBELL, Kind.BARBELL),
    WIDTH("N", "", "Vertices in a row; by default of a square.", Kind.GRID),
    CLUSTERS("N", "10", "Their number.", Kind.CLUSTERED),
    MIXING("P", "0.01", "Edges to anywhere, for each edge in a cluster.", Kind.CLUSTERED),
    HUBS("N", "0", "Vertices of each cluster that are joined to all of it.", Kind.CLUSTERED),
    EPSILON("E", "", "The error against the clique, which sets the size.", Kind.EXPANDER),
    BY("HOW", "matchings", "Random matchings, or edges.", Kind.EXPANDER),
    ROWS("N", "", "Before repeats merge; by default 10 a vertex.", Kind.MEMBERSHIPS),
    GROUPS("N", "", "At most; by default as many as vertices.", Kind.MEMBERSHIPS),
    LARGEST("N", "", "The rows of the largest group; by default 5% of all.", Kind.MEMBERSHIPS),
    DECADES("D", "0", "Spread the weights at random over so many powers of ten."),
    MAX_WEIGHT("W", "1", "Multiply each weight by a random integer from 1 to W.");

    @SuppressWarnings("ImmutableEnumChecker") // Neither is changed.
    final Flag flag;

    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> kinds;

    Knob(String label, String fallback, String help, Kind... takers) {
      kinds = Arrays.stream(takers).map(Words::name).toList();
      String prefix = kinds.isEmpty() ? "" : String.join(", ", kinds) + ": ";
      flag = new Flag(Words.name(this), label, prefix + help, fallback);
    }
  }

  private long seed;
  private int vertices;

  @Mixin OutputFlags writing;

  @Parameters(
      paramLabel = "KIND",
      description = "clique, dumbbell, barbell, grid, clustered, rmat, expander or memberships.")
  String kind = "";

  @Override
  void declareFlags() {
    super.declareFlags();
    Arrays.stream(Knob.values()).forEach(knob -> flags().declare(knob.flag, false));
  }

  private boolean has(Knob knob) {
    return !flags().values(knob.flag).isEmpty();
  }

  private Object value(Knob knob, Class<?> type) {
    return knob.flag.parse(
        type, has(knob) ? flags().values(knob.flag).get(0) : knob.flag.fallback());
  }

  private int whole(Knob knob) {
    return (int) value(knob, int.class);
  }

  private double real(Knob knob) {
    return (double) value(knob, double.class);
  }

  @Override
  Function<SparkSession, String> prepare(Consumer<String> progress) {
    Kind chosen =
        Words.choice(Kind.class, "the kind", kind.toLowerCase(Locale.ROOT).replace("-", ""));
    for (Knob knob : Knob.values()) {
      boolean applies = knob.kinds.isEmpty() || knob.kinds.contains(Words.name(chosen));
      require(applies || !has(knob), "--" + knob.flag.name() + " does not apply to " + kind);
    }
    vertices = whole(Knob.VERTICES);
    double degree = real(Knob.AVG_DEGREE);
    double decades = real(Knob.DECADES);
    int maxWeight = whole(Knob.MAX_WEIGHT);
    require(vertices >= 2, "--vertices must be at least 2");
    require(degree > 0 && Double.isFinite(degree), "--avg-degree must be positive");
    require(
        decades >= 0 && decades <= 200 && maxWeight >= 1,
        "--decades must be from 0 to 200, and --max-weight at least 1");
    flags().builder(); // For its checks of --seed and --partitions.
    seed = flags().numberOrZero("--seed");
    Generator shape = shape(chosen, degree);
    Generator generator =
        decades > 0 || maxWeight > 1
            ? new Generator.Weighted(shape, decades, maxWeight, Seeds.derive(seed, "weights"))
            : shape;
    Output output = writing.output();
    return spark -> {
      try (Workspace workspace = new Workspace(spark, progress, null)) {
        output.check(spark, List.of());
        // An expander's repeated draws add up; the other kinds are simple graphs.
        Input input =
            new Input(
                new GeneratedSource(generator),
                ReadOptions.of(Map.of("duplicates", chosen == Kind.EXPANDER ? "sum" : "max")),
                null);
        Loaded loaded =
            Loaded.of(
                workspace,
                input,
                Settings.forReading(seed, (int) flags().numberOrZero("--partitions")),
                List.of());
        Contents report =
            Publication.write(
                output,
                OutputTable.edges(loaded.problem().named(), false),
                loaded.report("generate", seed, null, List.of()));
        return Summary.text(report, Summary.rows(report, Map.of())).replaceFirst("^input", "graph")
            + Words.format("%-10s %s\n", "wrote", writing.path);
      }
    };
  }

  private Generator shape(Kind chosen, double average) {
    return switch (chosen) {
      case CLIQUE -> new Shapes.Barbell(vertices, 0, 0);
      case DUMBBELL -> barbell(0);
      case BARBELL -> barbell(has(Knob.PATH) ? whole(Knob.PATH) : vertices / 3);
      case GRID -> {
        int across = has(Knob.WIDTH) ? whole(Knob.WIDTH) : (int) Math.sqrt(vertices);
        require(across >= 1 && across <= vertices, "--width must be from 1 to --vertices");
        yield new Shapes.Grid(vertices / across, across);
      }
      case CLUSTERED -> {
        int clusters = whole(Knob.CLUSTERS);
        double mixing = real(Knob.MIXING);
        int hubs = whole(Knob.HUBS);
        require(
            clusters >= 1 && clusters <= vertices && mixing >= 0 && mixing <= 1 && hubs >= 0,
            "--clusters must be from 1 to --vertices, --mixing from 0 to 1, and --hubs not"
                + " negative");
        yield new Shapes.Clustered(vertices, clusters, average, mixing, hubs, seed);
      }
      case RMAT -> new Shapes.Rmat(vertices, (long) Math.ceil(average * vertices / 2), seed);
      case EXPANDER -> expander(average);
      case MEMBERSHIPS -> memberships();
    };
  }

  private Generator memberships() {
    long rows = has(Knob.ROWS) ? (long) value(Knob.ROWS, long.class) : 10L * vertices;
    long groups = has(Knob.GROUPS) ? whole(Knob.GROUPS) : vertices;
    long largest = has(Knob.LARGEST) ? whole(Knob.LARGEST) : Math.max(1, rows / 20);
    require(
        groups >= 1 && largest >= 1 && largest < rows,
        "--groups must be positive, and --largest from 1 to below --rows");
    return new Groups(vertices, groups, rows, largest, seed);
  }

  private Generator barbell(int between) {
    int left = has(Knob.FIRST_CLIQUE) ? whole(Knob.FIRST_CLIQUE) : (vertices - between) / 2;
    require(
        between >= 0 && left >= 1 && (long) vertices - between - left >= 1,
        "--path and --first-clique must leave each clique at least one of the --vertices");
    return new Shapes.Barbell(left, between, vertices - between - left);
  }

  private Generator expander(double average) {
    boolean byError = has(Knob.EPSILON);
    require(!byError || !has(Knob.AVG_DEGREE), "give one of --epsilon and --avg-degree");
    double epsilon = byError ? real(Knob.EPSILON) : 0;
    require(!byError || (epsilon > 0 && epsilon < 1), "--epsilon must be between 0 and 1");
    if (value(Knob.BY, Construction.class) == Construction.EDGES) {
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
