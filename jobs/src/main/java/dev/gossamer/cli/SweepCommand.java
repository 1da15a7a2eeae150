package dev.gossamer.cli;

import dev.gossamer.api.Method;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.option.Option;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;

@Command(
    name = "sweep",
    description =
        "Print the error at several sizes, to choose one. Give the sizes as a list, such as --edges"
            + " 1000,2000. The default is average degrees from 4 to 64.")
final class SweepCommand extends GraphCommand {

  private static final Option<String> METHODS =
      Option.text("method", "LIST", "The methods to compare. The default is balanced.");

  @Override
  OptionSpec.Builder flag(Option<?> option) {
    return option == METHODS
        ? Flags.asList(Flags.flag(option)).names("--method", "--methods")
        : super.flag(option);
  }

  @Override
  Report run(Sparsifier sparsifier, SparkSession spark) {
    return sparsifier.sweep(
        graph(spark), flags().texts(METHODS).stream().map(Method::named).toArray(Method[]::new));
  }
}
