package dev.gossamer.cli;

import dev.gossamer.api.GraphOutput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Scores;
import dev.gossamer.api.Sparsifier;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;

@Command(
    name = "scores",
    description = "Write src, dst, weight, resistance and leverage for every edge.")
final class ScoresCommand extends GraphCommand {

  @Override
  void check() {
    output().toWriter().requireTable("scores");
  }

  @Override
  boolean writes() {
    return true;
  }

  @Override
  Report run(Sparsifier sparsifier, SparkSession spark) {
    GraphOutput target = output().toGraphOutput();
    target.check(graph(spark));
    try (Scores scores = sparsifier.scores(graph(spark))) {
      return scores.write(target);
    }
  }
}
