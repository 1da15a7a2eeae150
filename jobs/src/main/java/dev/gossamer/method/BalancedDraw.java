package dev.gossamer.method;

import dev.gossamer.distributed.Graph;
import dev.gossamer.engine.Shards;
import dev.gossamer.graph.Buckets;
import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.linalg.Dense;
import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Rows;
import dev.gossamer.random.Seeds;
import dev.gossamer.sample.Balancing;
import dev.gossamer.sample.Histogram;
import dev.gossamer.sample.LeverageEstimator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Samples of an exact size that keep every degree and every component: {@link Balancing} in rounds
 * over the blocks, a cut-off on its margins, and a fit of the weights to the degrees.
 */
final class BalancedDraw implements AutoCloseable {
  /**
   * Balancing cancels the noise in the part of a leverage that degrees explain, and not in the
   * rest, which is large on weak cuts. So an edge whose leverage is all of that kind counts this
   * many times more.
   */
  private static final double WEAK_CUT_BOOST = 4;

  private static final int FITTING_ROUNDS = 8;

  /** Fitting moves a weight by at most this factor. */
  private static final double FITTING_RANGE = 3;

  private final Graph graph;
  private final long seed;
  private final Shards<double[]> importance;
  private final Shards<Buckets> schedule;
  private final Histogram histogram;

  BalancedDraw(Problem problem, long seed) {
    graph = problem.graph();
    this.seed = seed;
    importance =
        graph
            .blocks()
            .zip(
                problem.leverages().values(),
                graph.localDegrees(),
                (block, leverages, degrees) -> {
                  double[] values = new double[block.size()];
                  for (int e = 0; e < values.length; e++) {
                    double beyond =
                        Math.max(
                            0, 1 - LeverageEstimator.localPart(block, degrees, e) / leverages[e]);
                    values[e] = leverages[e] * (1 + WEAK_CUT_BOOST * beyond * beyond);
                  }
                  return values;
                })
            .persist();
    histogram = Draws.histogram(importance);
    schedule =
        graph
            .blocks()
            .mapIndexed(
                (index, block) ->
                    Balancing.schedule(
                        block.size(), Seeds.derive(Seeds.derive(seed, "rounds"), index)))
            .persist();
  }

  /** Of the importance of the edges: an edge's chance is min(1, rate·importance). */
  Histogram histogram() {
    return histogram;
  }

  /** {@code budget} is at least a spanning forest, and less than all the edges. */
  Graph draw(long budget) {
    Balancing balancing =
        new Balancing(histogram.rateKeeping((double) budget), Seeds.derive(seed, "balancing"));
    try (Shards<float[]> margins = decide(balancing)) {
      try (Graph lifted = lift(margins, balancing, budget)) {
        if (lifted.components() == graph.components()) {
          return fitDegrees(lifted);
        }
      }
      // The forest of the best margins has the fewest edges that were not kept anyway.
      try (Graph ranked =
              graph.with(
                  graph
                      .blocks()
                      .zip(
                          margins,
                          (block, values) ->
                              block.withWeights(
                                  IntStream.range(0, values.length)
                                      .mapToDouble(e -> values[e])
                                      .toArray())));
          Shards<float[]> connected =
              margins.zip(ranked.forest().edges(), BalancedDraw::protect).persist();
          Graph lifted = lift(connected, balancing, budget)) {
        return fitDegrees(lifted);
      }
    }
  }

  private Shards<float[]> decide(Balancing balancing) {
    double spread =
        histogram.total(value -> balancing.chance(value) * (1 - balancing.chance(value)));
    List<Shards<Balancing.Round>> rounds = new ArrayList<>();
    Field state =
        graph
            .exchange()
            .scatter(graph.blocks().zip(importance, balancing::start), 2, Rows.Merge.SUM);
    double surplus = 0;
    for (int i = 0; i < Balancing.ROUNDS; i++) {
      int round = i;
      double bias =
          Math.max(-2, Math.min(2, -surplus / (1 + spread * Balancing.undecidedBefore(round))));
      Shards<Balancing.Round> decided =
          graph
              .blocks()
              .zip(
                  importance,
                  schedule,
                  graph.exchange().gather(state, 2),
                  (block, values, order, shared) ->
                      balancing.decide(block, values, order.bucket(round), shared, bias))
              .persist();
      rounds.add(decided);
      surplus += decided.map(Balancing.Round::surplus).reduce(Double::sum);
      try (Field before = state;
          Field changes =
              graph.exchange().scatter(decided.map(Balancing.Round::changes), 2, Rows.Merge.SUM)) {
        state = before.map(c -> Dense.sum(List.of(c.fields())), changes);
      }
      graph.workspace().progress().tick("round " + (round + 1) + " of " + Balancing.ROUNDS);
    }
    state.close();
    Shards<float[]> margins =
        schedule.zip(Shards.<Balancing.Round>together(rounds), Balancing::assemble).cache();
    rounds.forEach(Shards::close);
    return margins;
  }

