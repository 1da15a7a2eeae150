package dev.gossamer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.error.Strings;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.FrameSource;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.method.RunContext;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.ListedEdges;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.TestTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** One local Spark session for all the tests, and test graphs in and out of it. */
public final class Local {
  /** With Kryo, which is the serializer that could fail; the cluster tests use the default. */
  public static final SparkSession SPARK =
      SparkSession.builder()
          .master("local[2]")
          .config("spark.ui.enabled", false)
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.sql.shuffle.partitions", 2)
          .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
          .config("spark.sql.warehouse.dir", Path.of("target", "warehouse").toUri().toString())
          .getOrCreate();

  private Local() {}

  public static Dataset<Row> frame(TestGraph graph) {
    return frame(
        "src long, dst long, weight double",
        graph.weights().entrySet().stream()
            .map(
                edge ->
                    RowFactory.create(
                        (long) edge.getKey().u(), (long) edge.getKey().v(), edge.getValue()))
            .toList());
  }

  /** The memberships of a table, as rows of a member, a group and an amount. */
  public static Dataset<Row> frame(TestTable table) {
    List<Row> rows = new ArrayList<>();
    table
        .groups()
        .forEach(
            (group, amounts) ->
                amounts.forEach(
                    (member, amount) ->
                        rows.add(RowFactory.create((long) member, (long) group, amount))));
    return frame("src long, dst long, weight double", rows);
  }

  public static Dataset<Row> frame(String schema, List<Row> rows) {
    return SPARK.createDataFrame(
        JavaSparkContext.fromSparkContext(SPARK.sparkContext()).parallelize(rows, 2),
        StructType.fromDDL(schema));
  }

  public static GraphInput input(TestGraph graph) {
    return GraphInput.of(frame(graph));
  }

  /** With the values of the given column as weights. No pair may occur twice. */
  public static TestGraph graph(Dataset<Row> edges, String column) {
    TestGraph graph = TestGraph.empty();
    List<Row> rows = edges.collectAsList();
    rows.forEach(
        row ->
            graph.add(
                row.<Number>getAs("src").longValue(),
                row.<Number>getAs("dst").longValue(),
                row.<Double>getAs(column)));
    assertThat(graph.size()).isEqualTo(rows.size());
    return graph;
  }

  /** A sparsifier, which has been checked to be a subgraph with positive weights. */
  public record Outcome(TestGraph graph, Report report) {
    public double detail(String name) throws IOException {
      return new ObjectMapper().readTree(report.toJson()).get("details").get(name).doubleValue();
    }
  }

  public static Outcome sparsify(Sparsifier.Builder builder, TestGraph graph) {
    try (Sparsified result = builder.build().sparsify(frame(graph))) {
      return outcome(result, graph);
    }
  }

  public static Outcome outcome(Sparsified result, TestGraph input) {
    TestGraph sparse = TestGraph.empty();
    result.edgeRdd().collect().forEach(edge -> sparse.add(edge._1(), edge._2(), edge._3()));
    assertThat(input.weights().keySet().containsAll(sparse.weights().keySet())).isTrue();
    assertThat(sparse.weights().values()).allMatch(weight -> weight > 0 && Double.isFinite(weight));
    assertThat(result.report().output().edges()).isEqualTo(sparse.size());
    return new Outcome(sparse, result.report());
  }

  /** Loads a graph below the API, for tests of the parts. */
  public static RunContext load(
      Workspace workspace, TestGraph graph, int partitions, ExecutionMode home) {
    InputSpec input =
        new InputSpec(new FrameSource(frame(graph), "a DataFrame"), ReadOptions.DEFAULTS, null);
    RunOptions options = options(partitions, home);
    return new RunContext(
        new GraphLoader(workspace, options).load(new ListedEdges(input), List.of()), options);
  }

  /** A graph's edges with their ids, each with its number from a column of the same shape. */
  public static TestGraph graph(NamedGraph named, Shards<double[]> values) {
    TestGraph graph = TestGraph.empty();
    named
        .graph()
        .blocks()
        .zip(
            named.ids(),
            values,
            (block, ids, numbers) ->
                new EdgeBlock(
                    Arrays.stream(ids.numbers()).mapToInt(id -> (int) id).toArray(),
                    block.tails(),
                    block.heads(),
                    numbers))
        .collect()
        .forEach(block -> graph.weights().putAll(TestGraph.of(block).weights()));
    return graph;
  }

  /** Does some work while the session has these settings. */
  public static <T> T withSettings(Map<String, String> settings, Supplier<T> work) {
    settings.forEach(SPARK.conf()::set);
    try {
      return work.get();
    } finally {
      settings.keySet().forEach(SPARK.conf()::unset);
    }
  }

  public static Workspace workspace() {
    return new Workspace(SPARK, line -> {});
  }

  public static RunOptions options(int partitions, ExecutionMode mode) {
    return new RunOptions(Map.of("partitions", partitions, "operator", Strings.name(mode)));
  }
}
