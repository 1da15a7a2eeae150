package dev.gossamer.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.random.Seeds;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.alg.flow.GusfieldGomoryHuCutTree;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphKernelsTest {

  @Property(tries = 60, seed = "1")
  void connectivityBoundsNeverExceedTheGomoryHuTree(@ForAll long seed) {
    Random random = new Random(seed);
    TestGraph graph =
        TestGraph.random(4 + random.nextInt(25), random.nextDouble(), random.nextInt(4), seed);
    var exact = new GusfieldGomoryHuCutTree<>(Truth.jgrapht(graph));
    int[] parts = random.ints(graph.size(), 0, 1 + random.nextInt(4)).toArray();
    for (int part = 0; part < 4; part++) {
      EdgeBlock block = graph.block().select(Buckets.of(parts, 4).bucket(part));
      double[] bounds = Connectivity.lowerBounds(block);
      for (int e = 0; e < block.size(); e++) {
        assertThat(bounds[e])
            .isBetween(
                block.weights()[e],
                exact.calculateMinCut(block.tails()[e], block.heads()[e]) * (1 + 1e-9));
      }
    }
  }

  @Test
  void connectivityBoundsAreUsefulOnADumbbell() {
    EdgeBlock block = TestGraph.dumbbell(50).block();
    double[] bounds = Connectivity.lowerBounds(block);
    assertThat(bounds[block.size() - 1]).isEqualTo(1);
    assertThat(Arrays.stream(bounds).average().orElseThrow()).isBetween(25.0, 49.0);
  }

  @Property(tries = 60, seed = "2")
  void theForestHasKruskalsWeight(@ForAll long seed) {
    TestGraph graph =
        TestGraph.random(40, 0.1, Math.floorMod(seed, 3), seed).addClique(50, 5, () -> 2);
    EdgeBlock block = graph.block();
    TestGraph forest = TestGraph.of(block.select(MaximumForest.of(block).edges()));
    assertThat(Truth.components(forest)).hasSize(2);
    assertThat(forest.size()).isEqualTo(43);
    assertThat(forest.totalWeight())
        .isCloseTo(
            -new KruskalMinimumSpanningTree<>(Truth.jgrapht(TestGraph.of(block.scaled(-1))))
                .getSpanningTree()
                .getWeight(),
            within(1e-9));
  }

  @Test
  void aHubIsSpreadOverBlocksAndAnEdgeHasOneBlock() {
    BlockGrid grid = new BlockGrid(36);
    int[] sizes = new int[36];
    for (int leaf = 1; leaf <= 36_000; leaf++) {
      int block = grid.blockOf(Seeds.derive(0, 0), Seeds.derive(0, leaf));
      assertThat(grid.blockOf(Seeds.derive(0, leaf), Seeds.derive(0, 0))).isEqualTo(block);
      sizes[block]++;
    }
    assertThat(Arrays.stream(sizes).filter(size -> size > 0).count()).isEqualTo(11);
    assertThat(Arrays.stream(sizes).max().orElseThrow()).isLessThan(36_000 / 5);
  }

  @ParameterizedTest
  @CsvSource({"SUM, MAX, 5", "SUM, SUM, 8", "SUM, MEAN, 4", "MAX, MAX, 5", "MAX, SUM, 7"})
  void rowsMergeByTheirRules(
      RowMerge.Duplicates duplicates, RowMerge.Symmetrize symmetrize, double weight) {
    NamedEdges rows =
        new NamedEdges(
            new VertexIds(new long[] {9}, new String[] {"a"}),
            new int[] {0, 1, 0},
            new int[] {1, 0, 1},
            new double[] {1, 5, 2});
    RowMerge.Merged merged = new RowMerge(duplicates, symmetrize).merge(List.of(rows));
    assertThat(merged.edges().weights()).containsExactly(weight);
    assertThat(merged.counts()).isEqualTo(new RowMerge.Counts(1, weight, 1, 0, 1, "'9' and 'a'"));
  }
}
