package dev.gossamer.cli;

import dev.gossamer.api.GraphOutput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Scores;
import dev.gossamer.api.Sparsifier;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "scores",
    description = "Write src, dst, weight, resistance and leverage for every edge.")
final class ScoresCommand extends GraphJob {
  @Mixin OutputFlags writing;

  @Option(
      names = "--projections",
      paramLabel = "K",
      order = 30,
      description = "Random projections behind each score (default: 16).")
  @Nullable Integer projections;

  @Override
  void configure(Sparsifier.Builder builder) {
    writing.output().requireTable();
    Optional.ofNullable(projections).ifPresent(builder::projections);
  }

  @Override
  String output() {
    return writing.path;
  }

  @Override
  Report run(Sparsifier sparsifier, SparkSession spark) {
    GraphOutput target = writing.target();
    target.check(graph(spark));
    try (Scores scores = sparsifier.scores(graph(spark))) {
      return scores.write(target);
    }
  }
}
