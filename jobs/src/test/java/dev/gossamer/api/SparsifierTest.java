package dev.gossamer.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gossamer.Local;
import dev.gossamer.Traffic;
import dev.gossamer.plan.Choice;
import dev.gossamer.runtime.SerializedValue;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.Graph;
import org.apache.spark.graphx.Graph$;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.StorageLevel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import scala.Tuple2;
import scala.Tuple3;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag$;

class SparsifierTest {
  private static final TestGraph GRAPH = TestGraph.random(60, 0.6, 2, 1);
  private static final JavaSparkContext CONTEXT =
      JavaSparkContext.fromSparkContext(Local.SPARK.sparkContext());

  @ParameterizedTest
  @EnumSource(names = {"BALANCED", "RESISTANCE", "CUT"})
  void theSeedAloneDecidesWhateverTheOrderAndSplitOfRows(Method method) {
    List<Row> rows = new ArrayList<>(Local.frame(GRAPH).collectAsList());
    IntStream.range(0, 30).forEach(i -> rows.add(RowFactory.create(0L, 1L, 0.1 * i)));
    Function<Integer, TestGraph> run =
        seed -> {
          Collections.shuffle(rows, new Random(rows.hashCode()));
          Dataset<Row> edges =
              Local.frame("src long, dst long, weight double", rows)
                  .repartition(1 + Math.floorMod(rows.hashCode(), 5));
          try (Sparsified result =
              Sparsifier.builder()
                  .method(method)
                  .edges(400)
                  .partitions(3)
                  .seed(seed)
                  .build()
                  .sparsify(edges)) {
            return Local.graph(result.edges(), "weight");
          }
        };
    assertThat(run.apply(1)).isEqualTo(run.apply(1)).isNotEqualTo(run.apply(2));
  }

  @SuppressWarnings("deprecation")
  private static Set<Object> held() {
    Set<Object> held = new HashSet<>(CONTEXT.getPersistentRDDs().keySet());
    BlockManager blocks = SparkEnv.get().blockManager();
    // Spark broadcasts each stage's code too, and frees that by itself.
    for (var id :
        JavaConverters.seqAsJavaList(
            blocks.getMatchingBlockIds(block -> block.name().matches("broadcast_\\d+")))) {
      if (blocks
          .memoryStore()
          .getValues(id)
          .exists(values -> values.next() instanceof SerializedValue)) {
        held.add(id);
      }
    }
    return held;
  }

  private static void assertNothingHeldBeyond(Set<Object> before) throws InterruptedException {
    for (int wait = 0; wait < 100 && !before.containsAll(held()); wait++) {
      Thread.sleep(50); // Blocks are removed asynchronously.
    }
    assertThat(held().stream().filter(each -> !before.contains(each))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "BALANCED, local",
    "BALANCED, broadcast",
    "WEIGHT, partitioned",
    "CUT, broadcast",
    "BARRIER, broadcast"
  })
  void closingLeavesNoCachedRddOrBroadcast(Method method, String operator)
      throws InterruptedException {
    Set<Object> before = held();
    Dataset<Row> edges;
    try (Sparsified result =
        Sparsifier.builder()
            .method(method)
            .operator(operator)
            .edges(300)
            .build()
            .sparsify(Local.frame(GRAPH))) {
      edges = result.edges();
      assertThat(held()).anyMatch(each -> !(each instanceof Integer) && !before.contains(each));
      assertThat(
              held().stream().anyMatch(each -> each instanceof Integer && !before.contains(each)))
          .as("an RDD is cached")
          .isEqualTo(!operator.equals("local"));
    }
    assertNothingHeldBeyond(before);
    assertThat(edges.count()).isBetween(200L, 400L);
  }

  @Test
  void aMissedGateLeavesNothingAndCarriesItsReport() throws InterruptedException {
    Set<Object> before = held();
    assertThatThrownBy(() -> Local.sparsify(Sparsifier.builder().edges(100).maxError(0.1), GRAPH))
        .isInstanceOfSatisfying(
            MaxErrorExceededException.class,
            missed -> assertThat(missed.report().quality().epsilon()).isGreaterThan(0.5));
    assertNothingHeldBeyond(before);
  }

