package dev.gossamer.method.classic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import org.jgrapht.alg.flow.GusfieldGomoryHuCutTree;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutSamplerTest {
  @ParameterizedTest
  @CsvSource({"1, 1000", "5, 1000", "5, 60", "7, 1"})
  void connectivityBoundsHoldOverAnyPartitioning(int partitions, long pooled) {
    TestGraph graph = TestGraph.random(25, 0.4, 3, partitions);
    var exact = new GusfieldGomoryHuCutTree<>(Truth.jgrapht(graph));
    try (Workspace workspace = Local.workspace()) {
      NamedGraph named = Local.load(workspace, graph, partitions, ExecutionMode.BROADCAST).named();
      TestGraph bounds = Local.graph(named, CutSampler.lowerBounds(named.graph(), pooled));
      graph
          .weights()
          .forEach(
              (pair, weight) ->
                  assertThat(bounds.weights().get(pair))
                      .isBetween(weight, exact.calculateMinCut(pair.u(), pair.v()) * (1 + 1e-9)));
    }
  }
}
