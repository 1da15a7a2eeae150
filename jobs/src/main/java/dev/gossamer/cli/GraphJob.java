package dev.gossamer.cli;

import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.engine.Locations;
import dev.gossamer.engine.SharedStorage;
import dev.gossamer.error.Words;
import dev.gossamer.pipeline.Input;
import dev.gossamer.read.FileSource;
import dev.gossamer.text.ReadOptions;
import dev.gossamer.write.Output;
import dev.gossamer.write.ReportFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that reads a graph, works on it through the API, and has a report. */
abstract class GraphJob extends Job {
  @Option(
      names = "--input",
      required = true,
      paramLabel = "G",
      description = "The graph: a file, folder, glob or table.")
  String input = "";

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write the report there: JSON, or a page if it ends in .html.")
  @Nullable String report;

  @Override
  final void declareFlags() {
    super.declareFlags();
    flags().declareReading();
  }

  /** Checks the command's own arguments, before Spark starts. */
  void check() {}

  /** Does the work; the report's own file is checked before and written after. */
  abstract Report run(Sparsifier sparsifier, SparkSession spark);

  /** Further graphs that the command reads. */
  List<Input> otherInputs() {
    return List.of();
  }

  static Input input(String location, Map<String, String> options) {
    return new Input(new FileSource(location), ReadOptions.of(options), null);
  }

  @Nullable String output() {
    return null;
  }

  @Override
  final Function<SparkSession, String> prepare(Consumer<String> progress) {
    Sparsifier.Builder builder = flags().builder().progress(progress);
    check();
    ReadOptions.of(flags().reading());
    return spark -> {
      Configuration hadoop = Locations.configuration(spark);
      String output = output();
      if (output != null
          && !spark.sparkContext().isLocal()
          && spec.findOption("--checkpoint-dir").getValue() == null) {
        keepCheckpointsBeside(Locations.qualify(output, hadoop), builder, spark);
      }
      List<Path> others = new ArrayList<>(input(input, flags().reading()).paths(spark));
      otherInputs().forEach(other -> others.addAll(other.paths(spark)));
      if (output != null) {
        Output.checkApart(output, hadoop, others);
        others.add(Locations.qualify(output, hadoop));
      }
      Optional<ReportFile> file = Optional.ofNullable(report).map(ReportFile::new);
      file.ifPresent(target -> target.check(spark, others));
      Report result = run(builder.build(), spark);
      file.ifPresent(
          target -> target.publish(hadoop, target.isPage() ? result.toHtml() : result.toJson()));
      return result + (output == null ? "" : Words.format("%-10s %s\n", "wrote", output));
    };
  }

  /** Not beside an output on the driver's own disk, which the driver may well write alone. */
  private static void keepCheckpointsBeside(
      Path output, Sparsifier.Builder builder, SparkSession spark) {
    Path folder = output.getParent();
    if (folder != null && SharedStorage.isShared(spark, folder)) {
      builder.checkpointDir(folder.toString());
    }
  }

  final GraphInput graph(SparkSession spark) {
    return graph(spark, input, flags().reading());
  }

  static GraphInput graph(SparkSession spark, String path, Map<String, String> options) {
    GraphInput input = GraphInput.path(spark, path);
    for (Map.Entry<String, String> option : options.entrySet()) {
      input = input.option(option.getKey(), option.getValue());
    }
    return input;
  }
}