  private static float[] protect(float[] margins, int[] forest) {
    float[] raised = margins.clone();
    Arrays.stream(forest).forEach(e -> raised[e] = Float.POSITIVE_INFINITY);
    return raised;
  }

  /** The edges with the best margins, each at its weight over its chance. */
  private Graph lift(Shards<float[]> margins, Balancing balancing, long budget) {
    float cutOff = Selection.valueAfter(margins, budget);
    return graph.with(
        graph
            .blocks()
            .zip(
                importance,
                margins,
                (block, values, margin) ->
                    block.reweighted(
                        e ->
                            margin[e] > cutOff
                                ? block.weights()[e] / balancing.chance(values[e])
                                : 0))
            .detached());
  }

  /**
   * Scales each edge by a factor for each of its ends, until the degrees are the graph's. Edges
   * that were certain, and so still have their own weight, keep it.
   */
  private Graph fitDegrees(Graph lifted) {
    try (Shards<double[]> original =
            lifted.blocks().zip(graph.blocks(), EdgeBlock::weightsIn).persist();
        Field certain =
            graph
                .exchange()
                .scatter(
                    lifted
                        .blocks()
                        .zip(
                            original,
                            (block, weights) ->
                                block
                                    .reweighted(
                                        e -> block.weights()[e] == weights[e] ? weights[e] : 0)
                                    .degrees()),
                    1,
                    Rows.Merge.SUM)) {
      Field factors = certain.map(c -> DoubleStream.generate(() -> 1).limit(c.rows()).toArray());
      for (int round = 0; round < FITTING_ROUNDS; round++) {
        try (Field before = factors;
            Field actual =
                graph
                    .exchange()
                    .sweep(
                        before,
                        1,
                        local ->
                            lifted
                                .blocks()
                                .zip(
                                    original,
                                    local,
                                    (block, weights, x) -> fitted(block, weights, x).degrees()),
                        1)) {
          factors = before.map(BalancedDraw::refit, graph.degrees(), actual, certain);
        }
      }
      try (Field last = factors) {
        return graph.with(
            lifted
                .blocks()
                .zip(original, graph.exchange().gather(last, 1), BalancedDraw::fitted)
                .detached());
      }
    }
  }

  private static double[] refit(Field.Chunk chunk) {
    double[] factors = new double[chunk.rows()];
    for (int v = 0; v < factors.length; v++) {
      double wanted = chunk.field(1)[v] - chunk.field(3)[v];
      double actual = chunk.field(2)[v] - chunk.field(3)[v];
      // Where the sampled edges are a sliver of the degree, these differences are rounding.
      double ratio =
          Math.min(wanted, actual) > 1e-9 * chunk.field(1)[v] ? Math.sqrt(wanted / actual) : 1;
      factors[v] = chunk.field(0)[v] * ratio;
    }
    return factors;
  }

  private static EdgeBlock fitted(EdgeBlock lifted, double[] original, double[] factors) {
    double[] weights = lifted.weights().clone();
    for (int e = 0; e < weights.length; e++) {
      if (weights[e] != original[e]) {
        weights[e] *=
            Math.max(
                1 / FITTING_RANGE,
                Math.min(FITTING_RANGE, factors[lifted.tails()[e]] * factors[lifted.heads()[e]]));
      }
    }
    return lifted.withWeights(weights);
  }

  @Override
  public void close() {
    importance.close();
    schedule.close();
  }
}
