package dev.gossamer.method.balanced;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.method.RunContext;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.truth.TestGraph;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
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

  /**
   * A clique of 2,100 has over two million edges. At average degree 16, no graph gets much below
   * 2√15/16 = 0.484.
   */
  @Test
  void aSmallShareOfManyEdgesIsBalancedOnAShortlist() {
    Dataset<Row> clique =
        Local.SPARK.sql(
            "select a.id as src, b.id as dst from range(2100) a join range(2100) b on a.id < b.id");

    try (Sparsified result =
        Sparsifier.builder().partitions(3).avgDegree(16).build().sparsify(clique)) {
      assertThat(result.report().output().edges()).isEqualTo(16_800);
      assertThat(result.report().quality().epsilon()).isBetween(0.46, 0.495);
      assertThat(result.report().passes().get("sample")).isLessThanOrEqualTo(3);
    }
    try (Sparsified tree =
        Sparsifier.builder().edges(2099).measure(false).build().sparsify(clique)) {
      assertThat(tree.report().output().edges()).isEqualTo(2099);
      assertThat(tree.report().output().components()).isEqualTo(1);
    }
  }
}
