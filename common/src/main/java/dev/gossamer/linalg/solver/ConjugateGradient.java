package dev.gossamer.linalg.solver;

import static dev.gossamer.error.RunFailedException.runFailed;

import dev.gossamer.error.OptionNames;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.linalg.Dense;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Preconditioned conjugate gradients on L·x = b, for many right-hand sides that share each sweep.
 *
 * <p>A step has one reduction. The preconditioner is applied to q = L·p and not to the residual, so
 * the next energy and the next direction follow from the same sums as the step's length. Lengths
 * come from exact line searches, so directions may be rounded.
 */
public final class ConjugateGradient implements AutoCloseable {
  /** A column whose energy has fallen by this factor is solved to rounding. */
  private static final double SOLVED = 1e-26;

  private final LinearMap laplacian;
  private final LinearMap preconditioner;
  private final Precision directions;
  private final int width;
  private final boolean indefinite;
  private final List<VertexVectors.Column> layout;

  /** The solution x, the residual r = b − L·x, z = M⁻¹r, and the direction p. */
  private VertexVectors state;

  /** r'z for each column, before each step and after the last. */
  private final List<double[]> energies = new ArrayList<>();

  private final List<double[]> lengths = new ArrayList<>();

  /** Starts from x = 0. Each column of {@code right} must sum to zero over each component. */
  public ConjugateGradient(
      LinearMap laplacian, LinearMap preconditioner, Precision directions, VertexVectors right) {
    this(laplacian, preconditioner, directions, right, /* indefinite= */ false);
  }

  /**
   * The same for any symmetric matrix. If that may be {@code indefinite}, a step can lose accuracy,
   * so the caller has to compute the residual again.
   */
  public ConjugateGradient(
      LinearMap laplacian,
      LinearMap preconditioner,
      Precision directions,
      VertexVectors right,
      boolean indefinite) {
    this.indefinite = indefinite;
    this.laplacian = laplacian;
    this.preconditioner = preconditioner;
    this.directions = directions;
    int columns = right.width();
    width = columns;
    layout =
        Stream.of("x", "r", "z", "p").map(name -> new VertexVectors.Column(name, columns)).toList();
    try (VertexVectors z = preconditioner.apply(right)) {
      state = right.mapColumns(layout, c -> start(c.values(), c.get("z"), directions), z.as("z"));
    }
    energies.add(state.sum(c -> RowMajor.dots(c.get("r"), c.get("z"), columns)));
  }

  private static double[][] start(double[] r, double[] z, Precision directions) {
    return new double[][] {new double[r.length], r, z, directions.roundInPlace(z.clone())};
  }

  /**
   * Steps until every column has r'M⁻¹r at most the tolerance. That estimates the energy of the
   * error, in absolute terms: a faint bridge holds one unit of a projection's energy however large
   * the graph is, and a relative or 2-norm test would overlook it.
   */
  public void solve(double tolerance, int maxSteps, Consumer<String> progress) {
    while (!(energy() <= tolerance)) {
      if (steps() == maxSteps || !Double.isFinite(energy())) {
        throw runFailed(
            "the solver did not converge: its residual is %.3g after %d sweeps, and a retry"
                + " will end alike. Some cut is too faint beside the edges around it: drop or"
                + " raise the lightest weights, or give %s, which solves nothing",
            energy(),
            steps(),
            Text.together(
                OptionNames.method("cut"),
                Text.spelled("--no-measure", "measure(false)", "measure=False")));
      }
      progress.accept(
          Strings.format("sweep %d, residual %.2g of %.2g", steps() + 1, energy(), tolerance));
      step();
    }
  }

  /**
   * Takes one step on every column, with one sweep and one reduction. With q = L·p and u = M⁻¹q,
   * the line search gives α = p'r / p'q. The next z is z − α·u, so the β that makes the next
   * direction conjugate, −(z − α·u)'q / p'q, and the next energy both follow from the sums of this
   * step.
   */
  public void step() {
    step(new BitSet());
  }

