package dev.gossamer.method.balanced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gossamer.Local;
import dev.gossamer.api.Method;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefinedMethodTest {
  private static Sparsifier.Builder refined() {
    return Sparsifier.builder().method(Method.REFINED);
  }

  static Stream<Arguments> graphs() {
    return Stream.of(
        arguments(TestGraph.random(120, 0.6, 3, 1), 0.8),
        arguments(TestGraph.random(100, 1, 12, 2), 0.8),
        arguments(TestGraph.chain(4, 50, 3), 0.85),
        arguments(TestGraph.clique(200), 0.95));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("graphs")
  void theErrorIsWellBelowThatOfBalanced(TestGraph graph, double share) {
    Local.Outcome plain = Local.sparsify(Sparsifier.builder().avgDegree(12), graph);
    Local.Outcome outcome = Local.sparsify(refined().avgDegree(12), graph);
    assertThat(outcome.graph().size()).isBetween(6 * graph.order() - 2, 6 * graph.order());
    assertThat(Truth.rangeAtAnyScale(graph, outcome.graph()).epsilon())
        .isLessThan(share * plain.report().quality().epsilon())
        .isCloseTo(outcome.report().quality().epsilon(), within(0.005));
  }

  @Test
  void anErrorIsMetAndProvedWithFewerEdges() {
    TestGraph graph = TestGraph.random(120, 0.8, 2, 4);
    Local.Outcome outcome = Local.sparsify(refined().epsilon(0.3), graph);
    assertThat(Truth.range(graph, outcome.graph()).epsilon()).isLessThan(0.3);
    assertThat(outcome.report().certificate()).isPresent();
    assertThat(outcome.graph().size())
        .isLessThan(
            Local.sparsify(Sparsifier.builder().epsilon(0.3), graph).graph().size() * 4 / 5);
  }

  /** Unmeasured, so that the balanced sample cannot stand in. */
  @ParameterizedTest
  @ValueSource(ints = {0, 5, 200})
  void pruningSplitsNoComponent(int extra) {
    TestGraph graph = TestGraph.chain(3, 15, 4).addClique(100, 10, () -> 1);
    TestGraph sparse =
        Local.sparsify(refined().edges(53 + extra).partitions(2).measure(false), graph).graph();
    assertThat(sparse.size()).isEqualTo(53 + extra);
    assertThat(Truth.components(sparse))
        .containsExactlyInAnyOrderElementsOf(Truth.components(graph));
    assertThat(sparse.totalWeight()).isCloseTo(graph.totalWeight(), withinPercentage(1e-6));
  }

  /** Its edges have the least leverage of all, and weights could not regrow in so few steps. */
  @Test
  void aWeakCutDoesNotLoseItsEdgesAtOnce() {
    TestGraph graph = TestGraph.clique(80).addClique(80, 80, () -> 1);
    IntStream.range(0, 80).forEach(v -> graph.add(v, 80 + v, 1e-3));
    TestGraph sparse =
        Local.sparsify(refined().avgDegree(16).steps(12).measure(false), graph).graph();
    assertThat(sparse.cut(v -> v < 80) / graph.cut(v -> v < 80)).isBetween(0.6, 1.4);
  }

  @Tag("slow")
  @Test
  void partitionedItGainsToo() {
    TestGraph graph = TestGraph.random(80, 0.9, 1, 5);
    Sparsifier.Builder builder =
        Sparsifier.builder().avgDegree(16).partitions(2).operator("partitioned").steps(4);
    double plain = Local.sparsify(builder, graph).report().quality().epsilon();
    assertThat(
            Truth.range(graph, Local.sparsify(builder.method(Method.REFINED), graph).graph())
                .epsilon())
        .isLessThan(0.98 * plain);
  }
}
