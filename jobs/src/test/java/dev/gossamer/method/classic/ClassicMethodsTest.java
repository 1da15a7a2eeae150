package dev.gossamer.method.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gossamer.Local;
import dev.gossamer.api.MatrixProduct;
import dev.gossamer.api.Method;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassicMethodsTest {

  @ParameterizedTest
  @EnumSource(names = {"RESISTANCE", "INDEPENDENT"})
  void theTheoremsSizeMeetsItsErrorAndSaysWhenItKeepsAll(Method method) {
    for (TestGraph graph : List.of(TestGraph.clique(300), TestGraph.dumbbell(40))) {
      Local.Outcome outcome =
          Local.sparsify(Sparsifier.builder().method(method).epsilon(0.7), graph);
      assertThat(Truth.range(graph, outcome.graph()).epsilon()).isLessThan(0.7);
      boolean large = graph.order() == 300;
      assertThat(outcome.graph().size() < graph.size() / 2).isEqualTo(large);
      assertThat(String.join("", outcome.report().warnings()).contains("method(BALANCED)"))
          .isEqualTo(!large);
    }
  }

  @Test
  void weightKeepsTheTotalAndReportsTheDenseNorms() throws IOException {
    TestGraph graph = TestGraph.random(80, 0.5, 2, 1);
    Local.Outcome outcome =
        Local.sparsify(
            Sparsifier.builder().method(Method.WEIGHT).epsilon(0.2).delta(0.2).partitions(3),
            graph);
    double[] difference = Truth.differenceSpectrum(graph, outcome.graph());
    assertThat(outcome.detail("samples")).isEqualTo(625);
    assertThat(outcome.graph().totalWeight())
        .isCloseTo(graph.totalWeight(), withinPercentage(1e-10));
    assertThat(outcome.detail("frobeniusBound"))
        .isCloseTo(2 * graph.totalWeight() * 0.2, withinPercentage(1e-10));
    assertThat(outcome.detail("frobeniusNorm"))
        .isCloseTo(
            Math.sqrt(Arrays.stream(difference).map(x -> x * x).sum()), withinPercentage(1e-8));
    assertThat(outcome.detail("spectralNorm"))
        .isCloseTo(Math.max(-difference[0], difference[79]), withinPercentage(0.5));
  }

  @Test
  void anIntersectionHasTheCommonEdgesAtTheGeometricMean() {
    TestGraph first = TestGraph.random(30, 0.5, 2, 1);
    TestGraph second = TestGraph.random(40, 0.5, 2, 2);
    try (Sparsified result =
        Sparsifier.builder()
            .method(Method.WEIGHT)
            .samples(1_000_000_000_000L)
            .partitions(3)
            .build()
            .sparsify(Local.input(first).intersect(Local.input(second)))) {
      TestGraph found = Local.outcome(result, first).graph();
      first
          .weights()
          .forEach(
              (pair, weight) ->
                  assertThat(found.weight(pair.u(), pair.v()))
                      .isCloseTo(
                          Math.sqrt(weight * second.weight(pair.u(), pair.v())),
                          withinPercentage(0.1)));
    }
  }

  @Test
  void theMatrixProductTendsToTheDenseOneAtTheStatedRate() {
    Random random = new Random(1);
    double[][] a =
        Stream.generate(() -> random.doubles(50, -1, 2).toArray())
            .limit(4)
            .toArray(double[][]::new);
    double[][] b =
        Stream.generate(() -> random.doubles(3, -1, 1).map(x -> x * x * x).toArray())
            .limit(50)
            .toArray(double[][]::new);
    var left = MatrixUtils.createRealMatrix(a);
    var right = MatrixUtils.createRealMatrix(b);
    for (long draws : new long[] {100, 1_000_000_000_000L}) {
      var error = left.multiply(right);
      MatrixProduct.estimate(entries(a), entries(b), draws, 1)
          .collectAsList()
          .forEach(row -> error.addToEntry(row.getInt(0), row.getInt(1), -row.getDouble(2)));
      double unit = left.getFrobeniusNorm() * right.getFrobeniusNorm() / Math.sqrt((double) draws);
      assertThat(error.getFrobeniusNorm() / unit).isBetween(0.2, 2.0);
    }
  }

  private static Dataset<Row> entries(double[][] matrix) {
    return Local.frame(
        "row int, col int, value double",
        IntStream.range(0, matrix.length)
            .boxed()
            .flatMap(
                i ->
                    IntStream.range(0, matrix[i].length)
                        .mapToObj(j -> RowFactory.create(i, j, matrix[i][j])))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void cutKeepsEveryCutOfASmallGraphWhileDroppingEdges(int seed) throws IOException {
    TestGraph graph = TestGraph.random(15, 1, 2, seed);
    Local.Outcome outcome =
        Local.sparsify(
            Sparsifier.builder().method(Method.CUT).epsilon(0.6).seed(seed).partitions(seed),
            graph);
    double worst =
        IntStream.range(1, 1 << 14)
            .mapToDouble(
                side ->
                    Math.abs(
                        outcome.graph().cut(v -> (side >> v & 1) > 0)
                                / graph.cut(v -> (side >> v & 1) > 0)
                            - 1))
            .max()
            .orElseThrow();
    assertThat(outcome.graph().size()).isLessThan(graph.size() * 5 / 6);
    assertThat(worst).isLessThan(0.6).isLessThan(outcome.report().quality().epsilon() + 1e-3);
    assertThat(outcome.detail("sampledCutError")).isBetween(worst / 2, worst + 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16})
  void cutKeepsADumbbellsBridgeAndDropsMostOfItsCliques(int partitions) {
    TestGraph graph = TestGraph.dumbbell(100);
    TestGraph sparse =
        Local.sparsify(
                Sparsifier.builder().method(Method.CUT).fraction(0.1).partitions(partitions), graph)
            .graph();
    assertThat(sparse.weight(99, 100)).isEqualTo(1);
    assertThat(sparse.size()).isBetween(880, 1100);
  }

  @Test
  void barrierIsDeterministicAndMeetsItsBoundOnEveryComponent() {
    TestGraph graph =
        TestGraph.random(40, 0.9, 3, 1).addClique(50, 30, () -> 1).addClique(90, 3, () -> 2);
    Local.Outcome outcome =
        Local.sparsify(
            Sparsifier.builder().method(Method.BARRIER).edges(6 * 70).partitions(3), graph);
    assertThat(outcome.graph().size()).isLessThanOrEqualTo(420);
    assertThat(Truth.range(graph, outcome.graph()).epsilon()).isLessThan(2 * Math.sqrt(6) / 7);
    assertThat(
            Local.sparsify(
                    Sparsifier.builder()
                        .method(Method.BARRIER)
                        .edges(6 * 70)
                        .partitions(3)
                        .seed(99),
                    graph)
                .graph())
        .isEqualTo(outcome.graph());
    assertThat(
            Truth.range(
                    graph,
                    Local.sparsify(Sparsifier.builder().method(Method.BARRIER).epsilon(0.7), graph)
                        .graph())
                .epsilon())
        .isLessThan(0.7);
    assertThat(
            Truth.components(
                Local.sparsify(Sparsifier.builder().method(Method.BARRIER).edges(70), graph)
                    .graph()))
        .hasSize(3);
  }

  @Test
  void barrierRefusesALargeComponent() {
    assertThatThrownBy(
            () ->
                Local.sparsify(
                    Sparsifier.builder().method(Method.BARRIER).epsilon(0.5),
                    TestGraph.cycle(1001)))
        .hasMessageContainingAll("1,000", "method(BALANCED)");
  }
}
