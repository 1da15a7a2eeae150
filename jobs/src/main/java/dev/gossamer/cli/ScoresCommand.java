package dev.gossamer.cli;

import dev.gossamer.api.GraphOutput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Scores;
import dev.gossamer.api.Sparsifier;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;

@Command(
    name = "scores",
    description =
        "Write each edge with its effective resistance and its leverage, which says how much the"
            + " graph needs it.")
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
