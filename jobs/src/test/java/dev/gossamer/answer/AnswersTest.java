package dev.gossamer.answer;

import static dev.gossamer.answer.AnswerTable.vertices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

class AnswersTest {
  private static final List<String> OPERATORS = List.of("local", "broadcast", "partitioned");

  private static Sparsifier.Builder quiet() {
    return Sparsifier.builder().progress(line -> {});
  }

  private static void checkPagerank(Sparsifier.Builder builder, GraphInput input, TestGraph graph) {
    double[] restarts = new double[graph.order()];
    restarts[0] = 3;
    restarts[graph.order() - 1] = 1;
    AnswerTable found =
        AnswerTable.of(
            builder
                .damping(0.7)
                .build()
                .pagerank(
                    input, vertices("weight double", Map.of(0, 3.0, graph.order() - 1, 1.0))));
    double error =
        MathArrays.distance1(
            found.column("pagerank"), new DenseAnswers(graph).pagerank(0.7, restarts));
    assertThat(error).isLessThan(2 * found.report().residual() + 1e-13).isLessThan(1e-6);
  }

  private static void checkSpreading(
      Sparsifier.Builder builder, GraphInput input, TestGraph graph, Map<Integer, Integer> labels) {
    AnswerTable found =
        AnswerTable.of(builder.build().propagate(input, vertices("label int", labels)));
    Map<Integer, double[]> exact = new HashMap<>();
    labels
        .values()
        .forEach(
            label ->
                exact.computeIfAbsent(
                    label,
                    any -> new DenseAnswers(graph).spread(0.9, v -> label.equals(labels.get(v)))));
    for (Row row : found.rows()) {
      int v = (int) row.getLong(0);
      DoubleSummaryStatistics shares =
          exact.values().stream().mapToDouble(column -> column[v]).summaryStatistics();
      assertThat(row.isNullAt(1)).as("whether %s has no label", v).isEqualTo(shares.getSum() == 0);
      if (!row.isNullAt(1)) {
        assertThat(exact.get(row.getInt(1))[v] / shares.getMax()).isCloseTo(1, within(1e-5));
        assertThat(row.getDouble(2)).isCloseTo(shares.getMax() / shares.getSum(), within(1e-5));
      }
    }
  }

  private static AnswerTable checkEmbedding(
      Sparsifier.Builder builder, GraphInput input, TestGraph graph, int k) {
    AnswerTable found = AnswerTable.of(builder.build().embed(input, k));
    DenseAnswers dense = new DenseAnswers(graph);
    double[] exact = dense.eigenvalues();
    double[] degrees = dense.degrees();
    List<double[]> vectors =
        new ArrayList<>(
            List.of(
                Arrays.stream(degrees)
                    .map(any -> 1 / Math.sqrt(2 * graph.totalWeight()))
                    .toArray()));
    for (int j = 1; j <= k; j++) {
      double[] x = found.column("x" + j);
      vectors.add(x);
      assertThat(found.report().eigenvalues().get(j - 1))
          .isCloseTo(exact[j], within(1e-5 * Math.abs(exact[j]) + 1e-13));
      assertThat(dense.residual(x, found.report().eigenvalues().get(j - 1)))
          .isLessThan(found.report().residual() + 1e-13);
      assertThat(Arrays.stream(x).max().orElseThrow())
          .isGreaterThanOrEqualTo(-Arrays.stream(x).min().orElseThrow());
      for (int i = 0; i <= j; i++) {
        assertThat(MathArrays.linearCombination(MathArrays.ebeMultiply(x, degrees), vectors.get(i)))
            .isCloseTo(i == j ? 1 : 0, within(1e-7));
      }
    }
    return found;
  }

  private static AnswerTable checkClusters(
      Sparsifier.Builder builder, GraphInput input, TestGraph graph, int k) {
    AnswerTable found = AnswerTable.of(builder.build().cluster(input, k));
    double[] of = found.column("cluster");
    double[] degrees = new DenseAnswers(graph).degrees();
    assertThat(found.report().clusters())
        .hasSize(k)
        .isSortedAccordingTo(Comparator.comparingLong(cluster -> -cluster.size()));
    for (int j = 0; j < k; j++) {
      int cluster = j;
      IntPredicate inside = v -> of[v] == cluster;
      double volume =
          Math.min(
              IntStream.range(0, of.length).filter(inside).mapToDouble(v -> degrees[v]).sum(),
              IntStream.range(0, of.length)
                  .filter(inside.negate())
                  .mapToDouble(v -> degrees[v])
                  .sum());
      assertThat(found.report().clusters().get(j).size())
          .isEqualTo(IntStream.range(0, of.length).filter(inside).count());
      assertThat(found.report().clusters().get(j).conductance())
          .isCloseTo(k == 1 ? 0 : graph.cut(inside) / volume, within(1e-9));
    }
    return found;
  }

