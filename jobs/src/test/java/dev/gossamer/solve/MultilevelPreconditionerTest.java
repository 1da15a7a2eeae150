package dev.gossamer.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.graph.Graph;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.linalg.solver.ConjugateGradient;
import dev.gossamer.plan.Choice;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.runtime.exchange.ShardedVectors;
import dev.gossamer.truth.TestGraph;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Large graphs get several levels. A low limit on the last level gives them to a small one too. */
class MultilevelPreconditionerTest {
  private static final int SIDE = 30;

  private static Graph load(Workspace workspace, TestGraph graph, ExecutionMode mode) {
    return Local.load(workspace, graph, 3, mode).graph();
  }

  /** A grid whose weights span four decades, on which the inverse degrees alone are slow. */
  private static TestGraph grid() {
    Random random = new Random(1);
    TestGraph grid = TestGraph.empty();
    for (int v = 0; v < SIDE * SIDE; v++) {
      if ((v + 1) % SIDE != 0) {
        grid.add(v, v + 1, Math.pow(10, 4 * random.nextDouble()));
      }
      if (v + SIDE < SIDE * SIDE) {
        grid.add(v, v + SIDE, Math.pow(10, 4 * random.nextDouble()));
      }
    }
    return grid;
  }

  /**
   * A level has about a third of the vertices of the one before, so 900 need several to get to 20.
   */
  private static Workspace coarseAt20() {
    return Local.withSettings(Map.of(Choice.COARSE_VERTICES.setting(), "20"), Local::workspace);
  }

  private static MultilevelPreconditioner severalLevels(Graph graph) {
    return new MultilevelPreconditioner(graph, /* diagonalShift= */ null, graph.centredNoise(1));
  }

  private static int stepsToSolve(Graph graph, LinearMap preconditioner) {
    try (ConjugateGradient solver =
        new ConjugateGradient(
            graph.laplacian(Precision.FULL),
            preconditioner,
            Precision.FULL,
            graph.centredNoise(2))) {
      solver.solve(1e-8, 10_000, line -> {});
      return solver.steps();
    }
  }

  @Test
  void severalLevelsTakeAFractionOfTheStepsOfTheDegreesAlone() {
    try (Workspace workspace = coarseAt20()) {
      Graph graph = load(workspace, grid(), ExecutionMode.LOCAL);
      assertThat(stepsToSolve(graph, severalLevels(graph)))
          .isLessThan(stepsToSolve(graph, graph::divideByDegrees) / 4);
    }
  }

  @Test
  void theSolutionGivesTheResistanceOfAPath() {
    int n = 2000;
    TestGraph path = TestGraph.empty();
    IntStream.range(1, n).forEach(v -> path.add(v - 1, v, v));
    try (Workspace workspace = coarseAt20()) {
      // With one block, the vertices are numbered in the order of their ids.
      Graph graph = Local.load(workspace, path, 1, ExecutionMode.LOCAL).graph();
      double[] current = new double[n];
      current[0] = 1;
      current[n - 1] = -1;
      ConjugateGradient solver =
          new ConjugateGradient(
              graph.laplacian(Precision.FULL),
              severalLevels(graph),
              Precision.FULL,
              graph.layout().vectorsOf(workspace, 1, current));
      // The degrees alone would take n/2 steps just to carry the current to the middle.
      solver.solve(1e-12, n / 2 - 1, line -> {});
      double[] potentials = ShardedVectors.rowsOf(solver.solution());
      assertThat(potentials[0] - potentials[n - 1])
          .isCloseTo(IntStream.range(1, n).mapToDouble(v -> 1.0 / v).sum(), within(1e-6));
    }
  }

  /** Conjugate gradients and the certificate both rest on this. */
  @ParameterizedTest
  @EnumSource(names = {"LOCAL", "PARTITIONED"})
  void itIsSymmetricAndPositive(ExecutionMode mode) {
    try (Workspace workspace = coarseAt20()) {
      Graph graph = load(workspace, grid(), mode);
      MultilevelPreconditioner inverse = severalLevels(graph);
      VertexVectors x = graph.centredNoise(3);
      VertexVectors y = graph.centredNoise(4);
      VertexVectors ofX = inverse.apply(x);
      assertThat(dots(y, ofX))
          .containsExactly(dots(x, inverse.apply(y)), within(1e-9 * dots(x, ofX)[0]));
      assertThat(Arrays.stream(dots(x, ofX))).allMatch(energy -> energy > 0);
    }
  }

  private static double[] dots(VertexVectors x, VertexVectors y) {
    return x.sum(c -> RowMajor.dots(c.values(), c.get("y"), Noise.MAX_WIDTH), y.as("y"));
  }
}
