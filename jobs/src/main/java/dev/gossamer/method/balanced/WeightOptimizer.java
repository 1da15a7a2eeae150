package dev.gossamer.method.balanced;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.DegreeFitter;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.DegreeFit;
import dev.gossamer.kernel.RefinementBlock;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.method.RadixSelect;
import dev.gossamer.method.RunContext;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Shards;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prunes a sample to a budget, while gradient steps on its weights pull its spectrum toward 1.
 *
 * <p>For the {@link ErrorProbes} x = Eᵖ·noise and y = E·x, the mean of (x_u − x_v)(y_u − y_v) is
 * about the gradient of tr E^(2p + 2) in an edge's weight. That trace is a smooth stand-in for the
 * worst eigenvalue.
 */
final class WeightOptimizer implements AutoCloseable {
  /**
   * The most that a step moves a usual weight by, as a share of it. Rates of 0.15 and 0.4 both end
   * at larger errors.
   */
  private static final double RATE = 0.25;

  /**
   * After a pruning, the edges that are left get some of their ends' lost degree back. A stronger
   * pull would fight the gradient.
   */
  private static final DegreeFit DEGREE_PULL =
      new DegreeFit(/* powers= */ List.of(0.2), Double.POSITIVE_INFINITY);

  /**
   * Classes of leverage end at this power of even quantiles: the lightest edges are the ones at
   * stake.
   */
  private static final double CLASS_SKEW = 3;

  /**
   * The forest that pruning spares follows the weights only so often, as it costs several sweeps.
   */
  private static final int STEPS_PER_FOREST = 8;

  /** So many leverages are sampled, which places the limits of their classes to about a percent. */
  private static final int SAMPLED_LEVERAGES = 4096;

  private final RunContext context;
  private final Graph graph;
  private final Graph start;
  private final Shards<double[]> resistances;
  private final Precision precision;
  private final RefinementSchedule schedule;
  private final long seed;
  private Shards<double[][]> state;

  /** Takes over a sample that has the components of the target. */
  WeightOptimizer(RunContext context, Graph start, RefinementSchedule schedule, long seed) {
    this.context = context;
    this.start = start;
    this.schedule = schedule;
    this.seed = seed;
    graph = context.graph();
    precision = context.preconditioner().precision();
    resistances =
        context
            .resistances(start)
            .mapIndexed((index, values) -> withoutTies(values, Seeds.derive(seed, index)))
            .viaShuffle()
            .persist("resistances");
    state = Shards.persistStep(start.blocks().map(RefinementBlock::initial), "weights");
  }

  /** Perturbs the resistances by up to 1%, as equal edges would otherwise be pruned all or none. */
  private static double[] withoutTies(double[] resistances, long seed) {
    return IntStream.range(0, resistances.length)
        .mapToDouble(e -> resistances[e] * (1 + 0.01 * Seeds.uniform(Seeds.derive(seed, e))))
        .toArray();
  }

  /**
   * Prunes the sample to the budget. The result has the same components, and is the caller's to
   * close.
   */
  Graph run(long budget) {
    int steps = schedule.steps();
    long edges = start.edges();
    int pruning = (int) Math.max(1, schedule.pruningShare() * steps);
    for (int step = 0; step < steps; step++) {
      context.progress().tick("refining, step %d of %d", step + 1, steps);
      double[] leverages = sortedLeverages();
      if (step < pruning) {
        double left = 1 - (step + 1.0) / pruning;
        long keep = budget + (long) ((start.edges() - budget) * left * left);
        if (keep < edges) {
          if (edges == start.edges() || step % STEPS_PER_FOREST == 0) {
            spareAForest();
          }
          prune(keep, leverages);
          edges = keep;
        }
        pullDegrees();
      }
      double rate = RATE * Math.min(1, (steps - step) / (steps - pruning + 1e-9));
      int power = step < pruning ? schedule.power() : schedule.settlingPower();
      descend(step, power, rate, leverages[leverages.length / 2]);
    }
    // The steps centre 1/λ, which leaves H a little heavy.
    double weight = blocks().map(block -> block.edges().totalWeight()).reduce(Double::sum);
    return current(graph.totalWeight() / weight);
  }

  private Shards<RefinementBlock> blocks() {
    return start.blocks().zip(resistances, state, RefinementBlock::new);
  }

  private Graph current(double scale) {
    return graph.spanningSubgraph(blocks().map(block -> block.edges().scaled(scale)).viaShuffle());
  }

  private void advance(Shards<double[][]> next) {
    try (Shards<double[][]> unused = state) {
      state = Shards.persistStep(next, "weights");
    }
  }

  private double[] sortedLeverages() {
    int stride = (int) (start.edges() / SAMPLED_LEVERAGES + 1);
    return blocks().map(block -> block.someLeverages(stride)).collect().stream()
        .flatMapToDouble(Arrays::stream)
        .sorted()
        .toArray();
  }

  private void spareAForest() {
    try (Graph ranked = graph.withBlocks(blocks().map(RefinementBlock::weightedByLeverage))) {
      advance(blocks().zip(ranked.forest().edges(), RefinementBlock::needing));
    }
  }

  /**
   * Keeps the {@code keep} edges of the greatest worth. The limits of the classes are quantiles of
   * the sorted {@code leverages}.
   */
  private void prune(long keep, double[] leverages) {
    int k = RefinementBlock.CLASSES;
    double[] limits = new double[k - 1];

    Arrays.setAll(
        limits, i -> leverages[(int) (leverages.length * Math.pow((i + 1.0) / k, CLASS_SKEW))]);
    Precision rounding = precision.ofSums();
    try (VertexVectors byClass =
            graph.exchange().sum(blocks().map(block -> block.weightsByClass(limits)), k, rounding);
        VertexVectors lesser =
            byClass.map(k, c -> rounding.roundInPlace(RefinementBlock.accumulated(c.values())));
        Shards<float[]> worth =
            blocks()
                .zip(
                    graph.exchange().gather(lesser),
                    graph.localDegrees(),
                    (block, sums, d) -> block.worth(limits, sums, d))
                .persist("worth")) {
      float cutOff = RadixSelect.valueAfter(worth.map(List::of), keep);
      advance(blocks().zip(worth, (block, values) -> block.above(values, cutOff)));
    }
  }

  private void pullDegrees() {

    Shards<EdgeBlock> edges = blocks().map(RefinementBlock::withPruned);
    try (VertexVectors factors =
        DegreeFitter.factors(
            DEGREE_PULL, graph.exchange(), edges, graph.degrees(), Precision.FULL)) {
      advance(
          blocks()
              .zip(
                  edges.zip(graph.exchange().gather(factors), DEGREE_PULL::scaled),
                  RefinementBlock::withWeightsOf));
    }
  }

  /**
   * One gradient step: makes x = Eᵖ·noise and y = E·x, and moves each weight against the
   * correlation of their drops across its edge.
   */
  private void descend(int step, int power, double rate, double usualLeverage) {
    int k = schedule.probes();
    ErrorProbes probes =
        new ErrorProbes(
            context, k, power, schedule.solverSteps() / 3, schedule.solverSteps(), /* shift= */ 0);
    try (Graph sparse = current(1);
        VertexVectors both = probes.draw(sparse, Seeds.derive(seed, step))) {
      Shards<double[]> local = graph.exchange().gather(both);
      advance(blocks().zip(local, (block, rows) -> block.stepped(rows, k, rate, usualLeverage)));
    }
  }

  @Override
  public void close() {
    state.close();
    resistances.close();
    start.close();
  }
}
