package dev.gossamer.kernel.cooccurrence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.truth.TestGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PairDrawTest {
  private static Stars group(double[] weights) {
    int size = weights.length;
    return new Stars(
        new VertexIds(LongStream.range(0, size).toArray(), new String[0]),
        new EdgeBlock(new int[] {7}, IntStream.range(0, size).toArray(), new int[size], weights),
        new double[] {size},
        new double[] {Arrays.stream(weights).sum()},
        new double[] {1},
        new int[] {0});
  }

  @Test
  void eachPairHasItsWeightOnAverage() {
    double[] weights = {9, 0.2, 4, 4, 1, 30, 0.7};
    double[] radii = {1, 3, 0.5, 0.1, 2, 0.05, 1};
    int runs = 40_000;
    TestGraph sums = TestGraph.empty();
    for (int seed = 0; seed < runs; seed++) {
      PairDraw draw = new PairDraw(1.5, 1, seed);
      EdgeBlock hits = draw.draw(draw.route(group(weights), radii)).rows();
      IntStream.range(0, hits.size())
          .forEach(e -> sums.add(hits.tails()[e], hits.heads()[e], hits.weight(e) / runs));
    }
    assertThat(sums.size()).isEqualTo(21);
    sums.weights()
        .forEach(
            (pair, mean) ->
                assertThat(mean)
                    .isCloseTo(weights[pair.u()] * weights[pair.v()] / 48.9, withinPercentage(12)));
    assertThat(sums.totalWeight())
        .isCloseTo(
            (48.9 * 48.9 - Arrays.stream(weights).map(w -> w * w).sum()) / 2 / 48.9,
            withinPercentage(0.5));
  }

  @Test
  void aHugeGroupIsSpreadOverTheTasksWithNoPairFavoured() {
    double[] ones = DoubleStream.generate(() -> 1).limit(200_000).toArray();
    PairDraw draw = new PairDraw(4, 10, 1);
    List<EdgeBlock> hits = new ArrayList<>();
    for (PairDraw.Batch batch : draw.route(group(ones), ones)) {
      assertThat(batch.members().length).isBetween(30_000, 170_000);
      hits.add(draw.draw(List.of(batch)).rows());
    }
    assertThat(hits).allMatch(some -> some.size() < 140_000);
    assertThat(hits.stream().mapToDouble(EdgeBlock::totalWeight).sum())
        .isCloseTo(199_999 / 2.0, withinPercentage(0.5));
  }
}
