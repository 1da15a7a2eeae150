package dev.gossamer.measure;

import dev.gossamer.graph.Graph;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.plan.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Proves or refutes that A = (1 + ε)·L_G − L_H and A = L_H − (1 − ε)·L_G are both positive
 * semidefinite, by conjugate gradients on A·x = D^½·g for Gaussian g.
 *
 * <p>A direction p with p'Ap ≤ 0 is a witness against the bound. Otherwise every step has α > 0 and
 * β ≥ 0. Suppose that Av = λMv with λ < 0, for the preconditioner M. Scale v to v'Dv = 1, less its
 * mean over each component, and let ρ = v'r and π = v'Mp. They start equal, at a standard Gaussian,
 * and a step makes ρ ← ρ − αλπ and π ← ρ + βπ. So |ρ| never shrinks, while ρ² ≤ r'D⁻¹r. A column
 * thus gets r'D⁻¹r ≤ δ² with a chance of at most δ·√(2/π).
 *
 * <p>This uses only the signs of α and β, and any positive definite M. So neither rounding in the
 * sums nor a loss of conjugacy can harm it. Vectors are kept at full precision, and M⁻¹r is
 * computed afresh at each step.
 *
 * <p>Rounding in A·p and in r could move ρ, so a column passes only if its residual and its {@link
 * RoundingDrift} together are within δ. A witness counts only once its energies are added up edge
 * by edge. Whatever else happens leaves the bound undecided.
 */
public final class Certifier {
  /**
   * The number of columns: two for the upper bound and two for the lower, which make one panel of
   * the kernels.
   */
  private static final int WIDTH = 4;

  /** The δ of a proof that is tried once. Both columns of a false side would have to reach it. */
  private static final double RESIDUAL = 1e-3;

  /** The chance that a false bound is proved, by one try or by any of a series. */
  private static final double FAILURE_PROBABILITY = RESIDUAL * RESIDUAL * 2 / Math.PI;

  /** A column whose drift leaves its residual less than this share of δ is given up there. */
  private static final double MIN_ROOM = 0.1;

  /**
   * The most sweeps of a proof. They grow as the inverse root of the bound's slack, and these do
   * for a slack of about 0.01%.
   */
  private static final int MAX_SWEEPS = 2000;

  /**
   * Once the drift rules out a proof, only so many sweeps in all are spent on finding a witness.
   */
  private static final int MAX_SWEEPS_TO_REFUTE = 200;

  private static final List<VertexVectors.Column> LAYOUT =
      List.of(new VertexVectors.Column("r", WIDTH), new VertexVectors.Column("p", WIDTH));

  private final Graph graph;
  private final Pencil pencil;
  private final LinearMap preconditioner;
  private final double epsilon;
  private final double delta;
  private final RoundingDrift drift;

  /** Whether a column's residual has vanished. It stands still from then on. */
  private final boolean[] done = new boolean[WIDTH];

  /** Each column's √(r'D⁻¹r). */
  private final double[] residualNorms = new double[WIDTH];

  /** Each column's r'M⁻¹r. */
  private double[] energy = new double[WIDTH];

  /**
   * Prepares one try.
   *
   * @param graph gives D and the components. It is G, or a sample of G
   * @param pencil of an H that joins no components of G
   * @param chanceShare the share of the stated chance of failure that this try may use. The shares
   *     of all the tries that could lead to one claim must add up to 1 at most
   */
  public Certifier(
      Graph graph, Pencil pencil, LinearMap preconditioner, double epsilon, double chanceShare) {
    this.graph = graph;
    this.pencil = pencil;
    this.preconditioner = preconditioner;
    this.epsilon = epsilon;
    delta = RESIDUAL * Math.sqrt(chanceShare);
    drift = new RoundingDrift(pencil, graph.degrees(), WIDTH);
    // Where ε is 1 or more, the lower bound holds for any H.
    Arrays.fill(done, WIDTH / 2, WIDTH, epsilon >= 1);
  }

  /** Runs the iteration to a verdict. The seed must have played no part in making H. */
  public Certificate run(long seed) {
    LinearMap products = pencil.products(Precision.FULL);
    VertexVectors state;
    try (VertexVectors noise = graph.centredNoise(seed);
        VertexVectors zero = noise.map(WIDTH, c -> new double[c.values().length])) {
      state = nextState(noise, zero.as("p"));
    }
    int sweeps = 0;
    while (!allColumns(j -> done[j])) {
      graph.progress().tick("proving the bound, sweep %d", ++sweeps);
      try (VertexVectors old = state;
          VertexVectors images = products.apply(old.column("p"))) {
        double[] alpha =
            stepLengths(
                old.sum(Certifier::quadraticForms, images.as("Hp Gp"), graph.degrees().as("d")));
        int limit = allColumns(j -> drift.of(j) < delta) ? MAX_SWEEPS : MAX_SWEEPS_TO_REFUTE;
        if (sweeps >= limit || !allColumns(j -> done[j] || isStep(j, alpha[j]))) {
          return refutedOrUndecided(old.column("p"), sweeps);
        }
        double bound = epsilon;
        try (VertexVectors r = old.map(WIDTH, c -> residual(c, alpha, bound), images.as("Hp Gp"))) {
          state = nextState(r, old.column("p"));
        }
      }
    }
    state.close();
    return allColumns(j -> residualNorms[j] + drift.of(j) <= delta)
        ? new Certificate(
            Certificate.Verdict.PROVED, epsilon, FAILURE_PROBABILITY, sweeps, /* witness= */ null)
        : Certificate.undecided(epsilon, sweeps);
  }

