package dev.gossamer.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.LinkedHashMap;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementTest {

  private static Report.Quality measure(TestGraph g, TestGraph h) {
    return Sparsifier.builder().build().measure(Local.input(g), Local.input(h)).quality();
  }

  private static TestGraph changed(
      TestGraph graph, BiFunction<TestGraph.Pair, Double, Double> weight) {
    TestGraph copy = new TestGraph(new LinkedHashMap<>(graph.weights()));
    copy.weights().replaceAll(weight);
    copy.weights().values().removeIf(value -> value == 0);
    return copy;
  }

  @ParameterizedTest
  @CsvSource({"broadcast, 1", "broadcast, 5", "partitioned, 2"})
  void theRangeIsTheDenseOne(String operator, int partitions) {
    Random random = new Random(partitions);
    TestGraph g = TestGraph.chain(4, 40, partitions).addClique(200, 9, () -> 3);
    TestGraph h =
        changed(
            g,
            (pair, weight) ->
                weight < 0.005 || random.nextBoolean() ? weight * (1 + random.nextDouble()) : 0);
    Report.Quality found =
        Sparsifier.builder()
            .operator(operator)
            .partitions(partitions)
            .build()
            .measure(Local.input(g), Local.input(h))
            .quality();
    Truth.Range exact = Truth.range(g, h);
    assertThat(found.converged()).isTrue();
    assertThat(found.lambdaMin()).isCloseTo(exact.min(), within(0.004));
    assertThat(found.lambdaMax()).isCloseTo(exact.max(), within(0.004));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aLoneOutlierOnAFaintCutOfTwoEdgesIsFound(int seed) {
    Random random = new Random(seed);
    TestGraph g =
        TestGraph.clique(100)
            .addClique(100, 100, () -> 1)
            .add(seed, 100, 1e-9)
            .add(20, 120 + seed, 1e-9);
    TestGraph h =
        changed(
            g,
            (pair, weight) -> weight < 1 ? 0.7 * weight : random.nextBoolean() ? 2 * weight : 0.0);
    assertThat(measure(g, h).lambdaMin())
        .isCloseTo(Truth.range(g, h).min(), within(0.004))
        .isLessThan(0.704);
  }

  @Test
  void aDumbbellWithoutItsBridgeHasLambdaMinZero() {
    TestGraph g = TestGraph.dumbbell(30);
    Report.Quality found =
        measure(
            g, changed(g, (pair, weight) -> pair.equals(TestGraph.Pair.of(29, 30)) ? 0 : weight));
    assertThat(found.lambdaMin()).isZero();
    assertThat(found.lambdaMax()).isCloseTo(1, within(1e-6));
    assertThat(measure(g, TestGraph.empty())).isEqualTo(new Report.Quality(0, 0, 1, true));
  }

  @Test
  void multiplesOfAGraphAreExact() {
    assertThat(measure(TestGraph.path(2), TestGraph.path(2)).epsilon()).isLessThan(1e-9);
    assertThat(
            measure(TestGraph.cycle(30), changed(TestGraph.cycle(30), (pair, weight) -> 3.0))
                .lambdaMin())
        .isCloseTo(3, within(1e-6));
  }

  @Test
  void anEdgeThatIsNotTheGraphsCountsByItsResistance() {
    assertThat(measure(TestGraph.path(20), TestGraph.cycle(20)).lambdaMax())
        .isCloseTo(20, within(1e-3));
  }

  @Test
  void joiningComponentsHasNoFiniteError() {
    TestGraph apart = TestGraph.clique(5).addClique(5, 5, () -> 1);
    Report report =
        Sparsifier.builder()
            .build()
            .measure(Local.input(apart), Local.input(TestGraph.dumbbell(5).add(0, 99, 1)));
    assertThat(report.quality().epsilon()).isInfinite();
    assertThat(report.quality().lambdaMin()).isCloseTo(1, within(1e-3));
    assertThat(report.input()).isEqualTo(new Report.Counts(10, 20, 2, 20));
    assertThat(report.toString()).contains("no finite error");
  }
}
