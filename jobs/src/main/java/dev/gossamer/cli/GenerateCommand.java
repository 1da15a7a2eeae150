package dev.gossamer.cli;

import static dev.gossamer.error.BadInputException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gossamer.engine.Progress;
import dev.gossamer.engine.Workspace;
import dev.gossamer.error.Words;
import dev.gossamer.generate.Expanders;
import dev.gossamer.generate.Generator;
import dev.gossamer.generate.Shapes;
import dev.gossamer.method.Settings;
import dev.gossamer.method.Size;
import dev.gossamer.pipeline.Input;
import dev.gossamer.pipeline.Loaded;
import dev.gossamer.random.Seeds;
import dev.gossamer.read.GeneratedSource;
import dev.gossamer.report.Sections;
import dev.gossamer.report.Summary;
import dev.gossamer.text.ReadOptions;
import dev.gossamer.write.Output;
import dev.gossamer.write.OutputTable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "generate", description = "Write a test or benchmark graph, generated in parallel.")
final class GenerateCommand extends Job {
  private enum Kind {
    CLIQUE,
    DUMBBELL,
    BARBELL,
    GRID,
    CLUSTERED,
    RMAT,
    EXPANDER
  }

  private enum Construction {
    MATCHINGS,
    EDGES
  }

  /** The flags that only some kinds take. */
  private static final Map<String, Set<Kind>> TAKEN_BY =
      Map.of(
          "--path", Set.of(Kind.BARBELL),
          "--first-clique", Set.of(Kind.DUMBBELL, Kind.BARBELL),
          "--width", Set.of(Kind.GRID),
          "--avg-degree", Set.of(Kind.CLUSTERED, Kind.RMAT, Kind.EXPANDER),
          "--clusters", Set.of(Kind.CLUSTERED),
          "--mixing", Set.of(Kind.CLUSTERED),
          "--hubs", Set.of(Kind.CLUSTERED),
          "--epsilon", Set.of(Kind.EXPANDER),
          "--by", Set.of(Kind.EXPANDER));

  @Spec CommandSpec spec;
  @Mixin OutputFlags writing;

  @Parameters(
      paramLabel = "KIND",
      description = "clique, dumbbell, barbell, grid, clustered, rmat or expander.")
  String kind = "";

  @Option(
      names = "--vertices",
      paramLabel = "N",
      order = 2,
      description = "Vertices in all (default: 1000; a grid rounds down to whole rows).")
  int vertices = 1000;

  @Option(
      names = "--avg-degree",
      paramLabel = "D",
      order = 3,
      description =
          "clustered, rmat, expander: the average degree before repeats merge (default: 64).")
  @Nullable Double degree;

  @Option(
      names = "--path",
      paramLabel = "N",
      order = 4,
      description = "barbell: vertices between the cliques (default: a third).")
  @Nullable Integer path;

  @Option(
      names = "--first-clique",
      paramLabel = "N",
      order = 5,
      description = "dumbbell, barbell: vertices of the first clique (default: as the second).")
  @Nullable Integer firstClique;

  @Option(
      names = "--width",
      paramLabel = "N",
      order = 6,
      description = "grid: vertices in a row (default: a square).")
  @Nullable Integer width;

  @Option(
      names = "--clusters",
      paramLabel = "N",
      order = 7,
      description = "clustered: their number (default: 10).")
  int clusters = 10;

  @Option(
      names = "--mixing",
      paramLabel = "P",
      order = 8,
      description = "clustered: edges to anywhere, for each edge in a cluster (default: 0.01).")
  double mixing = 0.01;