  @Test
  void randomGraphsHaveTheDenseAnswers() {
    for (int seed = 0; seed < Integer.getInteger("graphs", 8); seed++) {
      Random random = new Random(seed);
      TestGraph graph =
          TestGraph.apart(
              Stream.generate(
                      () ->
                          TestGraph.random(
                              2 + random.nextInt(random.nextBoolean() ? 6 : 60),
                              Math.pow(random.nextDouble(), 4),
                              random.nextInt(9),
                              random.nextLong()))
                  .limit(1 + random.nextInt(3))
                  .toArray(TestGraph[]::new));
      int n = graph.order();
      GraphInput input = Local.input(graph);
      Map<Integer, Integer> labels = new HashMap<>();
      random.ints(1 + random.nextInt(30), 0, n).forEach(v -> labels.put(v, random.nextInt(40)));
      checkPagerank(quiet(), input, graph);
      checkSpreading(quiet(), input, graph, labels);
      checkEmbedding(quiet(), input, graph, 1 + random.nextInt(Math.min(n - 1, 20)));
      checkClusters(quiet(), input, graph, 1 + random.nextInt(Math.min(n, 8)));
    }
  }

  @Test
  void everyOperatorGivesThemForAListedGraphAndForAProjection() {
    Random random = new Random(1);
    List<Row> rows = new ArrayList<>();
    TestGraph built = TestGraph.empty();
    for (int group = 0; group < 6; group++) {
      // Two groups in a row share three members, and the last lies apart.
      int first = group < 5 ? 57 * group : 288;
      double[] amounts = random.doubles(60, 0.5, 2).toArray();
      for (int i = 0; i < amounts.length; i++) {
        rows.add(RowFactory.create((long) first + i, (long) group, amounts[i]));
        for (int j = 0; j < i; j++) {
          built.add((long) first + i, (long) first + j, amounts[i] * amounts[j]);
        }
      }
    }
    GraphInput projection =
        GraphInput.of(Local.frame("src long, dst long, weight double", rows))
            .option("project", "src");
    for (String operator : OPERATORS) {
      for (GraphInput input : List.of(Local.input(built), projection)) {
        Sparsifier.Builder builder = quiet().operator(operator).partitions(2).tolerance(1e-6);
        checkPagerank(builder, input, built);
        checkSpreading(builder, input, built, Map.of(3, 1, 100, 2, 280, 1));
        checkEmbedding(builder, input, built, 3);
        double[] clusters = checkClusters(builder, input, built, 6).column("cluster");
        assertThat(
                IntStream.of(30, 90, 140, 200, 260, 300).mapToDouble(v -> clusters[v]).distinct())
            .hasSize(6);
      }
    }
  }

  @Test
  void multipleEigenvaluesAndEveryDimensionAreFound() {
    checkEmbedding(quiet(), Local.input(TestGraph.clique(2)), TestGraph.clique(2), 1);
    checkEmbedding(quiet(), Local.input(TestGraph.clique(30)), TestGraph.clique(30), 7);
    checkEmbedding(quiet(), Local.input(TestGraph.dumbbell(20)), TestGraph.dumbbell(20), 5);
    checkEmbedding(quiet(), Local.input(TestGraph.cycle(13)), TestGraph.cycle(13), 12);
    assertThat(
            checkClusters(quiet(), Local.input(TestGraph.cycle(7)), TestGraph.cycle(7), 7)
                .column("cluster"))
        .doesNotHaveDuplicates();
  }

  @Test
  void eigenvaluesFarBelowTheToleranceAreToldApart() {
    TestGraph chain = TestGraph.chain(12, 15, 4);
    AnswerTable found =
        AnswerTable.of(quiet().tolerance(1e-4).build().embed(Local.input(chain), 2));
    double[] exact = new DenseAnswers(chain).eigenvalues();
    assertThat(exact[8]).isLessThan(1e-4);
    assertThat(found.report().eigenvalues().get(0) / exact[1]).isCloseTo(1, within(1e-3));
    assertThat(found.report().eigenvalues().get(1) / exact[2]).isCloseTo(1, within(1e-3));
    double[] clusters = checkClusters(quiet(), Local.input(chain), chain, 12).column("cluster");
    assertThat(IntStream.range(0, 180)).allMatch(v -> clusters[v] == clusters[v / 15 * 15]);
  }

  @Test
  void aLargeGraphInManyBlocksHasItsClosedForm() {
    int side = 150;
    TestGraph torus = TestGraph.empty();
    for (int v = 0; v < side * side; v++) {
      torus.add(v, v / side * side + (v + 1) % side, 2).add(v, (v + side) % (side * side), 1);
    }
    AnswerTable found = AnswerTable.of(quiet().partitions(6).build().embed(Local.input(torus), 4));
    double unit = (1 - Math.cos(2 * Math.PI / side)) / 3;
    assertThat(found.report().eigenvalues().stream().mapToDouble(value -> value / unit).toArray())
        .containsExactly(new double[] {1, 1, 2, 2}, within(1e-3));
  }

