package dev.gossamer.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GeneratorsTest {

  private static TestGraph build(Generator generator) {
    TestGraph graph = TestGraph.empty();
    for (int slice = 0; slice < generator.slices(); slice++) {
      generator.emitSlice(slice, graph::add);
    }
    return graph;
  }

  @Test
  void closedFormsAreWhatTheirNamesSay() {
    assertThat(build(new Shapes.Barbell(9, 0, 0))).isEqualTo(TestGraph.clique(9));
    assertThat(build(new Shapes.Barbell(7, 0, 7))).isEqualTo(TestGraph.dumbbell(7));
    assertThat(build(new Shapes.Barbell(1, 5, 1))).isEqualTo(TestGraph.path(7));
    assertThat(build(new Shapes.Barbell(98, 2582, 33)).size()).isEqualTo(7864);
    assertThat(build(new Shapes.Grid(2, 3)))
        .isEqualTo(
            TestGraph.path(3).add(3, 4, 1).add(4, 5, 1).add(0, 3, 1).add(1, 4, 1).add(2, 5, 1));
  }

  @Test
  void clustersAreDenseInsideAndJoinedWeakly() {
    TestGraph graph = build(new Shapes.Clustered(1000, 4, 40, 0.01, 1, 3));
    assertThat(graph.size()).isBetween(20_000, 22_000);
    assertThat(graph.cut(v -> v < 500)).isBetween(60.0, 150.0);
    assertThat(graph.cut(v -> v == 250)).isGreaterThanOrEqualTo(249);
    assertThat(Truth.components(graph)).hasSize(1);
  }

  @Test
  void rmatIsSkewedAndStaysInRange() {
    TestGraph graph = build(new Shapes.Rmat(1000, 20_000, 1));
    assertThat(graph.totalWeight()).isEqualTo(20_000);
    assertThat(graph.order()).isLessThanOrEqualTo(1000);
    assertThat(graph.cut(v -> v == 0)).isGreaterThan(1500);
  }

  @Test
  void expandersMeetTheirErrorAgainstTheClique() {
    TestGraph matchings =
        build(new Expanders.Matchings(400, Expanders.Matchings.neededFor(400, 0.7), 1));
    IntStream.range(0, 400)
        .forEach(u -> assertThat(matchings.cut(v -> v == u)).isCloseTo(399, within(1e-9)));
    for (TestGraph expander :
        List.of(
            matchings,
            build(new Expanders.RandomEdges(400, Expanders.RandomEdges.neededFor(400, 0.7), 1)))) {
      assertThat(expander.size()).isLessThan(79_800 / 3);
      assertThat(Truth.range(TestGraph.clique(400), expander).epsilon()).isLessThan(0.7);
    }
  }
}