  /** The same, but the columns that are {@code held} keep their solutions. */
  public void step(BitSet held) {
    int k = width;
    Precision rounding = directions;
    try (VertexVectors old = state;
        VertexVectors q = laplacian.apply(old.column("p"));
        VertexVectors u = preconditioner.apply(q)) {
      double[] sums = old.sum(c -> innerProducts(c, k), q.as("q"), u.as("u"));
      double[] alpha = new double[k];
      double[] beta = new double[k];
      double[] energy = new double[k];
      for (int j = 0; j < k; j++) {
        double pr = sums[j];
        double pq = sums[k + j];
        double rz = sums[2 * k + j];
        double zq = sums[3 * k + j];
        double uq = sums[4 * k + j];
        if (!held.get(j)
            && (indefinite ? Math.abs(pq) : pq) > 0
            && rz > SOLVED * energies.get(0)[j]) {
          alpha[j] = pr / pq;
          beta[j] = (alpha[j] * uq - zq) / pq;
        }
        energy[j] = rz - alpha[j] * (2 * zq - alpha[j] * uq);
      }
      VertexVectors.Step step = (now, next) -> advance(now, next, alpha, beta, rounding);
      state = old.step(layout, step, q.as("q"), u.as("u"));
      energies.add(energy);
      lengths.add(alpha);
    }
  }

  /** The five inner products that a step needs, for each column: p'r, p'q, r'z, z'q and u'q. */
  private static double[] innerProducts(VertexVectors.Chunk chunk, int k) {
    return Stream.of("pr", "pq", "rz", "zq", "uq")
        .map(
            pair -> RowMajor.dots(chunk.get(pair.substring(0, 1)), chunk.get(pair.substring(1)), k))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static void advance(
      VertexVectors.Chunk now,
      VertexVectors.Chunk next,
      double[] alpha,
      double[] beta,
      Precision rounding) {
    double[] minusAlpha = Arrays.stream(alpha).map(a -> -a).toArray();
    RowMajor.plusScaled(next.get("x"), now.get("x"), now.get("p"), alpha);
    RowMajor.plusScaled(next.get("r"), now.get("r"), now.get("q"), minusAlpha);
    RowMajor.plusScaled(next.get("z"), now.get("z"), now.get("u"), minusAlpha);
    RowMajor.plusScaled(next.get("p"), next.get("z"), now.get("p"), beta);
    rounding.roundInPlace(next.get("p"));
  }

  public int steps() {
    return lengths.size();
  }

  /** r'M⁻¹r for each column. */
  public double[] energies() {
    return energies.get(steps()).clone();
  }

  /** The greatest r'M⁻¹r among the columns. */
  public double energy() {
    return Arrays.stream(energies.get(steps())).max().orElse(0);
  }

  /** A copy of the solution so far, which outlives this solver. */
  public VertexVectors solution() {
    return state.column("x").copy();
  }

  /**
   * A view of the solution so far, or of its residual, as the column "x" or "r". It lasts until the
   * next step.
   */
  public VertexVectors current(String column) {
    return state.column(column);
  }

  /** A copy of M⁻¹r, which is what the steps so far have not resolved. */
  public VertexVectors remainder() {
    return state.column("z").copy();
  }

  /**
   * The eigenvalues of M⁻¹L that the steps have met: the roots of each column's residual
   * polynomial, from its Lanczos matrix. Steps after a column reached {@code floor} do not count.
   */
  public DoubleSummaryStatistics ritzValues(double floor) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (int column = 0; column < width; column++) {
      int j = column;
      int order =
          (int)
              IntStream.range(0, steps())
                  .takeWhile(i -> energies.get(i)[j] > floor && lengths.get(i)[j] > 0)
                  .count();
      double[] lanczos = new double[order * order];
      for (int i = 0; i < order; i++) {
        lanczos[i * order + i] = 1 / lengths.get(i)[j];
        if (i > 0) {
          double ratio = energies.get(i)[j] / energies.get(i - 1)[j];
          lanczos[i * order + i] += ratio / lengths.get(i - 1)[j];
          lanczos[i * order + i - 1] = Math.sqrt(ratio) / lengths.get(i - 1)[j];
        }
      }
      if (order > 0) {
        Arrays.stream(Dense.eigen(lanczos, order)).forEach(values);
      }
    }
    return values;
  }

  @Override
  public void close() {
    state.close();
  }
}
