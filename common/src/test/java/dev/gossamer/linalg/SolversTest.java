package dev.gossamer.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gossamer.error.RunFailedException;
import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolversTest {

  private static Operator laplacian(EdgeBlock block) {
    return (x, width) -> x.map(c -> RowKernel.FASTEST.laplacianTimes(block, c.field(0), width));
  }

  private static Operator factor(EdgeBlock block) {
    ApproximateCholesky factor = new ApproximateCholesky(block, 0);
    return (x, width) -> x.map(c -> factor.solve(c.field(0), width));
  }

  private static Field dipole(EdgeBlock block, int u, int v) {
    double[] current = new double[block.vertexCount()];
    current[u] = 1;
    current[v] = -1;
    return new ArrayField(current.length, current);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 7, 16})
  void theVectorAndPlainKernelsAgreeToTheLastBit(int width) {
    EdgeBlock block = TestGraph.random(90, 0.3, 6, 1).block();
    double[] x = new Random(2).doubles(90L * width).toArray();
    assertThat(RowKernel.FASTEST.laplacianTimes(block, x, width))
        .containsExactly(new PlainKernel().laplacianTimes(block, x, width));
    Function<RowKernel, double[]> substitute =
        kernel -> {
          double[] panel = new Random(3).doubles(4 * 90).toArray();
          kernel.spread(panel, 89, block.tails(), block.weights(), 0, 50);
          kernel.gather(panel, 89, 0.3, block.tails(), block.weights(), 0, 50);
          kernel.addProduct(block.weights(), 1, 3, 20, x, 2, 4, panel, 8);
          return panel;
        };
    assertThat(substitute.apply(RowKernel.FASTEST))
        .containsExactly(substitute.apply(new PlainKernel()));
  }

  @Test
  void stepsPastConvergenceKeepTheEndsOfADegenerateSpectrum() {
    int wrong = 0;
    for (int seed = 0; seed < 300; seed++) {
      EdgeBlock g = TestGraph.dumbbell(5 + seed % 30).block();
      EdgeBlock h = g.reweighted(e -> e == g.size() - 1 ? 0 : 1);
      RowKernel kernel = RowKernel.FASTEST;
      Operator pencil =
          (x, width) ->
              x.map(
                  c ->
                      Rows.beside(
                          kernel.laplacianTimes(h, c.field(0), width),
                          width,
                          kernel.laplacianTimes(g, c.field(0), width),
                          width));
      Lobpcg solver =
          new Lobpcg(pencil, factor(g), new ArrayField(g.vertexCount(), Noise.flows(g, seed)));
      while (solver.steps() < 100) {
        solver.step();
      }
      wrong += Math.abs(solver.lowest()) + Math.abs(solver.highest() - 1) < 1e-6 ? 0 : 1;
    }
    assertThat(wrong).isZero();
  }

  @Property(tries = 30, seed = "1")
  void conjugateGradientsFindDenseResistances(@ForAll long seed) {
    TestGraph graph = TestGraph.random(60, 0.15, 8, seed);
    EdgeBlock block = graph.block();
    Map.Entry<TestGraph.Pair, Double> edge =
        Collections.max(Truth.resistances(graph).entrySet(), Map.Entry.comparingByValue());
    Field right = dipole(block, edge.getKey().u(), edge.getKey().v());
    Field solution =
        new ConjugateGradient(laplacian(block), factor(block), 1e-14 * edge.getValue(), 60)
            .solve(right, 1, line -> {})
            .vectors();
    assertThat(solution.sum(c -> Rows.dots(c.field(0), c.field(1), 1), right)[0])
        .isCloseTo(edge.getValue(), withinPercentage(1e-3));
  }

  @Test
  void aTreeIsFactoredExactly() {
    EdgeBlock block = TestGraph.random(200, 0, 6, 1).block();
    assertThat(
            new ConjugateGradient(laplacian(block), factor(block), 1e-9, 10)
                .solve(dipole(block, 3, 150), 1, line -> {})
                .iterations())
        .isEqualTo(1);
  }

  @Test
  void aSolveThatDoesNotConvergeIsAnError() {
    EdgeBlock block = TestGraph.path(500).block();
    ConjugateGradient unaided = new ConjugateGradient(laplacian(block), (x, width) -> x, 1e-9, 20);
    assertThatThrownBy(() -> unaided.solve(dipole(block, 0, 499), 1, line -> {}))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("did not converge");
  }

  @Property(tries = 60, seed = "2")
  void lobpcgFindsTheDenseRangeAndStaysInsideIt(@ForAll long seed) {
    Random random = new Random(seed);
    TestGraph graph =
        TestGraph.random(
            2 + random.nextInt(random.nextBoolean() ? 12 : 70), 0.3, random.nextInt(9), seed);
    EdgeBlock g = graph.block();
    EdgeBlock h = g.reweighted(e -> g.weights()[e] * (0.1 + 2 * random.nextDouble()));
    Operator pencil =
        (x, width) ->
            x.map(
                c ->
                    Rows.beside(
                        RowKernel.FASTEST.laplacianTimes(h, c.field(0), width),
                        width,
                        RowKernel.FASTEST.laplacianTimes(g, c.field(0), width),
                        width));
    Lobpcg solver =
        new Lobpcg(pencil, factor(g), new ArrayField(g.vertexCount(), Noise.flows(g, seed)));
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
