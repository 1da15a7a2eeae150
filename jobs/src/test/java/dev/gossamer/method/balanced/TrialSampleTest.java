package dev.gossamer.method.balanced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.graph.Graph;
import dev.gossamer.method.RunContext;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.truth.TestGraph;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrialSampleTest {
  @Test
  void repairMendsAWeakCut() {
    TestGraph graph = TestGraph.clique(60).addClique(60, 60, () -> 1);
    IntStream.range(0, 10).forEach(v -> graph.add(v, 60 + v, 1e-3));
    try (Workspace workspace = Local.workspace()) {
      // Partitioned, so that nothing is reweighted unless it is found to be a weak spot.
      RunContext context = Local.load(workspace, graph, 1, ExecutionMode.PARTITIONED);
      Graph weakened =
          context
              .graph()
              .withBlocks(
                  context
                      .graph()
                      .blocks()
                      .map(block -> block.reweighted(e -> block.weight(e) < 1 ? 3e-4 : 1)));
      try (TrialSample trial = new TrialSample(context, weakened)) {
        assertThat(trial.measureFully().epsilon()).isCloseTo(0.7 / 1.3, within(0.01));
        trial.repair();
        assertThat(trial.measureFully().epsilon()).isLessThan(0.2);
      }
    }
  }
}
