package dev.gossamer.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.runtime.exchange.ShardedVectors;
import dev.gossamer.runtime.exchange.VertexRanges;
import dev.gossamer.truth.TestGraph;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberingTest {

  /**
   * The 300 ids are two runs, and so lie in two chunks at most. In a grid of 8 by 8 they lie in all
   * chunks, of which a block's column and row have 15.
   */
  @ParameterizedTest
  @CsvSource({"63, 1, 2", "64, 12, 15"})
  void manyChunksFollowTheGridAndFewKeepRunsOfIdsTogether(int partitions, long least, long most) {
    TestGraph clique = TestGraph.random(0, 0, 0, 1).addClique(0, 300, () -> 1);
    try (Workspace workspace = Local.workspace()) {
      Graph graph =
          Local.load(workspace, clique, partitions, ExecutionMode.PARTITIONED).named().graph();
      VertexRanges ranges = graph.layout().ranges();
      long reached =
          graph
              .packed()
              .map(block -> Arrays.stream(block.vertices()).map(ranges::chunkOf).distinct().count())
              .reduce(Math::max);
      assertThat(reached).isBetween(least, most);
      assertThat(ShardedVectors.rowsOf(graph.degrees())).hasSize(300).containsOnly(299);
    }
  }
}
