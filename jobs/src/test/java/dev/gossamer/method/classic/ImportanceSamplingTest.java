package dev.gossamer.method.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.method.Algorithm;
import dev.gossamer.method.RunContext;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportanceSamplingTest {
  /** Unequal shards, one of them empty. */
  private static final double[][] SCORES = {{1, 2, 3, 4, 5, 6, 7}, {}, {0.5}, {40, 0.25, 10}};

  @ParameterizedTest
  @ValueSource(longs = {20_000, 1_000_000_000_000L})
  void drawsAreMultinomialAcrossUnequalShards(long draws) {
    double[] scores = Arrays.stream(SCORES).flatMapToDouble(Arrays::stream).toArray();
    double total = Arrays.stream(scores).sum();
    double statistic = 0;
    try (Workspace workspace = Local.workspace()) {
      for (int seed = 0; seed < 30; seed++) {
        double[] factors =
            ImportanceSampling.multinomial(Shards.onDriver(workspace, List.of(SCORES)), draws, seed)
                .collect()
                .stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
        long drawn = 0;
        for (int i = 0; i < scores.length; i++) {
          double expected = draws * scores[i] / total;
          drawn += Math.round(factors[i] * expected);
          statistic += expected * Math.pow(factors[i] - 1, 2);
        }
        assertThat(drawn).isEqualTo(draws);
      }
    }
    // Two-sided: counts that vary too little are as wrong as biased ones.
    assertThat(
            new ChiSquaredDistribution(30 * (scores.length - 1)).cumulativeProbability(statistic))
        .isBetween(0.001, 0.999);
  }

  static Stream<Algorithm> samplers() {
    return Stream.of(
        new ResistanceSampler(), new IndependentSampler(), new WeightSampler(), new CutSampler());
  }

  private static List<TestGraph> samples(
      Algorithm sampler, TestGraph graph, Size size, double delta, int runs) {
    try (Workspace workspace = Local.workspace()) {
      RunContext context = Local.load(workspace, graph, 2, ExecutionMode.BROADCAST);
      return IntStream.range(0, runs)
          .mapToObj(
              seed -> {
                try (Graph sparse =
                    sampler
                        .sample(
                            context,
                            size,
                            new RunOptions(Map.of("seed", (long) seed, "delta", delta)))
                        .graph()) {
                  return Local.graph(
                      context.named().with(sparse), sparse.blocks().map(EdgeBlock::weights));
                }
              })
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void theExpectedLaplacianIsTheGraphsAndTheExpectedSizeTheBudget(Algorithm sampler) {
    TestGraph graph = TestGraph.random(12, 1, 0.7, 1);
    List<TestGraph> samples = samples(sampler, graph, new Size.Edges(33), 0.1, 80);
    assertThat(samples.stream().mapToInt(TestGraph::size).average().orElseThrow())
        .isCloseTo(33, within(1.2));
    double statistic = 0;
    int uncertain = 0;
    for (Map.Entry<TestGraph.Pair, Double> edge : graph.weights().entrySet()) {
      double[] weights =
          samples.stream()
              .mapToDouble(sample -> sample.weights().getOrDefault(edge.getKey(), 0.0))
              .toArray();
      double mean = Arrays.stream(weights).average().orElseThrow();
      double variance = StatUtils.variance(weights) / weights.length;
      assertThat(mean).isCloseTo(edge.getValue(), within(5 * Math.sqrt(variance) + 0.06 * mean));
      if (variance > 1e-12) {
        statistic += Math.pow(mean - edge.getValue(), 2) / variance;
        uncertain++;
      }
    }
    assertThat(statistic / uncertain).isBetween(0.5, 1.8);
  }

  @Test
  void coinsFallWithTheirChancesAndIndependently() {
    double[] scores = {0.2, 0.5, 0.9};
    try (Workspace workspace = Local.workspace()) {
      Graph graph = Local.load(workspace, TestGraph.path(9001), 1, ExecutionMode.BROADCAST).graph();
      Graph kept =
          ImportanceSampling.independently(
              graph,
              graph
                  .blocks()
                  .map(block -> IntStream.range(0, 9000).mapToDouble(e -> scores[e % 3]).toArray()),
              1,
              7);
      double[] weights = graph.blocks().zip(kept.blocks(), EdgeBlock::weightsIn).collect().get(0);
      long[] patterns = new long[8];
      IntStream.range(0, 3000)
          .forEach(
              i ->
                  patterns[
                      IntStream.range(0, 3).map(j -> weights[3 * i + j] > 0 ? 1 << j : 0).sum()]++);
      double[] expected =
          IntStream.range(0, 8)
              .mapToDouble(
                  bits ->
                      IntStream.range(0, 3)
                          .mapToDouble(j -> (bits >> j & 1) > 0 ? scores[j] : 1 - scores[j])
                          .reduce(1, (a, b) -> a * b))
              .toArray();
      assertThat(Truth.chiSquarePValue(expected, patterns)).isGreaterThan(0.001);
    }
  }

  @Test
  void weightHasTheMeanSquaredErrorThatItsBoundRestsOn() {
    TestGraph graph = TestGraph.random(15, 1, 1, 2);
    ToDoubleFunction<TestGraph> squaredDistance =
        other -> Arrays.stream(Truth.differenceSpectrum(graph, other)).map(x -> x * x).sum();
    double draws = 1 / Math.pow(0.5 * 0.1, 2);
    double expected =
        (4 * Math.pow(graph.totalWeight(), 2) - squaredDistance.applyAsDouble(TestGraph.empty()))
            / draws;
    List<TestGraph> samples = samples(new WeightSampler(), graph, new Size.Epsilon(0.1), 0.5, 60);
    assertThat(samples.stream().mapToDouble(squaredDistance).average().orElseThrow() / expected)
        .isBetween(0.88, 1.12);
  }
}
