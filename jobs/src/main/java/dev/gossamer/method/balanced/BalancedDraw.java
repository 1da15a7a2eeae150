package dev.gossamer.method.balanced;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.graph.DegreeFitter;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.Balancing;
import dev.gossamer.kernel.DegreeFit;
import dev.gossamer.kernel.DegreeScores;
import dev.gossamer.kernel.EdgeScores;
import dev.gossamer.kernel.Histogram;
import dev.gossamer.kernel.Shortlist;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.method.RadixSelect;
import dev.gossamer.method.RunContext;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Shards;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * Samples of an exact size that keep every degree and every component: {@link Balancing} in rounds
 * over the blocks, a cut-off on its margins, and a fit of the weights to the degrees.
 */
final class BalancedDraw {
  /**
   * Balancing cancels the noise in the part of a leverage that degrees explain, and not in the
   * rest, which is large on weak cuts. So an edge whose leverage is all of that kind counts this
   * many times more.
   */
  private static final double WEAK_CUT_BOOST = 4;

  /** An edge is on a weak cut if its ends' degrees leave this share of its leverage unexplained. */
  private static final double WEAK_CUT_SHARE = 0.25;

  /**
   * These four rounds do as much as eight at the power 0.5, and more do not lower the error. The
   * first takes out the large misfits, and the last what the two long steps overshoot. A weight
   * moves by a factor of 3 at most, or a vertex's last light edge would swell.
   */
  private static final DegreeFit FIT =
      new DegreeFit(/* powers= */ List.of(0.5, 1.3, 0.9, 0.55), /* maxScale= */ 3);

  private final Graph graph;
  private final Shards<EdgeScores> leverages;
  private final long seed;

  /** The importance of all edges. An edge's chance is min(1, rate·importance). */
  private final Histogram histogram;

  /** The part of the histogram that the edges of weak cuts make up. */
  private final Histogram onWeakCuts;

  /**
   * The precision of what the rounds and the fit exchange. It may be low, as that only steers them.
   */
  private final Precision precision;

  BalancedDraw(RunContext context, long seed) {
    graph = context.graph();
    leverages = context.leverages().scores();
    this.seed = seed;
    precision = graph.precision(Precision.SINGLE);
    Histograms both =
        graph
            .packed()
            .zip(leverages, graph.localDegrees(), Histograms::of)
            .reduce(Histograms::plus);
    histogram = both.all;
    onWeakCuts = both.onWeakCuts;
  }

  /** Each pass over all edges computes this again, as a cache would take 2 bytes an edge. */
  private static EdgeScores importance(PackedBlock block, EdgeScores leverages, double[] degrees) {
    DegreeScores scores = new DegreeScores(degrees);
    EdgeScores.Builder importance = new EdgeScores.Builder(block.size());
    block.forEachStretch(
        (edges, first) -> {
          for (int e = 0; e < edges.size(); e++) {
            double leverage = leverages.get(first + e);
            double beyond = Math.max(0, 1 - scores.localPart(edges, e) / leverage);
            importance.set(first + e, leverage * (1 + WEAK_CUT_BOOST * beyond * beyond));
          }
        });
    return importance.build();
  }

  /** The importance of all edges, and of those on weak cuts. */
  private record Histograms(Histogram all, Histogram onWeakCuts) implements Serializable {
    static Histograms of(PackedBlock block, EdgeScores leverages, double[] degrees) {
      EdgeScores importance = importance(block, leverages, degrees);
      double boost = 1 + WEAK_CUT_BOOST * WEAK_CUT_SHARE * WEAK_CUT_SHARE;
      IntArrayList boosted = new IntArrayList();
      for (int e = 0; e < importance.size(); e++) {
        if (importance.get(e) > boost * leverages.get(e)) {
          boosted.add(e);
        }
      }
      return new Histograms(
          importance.histogram(), importance.select(boosted.toIntArray()).histogram());
    }

    Histograms plus(Histograms other) {
      return new Histograms(all.plus(other.all), onWeakCuts.plus(other.onWeakCuts));
    }
  }

  /**
   * About how many weak cuts a sample of this size leaves to chance. Across one such cut, the
   * unexplained parts of the leverages add up to 1. On its edges that part is a fifth to a quarter
   * of the importance.
   */
  double weakCutsAt(long budget) {
    return uncertain(onWeakCuts, histogram.rateKeeping((double) budget)) / 4.5;
  }

