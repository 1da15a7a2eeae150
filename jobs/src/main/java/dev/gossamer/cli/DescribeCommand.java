package dev.gossamer.cli;

import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsifier;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;

@Command(
    name = "describe",
    description = "Show how a graph is read: its format, columns, first edges and counts.")
final class DescribeCommand extends GraphCommand {
  @Override
  Report run(Sparsifier reader, SparkSession spark) {
    return reader.describe(graph(spark));
  }
}
