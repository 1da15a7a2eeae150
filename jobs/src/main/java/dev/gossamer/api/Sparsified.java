package dev.gossamer.api;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.graph.Graph;
import dev.gossamer.io.write.OutputTable;
import dev.gossamer.pipeline.ResultFrames;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import scala.Tuple3;

/**
 * A sparsifier and its report. It holds data in Spark until it is closed. Edges that were taken
 * before that stay readable, from shuffle files, for as long as no executor is lost.
 */
public final class Sparsified implements AutoCloseable {
  private final GraphInput source;
  private final Graph graph;
  private final boolean bothDirections;
  private final Report report;
  private final HeldTable table;

  Sparsified(
      GraphInput source, Graph graph, HeldTable table, boolean bothDirections, Report report) {
    this.source = source;
    this.graph = graph;
    this.table = table;
    this.bothDirections = bothDirections;
    this.report = report;
  }

  /**
   * {@return the columns {@code src}, {@code dst} and {@code weight}, each pair once unless {@link
   * Sparsifier.Builder#bothDirections} is set} Ids from a DataFrame keep their type; those from a
   * file are longs if all are integers, and strings otherwise.
   *
   * <p><b>A sparsifier is only right with its weights.</b> The PageRank and label propagation of
   * GraphFrames and GraphX ignore them. Use {@link Sparsifier#pagerank(GraphInput)} and {@link
   * Sparsifier#propagate} instead.
   */
  public Dataset<Row> edges() {
    Dataset<Row> edges =
        ResultFrames.likeInput(
            table.spilled().toFrame(source.spark, /* escapeFormulas= */ false),
            source.definition,
            source.keepColumns);
    return bothDirections ? ResultFrames.inBothDirections(edges) : edges;
  }

  /** {@return the edges as triples, for a graph whose ids are integers} */
  public JavaRDD<Tuple3<Long, Long, Double>> edgeRdd() {
    require(table.open().kinds().texts() == 0, "the ids are not all integers: use edges()");
    return directed(table.spilled()).toTriples();
  }

  /** {@return the sizes, the measured error and the time taken} */
  public Report report() {
    return report;
  }

  /**
   * Publishes the edges, whole or not at all, and returns the report with the writing in it.
   *
   * @param output where and how to write
   * @return the report, with the writing in it
   */
  public Report write(GraphOutput output) {
    return output.publish(directed(table.open()), source, report);
  }

  /**
   * Releases the cache in place of {@link #close}, for a notebook that cannot tell when it is done.
   * Nothing stays cached, all methods go on working, and Spark frees the rest once nothing refers
   * to it.
   */
  public void uncache() {
    table.uncache();
    graph.close();
  }

  /** Releases every cached RDD and broadcast. */
  @Override
  public void close() {
    graph.close();
    table.close();
  }

  private OutputTable directed(OutputTable edges) {
    return bothDirections ? edges.inBothDirections() : edges;
  }
}
