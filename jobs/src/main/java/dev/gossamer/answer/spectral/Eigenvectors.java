package dev.gossamer.answer.spectral;

import dev.gossamer.answer.StoppingRule;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.graph.Batches;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.PanelKernel;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.linalg.solver.Lobpcg;
import dev.gossamer.targetgraph.NamedLaplacian;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the lowest solutions of L·x = λ·D·x outside the null space, with x'Dx = 1. They are D^-½
 * times the eigenvectors u of the normalized Laplacian. LOBPCG finds them, and {@link
 * FaintVertices} restores the entries that it cannot see.
 */
final class Eigenvectors {
  /**
   * The solver starts again from its vectors after so many steps, as their images drift by
   * rounding.
   */
  private static final int STEPS_OF_A_ROUND = 250;

  /** Below this tolerance, nothing may be rounded on its way. */
  private static final double ROUNDED_DOWN_TO = 1e-5;

  /** An eigenvalue that moves by less than this has moved by rounding. */
  private static final double NO_MOVE = 1e-14;

  /** The result. Its residual is the greatest ‖(I − S)·u − λ·u‖. */
  record Found(VertexVectors vectors, double[] values, double residual, int sweeps) {}

  /**
   * How residuals become search directions.
   *
   * @param inverse an approximate inverse M of the Laplacian
   * @param top a bound on the eigenvalues of M·L, or infinity if none is known
   * @param directions the precision at which they may travel
   */
  record Preconditioning(LinearMap inverse, double top, Precision directions) {}

  private final NamedLaplacian graph;
  private final Preconditioning preconditioning;
  private final NullSpace nullSpace;
  private final int wanted;

  /** The vectors so far, with the spare ones. */
  private VertexVectors block;

  /** An upper bound on the first eigenvalue that is not wanted. */
  private double nextValue;

  /** The sweeps of the solver's own steps, by which the stopping rule goes. */
  private int sweeps;

  /** The columns that {@link #direction} has swept. */
  private long sweptForDirections;

  private Eigenvectors(
      NamedLaplacian graph,
      Preconditioning preconditioning,
      NullSpace nullSpace,
      int wanted,
      long seed) {
    this.graph = graph;
    this.preconditioning = preconditioning;
    this.nullSpace = nullSpace;
    this.wanted = wanted;
    int width = blockWidth(wanted);
    block =
        graph
            .laplacian()
            .degrees()
            .map(
                width,
                c ->
                    RowMajor.divided(
                        Noise.white(c, width, seed),
                        Arrays.stream(c.values()).map(Math::sqrt).toArray()));
  }

  /**
   * The vectors that are solved for, for so many that are wanted. The spare ones keep the last of
   * those from converging at the rate of its gap to the next.
   */
  static int blockWidth(int wanted) {
    return PanelKernel.wholePanels(wanted + Math.max(2, wanted / 5));
  }

  static Found of(
      NamedLaplacian graph,
      Preconditioning preconditioning,
      NullSpace nullSpace,
      int wanted,
      StoppingRule rule,
      long seed) {
    Eigenvectors solver = new Eigenvectors(graph, preconditioning, nullSpace, wanted, seed);
    Found found = solver.atEveryVertex(rule);
    solver.block.close();
    return found;
  }

  /**
   * Solves, and restores the faint entries. That can fail where the vectors are still mixed with
   * one that lies on faint vertices, so it is then tried once more on more accurate ones.
   */
  private Found atEveryVertex(StoppingRule first) {
    FaintVertices faint =
        new FaintVertices(graph, preconditioning.inverse, nullSpace, first.tolerance());
    for (StoppingRule rule = first; ; rule = rule.thorough()) {
      int before = sweeps;
      try (RitzPairs found = inNorm(rule);
          FaintVertices.Restored restored = faint.restored(found, rule.wanted(sweeps - before))) {
        if (restored.undecided() == 0 || rule.equals(rule.thorough())) {
          RitzPairs pairs = restored.pairs();
          warnIfUndecided(pairs.values()[wanted - 1], restored.undecided());
          return new Found(
              pairs.vectors().copy(),
              pairs.values(),
              pairs.error(),
              sweeps + (int) (sweptForDirections / block.width()) + faint.sweeps());
        }
      }
    }
  }