  @Option(
      names = "--hubs",
      paramLabel = "N",
      order = 9,
      description =
          "clustered: vertices of each cluster that are joined to all of it (default: 0).")
  int hubs;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      order = 10,
      description = "expander: the error against the clique, which sets its size.")
  @Nullable Double epsilon;

  @Option(
      names = "--by",
      paramLabel = "HOW",
      order = 11,
      description = "expander: matchings (default) or edges.")
  String by = "matchings";

  @Option(
      names = "--decades",
      paramLabel = "D",
      order = 12,
      description = "Spread the weights at random over so many powers of ten.")
  double decades;

  @Option(
      names = "--max-weight",
      paramLabel = "W",
      order = 13,
      description = "Multiply each weight by a random integer from 1 to W.")
  int maxWeight = 1;

  @Override
  Function<SparkSession, String> prepare(Consumer<String> progress) {
    Kind chosen =
        Words.choice(Kind.class, "the kind", kind.toLowerCase(Locale.ROOT).replace("-", ""));
    TAKEN_BY.forEach(
        (flag, kinds) ->
            require(
                kinds.contains(chosen)
                    || !spec.commandLine().getParseResult().hasMatchedOption(flag),
                flag + " does not apply to " + kind));
    require(vertices >= 2, "--vertices must be at least 2");
    require(
        degree == null || (degree > 0 && Double.isFinite(degree)), "--avg-degree must be positive");
    require(
        decades >= 0 && decades <= 200 && maxWeight >= 1,
        "--decades must be from 0 to 200, and --max-weight at least 1");
    require(partitions == null || partitions >= 1, "--partitions must be positive");
    Generator shape = shape(chosen);
    Generator generator =
        decades > 0 || maxWeight > 1
            ? new Generator.Weighted(shape, decades, maxWeight, Seeds.derive(seed, "weights"))
            : shape;
    Output output = writing.output();
    return spark -> {
      try (Workspace workspace = new Workspace(spark, progress, null)) {
        output.check(workspace.hadoop(), List.of());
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
                new Settings(
                    seed, Objects.requireNonNullElse(partitions, 0), 0, null, 0, null, false));
        ObjectNode report = loaded.report("generate", seed).without("portrait");
        Supplier<ObjectNode> finished = () -> Sections.finish(report, workspace.progress());
        return workspace
            .progress()
            .in(
                Progress.Phase.WRITE,
                () -> {
                  output.publish(
                      OutputTable.edges(loaded.problem().named(), false),
                      () -> finished.get().toPrettyString() + "\n");
                  return Summary.of(finished.get()).replaceFirst("^input", "graph")
                      + Words.format("%-10s %s\n", "wrote", writing.path);
                });
      }
    };
  }

  private Generator shape(Kind chosen) {
    double average = Objects.requireNonNullElse(degree, 64.0);
    return switch (chosen) {
      case CLIQUE -> new Shapes.Barbell(vertices, 0, 0);
      case DUMBBELL -> barbell(0);
      case BARBELL -> barbell(Objects.requireNonNullElse(path, vertices / 3));
      case GRID -> {
        int across = Objects.requireNonNullElse(width, (int) Math.sqrt(vertices));
        require(across >= 1 && across <= vertices, "--width must be from 1 to --vertices");
        yield new Shapes.Grid(vertices / across, across);
      }
      case CLUSTERED -> {
        require(
            clusters >= 1 && clusters <= vertices && mixing >= 0 && mixing <= 1 && hubs >= 0,
            "--clusters must be from 1 to --vertices, --mixing from 0 to 1, and --hubs not"
                + " negative");
        yield new Shapes.Clustered(vertices, clusters, average, mixing, hubs, seed);
      }
      case RMAT -> new Shapes.Rmat(vertices, (long) Math.ceil(average * vertices / 2), seed);
      case EXPANDER -> expander(average);
    };
  }

  private Generator barbell(int between) {
    int left = Objects.requireNonNullElse(firstClique, (vertices - between) / 2);
    require(
        between >= 0 && left >= 1 && (long) vertices - between - left >= 1,
        "--path and --first-clique must leave each clique at least one of the --vertices");
    return new Shapes.Barbell(left, between, vertices - between - left);
  }

  private Generator expander(double average) {
    require(epsilon == null || degree == null, "give one of --epsilon and --avg-degree");
    Size.Epsilon error = epsilon == null ? null : new Size.Epsilon(epsilon);
    if (Words.choice(Construction.class, "--by", by) == Construction.EDGES) {
      return new Expanders.RandomEdges(
          vertices,
          error == null
              ? (long) Math.ceil(average * vertices / 2)
              : Expanders.RandomEdges.neededFor(vertices, error.value()),
          seed);
    }
    require(
        vertices % 2 == 0,
        "perfect matchings need an even number of --vertices: change it, or give --by edges");
    return new Expanders.Matchings(
        vertices,
        error == null
            ? (long) Math.ceil(average)
            : Expanders.Matchings.neededFor(vertices, error.value()),
        seed);
  }
}