  /** The noise of a sample of this size, to which its error is about proportional. */
  double noiseAt(long budget) {
    return noise(histogram.rateKeeping((double) budget));
  }

  /** The size of a sample that has this noise. */
  double sizeWithNoise(double noise) {
    return histogram.kept(Histogram.solve(rate -> -noise(rate), -noise));
  }

  /**
   * The noise at a rate. On a clique this is the error, 2/√degree. Edges that become certain take
   * their variance away, but count for half: the vertices with the fewest such edges tend to set
   * the error.
   */
  private double noise(double rate) {
    double share = uncertain(histogram, rate) / histogram.total(value -> value);
    return Math.sqrt(2 / rate * Math.sqrt(share));
  }

  /** The sum of the edges' importance, each times the chance that the edge is dropped. */
  private static double uncertain(Histogram importance, double rate) {
    return importance.total(value -> value * Math.max(0, 1 - rate * value));
  }

  /**
   * Draws exactly {@code budget} edges, which must be at least a spanning forest and fewer than
   * all. The caller closes the result.
   */
  Graph draw(long budget) {
    Balancing balancing =
        new Balancing(histogram.rateKeeping((double) budget), Seeds.derive(seed, "balancing"));
    Graph lifted;
    Shards<BitSet> certain;
    try (Pool pool = pool(balancing, budget)) {
      lifted = choose(pool, balancing, budget);
      certain = lifted.blocks().zip(pool.lists, balancing::certain).persist("certain edges");
    }
    try (lifted;
        certain) {
      return fitDegrees(lifted, certain);
    }
  }

  /** Keeps the edges of the best margins that leave the components whole. */
  private Graph choose(Pool pool, Balancing balancing, long budget) {
    long rounds = Seeds.derive(seed, "rounds");
    Shards<Shortlist> lists = pool.lists;
    try (Shards<List<float[]>> decided = decide(pool, balancing, rounds)) {
      Shards<float[]> margins =
          decided.mapIndexed(
              (index, byRound) -> Balancing.assemble(Seeds.derive(rounds, index), byRound));
      Graph lifted = lift(lists, margins, RadixSelect.valueAfter(decided, budget), balancing);
      if (lifted.components() == graph.components()) {
        return lifted;
      }
      lifted.close();
      // The forest of the best margins has the fewest edges that were not kept anyway.
      try (Graph ranked = graph.withBlocks(lists.zip(margins, BalancedDraw::weighted));
          Shards<float[]> connected =
              margins.zip(ranked.forest().edges(), BalancedDraw::protect).persist("margins")) {
        return lift(
            lists, connected, RadixSelect.valueAfter(connected.map(List::of), budget), balancing);
      }
    }
  }

  /**
   * The edges that the rounds decide.
   *
   * @param cached what was cached for the lists
   * @param surplus by how much their chances add up to more than the budget
   * @param spread Σp(1 − p) over their chances p
   */
  private record Pool(Shards<Shortlist> lists, Shards<?> cached, double surplus, double spread)
      implements AutoCloseable {
    @Override
    public void close() {
      cached.close();
    }
  }

  /**
   * Draws shortlists, in one pass, where they spare the rounds at least half of the edges. They
   * must also be well above the budget, which they are not where nearly all chances are 0 or 1.
   */
  private Pool pool(Balancing balancing, long budget) {
    double rate = balancing.rate() * Shortlist.oversampling(budget, graph.vertices());
    double listed = histogram.kept(rate);
    boolean sparesWork =
        listed + graph.vertices() <= graph.edges() / 2.0 && listed >= 1.25 * budget;
    if (!sparesWork || !graph.plan().shortlists(graph.shape())) {
      double spread =
          histogram.total(value -> balancing.chance(value) * (1 - balancing.chance(value)));
      Shards<EdgeScores> importance =
          graph
              .packed()
              .zip(leverages, graph.localDegrees(), BalancedDraw::importance)
              .persist("importance");
      return new Pool(
          graph.packed().zip(importance, Shortlist::ofAll), importance, /* surplus= */ 0, spread);
    }
    long coins = Seeds.derive(seed, "shortlist");
    Shards<Shortlist> lists =
        graph
            .packed()
            .zip(
                leverages,
                graph.localDegrees(),
                graph.anyForest().edges(),
                (block, values, degrees, forest) ->
                    Shortlist.draw(block, importance(block, values, degrees), forest, rate, coins))
            .persist("shortlist");
    double[] moments = lists.sum(balancing::moments);
    return new Pool(lists, lists, moments[0] - budget, moments[1]);
  }

