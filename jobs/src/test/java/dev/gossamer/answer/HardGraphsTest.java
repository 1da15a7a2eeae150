package dev.gossamer.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.HardGraph;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.TestTable;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The four answers on the {@link HardGraph}s, against independent truth. */
class HardGraphsTest {
  private static final List<HardGraph> GRAPHS = HardGraph.all(Long.getLong("seed", 0));
  private static final List<String> OPERATORS = List.of("local", "broadcast", "partitioned");

  private static Stream<HardCase> cases(HardGraph hard, List<String> operators) {
    return operators.stream()
        .flatMap(
            operator -> Stream.of(false, true).map(large -> HardCase.of(hard, operator, large)));
  }

  private static Stream<DynamicTest> walks(HardCase one) {
    return Stream.of(
        dynamicTest(one + ": pagerank", one::checkPagerank),
        dynamicTest(one + ": propagate", () -> one.checkSpreading(0.2, one.fewLabels())));
  }

  private static Stream<DynamicTest> longWalks(HardCase one) {
    return Stream.of(
        dynamicTest(one + ": personalized pagerank", () -> one.checkPersonalized(0.95)),
        dynamicTest(one + ": propagate far", () -> one.checkSpreading(0.9, one.fewLabels())));
  }

  private static Stream<DynamicTest> eigenvectors(HardCase one) {
    return Stream.of(
        dynamicTest(one + ": embed", () -> one.checkEmbedding(5)),
        dynamicTest(one + ": cluster", one::checkClusters));
  }

  /** One solve serves all the graphs, which share its sweeps and hide each other from its norm. */
  @TestFactory
  Stream<DynamicTest> walksOnAllGraphsAtOnce() {
    HardGraph all = HardGraph.together(GRAPHS);
    return Stream.concat(
        cases(all, OPERATORS).flatMap(HardGraphsTest::walks),
        cases(all, List.of("local")).flatMap(HardGraphsTest::longWalks));
  }

  @TestFactory
  Stream<DynamicTest> eigenvectorsOfEachGraph() {
    return GRAPHS.stream()
        .flatMap(hard -> cases(hard, List.of("local")))
        .flatMap(HardGraphsTest::eigenvectors);
  }

  /** A step on executors takes several jobs, so there the graphs take turns among the choices. */
  @Tag("slow")
  @TestFactory
  Stream<DynamicTest> eigenvectorsOnExecutors() {
    return IntStream.range(0, GRAPHS.size())
        .mapToObj(i -> HardCase.of(GRAPHS.get(i), OPERATORS.get(1 + i / 2 % 2), i % 2 == 0))
        .flatMap(HardGraphsTest::eigenvectors);
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicTest> everyAnswerOfEachGraphWithEveryChoice() {
    return GRAPHS.stream()
        .flatMap(hard -> cases(hard, OPERATORS))
        .flatMap(
            one ->
                Stream.of(walks(one), longWalks(one), eigenvectors(one)).flatMap(tests -> tests));
  }

  @Test
  void twoLabelsCrossAWideGrid() {
    HardCase.of(HardGraph.grid(100, 100), "local", /* large= */ false)
        .checkSpreading(0.9, Map.of(0, 1, 150, 2));
  }

  @Test
  void aLabelMayBePassedOnNearlyWhole() {
    HardCase.of(HardGraph.grid(60, 2), "local", /* large= */ false)
        .checkSpreading(0.999, Map.of(0, 1, 9, 2));
  }

  @Test
  void aHundredLabelsSpreadInBatches() {
    HardGraph ring = HardGraph.ringOfCliques(100, new Random(0));
    HardCase one = HardCase.of(ring, "local", /* large= */ false);
    for (int step : new int[] {1, 31}) {
      one.checkSpreading(
          0.9,
          IntStream.range(0, one.order())
              .filter(v -> v % step == 0)
              .boxed()
              .collect(Collectors.toMap(v -> v, v -> ring.groups()[v])));
    }
  }

  /** The groups have too many pairs to be listed, so the sweeps go over the memberships. */
  @Test
  void aProjectionHasFaintMembers() {
    Random random = new Random(0);
    TestTable table =
        TestTable.empty()
            .addGroup(0, 100, () -> random.nextDouble(0.5, 2))
            .addGroup(98, 120, () -> random.nextDouble(0.5, 2))
            .add(0, 218, 1e-12)
            .add(1, 219, 1e-40)
            .addPair(5, 1, 220, 1e-25);
    int[] groups =
        IntStream.range(0, 221).map(v -> v < 98 || v == 218 || v == 220 ? 0 : 1).toArray();
    HardCase one =
        new HardCase(
            new HardGraph("a projection", table.built("count"), groups, /* clustered= */ false),
            GraphInput.of(Local.frame(table)).option("project", "src"),
            "local",
            /* large= */ false);
    one.checkPagerank();
    one.checkSpreading(0.9, one.fewLabels());
    one.checkEmbedding(1);
  }

  /**
   * The leaves of a star have the eigenvalue 1, at which a leaf's equation does not determine it.
   */
  @Test
  void aFaintLeafIsRightOnBothSidesOfItsOwnEigenvalue() {
    TestGraph graph = TestGraph.dumbbell(3).add(0, 6, 1).add(0, 7, 1).add(5, 8, 1e-40);
    HardCase.of(
            new HardGraph("a star", graph, new int[9], /* clustered= */ false),
            "local",
            /* large= */ false)
        .checkEmbedding(7);
  }

  @Test
  void aLooseToleranceStillHoldsAtFaintVertices() {
    TestGraph graph = TestGraph.random(60, 0.1, 1, 0).add(0, 60, 1e-18).add(1, 61, 1e-100);
    Sparsifier loose = Sparsifier.builder().progress(line -> {}).tolerance(0.1).build();
    double[] ranks = AnswerTable.of(loose.pagerank(Local.input(graph))).column("pagerank");
    double[] exact =
        PlainIteration.pagerank(graph, 0.85, DoubleStream.generate(() -> 1).limit(62).toArray());
    assertThat(IntStream.range(0, 62)).allMatch(v -> Math.abs(ranks[v] / exact[v] - 1) < 0.1);
    AnswerTable embedded = AnswerTable.of(loose.embed(Local.input(graph), 1));
    double[] x = embedded.column("x1");
    double kept = 1 - embedded.report().eigenvalues().get(0);
    assertThat(new double[] {x[60] * kept, x[61] * kept})
        .containsExactly(new double[] {x[0], x[1]}, within(1e-4));
  }

  @Test
  void morePartsThanDoublesCanOrderAreUndecided() {
    TestGraph graph = TestGraph.empty();
    IntStream.range(0, 12)
        .forEach(
            i ->
                graph
                    .addClique(4 * i, 4, () -> 1)
                    .add(4L * i, (4 * i + 5) % 48, Math.pow(10, -30 - i)));
    AnswerTable found =
        AnswerTable.of(
            Sparsifier.builder().progress(line -> {}).build().cluster(Local.input(graph), 3));
    assertThat(found.report().warnings())
        .singleElement()
        .asString()
        .contains("more than 3 parts", "undecided");
    double[] clusters = found.column("cluster");
    assertThat(IntStream.range(0, 48)).allMatch(v -> clusters[v] == clusters[v / 4 * 4]);
  }
}
