package dev.gossamer.solve;

import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.EdgeScores;
import dev.gossamer.kernel.LeverageEstimator;
import dev.gossamer.linalg.solver.Chebyshev;
import dev.gossamer.runtime.data.Shards;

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
   * Where there is no weak cut, a solution may miss this share along any eigenvector. That biases
   * the part of a leverage that is estimated by about a tenth at most, where eight projections
   * leave a noise of a half.
   */
  private static final double ROUGH_ERROR = 0.04;

  public Shards<double[]> values() {
    return scores.map(EdgeScores::toArray);
  }

  /** Estimates the leverages from exactly so many projections. */
  public static Leverages estimate(
      Graph graph, Preconditioner preconditioner, int projections, long seed) {
    Shards<float[]> sums = noSums(graph);
    int sweeps = 0;
    for (int first = 0; ; first += Projections.BATCH) {
      int width = Math.min(Projections.BATCH, projections - first);
      try (Projections solved =
              Projections.solve(graph, preconditioner, seed, first, width, projections, TOLERANCE);
          Shards<float[]> earlier = sums) {
        sweeps += solved.sweeps();
        if (first + width == projections) {
          return new Leverages(scores(graph, earlier, solved).materialize(), projections, sweeps);
        }
        sums = sums(graph, earlier, solved).persist("sums of projections");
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
      Chebyshev solver = new Chebyshev(preconditioner.gap(), preconditioner.top(), ROUGH_ERROR);
      try (Projections solved =
          Projections.solve(graph, solver, preconditioner.precision(), seed, half)) {
        return new Leverages(
            scores(graph, noSums(graph), solved).materialize(), half, solved.sweeps());
      }
    }
    try (Projections first =
        Projections.solve(graph, preconditioner, seed, 0, half, half, TOLERANCE)) {
      Shards<EdgeScores> early = scores(graph, noSums(graph), first);
      if (graph
          .packed()
          .zip(graph.localDegrees(), early, LeverageEstimator::haveLittleNoise)
          .reduce(Boolean::logicalAnd)) {
        return new Leverages(early, half, first.sweeps());
      }
      early.close();
      try (Projections second =
          Projections.solve(graph, preconditioner, seed, half, most - half, most, TOLERANCE)) {
        // The first sums are computed again, as a cache of them would take 8 bytes an edge in every
        // run.
        Shards<EdgeScores> scores = scores(graph, sums(graph, noSums(graph), first), second);
        return new Leverages(scores.materialize(), most, first.sweeps() + second.sweeps());
      }
    }
  }

  /** The cached leverages, from the sums of all earlier batches and from the last batch. */
  private static Shards<EdgeScores> scores(Graph graph, Shards<float[]> earlier, Projections last) {
    LeverageEstimator.Batch batch = last.batch();
    return graph
        .packed()
        .zip(
            graph.exchange().gather(last.state()),
            graph.localDegrees(),
            earlier,
            (block, rows, degrees, sums) ->
                LeverageEstimator.leverages(block, rows, degrees, batch, sums))
        .persist("leverages");
  }

  private static Shards<float[]> sums(Graph graph, Shards<float[]> earlier, Projections solved) {
    LeverageEstimator.Batch batch = solved.batch();
    return graph
        .packed()
        .zip(
            graph.exchange().gather(solved.state()),
            graph.localDegrees(),
            earlier,
            (block, rows, degrees, sums) ->
                LeverageEstimator.residuals(block, rows, degrees, batch, sums));
  }

  private static Shards<float[]> noSums(Graph graph) {
    return graph.localDegrees().map(degrees -> new float[0]);
  }
}
