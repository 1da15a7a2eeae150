package dev.gossamer.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;

class MaximumForestTest {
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
}