  private static boolean allColumns(IntPredicate holds) {
    return IntStream.range(0, WIDTH).allMatch(holds);
  }

  /** Each column's α, from {@link #quadraticForms}. Adds the rounding of that step to the drift. */
  private double[] stepLengths(double[] forms) {
    double[] alpha = new double[WIDTH];
    for (int j = 0; j < WIDTH; j++) {
      if (!done[j]) {
        RoundingDrift.Direction p =
            new RoundingDrift.Direction(forms[j], forms[WIDTH + j], forms[2 * WIDTH + j]);
        alpha[j] = energy[j] / form(j, epsilon, p.energyInH(), p.energyInG());
        drift.addStep(j, residualNorms[j], alpha[j], 1 + epsilon, p);
      }
    }
    return alpha;
  }

  private boolean isStep(int column, double alpha) {
    return energy[column] > 0 && alpha > 0 && Double.isFinite(alpha);
  }

  /** The verdict where the iteration cannot go on: any of its directions may be a witness. */
  private Certificate refutedOrUndecided(VertexVectors directions, int sweeps) {
    double[] ratios = pencil.ratios(directions);
    for (int j = 0; j < WIDTH; j++) {
      if (Certificate.refutes(ratios[j], epsilon)) {
        return Certificate.refuted(epsilon, sweeps, witness(directions, j, ratios[j]));
      }
    }
    return Certificate.undecided(epsilon, sweeps);
  }

  /** Combines what L_H and L_G give into what a column's A gives. */
  private static double form(int column, double epsilon, double ofH, double ofG) {
    return column < WIDTH / 2 ? (1 + epsilon) * ofG - ofH : ofH - (1 - epsilon) * ofG;
  }

  /** The state for a new residual: p ← M⁻¹r + β·p. Marks the columns that are done. */
  private VertexVectors nextState(VertexVectors r, VertexVectors p) {
    try (VertexVectors z = preconditioner.apply(r)) {
      double[] sums = r.sum(Certifier::norms, z.as("z"), graph.degrees().as("d"));
      double[] beta = new double[WIDTH];
      for (int j = 0; j < WIDTH; j++) {
        if (!done[j]) {
          residualNorms[j] = Math.sqrt(sums[WIDTH + j]);
          done[j] = residualNorms[j] <= delta - drift.of(j) || residualNorms[j] <= MIN_ROOM * delta;
        }
        beta[j] = done[j] || energy[j] == 0 ? 0 : sums[j] / energy[j];
      }
      energy = Arrays.copyOf(sums, WIDTH);
      return r.mapColumns(
          LAYOUT,
          c -> new double[][] {c.values(), RowMajor.plusScaled(c.get("z"), c.get("p"), beta)},
          z.as("z"),
          p);
    }
  }

  /** A chunk's part of each column's r'M⁻¹r, followed by its part of each r'D⁻¹r. */
  private static double[] norms(VertexVectors.Chunk chunk) {
    double[] r = chunk.values();
    double[] overDegrees = RowMajor.divided(r, chunk.get("d"));
    return ArrayUtils.addAll(
        RowMajor.dots(r, chunk.get("z"), WIDTH), RowMajor.dots(r, overDegrees, WIDTH));
  }

  /** A chunk's part of each column's p'L_H p, followed by each p'L_G p and then each p'Dp. */
  private static double[] quadraticForms(VertexVectors.Chunk chunk) {
    double[] p = chunk.get("p");
    double[] energies =
        RowMajor.dots(RowMajor.beside(p, WIDTH, p, WIDTH), chunk.get("Hp Gp"), 2 * WIDTH);
    return ArrayUtils.addAll(energies, RowMajor.dots(p, RowMajor.scaled(p, chunk.get("d")), WIDTH));
  }

  /** A chunk's rows of the next residual, r − α·Ap. */
  private static double[] residual(VertexVectors.Chunk chunk, double[] alpha, double epsilon) {
    double[] r = chunk.get("r").clone();
    double[] images = chunk.get("Hp Gp");
    for (int at = 0; at < r.length; at += WIDTH) {
      for (int j = 0; j < WIDTH; j++) {
        r[at + j] -= alpha[j] * form(j, epsilon, images[2 * at + j], images[2 * at + WIDTH + j]);
      }
    }
    return r;
  }

  private Certificate.Witness witness(VertexVectors directions, int column, double ratio) {
    List<double[]> chunks =
        graph.vertices() > Plan.COARSE_VERTICES
            ? List.of()
            : directions.collect(c -> RowMajor.columns(c.values(), WIDTH, column, 1));
    return new Certificate.Witness(
        ratio, chunks.stream().flatMapToDouble(Arrays::stream).toArray());
  }
}
