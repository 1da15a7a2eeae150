package dev.gossamer.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.MaximumForest;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.truth.TestGraph;
import java.util.Arrays;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortlistTest {
  private static final EdgeBlock BLOCK = TestGraph.random(40, 0.5, 2, 1).block();
  private static final EdgeScores IMPORTANCE = EdgeScores.of(BLOCK.size(), e -> 0.1 + e % 7 / 5.0);

  @Test
  void anEdgeKeepsItsMeanWeightAndItsWeightOverItsImportance() {
    int runs = 4000;
    double[] means = new double[BLOCK.size()];
    for (int seed = 0; seed < runs; seed++) {
      Shortlist list =
          Shortlist.draw(PackedBlock.of(BLOCK), IMPORTANCE, new int[] {0, 14}, 1, seed);
      int[] positions = list.listed().unpack().positionsIn(BLOCK);
      for (int i = 0; i < positions.length; i++) {
        means[positions[i]] += list.weight(i) / BLOCK.weight(positions[i]) / runs;
      }
      int last = positions.length - 1;
      assertThat(list.weight(last) / list.importance(last))
          .isCloseTo(
              BLOCK.weight(positions[last]) / IMPORTANCE.get(positions[last]),
              withinPercentage(1e-3));
    }
    // The least chance is 0.1, whose mean has a standard deviation of 0.047.
    assertThat(Arrays.stream(means)).allMatch(mean -> Math.abs(mean - 1) < 0.2);
  }

  @Test
  void theForestIsListedAndTheErrorsAreThoseOfTheDegrees() {
    int[] forest = MaximumForest.of(BLOCK).edges();
    Shortlist list = Shortlist.draw(PackedBlock.of(BLOCK), IMPORTANCE, forest, 0.2, 1);
    assertThat(list.listed().unpack().positionsIn(BLOCK))
        .contains(forest)
        .hasSizeLessThan(BLOCK.size() / 3);
    assertThat(list.errors())
        .containsExactly(
            MathArrays.ebeSubtract(
                list.listed().unpack().withWeights(list::weight).degrees(), BLOCK.degrees()),
            within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"8, 2000", "32, 500000", "200, 5000000"})
  void everyVertexListsTwiceWhatItKeeps(int degree, int vertices) {
    double listed = degree * Shortlist.oversampling((long) degree * vertices / 2, vertices);
    double shortOnes = vertices * new PoissonDistribution(listed).cumulativeProbability(2 * degree);
    assertThat(shortOnes).isBetween(1e-6, 1.0);
  }
}
