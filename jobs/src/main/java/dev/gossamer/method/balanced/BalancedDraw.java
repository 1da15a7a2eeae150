package dev.gossamer.method.balanced;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.DegreeFitter;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.Balancing;
import dev.gossamer.kernel.DegreeFit;
import dev.gossamer.kernel.EdgeScores;
import dev.gossamer.kernel.Histogram;
import dev.gossamer.kernel.LeverageEstimator;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.method.RadixSelect;
import dev.gossamer.method.RunContext;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Shards;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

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

  /**
   * More rounds of fitting do not lower the error; twenty were tried. A weight moves by a factor of
   * 3 at most, or a vertex's last light edge would swell.
   */
  private static final DegreeFit FIT =
      new DegreeFit(/* rounds= */ 8, /* power= */ 0.5, /* maxScale= */ 3);

  private final Graph graph;
  private final Shards<EdgeBlock> blocks;
  private final long seed;
  private final Shards<EdgeScores> importance;
  private final Histogram histogram;

  /**
   * The precision of what the rounds and the fit exchange. It may be low, as that only steers them.
   */
  private final Precision precision;

  BalancedDraw(RunContext context, long seed) {
    graph = context.graph();
    blocks = context.graph().blocks();
    this.seed = seed;
    precision = graph.precision(Precision.SINGLE);
    importance =
        blocks
            .zip(context.leverages().scores(), graph.localDegrees(), BalancedDraw::importance)
            .persist("importance");
    histogram =
        importance.map(values -> Histogram.of(values.size(), values::get)).reduce(Histogram::plus);
  }

  private static EdgeScores importance(EdgeBlock block, EdgeScores leverages, double[] degrees) {
    return EdgeScores.of(
        block.size(),
        e -> {
          double beyond =
              Math.max(0, 1 - LeverageEstimator.localPart(block, degrees, e) / leverages.get(e));
          return leverages.get(e) * (1 + WEAK_CUT_BOOST * beyond * beyond);
        });
  }

  /** The histogram of the edges' importance. An edge's chance is min(1, rate·importance). */
  Histogram histogram() {
    return histogram;
  }

  /**
   * Draws exactly {@code budget} edges, which must be at least a spanning forest and fewer than
   * all. The caller closes the result.
   */
  Graph draw(long budget) {
    Balancing balancing =
        new Balancing(histogram.rateKeeping((double) budget), Seeds.derive(seed, "balancing"));
    long rounds = Seeds.derive(seed, "rounds");
    try (Shards<List<float[]>> decided = decide(balancing, rounds)) {
      Shards<float[]> margins =
          importance.zipIndexed(
              decided,
              (index, values, byRound) ->
                  Balancing.assemble(values.size(), Seeds.derive(rounds, index), byRound));
      try (Graph lifted = lift(margins, RadixSelect.valueAfter(decided, budget), balancing)) {
        if (lifted.components() == graph.components()) {
          return fitDegrees(lifted);
        }
      }
      // The forest of the best margins has the fewest edges that were not kept anyway.
      try (Graph ranked = graph.withBlocks(blocks.zip(margins, BalancedDraw::weighted));
          Shards<float[]> connected =
              margins.zip(ranked.forest().edges(), BalancedDraw::protect).persist("margins");
          Graph lifted =
              lift(connected, RadixSelect.valueAfter(connected.map(List::of), budget), balancing)) {
        return fitDegrees(lifted);
      }
    }
  }

  /** Runs the rounds. Returns, for each block, the margins of each round. */
  private Shards<List<float[]>> decide(Balancing balancing, long schedule) {
    double spread =
        histogram.total(value -> balancing.chance(value) * (1 - balancing.chance(value)));
    Precision rounding = precision;
    List<Shards<Balancing.Round>> rounds = new ArrayList<>();
    VertexVectors state =
        graph.exchange().sum(blocks.zip(importance, balancing::start), 2, rounding);
    double surplus = 0;
    for (int i = 0; i < Balancing.ROUNDS; i++) {
      int round = i;
      // Shifting all log-odds by b changes the expected count by about b·Σp(1 − p) over the edges
      // that are left. So this bias makes up for the surplus of the rounds so far.
      double bias =
          Math.max(-2, Math.min(2, -surplus / (1 + spread * Balancing.undecidedBefore(round))));
      Shards<int[]> due =
          importance.mapIndexed(
              (index, values) ->
                  Balancing.schedule(values.size(), Seeds.derive(schedule, index), round));
      Shards.Fn4<EdgeBlock, EdgeScores, int[], double[], Balancing.Round> decide =
          (block, values, edges, rows) -> balancing.decide(block, values, edges, rows, bias);
      try (VertexVectors before = state;
          VertexVectors shared = before.rounded(rounding);
          Shards<Balancing.Round> decided =
              blocks
                  .zip(importance, due, graph.exchange().gather(shared), decide)
                  .persist("round");
          VertexVectors changes =
              graph.exchange().sum(decided.map(result -> result.changes().clone()), 2, rounding)) {
        rounds.add(decided.map(Balancing.Round::withoutChanges).persist("margins"));
        surplus += rounds.get(round).map(Balancing.Round::surplus).reduce(Double::sum);
        state = before.map(2, c -> RowMajor.sum(List.of(c.arrays())), changes);
      }
      graph.progress().tick("round %d of %d", round + 1, Balancing.ROUNDS);
    }
    state.close();
    Shards<List<float[]>> margins =
        Shards.<Balancing.Round, List<float[]>>combine(
                rounds, (index, all) -> all.stream().map(Balancing.Round::margins).toList())
            .persist("margins");
    rounds.forEach(Shards::close);
    return margins;
  }

  private static EdgeBlock weighted(EdgeBlock block, float[] values) {
    return block.withWeights(e -> values[e]);
  }

  private static float[] protect(float[] margins, int[] forest) {
    float[] raised = margins.clone();
    Arrays.stream(forest).forEach(e -> raised[e] = Float.POSITIVE_INFINITY);
    return raised;
  }

  /** The edges with margins above the cut-off, each at its weight over its chance. */
  private Graph lift(Shards<float[]> margins, float cutOff, Balancing balancing) {
    Shards.Fn3<EdgeBlock, EdgeScores, float[], EdgeBlock> keep =
        (block, values, margin) ->
            block.reweighted(
                e -> margin[e] > cutOff ? block.weight(e) / balancing.chance(values.get(e)) : 0);
    return graph.withBlocks(blocks.zip(importance, margins, keep));
  }

  /**
   * Scales each edge by a factor for each of its ends, until the degrees are the graph's. Edges
   * that were certain, and so still have their own weight, keep it.
   */
  private Graph fitDegrees(Graph lifted) {
    try (Shards<EdgeBlock> sampled =
            lifted.blocks().zip(blocks, BalancedDraw::withoutCertain).persist("sampled edges");
        VertexVectors fixed =
            graph
                .exchange()
                .sum(
                    lifted.blocks().zip(sampled, BalancedDraw::certainDegrees), 1, Precision.FULL);
        VertexVectors wanted = graph.degrees().map(1, BalancedDraw::leftToFit, fixed.as("fixed"));
        VertexVectors factors =
            DegreeFitter.factors(FIT, graph.exchange(), sampled, wanted, precision)) {
      Shards<EdgeBlock> scaled = sampled.zip(graph.exchange().gather(factors), FIT::scaled);
      return graph.spanningSubgraph(
          lifted.blocks().zip(scaled, BalancedDraw::withCertain).viaShuffle());
    }
  }

  /** The lifted edges, with the weight 0 for each that was certain. */
  private static EdgeBlock withoutCertain(EdgeBlock lifted, EdgeBlock whole) {
    int[] positions = lifted.positionsIn(whole);
    return lifted.withWeights(
        e -> lifted.weight(e) == whole.weight(positions[e]) ? 0 : lifted.weight(e));
  }

  private static EdgeBlock withCertain(EdgeBlock lifted, EdgeBlock sampled) {
    return lifted.withWeights(e -> sampled.weight(e) > 0 ? sampled.weight(e) : lifted.weight(e));
  }

  private static double[] certainDegrees(EdgeBlock lifted, EdgeBlock sampled) {
    return lifted.withWeights(e -> sampled.weight(e) > 0 ? 0 : lifted.weight(e)).degrees();
  }

  /** The part of each degree that the certain edges leave, or 0 where that is only rounding. */
  private static double[] leftToFit(VertexVectors.Chunk degrees) {
    double[] left = MathArrays.ebeSubtract(degrees.values(), degrees.get("fixed"));
    Arrays.setAll(left, v -> left[v] > DegreeFit.NEGLIGIBLE * degrees.values()[v] ? left[v] : 0);
    return left;
  }

  @Override
  public void close() {
    importance.close();
  }
}
