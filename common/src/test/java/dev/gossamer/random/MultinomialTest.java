package dev.gossamer.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.truth.Truth;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MultinomialTest {

  @ParameterizedTest
  @CsvSource({"12, 0.3", "50, 0.9", "200, 0.2", "100000, 0.01", "2000000000, 1e-8", "1000000, 0.5"})
  void binomialsFollowTheirDistribution(int trials, double chance) {
    BinomialDistribution exact = new BinomialDistribution(null, trials, chance);
    int[] tops =
        IntStream.concat(
                IntStream.range(1, 12).map(i -> exact.inverseCumulativeProbability(i / 12.0)),
                IntStream.of(trials))
            .distinct()
            .toArray();
    double[] expected =
        IntStream.range(0, tops.length)
            .mapToDouble(i -> exact.cumulativeProbability(i == 0 ? -1 : tops[i - 1], tops[i]))
            .toArray();
    long[] counts = new long[tops.length];
    UniformRandomProvider random = Seeds.stream(trials);
    for (int i = 0; i < 40_000; i++) {
      int at = Arrays.binarySearch(tops, (int) Multinomial.binomial(trials, chance, random));
      counts[at >= 0 ? at : ~at]++;
    }
    assertThat(Truth.chiSquarePValue(expected, counts)).isGreaterThan(0.001);
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000_000_000_000L, Multinomial.MAX_DRAWS})
  void hugeBinomialsAreNormal(long trials) {
    NormalDistribution normal =
        new NormalDistribution(null, 0.3 * trials, Math.sqrt(0.21 * trials));
    long[] counts = new long[20];
    UniformRandomProvider random = Seeds.stream(1);
    for (int i = 0; i < 20_000; i++) {
      counts[
          (int)
              (20
                  * normal.cumulativeProbability(
                      (double) Multinomial.binomial(trials, 0.3, random)))]++;
    }
    assertThat(Truth.chiSquarePValue(DoubleStream.generate(() -> 1).limit(20).toArray(), counts))
        .isGreaterThan(0.001);
  }

  @Test
  void zeroScoresGetNothingAndTinyOnesTheirShare() {
    long[] counts =
        Multinomial.split(Multinomial.MAX_DRAWS, new double[] {0, 1, 1e-11, 0}, Seeds.stream(2));
    assertThat(Arrays.stream(counts).sum()).isEqualTo(Multinomial.MAX_DRAWS);
    assertThat(counts[0] + counts[3]).isZero();
    assertThat(counts[2]).isBetween(9_500L, 10_500L);
  }
}