  /** Runs the rounds. Returns, for each block, the margins of each round. */
  private Shards<List<float[]>> decide(Pool pool, Balancing balancing, long schedule) {
    Precision rounding = precision;
    List<Shards<Balancing.Round>> rounds = new ArrayList<>();
    VertexVectors state = graph.exchange().sum(pool.lists.map(balancing::start), 2, rounding);
    double surplus = pool.surplus;
    for (int i = 0; i < Balancing.ROUNDS; i++) {
      int round = i;
      // Shifting all log-odds by b changes the expected count by about b·Σp(1 − p) over the edges
      // that are left. So this bias makes up for the surplus of the rounds so far.
      double bias =
          Math.max(
              -2, Math.min(2, -surplus / (1 + pool.spread * Balancing.undecidedBefore(round))));
      Shards.Fn3<Integer, Shortlist, double[], Balancing.Round> decide =
          (index, list, rows) -> {
            int[] due = Balancing.schedule(list.size(), Seeds.derive(schedule, index), round);
            return balancing.decide(list, due, rows, bias);
          };
      try (VertexVectors before = state;
          VertexVectors shared = before.rounded(rounding);
          Shards<Balancing.Round> decided =
              pool.lists.zipIndexed(graph.exchange().gather(shared), decide).persist("round");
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

  private static EdgeBlock weighted(Shortlist list, float[] values) {
    return list.listed().unpack().withWeights(e -> values[e]);
  }

  private static float[] protect(float[] margins, int[] forest) {
    float[] raised = margins.clone();
    Arrays.stream(forest).forEach(e -> raised[e] = Float.POSITIVE_INFINITY);
    return raised;
  }

  private Graph lift(
      Shards<Shortlist> lists, Shards<float[]> margins, float cutOff, Balancing balancing) {
    return graph.withBlocks(lists.zip(margins, (list, own) -> balancing.lift(list, own, cutOff)));
  }

  /**
   * Scales each edge by a factor for each of its ends, until the degrees are the graph's. Edges
   * that were {@code certain} keep their weight.
   */
  private Graph fitDegrees(Graph lifted, Shards<BitSet> certain) {
    Shards<double[]> ofCertain =
        lifted
            .blocks()
            .zip(certain, (block, own) -> only(block, own, /* marked= */ true).degrees());
    try (Shards<EdgeBlock> sampled =
            lifted
                .blocks()
                .zip(certain, (block, own) -> only(block, own, /* marked= */ false))
                .persist("sampled edges");
        VertexVectors fixed = graph.exchange().sum(ofCertain, 1, Precision.FULL);
        VertexVectors wanted = graph.degrees().map(1, BalancedDraw::leftToFit, fixed.as("fixed"));
        VertexVectors factors =
            DegreeFitter.factors(FIT, graph.exchange(), sampled, wanted, precision)) {
      Shards<EdgeBlock> scaled = sampled.zip(graph.exchange().gather(factors), FIT::scaled);
      return graph.spanningSubgraph(
          lifted.blocks().zip(scaled, BalancedDraw::withCertain).viaShuffle());
    }
  }

  /** The block with the weight 0 for all edges but the marked ones, or all but the others. */
  private static EdgeBlock only(EdgeBlock block, BitSet marks, boolean marked) {
    return block.withWeights(e -> marks.get(e) == marked ? block.weight(e) : 0);
  }

  private static EdgeBlock withCertain(EdgeBlock lifted, EdgeBlock sampled) {
    return lifted.withWeights(e -> sampled.weight(e) > 0 ? sampled.weight(e) : lifted.weight(e));
  }

  /** The part of each degree that the certain edges leave, or 0 where that is only rounding. */
  private static double[] leftToFit(VertexVectors.Chunk degrees) {
    double[] left = MathArrays.ebeSubtract(degrees.values(), degrees.get("fixed"));
    Arrays.setAll(left, v -> left[v] > DegreeFit.NEGLIGIBLE * degrees.values()[v] ? left[v] : 0);
    return left;
  }
}
