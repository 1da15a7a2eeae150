package dev.gossamer.linalg.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.linalg.ArrayVectors;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.Collections;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ConjugateGradientTest {

  private static ConjugateGradient solved(
      EdgeBlock block,
      LinearMap preconditioner,
      VertexVectors right,
      double tolerance,
      int maxSteps) {
    ConjugateGradient solver =
        new ConjugateGradient(
            ArrayVectors.laplacians(block), preconditioner, Precision.FULL, right);
    solver.solve(tolerance, maxSteps, line -> {});
    return solver;
  }

  private static VertexVectors dipole(EdgeBlock block, int u, int v) {
    double[] current = new double[block.vertexCount()];
    current[u] = 1;
    current[v] = -1;
    return ArrayVectors.of(1, current);
  }

  @Property(tries = 30, seed = "1")
  void conjugateGradientsFindDenseResistances(@ForAll long seed) {
    TestGraph graph = TestGraph.random(60, 0.15, 8, seed);
    EdgeBlock block = graph.block();
    Map.Entry<TestGraph.Pair, Double> edge =
        Collections.max(Truth.resistances(graph).entrySet(), Map.Entry.comparingByValue());
    VertexVectors right = dipole(block, edge.getKey().u(), edge.getKey().v());
    VertexVectors solution =
        solved(block, ArrayVectors.factor(block), right, 1e-14 * edge.getValue(), 60).solution();
    assertThat(solution.sum(c -> RowMajor.dots(c.values(), c.get("b"), 1), right.as("b"))[0])
        .isCloseTo(edge.getValue(), withinPercentage(1e-3));
  }

  @Test
  void aTreeIsFactoredExactly() {
    EdgeBlock block = TestGraph.random(200, 0, 6, 1).block();
    assertThat(solved(block, ArrayVectors.factor(block), dipole(block, 3, 150), 1e-9, 10).steps())
        .isEqualTo(1);
  }

  @Test
  void aSolveThatDoesNotConvergeIsAnError() {
    EdgeBlock block = TestGraph.path(500).block();
    assertThatThrownBy(() -> solved(block, x -> x, dipole(block, 0, 499), 1e-9, 20))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("did not converge");
  }

  @Test
  void theLeastRitzValueOfAPathIsItsLeastEigenvalue() {
    EdgeBlock path = TestGraph.path(12).block();
    assertThat(solved(path, x -> x, dipole(path, 0, 1), 1e-20, 12).ritzValues(1e-20).getMin())
        .isCloseTo(2 - 2 * Math.cos(Math.PI / 12), within(1e-9));
  }
}
