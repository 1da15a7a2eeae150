package dev.gossamer.method.balanced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gossamer.Local;
import dev.gossamer.api.Method;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BalancedSamplerTest {

  static Stream<Arguments> hardGraphs() {
    TestGraph starOfCliques = TestGraph.empty();
    TestGraph components = TestGraph.empty();
    for (int c = 0; c < 6; c++) {
      starOfCliques
          .addClique(1 + 50 * c, 20 + 6 * c, () -> 1)
          .add(0, 1 + 50 * c, 1)
          .add(0, 2 + 50 * c, 1);
    }
    IntStream.range(0, 150).forEach(c -> components.addClique(15 * c, 2 + c % 14, () -> 1 + c));
    return Stream.of(
        arguments(starOfCliques, 0.5),
        arguments(TestGraph.random(120, 1, 12, 1), 0.2),
        arguments(components, 0.6),
        arguments(TestGraph.chain(5, 50, 2), 0.35),
        arguments(TestGraph.clique(150), 0.8),
        arguments(TestGraph.clique(150), 0.1),
        arguments(TestGraph.random(300, 0.004, 2, 3), 0.7),
        arguments(TestGraph.clique(5), 0.75));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("hardGraphs")
  void epsilonIsMetWithFewerEdges(TestGraph graph, double epsilon) {
    Local.Outcome outcome =
        Local.sparsify(Sparsifier.builder().epsilon(epsilon).seed(graph.size()), graph);
    double truth = Truth.range(graph, outcome.graph()).epsilon();
    assertThat(truth)
        .isLessThanOrEqualTo(epsilon)
        .isCloseTo(outcome.report().quality().epsilon(), withinPercentage(1.5));
    assertThat(outcome.graph().size()).isLessThan(graph.size());
  }

  static Stream<TestGraph> irreducible() {
    return Stream.of(TestGraph.path(2), TestGraph.random(80, 0, 6, 1), TestGraph.cycle(12));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("irreducible")
  void whereNothingSmallerPassesTheGraphComesBack(TestGraph graph) {
    Local.Outcome outcome = Local.sparsify(Sparsifier.builder().epsilon(0.5), graph);
    assertThat(outcome.graph()).isEqualTo(graph);
    assertThat(outcome.report().quality().epsilon()).isZero();
    assertThat(outcome.report().warnings()).singleElement().asString().contains("unchanged");
  }

  @ParameterizedTest
  @CsvSource({"broadcast, 1", "broadcast, 16", "partitioned, 3"})
  void aChainOfCliquesComesNearTheRamanujanLimit(String operator, int partitions) {
    TestGraph graph = TestGraph.chain(4, 100, 1);
    Local.Outcome outcome =
        Local.sparsify(
            Sparsifier.builder().avgDegree(16).operator(operator).partitions(partitions), graph);
    assertThat(outcome.graph().size()).isBetween(3104, 3200);
    assertThat(Truth.range(graph, outcome.graph()).epsilon())
        .isLessThan(0.5)
        .isCloseTo(outcome.report().quality().epsilon(), within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"0, broadcast", "1, broadcast", "30, broadcast", "3, partitioned"})
  void budgetsJustAboveAForestStayConnectedAndHonest(int extra, String operator) {
    TestGraph graph = TestGraph.chain(3, 15, 4).addClique(100, 10, () -> 1);
    Local.Outcome outcome =
        Local.sparsify(
            Sparsifier.builder().edges(53 + extra).partitions(2).operator(operator), graph);
    assertThat(outcome.graph().size()).isEqualTo(53 + extra);
    assertThat(Truth.components(outcome.graph()))
        .containsExactlyInAnyOrderElementsOf(Truth.components(graph));
    assertThat(outcome.report().quality().epsilon())
        .isGreaterThan(0.6)
        .isCloseTo(Truth.range(graph, outcome.graph()).epsilon(), within(0.01));
  }

  @Test
  void aBudgetBelowAForestIsRefusedWithTheLeastThatWorks() {
    assertThatThrownBy(() -> Local.sparsify(Sparsifier.builder().edges(38), TestGraph.dumbbell(20)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("edges(39)");
  }

  @Test
  void aSweepGivesFallingErrorsForEachMethod() {
    Report report =
        Sparsifier.builder()
            .edges(600)
            .edges(2400)
            .build()
            .sweep(Local.input(TestGraph.clique(120)), Method.BALANCED, Method.INDEPENDENT);
    double[] errors =
        report.points().stream().mapToDouble(point -> point.quality().epsilon()).toArray();
    assertThat(report.points())
        .extracting(Report::method)
        .containsExactly(Method.BALANCED, Method.BALANCED, Method.INDEPENDENT, Method.INDEPENDENT);
    assertThat(errors[1]).isLessThan(errors[0] / 1.8).isLessThan(errors[3] / 1.3);
    assertThat(report.toHtml()).contains("Error against edges");
  }

  /** A clique of 9 has a forest of 8 edges among 36, and room for only one of the usual degrees. */
  @Test
  void aSweepOfASmallGraphStepsFromAForestToTheWhole() {
    assertThat(Sparsifier.builder().build().sweep(Local.input(TestGraph.clique(9))).points())
        .extracting(point -> point.output().edges())
        .containsExactly(15L, 22L, 29L);
  }
}
