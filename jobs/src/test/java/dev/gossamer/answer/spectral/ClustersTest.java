package dev.gossamer.answer.spectral;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.targetgraph.NamedLaplacian;
import dev.gossamer.truth.TestGraph;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClustersTest {
  @Test
  void polishingPutsMisplacedVerticesBack() {
    try (Workspace workspace = Local.workspace()) {
      NamedLaplacian graph =
          Local.load(workspace, TestGraph.dumbbell(10), 1, ExecutionMode.LOCAL)
              .target()
              .namedLaplacian();
      double[] given =
          IntStream.range(0, 20).mapToDouble(v -> (v < 10) == (v % 7 == 2) ? 1 : 0).toArray();
      Clusters found =
          Clusters.of(graph, graph.layout().vectorsOf(workspace, 1, given), 2).polished();
      assertThat(found.sizes()).containsExactly(10, 10);
      assertThat(found.conductance(0)).isEqualTo(1.0 / 91);
    }
  }

  /** The move changes the normalized cut by far less than its rounding. */
  @Test
  void aFaintLeafFollowsItsNeighbour() {
    try (Workspace workspace = Local.workspace()) {
      NamedLaplacian graph =
          Local.load(workspace, TestGraph.dumbbell(10).add(0, 20, 1e-40), 1, ExecutionMode.LOCAL)
              .target()
              .namedLaplacian();
      double[] given = IntStream.range(0, 21).mapToDouble(v -> v < 10 ? 0 : 1).toArray();
      Clusters found =
          Clusters.of(graph, graph.layout().vectorsOf(workspace, 1, given), 2).polished();
      assertThat(found.sizes()).containsExactly(11, 10);
    }
  }
}