  /** The graph has no weak spots, so it is repaired only where that is always done. */
  @ParameterizedTest
  @CsvSource({"weak-spots, 50", "always, 150"})
  void scoresAreComputedOnceAndSamplesCostABoundedNumberOfJobs(String repairs, int jobs)
      throws Exception {
    Map<String, String> plan = Map.of(Choice.REPAIRS.setting(), repairs);
    Sparsifier scoring = Sparsifier.builder().operator("broadcast").build();
    try (Scores scores = Local.withSettings(plan, () -> scoring.scores(Local.input(GRAPH)))) {
      Sparsifier unmeasured = Sparsifier.builder().edges(300).measure(false).build();
      assertThat(Traffic.of(() -> unmeasured.sparsify(scores).close()).jobs())
          .contains("gossamer: sample")
          .doesNotContain("gossamer: read", "gossamer: score", "gossamer: measure")
          .hasSizeLessThan(jobs);
      try (Sparsified again = Sparsifier.builder().edges(300).build().sparsify(scores)) {
        assertThat(Local.outcome(again, GRAPH).graph())
            .isEqualTo(
                Local.withSettings(
                        plan, () -> Local.sparsify(Sparsifier.builder().edges(300), GRAPH))
                    .graph());
      }
    }
  }

  @Test
  void aGraphFramesTableKeepsItsIdTypeAndOnRequestItsColumns() {
    Dataset<Row> edges =
        Local.frame(
            "src string, dst string, relationship string, weight int",
            List.of(
                RowFactory.create("2", "1", "follows", 5),
                RowFactory.create("1", "2", "blocks", 1),
                RowFactory.create("2", "3", null, 2)));
    try (Sparsified result =
        Sparsifier.builder().fraction(1).build().sparsify(GraphInput.of(edges).keepColumns())) {
      assertThat(result.edges().collectAsList())
          .containsExactlyInAnyOrder(
              RowFactory.create("2", "1", 5.0, "follows"), RowFactory.create("2", "3", 2.0, null));
    }
  }

  @Test
  void triplesAndGraphXGoInAndOutWithVertexAttributes() {
    TestGraph expected = Local.sparsify(Sparsifier.builder().edges(300), GRAPH).graph();
    JavaRDD<Tuple3<Long, Long, Double>> triples =
        Local.frame(GRAPH)
            .javaRDD()
            .map(row -> new Tuple3<>(row.getLong(0), row.getLong(1), row.getDouble(2)));
    try (Sparsified result =
        Sparsifier.builder().edges(300).build().sparsify(GraphInput.of(triples))) {
      assertThat(Local.outcome(result, GRAPH).graph()).isEqualTo(expected);
    }
    JavaRDD<Tuple2<Object, String>> names =
        CONTEXT.parallelize(
            LongStream.range(0, 62).mapToObj(v -> new Tuple2<Object, String>(v, "v" + v)).toList());
    Graph<String, Double> graph =
        Graph$.MODULE$.apply(
            names.rdd(),
            triples.map(edge -> new Edge<>(edge._1(), edge._2(), edge._3())).rdd(),
            "",
            StorageLevel.MEMORY_ONLY(),
            StorageLevel.MEMORY_ONLY(),
            ClassTag$.MODULE$.apply(String.class),
            ClassTag$.MODULE$.apply(Double.class));
    try (Sparsified result =
        Sparsifier.builder().edges(300).build().sparsify(GraphX.input(graph))) {
      Graph<String, Double> sparse = GraphX.graph(result, graph);
      TestGraph found = TestGraph.empty();
      sparse
          .edges()
          .toJavaRDD()
          .collect()
          .forEach(edge -> found.add(edge.srcId(), edge.dstId(), edge.attr()));
      assertThat(found).isEqualTo(expected);
      assertThat(sparse.vertices().toJavaRDD().collect())
          .containsExactlyInAnyOrderElementsOf(names.collect());
    }
  }

  @Test
  void badTablesAreRefusedWithTheCause() {
    Sparsifier any = Sparsifier.builder().edges(5).build();
    assertThatThrownBy(() -> any.sparsify(Local.frame("src double, dst double", List.of())))
        .hasMessageContaining("integers or strings");
    assertThatThrownBy(() -> any.sparsify(Local.frame("src long, dst long", List.of())))
        .hasMessageContaining("empty");
    assertThatThrownBy(
            () ->
                any.sparsify(
                    Local.frame("src long, dst long", List.of(RowFactory.create(1L, null)))))
        .hasMessageContaining("id is missing");
    assertThatThrownBy(() -> any.sparsify(Local.frame(TestGraph.path(3).add(5, 6, Double.NaN))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("5, 6, NaN");
  }

  @Test
  void aReportOfFormatVersionOneOpens() throws IOException {
    try (InputStream stored = getClass().getResourceAsStream("/stored/v1/_report.json")) {
      String text = new String(stored.readAllBytes(), UTF_8);
      Report report = Report.fromJson(text);
      assertThat(report.input()).isEqualTo(new Report.Counts(8, 28, 1, 28));
      assertThat(report.quality().converged()).isTrue();
      assertThat(report.toJson()).isEqualTo(text);
      assertThatThrownBy(() -> Report.fromJson(text.replaceFirst(": 1", ": 2")))
          .hasMessageContaining("later release");
    }
  }
}
