package dev.gossamer.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.linalg.Precision;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.runtime.exchange.ShardedVectors;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForestTest {

  @ParameterizedTest
  @CsvSource({"LOCAL, 5", "BROADCAST, 5", "PARTITIONED, 4", "PARTITIONED, 5"})
  void forestsAndComponentsAreJGraphTs(ExecutionMode home, int partitions) {
    TestGraph graph = TestGraph.random(150, 0.05, 2, 1).addClique(200, 20, () -> 1);
    IntStream.range(0, 300)
        .forEach(i -> graph.add(300 + i, 301 + i, 1 + i).add(1000 + 2 * i, 1001 + 2 * i, 1));
    TestGraph negated = TestGraph.of(graph.block().scaled(-1));
    try (Workspace workspace = Local.workspace()) {
      NamedGraph named = Local.load(workspace, graph, partitions, home).named();
      Graph forest =
          named
              .graph()
              .withBlocks(
                  named.graph().blocks().zip(named.graph().forest().edges(), EdgeBlock::select));
      assertThat(named.graph().components()).isEqualTo(303).isEqualTo(forest.components());
      assertThat(
              Arrays.stream(ShardedVectors.rowsOf(named.graph().componentLabels()))
                  .distinct()
                  .sorted())
          .containsExactlyElementsOf(IntStream.range(0, 303).asDoubleStream().boxed().toList());
      assertThat(
              ShardedVectors.rowsOf(
                  named.graph().laplacian(Precision.FULL).apply(named.graph().componentLabels())))
          .as("labels are constant along edges")
          .containsOnly(0);
      assertThat(forest.edges()).isEqualTo(named.graph().vertices() - 303);
      assertThat(forest.totalWeight())
          .isCloseTo(
              -new KruskalMinimumSpanningTree<>(Truth.jgrapht(negated))
                  .getSpanningTree()
                  .getWeight(),
              within(1e-6));
    }
  }
}
