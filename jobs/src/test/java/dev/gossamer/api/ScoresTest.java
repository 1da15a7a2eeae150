package dev.gossamer.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gossamer.Local;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScoresTest {

  private static TestGraph resistances(TestGraph graph, Sparsifier.Builder builder) {
    try (Scores scores = builder.build().scores(Local.input(graph))) {
      return Local.graph(scores.edges(), "resistance");
    }
  }

  @Test
  void closedForms() {
    assertThat(resistances(TestGraph.path(50), Sparsifier.builder()).weights().values())
        .hasSize(49)
        .allSatisfy(r -> assertThat(r).isCloseTo(1, within(1e-6)));
    assertThat(
            resistances(TestGraph.cycle(50), Sparsifier.builder().projections(100))
                .weights()
                .values())
        .hasSize(50)
        .allSatisfy(r -> assertThat(r).isCloseTo(49.0 / 50, within(0.01)));
    assertThat(
            resistances(TestGraph.clique(40), Sparsifier.builder().partitions(3))
                .weights()
                .values())
        .hasSize(780)
        .allSatisfy(r -> assertThat(r).isCloseTo(2.0 / 40, withinPercentage(0.5)));
  }

  @Test
  void faintBridgesHaveLeverageOne() {
    TestGraph graph =
        TestGraph.clique(60)
            .addClique(60, 60, () -> 1e6)
            .add(3, 70, 1e-6)
            .add(119, 120, 5)
            .add(120, 121, 1e-3);
    TestGraph found = resistances(graph, Sparsifier.builder().partitions(2));
    assertThat(found.weight(3, 70)).isCloseTo(1e6, withinPercentage(2));
    assertThat(found.weight(119, 120)).isCloseTo(0.2, withinPercentage(2));
    assertThat(found.weight(120, 121)).isCloseTo(1e3, withinPercentage(2));
  }

  @Test
  void manyWeakCutsDoNotSlowTheSolver() throws IOException {
    Random random = new Random(1);
    TestGraph graph = TestGraph.empty();
    for (int start = 0; start < 6000; start += 40) {
      graph.addClique(start, 40, () -> 1);
      for (int link = 0; link < 4; link++) {
        graph.add(start + link, (start + 40 + random.nextInt(5960)) % 6000, 1e-3);
      }
    }
    try (Scores scores = Sparsifier.builder().build().scores(Local.input(graph))) {
      assertThat(new ObjectMapper().readTree(scores.report().toJson()).at("/scores/sweeps").asInt())
          .isBetween(1, 16);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.03, 0.3})
  void estimatesAreCloseToDenseOnesAndBothOperatorsAgree(double density) {
    TestGraph graph = TestGraph.random(200, density, 3, 1);
    TestGraph broadcast =
        resistances(graph, Sparsifier.builder().partitions(3).operator("broadcast"));
    TestGraph partitioned =
        resistances(graph, Sparsifier.builder().partitions(3).operator("partitioned"));
    double[] errors =
        Truth.resistances(graph).entrySet().stream()
            .mapToDouble(
                exact -> Math.abs(broadcast.weights().get(exact.getKey()) / exact.getValue() - 1))
            .sorted()
            .toArray();
    assertThat(errors[errors.length / 2]).isLessThan(density < 0.1 ? 0.1 : 0.02);
    broadcast
        .weights()
        .forEach(
            (pair, value) ->
                assertThat(partitioned.weights().get(pair)).isCloseTo(value, withinPercentage(3)));
  }
}
