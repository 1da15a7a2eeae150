package dev.gossamer.api;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.EdgeSource;
import dev.gossamer.io.read.FileSource;
import dev.gossamer.io.read.FrameSource;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.pipeline.GraphDefinitions;
import dev.gossamer.pipeline.Pipeline;
import dev.gossamer.targetgraph.GraphDefinition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  final InputSpec input;
  final GraphDefinition definition;
  final boolean keepColumns;
  private final Map<String, String> options;

  /** The graphs that were read beside this one, such as its stored scores. */
  private final List<InputSpec> others;

  private GraphInput(SparkSession spark, EdgeSource source) {
    this(
        spark,
        new InputSpec(source, ReadOptions.DEFAULTS),
        Map.of(),
        /* keepColumns= */ false,
        List.of());
  }

  private GraphInput(
      SparkSession spark,
      InputSpec input,
      Map<String, String> options,
      boolean keepColumns,
      List<InputSpec> others) {
    this.spark = spark;
    this.input = input;
    this.options = options;
    this.keepColumns = keepColumns;
    this.others = others;
    definition = GraphDefinitions.of(input);
  }

  /**
   * Reads a table with an edge in each row. The ends and the weight are found by their usual names,
   * so the edge table of a GraphFrame works as it is.
   *
   * @param edges the edges
   * @return the input
   */
  public static GraphInput of(Dataset<Row> edges) {
    return new GraphInput(edges.sparkSession(), new FrameSource(edges, "a DataFrame"));
  }

  /**
   * Reads triples of two integer ids and a numeric weight. From Scala, pass {@code rdd.toJavaRDD}.
   *
   * @param edges the edges
   * @return the input
   */
  public static GraphInput of(JavaRDD<? extends Tuple3<?, ?, ?>> edges) {
    return ofNumbers(edges.map(edge -> numbers(edge._1(), edge._2(), edge._3())));
  }

  static GraphInput ofNumbers(JavaRDD<Row> rows) {
    // No settings are given, as they would be applied to a session that is already running.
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
        Strings.excerpt(src + ", " + dst + ", " + weight));
  }

  /**
   * Reads a file, folder or glob on any Hadoop file system. The format is found from the content.
   *
   * @param spark the session that reads the files
   * @param path the path
   * @return the input
   */
  public static GraphInput path(SparkSession spark, String path) {
    return new GraphInput(spark, new FileSource(path));
  }

  /**
   * Returns this input with a reading option, which is named and spelled as its flag on the command
   * line without the dashes, such as {@code option("weight-col", "cost")}.
   *
   * @param name a flag for reading, without its dashes
   * @param value the value, spelled as on the command line
   * @return the input
   */
  public GraphInput option(String name, String value) {
    Map<String, String> more = new HashMap<>(options);
    more.put(name, value);
    InputSpec changed = new InputSpec(input.source(), ReadOptions.of(more), input.intersected());
    return new GraphInput(spark, changed, more, keepColumns, others);
  }

  /**
   * Keeps just the edges that the other graph has too, each at the geometric mean of its two
   * weights.
   *
   * @param other the second graph
   * @return the input
   */
  public GraphInput intersect(GraphInput other) {
    require(input.intersected() == null, "an input can be intersected once");
    InputSpec both = new InputSpec(input.source(), input.options(), other.input);
    return new GraphInput(spark, both, options, keepColumns, others);
  }

  /**
   * Makes {@link Sparsified#edges} carry the table's further columns. Where several rows make one
   * edge, the heaviest gives those columns and the direction. It costs a join with the input.
   *
   * @return the input
   */
  public GraphInput keepColumns() {
    require(
        input.source() instanceof FrameSource,
        "further columns can be kept only for a DataFrame: load the table with Spark first");
    List<String> names = List.of(((FrameSource) input.source()).frame().columns());
    for (String name : names) {
      require(
          names.indexOf(name) == names.lastIndexOf(name),
          "further columns are kept by their names, and several are named %s: rename them",
          Strings.excerpt(name));
    }
    return new GraphInput(spark, input, options, /* keepColumns= */ true, others);
  }

  /** The same graph, with further inputs that an output must keep clear of. */
  GraphInput beside(List<InputSpec> further) {
    return new GraphInput(spark, input, options, keepColumns, further);
  }

  Pipeline.Source source() {
    return new Pipeline.Source(spark, definition, keepColumns);
  }

  /** The files and folders of all that is read. */
  List<Path> paths() {
    return Stream.concat(Stream.of(input), others.stream())
        .flatMap(each -> each.paths(spark).stream())
        .toList();
  }
}
