package dev.gossamer.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.distributed.Graph;
import dev.gossamer.distributed.NamedGraph;
import dev.gossamer.engine.ExecutionMode;
import dev.gossamer.engine.Shards;
import dev.gossamer.engine.Workspace;
import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.measure.Spectrum;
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
import org.jgrapht.alg.flow.GusfieldGomoryHuCutTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {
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
            Draws.multinomial(Shards.onDriver(workspace, List.of(SCORES)), draws, seed)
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
      Problem problem = Local.load(workspace, graph, 2, ExecutionMode.BROADCAST);
      return IntStream.range(0, runs)
          .mapToObj(
              seed -> {
                try (Graph sparse =
                    sampler
                        .sample(
                            problem,
                            size,
                            new RunOptions(Map.of("seed", (long) seed, "delta", delta)))
                        .graph()) {
                  return Local.graph(
                      problem.named().with(sparse), sparse.blocks().map(EdgeBlock::weights));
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
          Draws.independently(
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

  @Test
  void aBalancedDrawKeepsDegreesAndFavoursAWeakCut() {
    TestGraph graph = TestGraph.clique(60).addClique(60, 60, () -> 1);
    IntStream.range(0, 240).forEach(i -> graph.add(i % 60, 60 + (i + i / 60) % 60, 1e-3));
    try (Workspace workspace = Local.workspace()) {
      Problem problem = Local.load(workspace, graph, 1, ExecutionMode.LOCAL);
      Graph drawn = new BalancedDraw(problem, 1).draw(1000);
      TestGraph sample =
          Local.graph(problem.named().with(drawn), drawn.blocks().map(EdgeBlock::weights));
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

  @Test
  void aTargetIsMetOnlyWithTheMarginAndBySettledValues() {
    assertThat(new Spectrum(0.71, 1.29, true, 9).meets(0.3)).isTrue();
    assertThat(new Spectrum(0.703, 1.2, true, 9).meets(0.3)).isFalse();
    assertThat(new Spectrum(0.9, 1.1, false, 9).meets(0.3)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1, 1000", "5, 1000", "5, 60", "7, 1"})
  void connectivityBoundsHoldOverAnyPartitioning(int partitions, long pooled) {
    TestGraph graph = TestGraph.random(25, 0.4, 3, partitions);
    var exact = new GusfieldGomoryHuCutTree<>(Truth.jgrapht(graph));
    try (Workspace workspace = Local.workspace()) {
      NamedGraph named = Local.load(workspace, graph, partitions, ExecutionMode.BROADCAST).named();
      TestGraph bounds = Local.graph(named, CutSampler.lowerBounds(named.graph(), pooled));
      graph
          .weights()
          .forEach(
              (pair, weight) ->
                  assertThat(bounds.weights().get(pair))
                      .isBetween(weight, exact.calculateMinCut(pair.u(), pair.v()) * (1 + 1e-9)));
    }
  }

  @Test
  void selectionFindsEveryRank() {
    float[][] values = {{3, -1.5f, Float.POSITIVE_INFINITY}, {}, {0, 3, -7e-30f, 1e9f}};
    try (Workspace workspace = Local.workspace()) {
      Shards<List<float[]>> shards = Shards.onDriver(workspace, List.of(values)).map(List::of);
      assertThat(IntStream.range(0, 7).mapToObj(rank -> Selection.valueAfter(shards, rank)))
          .containsExactly(Float.POSITIVE_INFINITY, 1e9f, 3f, 3f, 0f, -7e-30f, -1.5f);
    }
  }

  @Test
  void selectionTellsKeysApartByTheirLastBit() {
    long[][] keys = {{-1, 5, 4}, {}, {Long.MIN_VALUE, 5, 1L << 9}};
    try (Workspace workspace = Local.workspace()) {
      Shards<long[]> shards = Shards.onDriver(workspace, List.of(keys));
      assertThat(
              IntStream.range(0, 6)
                  .mapToObj(
                      rank ->
                          Selection.after(
                              shards, (all, sink) -> Arrays.stream(all).forEach(sink), 64, rank)))
          .containsExactly(
              new Selection.Found(-1, 0),
              new Selection.Found(Long.MIN_VALUE, 1),
              new Selection.Found(512, 2),
              new Selection.Found(5, 3),
              new Selection.Found(5, 3),
              new Selection.Found(4, 5));
    }
  }

  @Test
  void repairMendsAWeakCut() {
    TestGraph graph = TestGraph.clique(60).addClique(60, 60, () -> 1);
    IntStream.range(0, 10).forEach(v -> graph.add(v, 60 + v, 1e-3));
    try (Workspace workspace = Local.workspace()) {
      // Partitioned, so that nothing is reweighted unless it is found to be a weak spot.
      Problem problem = Local.load(workspace, graph, 1, ExecutionMode.PARTITIONED);
      Graph weakened =
          problem
              .graph()
              .with(
                  problem
                      .graph()
                      .blocks()
                      .map(block -> block.reweighted(e -> block.weight(e) < 1 ? 3e-4 : 1)));
      try (Candidate candidate = new Candidate(problem, weakened)) {
        assertThat(candidate.settle().epsilon()).isCloseTo(0.7 / 1.3, within(0.01));
        candidate.repair();
        assertThat(candidate.settle().epsilon()).isLessThan(0.2);
      }
    }
  }
}
