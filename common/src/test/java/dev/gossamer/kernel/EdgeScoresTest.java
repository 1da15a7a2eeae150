package dev.gossamer.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgeScoresTest {

  @ParameterizedTest
  @CsvSource({"0.01, 0.0001", "9, 0.03", "300, 2"})
  void scoresAreAsFineAsTheirRangeAllowsAndAreRoundedOnlyOnce(double decades, double percent) {
    double[] exact = new Random(1).doubles(500).map(u -> Math.pow(10, -decades * u)).toArray();
    exact[0] = 1;
    EdgeScores scores = EdgeScores.of(exact.length, e -> exact[e]);
    for (int e = 0; e < exact.length; e++) {
      assertThat(scores.get(e)).isCloseTo(exact[e], withinPercentage(percent));
    }
    assertThat(scores.get(0)).isEqualTo(1);
    assertThat(EdgeScores.of(exact.length, scores::get).toArray()).isEqualTo(scores.toArray());
    assertThat(scores.histogram().total(value -> value))
        .isCloseTo(Arrays.stream(scores.toArray()).sum(), withinPercentage(1e-9));
  }

  @Test
  void zeroAndInfinityStayWhatTheyAre() {
    double[] ends = {0, Double.MIN_NORMAL, Double.POSITIVE_INFINITY};
    assertThat(EdgeScores.of(3, e -> ends[e]).toArray()).isEqualTo(ends);
    assertThat(EdgeScores.of(0, e -> 1).histogram().kept(1)).isZero();
  }
}
