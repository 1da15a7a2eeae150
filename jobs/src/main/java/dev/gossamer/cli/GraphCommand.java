package dev.gossamer.cli;

import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.error.Strings;
import dev.gossamer.frontend.TextOptions;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.FileSource;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.io.write.OutputWriter;
import dev.gossamer.io.write.ReportFile;
import dev.gossamer.option.Option;
import dev.gossamer.pipeline.Caller;
import dev.gossamer.runtime.data.SharedStorage;
import dev.gossamer.settings.RunOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** A command that reads a graph, works on it through the API, and has a report. */
abstract class GraphCommand extends SparkCommand {
  private static final Option<String> INPUT =
      Option.text("input", "G", "The graph to read: a file, a folder, a glob or a table.")
          .required();
  private static final Option<String> REPORT =
      Option.text(
          "report",
          "FILE",
          "Also write the report to this file, as a web page if it ends in .html and otherwise as"
              + " JSON.");

  @Override
  final void declareFlags() {
    super.declareFlags();
    ReadOptions.ALL.forEach(option -> flags().add(flag(option)));
  }

  /** Checks the command's own arguments, before Spark starts. */
  void check() {}

  /** Does the work; the report's own file is checked before and written after. */
  abstract Report run(Sparsifier sparsifier, SparkSession spark);

  /** Further graphs that the command reads. */
  List<InputSpec> otherInputs() {
    return List.of();
  }

  /** The graph of {@code --input}, with its reading options checked. */
  final InputSpec input() {
    return input(given().get(INPUT), flags().reading());
  }

  static InputSpec input(String location, Map<String, String> options) {
    return new InputSpec(new FileSource(location), ReadOptions.of(options));
  }

  @Override
  final Function<SparkSession, String> prepare(Caller caller) {
    Sparsifier.Builder builder = flags().builder().progress(caller);
    check();
    InputSpec input = input();
    return spark -> {
      Configuration hadoop = HadoopPaths.configuration(spark);
      String output = writes() ? output().path() : null;
      if (output != null
          && !spark.sparkContext().isLocal()
          && flags().texts(RunOptions.CHECKPOINT_DIR).isEmpty()) {
        keepCheckpointsBeside(HadoopPaths.qualify(output, hadoop), builder, spark);
      }
      List<Path> others = new ArrayList<>(input.paths(spark));
      otherInputs().forEach(other -> others.addAll(other.paths(spark)));
      if (output != null) {
        OutputWriter.checkApart(output, hadoop, others);
        others.add(HadoopPaths.qualify(output, hadoop));
      }
      Optional<ReportFile> file = Optional.ofNullable(given().find(REPORT)).map(ReportFile::new);
      file.ifPresent(target -> target.check(spark, others));
      Report result = run(builder.build(), spark);
      file.ifPresent(
          target -> target.publish(hadoop, target.isPage() ? result.toHtml() : result.toJson()));
      return result + (output == null ? "" : Strings.format("%-10s %s\n", "wrote", output));
    };
  }

  /**
   * Puts checkpoints beside the output, unless that is on the driver's own disk, where the driver
   * may well write alone.
   */
  private static void keepCheckpointsBeside(
      Path output, Sparsifier.Builder builder, SparkSession spark) {
    Path folder = output.getParent();
    if (folder != null && SharedStorage.isShared(spark, folder)) {
      builder.checkpointDir(folder.toString());
    }
  }

  final GraphInput graph(SparkSession spark) {
    return graph(spark, given().get(INPUT), flags().reading());
  }

  static GraphInput graph(SparkSession spark, String path, Map<String, String> options) {
    return TextOptions.with(GraphInput.path(spark, path), options);
  }
}
