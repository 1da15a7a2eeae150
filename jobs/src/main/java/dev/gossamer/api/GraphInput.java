package dev.gossamer.api;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import dev.gossamer.pipeline.Definitions;
import dev.gossamer.read.FileSource;
import dev.gossamer.read.FrameSource;
import dev.gossamer.read.Input;
import dev.gossamer.read.Source;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.text.ReadOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Tuple3;

/**
 * Where a graph comes from, and how to read it. Instances are immutable, and nothing is read until
 * a {@link Sparsifier} needs it.
 */
public final class GraphInput {
  final SparkSession spark;
  final Input input;
  final GraphDefinition definition;
  final boolean keepColumns;
  final Map<String, String> options;

  /** Stored scores that were read with it. */
  private final @Nullable Input scores;

  private GraphInput(GraphInput graph, Input scores) {
    spark = graph.spark;
    input = graph.input;
    definition = graph.definition;
    keepColumns = graph.keepColumns;
    options = graph.options;
    this.scores = scores;
  }

  private GraphInput(
      SparkSession spark,
      Source source,
      Map<String, String> options,
      @Nullable Input intersected,
      boolean keepColumns) {
    this.spark = spark;
    this.options = options;
    this.keepColumns = keepColumns;
    scores = null;
    input = new Input(source, ReadOptions.of(options), intersected);
    definition = Definitions.of(input);
  }

  /**
   * A table with an edge a row. The ends and the weight are found by their usual names, so the edge
   * table of a GraphFrame works as it is.
   */
  public static GraphInput of(Dataset<Row> edges) {
    return new GraphInput(
        edges.sparkSession(), new FrameSource(edges, "a DataFrame"), Map.of(), null, false);
  }

  /** Triples of two integer ids and a numeric weight. From Scala, pass {@code rdd.toJavaRDD}. */
  public static GraphInput of(JavaRDD<? extends Tuple3<?, ?, ?>> edges) {
    return ofNumbers(edges.map(edge -> numbers(edge._1(), edge._2(), edge._3())));
  }

  static GraphInput ofNumbers(JavaRDD<Row> rows) {
    // With no settings, which would be applied to a session that is already running.
    SparkSession spark = SparkSession.builder().getOrCreate();
    return of(spark.createDataFrame(rows, StructType.fromDDL("src long, dst long, weight double")));
  }

  static Row numbers(@Nullable Object src, @Nullable Object dst, @Nullable Object weight) {
    if (Stream.of(src, dst).allMatch(id -> id instanceof Long || id instanceof Integer)
        && src instanceof Number from
        && dst instanceof Number to
        && weight instanceof Number value) {
      return RowFactory.create(from.longValue(), to.longValue(), value.doubleValue());
    }
    throw badInput(
        "the edge %s must be two integer ids and a numeric weight: map it to that, or pass a"
            + " DataFrame",
        Words.excerpt(src + ", " + dst + ", " + weight));
  }

  /** A file, folder or glob on any Hadoop file system. The format is found from the content. */
  public static GraphInput path(SparkSession spark, String path) {
    return new GraphInput(spark, new FileSource(path), Map.of(), null, false);
  }

  /**
   * With a reading option, named and spelled as its flag on the command line without the dashes,
   * such as {@code option("weight-col", "cost")}.
   */
  public GraphInput option(String name, String value) {
    Map<String, String> more = new HashMap<>(options);
    more.put(name, value);
    return new GraphInput(spark, input.source(), more, input.intersected(), keepColumns);
  }

  /** Just the edges that the other graph has too, each at the geometric mean of its two weights. */
  public GraphInput intersect(GraphInput other) {
    if (input.intersected() != null) {
      throw new BadInputException("an input can be intersected once");
    }
    return new GraphInput(spark, input.source(), options, other.input, keepColumns);
  }

  /**
   * Makes {@link Sparsified#edges} carry the table's further columns. Where several rows make one
   * edge, the heaviest gives those columns and the direction. It costs a join with the input.
   */
  public GraphInput keepColumns() {
    require(
        input.source() instanceof FrameSource,
        "further columns can be kept only for a DataFrame: load the table with Spark first");
    return new GraphInput(spark, input.source(), options, input.intersected(), true);
  }

  GraphInput withScores(GraphInput stored) {
    return new GraphInput(this, stored.input);
  }

  /** The files and folders of all that is read. */
  List<Path> paths() {
    return Stream.of(input, scores)
        .filter(Objects::nonNull)
        .flatMap(each -> each.paths(spark).stream())
        .toList();
  }
}