  private void warnIfUndecided(double lastValue, long wrongVertices) {
    int known = nullSpace.volumes().length;
    if (Math.max(lastValue, nextValue) < NO_MOVE && known + wanted < graph.layout().vertices()) {
      graph
          .progress()
          .warn(
              "the graph has more than %,d parts whose cuts are too faint for double precision, so"
                  + " it is undecided which of them the result tells apart. If the weights come"
                  + " from a kernel, widen it",
              known + wanted);
    }
    if (wrongVertices > 0) {
      graph
          .progress()
          .warn(
              "the result is undecided at %s, whose edges are too faint beside the others for"
                  + " double precision: drop or raise the lightest weights",
              Strings.count(wrongVertices, "vertex"));
    }
  }

  /**
   * Improves the block until the rule accepts the norms of the residuals, and throws if it never
   * does.
   */
  private RitzPairs inNorm(StoppingRule rule) {
    Precision precision =
        rule.aim() >= ROUNDED_DOWN_TO ? preconditioning.directions.ofSums() : Precision.FULL;
    LinearMap inverse = r -> Batches.apply(graph.layout(), some -> direction(some, precision), r);
    for (int steps = 0; ; ) {
      try (VertexVectors start = block;
          Lobpcg solver =
              new Lobpcg(
                  x -> pencil(x, precision), inverse, nullSpace::centred, precision, start)) {
        while (solver.steps() < STEPS_OF_A_ROUND
            && !isSettled(solver, rule.wanted(steps + solver.steps()))) {
          solver.step();
        }
        steps += solver.steps() + 2;
        block = solver.vectors();
        nextValue = solver.values()[wanted];
      }
      RitzPairs found = wantedPairs();
      if (found.error() <= rule.wanted(steps) || steps >= StoppingRule.MAX_STEPS) {
        sweeps += steps;
        rule.check(
            found.error(),
            sweeps,
            Text.plain("Drop or raise the lightest weights, or ask for fewer vectors"));
        return found;
      }
      found.close();
    }
  }

  /**
   * Returns (1 − M·L / top)·M·r. That factor folds the upper half of the spectrum onto the lower,
   * which halves the solver's steps. So it costs no sweeps in all, and saves half of the dense
   * work.
   */
  private VertexVectors direction(VertexVectors r, Precision precision) {
    LinearMap inverse = preconditioning.inverse;
    if (!Double.isFinite(preconditioning.top)) {
      return inverse.apply(r);
    }
    sweptForDirections += r.width();
    double[] factors = RowMajor.filled(r.width(), -1 / preconditioning.top);
    try (VertexVectors exact = inverse.apply(r);
        VertexVectors z = exact.rounded(precision);
        VertexVectors image = graph.laplacian().laplacian(precision).apply(z);
        VertexVectors again = inverse.apply(image)) {
      return z.map(
          z.width(),
          c -> RowMajor.plusScaled(c.values(), c.get("again"), factors),
          again.as("again"));
    }
  }

  /** L·x and D·x, side by side. */
  private VertexVectors pencil(VertexVectors x, Precision precision) {
    int width = x.width();
    try (VertexVectors lx =
        Batches.apply(graph.layout(), graph.laplacian().laplacian(precision), x)) {
      return lx.map(
          2 * width,
          c -> RowMajor.beside(c.values(), width, RowMajor.scaled(c.get("x"), c.get("d")), width),
          x.as("x"),
          graph.laplacian().degrees().as("d"));
    }
  }

  /**
   * Whether the residuals are within a tolerance, and no eigenvalue has lately moved by more than
   * that share of itself. Residuals alone would not tell apart eigenvalues that are below the
   * tolerance.
   */
  private boolean isSettled(Lobpcg solver, double tolerance) {
    double[] values = solver.values();
    graph
        .progress()
        .tick("sweep %d, eigenvalues %.6g to %.6g", solver.steps(), values[0], values[wanted - 1]);
    return solver.steps() > 2
        && IntStream.range(0, wanted)
            .allMatch(
                j -> solver.movedSince(solver.steps() - 2, j) <= tolerance * values[j] + NO_MOVE)
        && Arrays.stream(RitzPairs.norms(graph, solver.residuals()), 0, wanted)
            .allMatch(norm -> norm <= tolerance);
  }

  /**
   * Takes the wanted vectors out of the block, and computes their eigenvalues and residuals again.
   */
  private RitzPairs wantedPairs() {
    try (VertexVectors lowest = block.slice(0, wanted)) {
      VertexVectors x = nullSpace.centred(lowest);
      List<double[]> energies = Batches.map(graph.layout(), x, graph.laplacian()::energies);
      return RitzPairs.of(graph, x, energies.stream().flatMapToDouble(Arrays::stream).toArray());
    }
  }
}
