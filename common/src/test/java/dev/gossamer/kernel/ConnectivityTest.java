package dev.gossamer.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.block.Buckets;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.alg.flow.GusfieldGomoryHuCutTree;
import org.junit.jupiter.api.Test;

class ConnectivityTest {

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
                block.weight(e),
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
}
