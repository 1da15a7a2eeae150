package dev.gossamer.runtime.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.Traffic;
import dev.gossamer.api.Method;
import dev.gossamer.api.Report;
import dev.gossamer.api.Scores;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.DoubleSupplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The three operators, also on graphs large enough for their rows to be rounded. */
class ExecutionModesTest {
  /**
   * 21,000 vertices in components of two cliques of 15, whose errors dense algebra can still give.
   * The cliques are joined by a faint edge, or else by all 225.
   */
  private static TestGraph pairsOfCliques(boolean faint) {
    Random random = new Random(1);
    TestGraph graph = TestGraph.empty();
    for (int first = 0; first < 21_000; first += 30) {
      DoubleSupplier weight = () -> 1 + random.nextDouble();
      if (faint) {
        graph.addClique(first, 15, weight).addClique(first + 15, 15, weight);
        graph.add(first, first + 15, 1e-3).add(first + 1, first + 16, 1e-3);
      } else {
        graph.addClique(first, 30, weight);
      }
    }
    return graph;
  }

  private static Truth.Range rangeByComponent(TestGraph g, TestGraph h) {
    Map<Integer, List<TestGraph>> pairs = new HashMap<>();
    for (int side = 0; side < 2; side++) {
      for (var edge : (side == 0 ? g : h).weights().entrySet()) {
        pairs
            .computeIfAbsent(
                edge.getKey().u() / 30, key -> List.of(TestGraph.empty(), TestGraph.empty()))
            .get(side)
            .add(edge.getKey().u() % 30, edge.getKey().v() % 30, edge.getValue());
      }
    }
    return pairs.values().stream()
        .map(pair -> Truth.range(pair.get(0), pair.get(1)))
        .reduce((a, b) -> new Truth.Range(Math.min(a.min(), b.min()), Math.max(a.max(), b.max())))
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void localAndBroadcastGiveTheSameEdges(Method method) {
    TestGraph graph = TestGraph.chain(3, 20, 1);
    Sparsifier.Builder builder =
        Sparsifier.builder().method(method).edges(250).partitions(3).steps(3);
    Local.Outcome chosen = Local.sparsify(builder, graph);
    Local.Outcome broadcast = Local.sparsify(builder.operator("broadcast"), graph);
    assertThat(chosen.report().toJson()).contains("\"operator\" : \"local\"");
    assertThat(chosen.graph()).isEqualTo(broadcast.graph());
    assertThat(chosen.report().quality()).isEqualTo(broadcast.report().quality());
  }

  /** Two blocks are swept by edges, and five by rows. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"false, 2", "true, 5"})
  void roundedRowsStillGiveTheDenseError(boolean faint, int partitions) {
    TestGraph graph = pairsOfCliques(faint);
    Map<String, TestGraph> results = new HashMap<>();
    for (String operator : List.of("local", "broadcast", "partitioned")) {
      Local.Outcome outcome =
          Local.sparsify(
              Sparsifier.builder().avgDegree(10).partitions(partitions).operator(operator), graph);
      Truth.Range truth = rangeByComponent(graph, outcome.graph());
      Report.Quality found = outcome.report().quality();
      assertThat(found.lambdaMin()).isBetween(truth.min() - 1e-5, truth.min() + 0.005);
      assertThat(found.lambdaMax()).isBetween(truth.max() - 0.005, truth.max() + 1e-5);
      results.put(operator, outcome.graph());
    }
    assertThat(results.get("local").equals(results.get("broadcast"))).isTrue();
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"local", "partitioned"})
  void oneFaintBridgeInALargeDenseGraphIsScoredAndMeasured(String operator) {
    TestGraph graph = pairsOfCliques(false).add(7, 37, 1e-12);
    Sparsifier sparsifier = Sparsifier.builder().partitions(2).operator(operator).build();
    try (Scores scores = sparsifier.scores(Local.input(graph))) {
      assertThat(scores.edges().where("weight < 1e-9").first().<Double>getAs("leverage"))
          .isCloseTo(1, within(0.02));
    }
    TestGraph stronger = pairsOfCliques(false).add(7, 37, 1.25e-12);
    assertThat(sparsifier.measure(Local.input(graph), Local.input(stronger)).quality().epsilon())
        .isCloseTo(0.25, within(1e-3));
  }

  /** The bounds are about a fifth above what a run takes. */
  @ParameterizedTest
  @CsvSource({"local, 3, 0", "broadcast, 150, 7", "partitioned, 122, 140"})
  void aWholeRunTakesBoundedJobsAndBytes(String operator, int jobs, double megabytes)
      throws TimeoutException {
    Dataset<Row> edges = Local.frame(pairsOfCliques(false));
    Sparsifier sparsifier =
        Sparsifier.builder().avgDegree(12).partitions(4).operator(operator).build();
    Traffic traffic = Traffic.of(() -> sparsifier.sparsify(edges).close());

    assertThat(traffic.jobs()).isNotEmpty().hasSizeLessThanOrEqualTo(jobs);
    assertThat(traffic.shuffledBytes() / 1e6).isLessThanOrEqualTo(megabytes);
  }

  @Test
  void cachedRddsHaveNamesAndTheLevelThatWasAskedFor() {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(Local.SPARK.sparkContext());
    Set<Integer> before = Set.copyOf(context.getPersistentRDDs().keySet());
    TestGraph graph = TestGraph.chain(2, 20, 1);
    Sparsifier.Builder builder =
        Sparsifier.builder().edges(200).operator("partitioned").measure(false);
    TestGraph expected = Local.sparsify(builder, graph).graph();
    try (Sparsified result =
        builder.storageLevel("disk_only").build().sparsify(Local.frame(graph))) {
      assertThat(context.getPersistentRDDs().values())
          .filteredOn(rdd -> !before.contains(rdd.id()))
          .anyMatch(rdd -> rdd.name().equals("gossamer: edges"))
          .allMatch(rdd -> rdd.name().startsWith("gossamer: "))
          .allMatch(rdd -> rdd.getStorageLevel().equals(StorageLevel.DISK_ONLY()));
      assertThat(Local.outcome(result, graph).graph()).isEqualTo(expected);
    }
    assertThatThrownBy(() -> builder.storageLevel("NONE")).hasMessageContaining("MEMORY_AND_DISK");
  }
}
