package dev.gossamer.method.balanced;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.method.RunContext;
import dev.gossamer.runtime.data.ExecutionMode;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.truth.TestGraph;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BalancedDrawTest {
  @Test
  void aBalancedDrawKeepsDegreesAndFavoursAWeakCut() {
    TestGraph graph = TestGraph.clique(60).addClique(60, 60, () -> 1);
    IntStream.range(0, 240).forEach(i -> graph.add(i % 60, 60 + (i + i / 60) % 60, 1e-3));
    try (Workspace workspace = Local.workspace()) {
      RunContext context = Local.load(workspace, graph, 1, ExecutionMode.LOCAL);
      Graph drawn = new BalancedDraw(context, 1).draw(1000);
      TestGraph sample =
          Local.graph(context.named().with(drawn), drawn.blocks().map(EdgeBlock::weights));
      // By leverage alone, the cut would get one edge in 119.
      assertThat(sample.weights().keySet())
          .filteredOn(pair -> pair.u() < 60 && pair.v() >= 60)
          .hasSizeBetween(25, 60);
      for (int v = 0; v < 120; v++) {
        int vertex = v;
        assertThat(sample.cut(u -> u == vertex) / graph.cut(u -> u == vertex))
            .isBetween(0.99, 1.01);
      }
    }
  }
}
