package dev.gossamer.solve;

import static java.util.Objects.requireNonNull;

import dev.gossamer.distributed.Graph;
import dev.gossamer.engine.Shards;
import dev.gossamer.error.Words;
import dev.gossamer.linalg.ConjugateGradient;
import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Rows;
import dev.gossamer.random.Seeds;
import dev.gossamer.sample.LeverageEstimator;
import java.util.Arrays;

/**
 * Estimated leverages, block by block and cached. See {@link LeverageEstimator}.
 *
 * @param projections 0 where the values were stored by an earlier run
 * @param sweeps how many passes over the edges the solver made
 */
public record Leverages(Shards<double[]> values, int projections, int sweeps) {
  /**
   * The energy left in a projection's error. It bounds the relative error of every edge's potential
   * difference by its square root, and of a typical edge's by far less.
   */
  private static final double TOLERANCE = 1e-2;

  private static final int MAX_SWEEPS = 3000;

  /** Above this many vertices the batches are narrower, to halve the memory of the vectors. */
  private static final int WIDE_BATCH_VERTICES = 250_000;

  public static Leverages estimate(
      Graph graph, Preconditioner preconditioner, int projections, long seed) {
    int widest = graph.vertices() <= WIDE_BATCH_VERTICES ? 16 : 8;
    ConjugateGradient solver =
        new ConjugateGradient(graph::laplacianTimes, preconditioner, TOLERANCE, MAX_SWEEPS);
    Shards<float[]> sums = null;
    int sweeps = 0;
    for (int first = 0; first < projections; first += widest) {
      int width = Math.min(widest, projections - first);
      LeverageEstimator.Batch batch =
          new LeverageEstimator.Batch(Seeds.derive(seed, "projections"), first, width);
      String label =
          Words.format("projections %d to %d of %d, ", first + 1, first + width, projections);
      try (Field right =
          graph.atVertices(width, block -> LeverageEstimator.project(block, batch))) {
        ConjugateGradient.Solution solution =
            solver.solve(right, width, state -> graph.workspace().progress().tick(label + state));
        sweeps += solution.iterations();
        try (Field potentials = solution.vectors();
            Field state = potentials.map(c -> state(c, width), right, graph.degrees());
            Shards<float[]> earlier = sums) {
          Shards<float[]> more =
              graph
                  .blocks()
                  .zip(
                      graph.exchange().gather(state, 2 * width + 1),
                      (block, local) -> LeverageEstimator.residuals(block, local, batch));
          sums = (earlier == null ? more : earlier.zip(more, Leverages::add)).cache();
        }
      }
    }
    try (Shards<float[]> all = requireNonNull(sums)) {
      return new Leverages(
          graph
              .blocks()
              .zip(
                  graph.localDegrees(),
                  all,
                  (block, degrees, sum) ->
                      LeverageEstimator.leverages(block, degrees, sum, projections))
              .cache(),
          projections,
          sweeps);
    }
  }

  private static double[] state(Field.Chunk chunk, int width) {
    double[] byDegree = new double[chunk.rows() * width];
    Arrays.setAll(
        byDegree, i -> chunk.field(1)[i] / Math.max(Double.MIN_NORMAL, chunk.field(2)[i / width]));
    return Rows.beside(
        Rows.beside(chunk.field(0), width, byDegree, width), 2 * width, chunk.field(2), 1);
  }

  private static float[] add(float[] a, float[] b) {
    float[] sum = a.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += b[i];
    }
    return sum;
  }
}
