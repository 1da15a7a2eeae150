package dev.gossamer.solve;

import dev.gossamer.error.Strings;
import dev.gossamer.graph.Batches;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.LeverageEstimator;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.linalg.solver.Chebyshev;
import dev.gossamer.linalg.solver.ConjugateGradient;
import dev.gossamer.random.Seeds;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;

/**
 * A batch of random projections b of a graph's edges, which is solved.
 *
 * @param state each vertex's rows of L⁺b − D⁻¹b and L⁺b, side by side
 */
public record Projections(LeverageEstimator.Batch batch, VertexVectors state, int sweeps)
    implements AutoCloseable {

  /** The most projections of a batch. They are drawn in one pass over the edges. */
  public static final int BATCH = 16;

  /**
   * The most sweeps of a solve. Dense graphs take about 20 and hard ones some hundreds, so beyond
   * this, rounding is the cause.
   */
  private static final int MAX_SWEEPS = 3000;

  /**
   * Draws and solves {@code width} projections from the {@code first} on.
   *
   * @param total how many the run may take, for its progress
   * @param energy what may be left in the error of each
   */
  public static Projections solve(
      Graph graph,
      Preconditioner preconditioner,
      long seed,
      int first,
      int width,
      int total,
      double energy) {
    Precision precision = preconditioner.precision();
    AtomicInteger done = new AtomicInteger(first);
    AtomicInteger sweeps = new AtomicInteger();
    LinearMap inverse =
        some -> {
          String label =
              Strings.format(
                  "projections %d to %d of %d, ",
                  done.get() + 1, done.addAndGet(some.width()), total);
          try (ConjugateGradient solver =
              new ConjugateGradient(graph.laplacian(precision), preconditioner, precision, some)) {
            solver.solve(energy, MAX_SWEEPS, state -> graph.progress().tick("%s%s", label, state));
            sweeps.addAndGet(solver.steps());
            return solver.solution();
          }
        };
    return solve(graph, inverse, precision, batch(seed, first, width), sweeps::get);
  }

  /** Draws the first {@code width} projections of a graph with no weak cut, and solves roughly. */
  static Projections solve(
      Graph graph, Chebyshev solver, Precision precision, long seed, int width) {
    AtomicInteger sweeps = new AtomicInteger();
    Runnable progress =
        () -> graph.progress().tick("projections, sweep %d", sweeps.incrementAndGet());
    LinearMap inverse =
        some ->
            solver.solve(graph.laplacian(precision), graph.degrees(), precision, some, progress);
    return solve(graph, inverse, precision, batch(seed, 0, width), sweeps::get);
  }

  private static LeverageEstimator.Batch batch(long seed, int first, int width) {
    return new LeverageEstimator.Batch(Seeds.derive(seed, "projections"), first, width);
  }

  private static Projections solve(
      Graph graph,
      LinearMap inverse,
      Precision precision,
      LeverageEstimator.Batch batch,
      IntSupplier sweeps) {
    int width = batch.width();
    try (VertexVectors right =
            graph.sumAtVertices(
                width, block -> LeverageEstimator.project(block, batch), precision.ofSums());
        VertexVectors x = Batches.apply(graph.layout(), inverse, right)) {
      VertexVectors.Kernel state =
          c -> {
            double[] beyondDegrees =
                RowMajor.blend(c.get("x"), c.values(), RowMajor.quotients(-1, c.get("d")), 1);
            return precision
                .ofSums()
                .roundInPlace(RowMajor.beside(beyondDegrees, width, c.get("x"), width));
          };
      return new Projections(
          batch,
          right.map(2 * width, state, x.as("x"), graph.degrees().as("d")),
          sweeps.getAsInt());
    }
  }

  @Override
  public void close() {
    state.close();
  }
}
