package dev.gossamer.cli;

import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.option.Option;
import dev.gossamer.pipeline.GraphDefinitions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;

@Command(
    name = "measure",
    description = "Measure how well one graph stands in for another, whichever tool made it.")
final class MeasureCommand extends GraphCommand {
  private static final Option<String> SPARSIFIER =
      Option.text(
              "sparsifier",
              "H",
              "The graph to judge. Of the reading flags, only --bipartite and --ids text apply to"
                  + " it.")
          .required();
  private static final Option<String> SPARSIFIER_OPTION =
      Option.text(
              "sparsifier-option",
              "NAME=VALUE",
              "A reading flag for the sparsifier, without its dashes, such as weight-col=w.")
          .must("be NAME=VALUE", text -> text.contains("="));

  private final Map<String, String> sparsifierOptions = new HashMap<>();

  @Override
  OptionSpec.Builder flag(Option<?> option) {
    OptionSpec.Builder flag = super.flag(option);
    return option == SPARSIFIER_OPTION ? flag.type(String[].class) : flag;
  }

  @Override
  void check() {
    for (String text : flags().texts(SPARSIFIER_OPTION)) {
      String[] parts = text.split("=", 2);
      sparsifierOptions.put(parts[0], parts[1]);
    }
    if (input().options().ids == ReadOptions.Ids.TEXT) {
      sparsifierOptions.putIfAbsent("ids", "text");
    }
    sparsifierOptions.putIfAbsent(
        "bipartite", Boolean.toString(GraphDefinitions.of(input()).isBipartite()));
  }

  @Override
  List<InputSpec> otherInputs() {
    return List.of(input(given().get(SPARSIFIER), sparsifierOptions));
  }

  @Override
  Report run(Sparsifier measurer, SparkSession spark) {
    return measurer.measure(graph(spark), graph(spark, given().get(SPARSIFIER), sparsifierOptions));
  }
}