  @Test
  void withMoreComponentsThanDimensionsTheLargestAreToldApart() {
    TestGraph graph =
        TestGraph.apart(
            TestGraph.path(2),
            TestGraph.clique(9),
            TestGraph.path(3),
            TestGraph.clique(12),
            TestGraph.path(2));
    AnswerTable embedded = checkEmbedding(quiet(), Local.input(graph), graph, 2);
    assertThat(embedded.report().warnings()).singleElement().asString().contains("5 components");
    AnswerTable found = checkClusters(quiet(), Local.input(graph), graph, 3);
    assertThat(found.report().clusters())
        .containsExactly(
            new Report.Cluster(12, 0), new Report.Cluster(9, 0), new Report.Cluster(7, 0));
    assertThat(found.report().warnings()).singleElement().asString().contains("no edge is cut");
  }

  @Test
  void hundredsOfClustersAreFoundWithAndWithoutSolving() {
    for (int pairs : new int[] {0, 5}) {
      TestGraph graph =
          TestGraph.apart(
              IntStream.range(0, 200 - pairs)
                  .mapToObj(i -> i < pairs ? TestGraph.dumbbell(4) : TestGraph.clique(4))
                  .toArray(TestGraph[]::new));
      double[] found = checkClusters(quiet(), Local.input(graph), graph, 200).column("cluster");
      assertThat(IntStream.range(0, 800)).allMatch(v -> found[v] == found[v / 4 * 4]);
    }
  }

  @Test
  void labelsReachAsFarAsDoublesCanTell() {
    TestGraph path = TestGraph.path(400);
    checkSpreading(quiet(), Local.input(path), path, Map.of(0, 7, 1, 8, 150, 9));
    AnswerTable far =
        AnswerTable.of(
            quiet()
                .build()
                .propagate(Local.input(TestGraph.path(1000)), vertices("label int", Map.of(0, 7))));
    assertThat(far.rows().subList(0, 550))
        .allMatch(row -> row.getInt(1) == 7 && row.getDouble(2) == 1);
    assertThat(far.rows().subList(650, 1000))
        .allMatch(row -> row.isNullAt(1) && row.getDouble(2) == 0);
    assertThat(far.report().warnings()).singleElement().asString().startsWith("no label reaches");
  }

  @Test
  void theScaleOfTheWeightsChangesOnlyThatOfTheEmbedding() {
    for (double scale : new double[] {1e-200, 1e-100, 1e100, 1e200}) {
      TestGraph graph = TestGraph.random(20, 0.2, 2, 5);
      graph.weights().replaceAll((pair, weight) -> weight * scale);
      checkPagerank(quiet(), Local.input(graph), graph);
      checkSpreading(quiet(), Local.input(graph), graph, Map.of(0, 1, 9, 2));
      assertThat(
              AnswerTable.of(quiet().build().embed(Local.input(graph), 1))
                  .report()
                  .eigenvalues()
                  .get(0))
          .isCloseTo(new DenseAnswers(graph).eigenvalues()[1], within(1e-9));
      double[] x = AnswerTable.of(quiet().build().embed(Local.input(graph), 1)).column("x1");
      assertThat(
              MathArrays.linearCombination(
                  MathArrays.ebeMultiply(x, new DenseAnswers(graph).degrees()), x))
          .isCloseTo(1, within(1e-9));
      checkClusters(quiet(), Local.input(graph), graph, 3);
    }
  }

  /**
   * The lowest vectors lie on the paths, whose eigenvalues are too close to solve for each entry.
   */
  @Test
  void danglingPathsOnADenseGraphAreEmbeddedInFewSweeps() throws IOException {
    TestGraph graph = TestGraph.random(400, 0.5, 0, 1);
    for (int path = 0; path < 40; path++) {
      graph.add(path, 400 + path, 1 + path / 100.0).add(400 + path, 440 + path, 1);
    }
    Report report =
        AnswerTable.of(quiet().tolerance(1e-4).build().embed(Local.input(graph), 4)).report();
    assertThat(report.eigenvalues().stream().mapToDouble(value -> value).toArray())
        .containsExactly(
            Arrays.copyOfRange(new DenseAnswers(graph).eigenvalues(), 1, 5), within(1e-5));
    assertThat(new ObjectMapper().readTree(report.toJson()).get("sweeps").asInt()).isLessThan(100);
  }

  @Test
  void aSolveThatDoesNotConvergeIsAnErrorAndLeavesNothingCached() {
    int cached = Local.SPARK.sparkContext().getPersistentRDDs().size();
    Sparsifier strict = quiet().damping(1 - 1e-12).tolerance(1e-12).build();
    assertThatThrownBy(() -> strict.pagerank(Local.input(TestGraph.random(30, 0.2, 3, 1))))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("did not converge");
    assertThat(Local.SPARK.sparkContext().getPersistentRDDs().size()).isLessThanOrEqualTo(cached);
  }
}
