package dev.gossamer.linalg.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.linalg.ArrayVectors;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.Precision;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LobpcgTest {

  private static Lobpcg lobpcg(EdgeBlock g, EdgeBlock h, int width, long seed) {
    return new Lobpcg(
        ArrayVectors.laplacians(h, g),
        ArrayVectors.factor(g),
        Precision.FULL,
        ArrayVectors.of(width, Noise.flows(PackedBlock.of(g), width, seed)));
  }

  @Test
  void stepsPastConvergenceKeepTheEndsOfADegenerateSpectrum() {
    int wrong = 0;
    for (int seed = 0; seed < 300; seed++) {
      EdgeBlock g = TestGraph.dumbbell(5 + seed % 30).block();
      EdgeBlock h = g.reweighted(e -> e == g.size() - 1 ? 0 : 1);
      Lobpcg solver = lobpcg(g, h, seed % 3 == 0 ? 2 : 4, seed);
      while (solver.steps() < 100) {
        solver.step();
      }
      wrong += Math.abs(solver.lowest()) + Math.abs(solver.highest() - 1) < 1e-6 ? 0 : 1;
    }
    assertThat(wrong).isZero();
  }

  @Property(tries = 60, seed = "2")
  void lobpcgFindsTheDenseRangeAndStaysInsideIt(@ForAll long seed) {
    Random random = new Random(seed);
    TestGraph graph =
        TestGraph.random(
            2 + random.nextInt(random.nextBoolean() ? 12 : 70), 0.3, random.nextInt(9), seed);
    EdgeBlock g = graph.block();
    EdgeBlock h = g.reweighted(e -> g.weight(e) * (0.1 + 2 * random.nextDouble()));
    Lobpcg solver = lobpcg(g, h, random.nextBoolean() ? 2 : 4, seed);
    Truth.Range exact = Truth.range(graph, TestGraph.of(h));
    while (solver.steps() < 300) {
      solver.step();
      assertThat(solver.lowest()).isGreaterThan(exact.min() - 1e-5);
      assertThat(solver.highest()).isLessThan(exact.max() + 1e-5);
    }
    assertThat(solver.lowest()).isCloseTo(exact.min(), within(1e-4));
    assertThat(solver.highest()).isCloseTo(exact.max(), within(1e-4));
  }
}
