package dev.gossamer.method.balanced;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.DegreeFitter;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.DegreeFit;
import dev.gossamer.kernel.RepairStep;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.Sample;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Shards;
import java.util.Arrays;

/**
 * Draws balanced samples, and mends their weak cuts.
 *
 * <p>Balancing keeps the cut around each vertex, but leaves to chance the cut around a tightly
 * joined group. Where weights span decades there are such groups at every scale. A round of repair
 * finds them all at once with {@link ErrorProbes}, takes a {@link RepairStep}, and pulls the
 * degrees back. It needs no measurement.
 */
final class WeightRepair {
  /** Eight rounds would take about 3% more off the error. */
  private static final int ROUNDS = 3;

  /** With a power of 1, the error ends about 3% higher. */
  private static final int POWER = 2;

  /**
   * The steps of each solve. Weak cuts are the last thing that a solver finds, and with under five
   * steps a round can leave them worse than they were.
   */
  private static final int SOLVER_STEPS = 6;

  /** The error of a sample levels off where its noise is above this. */
  private static final double MAX_NOISE = 0.6;

  private static final DegreeFit DEGREE_PULL = new DegreeFit(/* rounds= */ 1);

  private final RunContext context;
  private final BalancedDraw draw;
  private final long seed;

  WeightRepair(RunContext context, BalancedDraw draw, long seed) {
    this.context = context;
    this.draw = draw;
    this.seed = Seeds.derive(seed, "repair");
  }

  /**
   * A sample of exactly {@code budget} edges, which is not measured. The caller closes its graph.
   */
  Sample sample(long budget) {
    Graph sample = draw.draw(budget);
    int rounds = isWorthRepairing(budget) ? ROUNDS : 0;
    for (int round = 0; round < rounds; round++) {
      context.progress().tick("repairing, round %d of %d", round + 1, rounds);
      try (Graph before = sample) {
        sample = repaired(before, probes(budget), Seeds.derive(seed, round));
      }
    }
    return Sample.unmeasured(sample).withFigure("repairs", rounds);
  }

  /** A cut that is too faint for the solver would fill the probes with its rounding. */
  private boolean isWorthRepairing(long budget) {
    Graph graph = context.graph();
    return (graph.plan().repairsAlways(graph.shape()) || draw.weakCutsAt(budget) >= 1)
        && context.prepareForMeasuring().resolvesEveryCut();
  }

  private ErrorProbes probes(long budget) {
    Graph graph = context.graph();
    // On a large graph, twice as many would take 1% off the error, in twice the time.
    int count = 2 * graph.plan().measuringVectors(graph.shape());
    int steps = (int) Math.ceil(SOLVER_STEPS * context.preconditioner().slowness());
    // The eigenvalues 1 − 1/λ of a range 1 ± ε have their middle at about −ε². Probes that are
    // shifted by that look at both ends alike, and so the sample keeps its total weight.
    double noise = Math.min(MAX_NOISE, draw.noiseAt(budget));
    return new ErrorProbes(context, count, POWER, steps, steps, /* shift= */ noise * noise);
  }

  private Graph repaired(Graph sample, ErrorProbes probes, long noise) {
    int k = probes.count();
    VertexVectors degrees = context.target().laplacian().degrees();
    try (VertexVectors both = probes.draw(sample, noise);
        VertexVectors x = both.slice(0, k);
        Shards<double[]> resistances = context.resistances(sample).persist("resistances")) {
      // The leverages add up to the size of a spanning forest.
      RepairStep step =
          new RepairStep(k, Arrays.stream(sample.energies(x)).sum() / context.forestEdges());
      try (Shards<EdgeBlock> stepped =
              sample
                  .blocks()
                  .zip(resistances, sample.exchange().gather(both), step::apply)
                  .persist("repaired edges");
          VertexVectors factors =
              DegreeFitter.factors(
                  DEGREE_PULL, sample.exchange(), stepped, degrees, Precision.FULL);
          VertexVectors pull = factors.beside(degrees)) {
        return sample.spanningSubgraph(
            stepped
                .zip(resistances, sample.exchange().gather(pull), RepairStep::pulled)
                .viaShuffle());
      }
    }
  }
}
