package dev.gossamer.solve;

import dev.gossamer.error.Strings;
import dev.gossamer.graph.Batches;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.EdgeScores;
import dev.gossamer.kernel.LeverageEstimator;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.linalg.solver.ConjugateGradient;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Shards;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Estimated leverages, block by block and cached. See {@link LeverageEstimator}.
 *
 * @param projections 0 where the values were stored by an earlier run
 * @param sweeps how many passes over the edges the solver made
 */
public record Leverages(Shards<EdgeScores> scores, int projections, int sweeps) {
  /**
   * The energy left in a projection's error. It bounds the relative error of every edge's potential
   * difference by its square root, and of a typical edge's by far less.
   */
  private static final double TOLERANCE = 1e-2;

  /**
   * The most sweeps of a solve. Dense graphs take about 20 and hard ones some hundreds, so beyond
   * this, rounding is the cause.
   */
  private static final int MAX_SWEEPS = 3000;

  /**
   * The random projections that are drawn in one pass over the edges, and turned into scores in one
   * more.
   */
  private static final int BATCH = 16;

  public Shards<double[]> values() {
    return scores.map(EdgeScores::toArray);
  }

  /** Estimates the leverages from exactly so many projections. */
  public static Leverages estimate(
      Graph graph, Preconditioner preconditioner, int projections, long seed) {
    Shards<float[]> sums = null;
    int sweeps = 0;
    for (int first = 0; ; first += BATCH) {
      int width = Math.min(BATCH, projections - first);
      try (Solved solved = solve(graph, preconditioner, batch(seed, first, width), projections);
          Shards<float[]> earlier = sums) {
        sweeps += solved.sweeps;
        sums =
            earlier == null ? solved.sums(graph) : earlier.zip(solved.sums(graph), Leverages::add);
        if (first + width == projections) {
          return new Leverages(scores(graph, sums, projections).materialize(), projections, sweeps);
        }
        sums.persist("sums of projections");
      }
    }
  }

  /**
   * Estimates the leverages from up to {@code most} projections, which must be one batch. A large
   * graph stops at half of them if it has no weak cut, or none that makes a leverage noisy.
   */
  public static Leverages estimateAsNeeded(
      Graph graph, Preconditioner preconditioner, int most, long seed) {
    if (!graph.plan().projectsAsNeeded(graph.shape())) {
      return estimate(graph, preconditioner, most, seed);
    }
    int half = most / 2;
    if (preconditioner.rulesOutWeakCuts()) {
      return estimate(graph, preconditioner, half, seed);
    }
    try (Solved first = solve(graph, preconditioner, batch(seed, 0, half), half)) {
      Shards<EdgeScores> early = scores(graph, first.sums(graph), half);
      if (graph
          .blocks()
          .zip(graph.localDegrees(), early, LeverageEstimator::haveLittleNoise)
          .reduce(Boolean::logicalAnd)) {
        return new Leverages(early, half, first.sweeps);
      }
      early.close();
      try (Solved second = solve(graph, preconditioner, batch(seed, half, most - half), most)) {
        // The first sums are computed again, as a cache of them would take 8 bytes an edge in every
        // run.
        Shards<float[]> sums = first.sums(graph).zip(second.sums(graph), Leverages::add);
        return new Leverages(
            scores(graph, sums, most).materialize(), most, first.sweeps + second.sweeps);
      }
    }
  }

  private static LeverageEstimator.Batch batch(long seed, int first, int width) {
    return new LeverageEstimator.Batch(Seeds.derive(seed, "projections"), first, width);
  }

  private static Shards<EdgeScores> scores(Graph graph, Shards<float[]> sums, int projections) {
    return graph
        .blocks()
        .zip(
            graph.localDegrees(),
            sums,
            (block, degrees, sum) -> LeverageEstimator.leverages(block, degrees, sum, projections))
        .persist("leverages");
  }

  /** A batch that is solved. The state has each vertex's rows of L⁺b and D⁻¹b, side by side. */
  private record Solved(LeverageEstimator.Batch batch, VertexVectors state, int sweeps)
      implements AutoCloseable {
    /** See {@link LeverageEstimator#residuals}. */
    Shards<float[]> sums(Graph graph) {
      LeverageEstimator.Batch solved = batch;
      return graph
          .blocks()
          .zip(
              graph.exchange().gather(state),
              graph.localDegrees(),
              (block, rows, degrees) -> LeverageEstimator.residuals(block, rows, degrees, solved));
    }

    @Override
    public void close() {
      state.close();
    }
  }

  private static Solved solve(
      Graph graph, Preconditioner preconditioner, LeverageEstimator.Batch batch, int projections) {
    int width = batch.width();
    Precision precision = preconditioner.precision();
    AtomicInteger done = new AtomicInteger(batch.first());
    AtomicInteger sweeps = new AtomicInteger();
    LinearMap inverse =
        some -> {
          String label =
              Strings.format(
                  "projections %d to %d of %d, ",
                  done.get() + 1, done.addAndGet(some.width()), projections);
          try (ConjugateGradient solver =
              new ConjugateGradient(graph.laplacian(precision), preconditioner, precision, some)) {
            solver.solve(
                TOLERANCE, MAX_SWEEPS, state -> graph.progress().tick("%s%s", label, state));
            sweeps.addAndGet(solver.steps());
            return solver.solution();
          }
        };
    try (VertexVectors right =
            graph.sumAtVertices(
                width, block -> LeverageEstimator.project(block, batch), precision.ofSums());
        VertexVectors x = Batches.apply(graph.layout(), inverse, right)) {
      VertexVectors.Kernel state =
          c -> {
            double[] overDegrees = RowMajor.divided(c.values(), c.get("d"));
            return precision
                .ofSums()
                .roundInPlace(RowMajor.beside(c.get("x"), width, overDegrees, width));
          };
      return new Solved(
          batch, right.map(2 * width, state, x.as("x"), graph.degrees().as("d")), sweeps.get());
    }
  }

  private static float[] add(float[] a, float[] b) {
    float[] sum = a.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += b[i];
    }
    return sum;
  }
}
