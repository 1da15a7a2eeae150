package dev.gossamer.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BarrierTest {

  @ParameterizedTest
  @CsvSource({"0, 4", "3, 2", "8, 8", "0, 1.2"})
  void theBarriersHoldAtEveryStep(double decades, double density) {
    TestGraph graph = TestGraph.random(24, 1, decades, 5);
    EdgeBlock block = graph.block();
    int steps = (int) (density * 23);
    Barrier state = new Barrier(block, steps);
    double upperPotential = Double.POSITIVE_INFINITY;
    double lowerPotential = Double.POSITIVE_INFINITY;
    for (int step = 0; step <= steps; step++) {
      state = state.advancedTo((double) step / steps);
      double[] spectrum =
          Truth.spectrum(
              graph,
              TestGraph.of(block.withWeights(state.weights())),
              Truth.components(graph).get(0));
      double lower = state.lower(step);
      double upper = state.upper(step);
      assertThat(spectrum[0]).isGreaterThan(lower);
      assertThat(spectrum[22]).isLessThan(upper);
      double above = Arrays.stream(spectrum).map(value -> 1 / (upper - value)).sum();
      double below = Arrays.stream(spectrum).map(value -> 1 / (value - lower)).sum();
      assertThat(above).isLessThanOrEqualTo(upperPotential * (1 + 1e-7));
      assertThat(below).isLessThanOrEqualTo(lowerPotential * (1 + 1e-7));
      upperPotential = above;
      lowerPotential = below;
    }
    TestGraph result = TestGraph.of(state.result());
    assertThat(result.size()).isLessThanOrEqualTo(steps);
    assertThat(Truth.range(graph, result).epsilon())
        .isLessThanOrEqualTo(2 * Math.sqrt(steps / 23.0) / (steps / 23.0 + 1));
  }

  @Test
  void theDensityForAnErrorGivesThatBound() {
    assertThat(Barrier.densityFor(0.8)).isCloseTo(4, within(1e-12));
    assertThat(Barrier.bound(9)).isCloseTo(0.6, within(1e-12));
  }

  @Test
  void anInterruptStopsItBetweenSteps() {
    Barrier barrier = new Barrier(TestGraph.clique(10).block(), 30);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> barrier.advancedTo(1)).hasMessageContaining("interrupted");
  }
}
