package dev.gossamer.linalg;

import dev.gossamer.error.RunFailedException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Both ends of the range of x'Ax / x'Bx, by LOBPCG (Knyazev 2001), two vectors an end.
 *
 * <p>A step applies A, B and a preconditioner for B once, and solves nothing. Ritz values lie
 * inside the true range and only move outward, so what is found is a proved lower bound on the
 * spread; that nothing lies further out is measured, by their settling. B is positive semidefinite
 * and A vanishes on its null space.
 */
public final class Lobpcg implements AutoCloseable {
  /** The columns are the lowest, second lowest, second highest and highest Ritz vector. */
  public static final int WIDTH = 4;

  /** A basis is the Ritz vectors, the last steps and the new directions. */
  private static final int BASIS = 3 * WIDTH;

  /** A row of the state is the basis, its image under A and its image under B. */
  private static final int ROW = 3 * BASIS;

  /** Directions this close to the span of the others carry only rounding. */
  private static final double DEPENDENT = 1e-9;

  /** A Ritz value that gains less than this share of the largest has gained only rounding. */
  private static final double NO_GAIN = 1e-10;

  private final Operator pencil;
  private final Operator preconditioner;
  private final List<double[]> history = new ArrayList<>();
  private Field state;

  /** From the basis to the next Ritz vectors and steps: BASIS × 2·WIDTH. */
  private double[] change = new double[BASIS * 2 * WIDTH];

  private double[] values = new double[WIDTH];
  private double[] residualNorms = new double[WIDTH];

  /**
   * Takes the first step.
   *
   * @param pencil gives the rows of A·x and B·x side by side
   * @param noise WIDTH random columns whose covariance is B
   */
  public Lobpcg(Operator pencil, Operator preconditioner, Field noise) {
    this.pencil = pencil;
    this.preconditioner = preconditioner;
    state = noise.map(c -> new double[c.rows() * ROW]);
    extend(noise);
  }

  public void step() {
    double[] toResiduals = new double[2 * BASIS * WIDTH];
    for (int j = 0; j < WIDTH; j++) {
      for (int i = 0; i < BASIS; i++) {
        toResiduals[j * 2 * BASIS + i] = change[j * BASIS + i];
        toResiduals[j * 2 * BASIS + BASIS + i] = -values[j] * change[j * BASIS + i];
      }
    }
    try (Field residuals = combine(state, BASIS, 2 * BASIS, toResiduals)) {
      extend(residuals);
    }
  }

  public int steps() {
    return history.size();
  }

  public double lowest() {
    return values[0];
  }

  public double highest() {
    return values[WIDTH - 1];
  }

  /** How far a column's Ritz value has moved since an earlier step, counted from 1. */
  public double movedSince(int step, int column) {
    return Math.abs(values[column] - history.get(step - 1)[column]);
  }

  /** About how far a column's last Ritz value but one was from some eigenvalue. */
  public double residualNorm(int column) {
    return residualNorms[column];
  }

  public double[] values() {
    return values.clone();
  }

  /** The Ritz vectors, each with x'Bx = 1. */
  public Field vectors() {
    return combine(state, 0, BASIS, Arrays.copyOf(change, BASIS * WIDTH));
  }

  @Override
  public void close() {
    state.close();
  }

  private void extend(Field residuals) {
    double[] oldChange = change;
    try (Field old = state;
        Field directions = preconditioner.apply(residuals, WIDTH);
        Field images = pencil.apply(directions, WIDTH)) {
      state = old.map(c -> nextState(c, oldChange), directions, images);
      double[] sums = state.sum(Lobpcg::innerProducts, residuals, directions);
      residualNorms =
          Arrays.stream(sums, 2 * BASIS * BASIS, sums.length)
              .map(s -> Math.sqrt(Math.abs(s)))
              .toArray();
      rayleighRitz(
          Arrays.copyOf(sums, BASIS * BASIS),
          Arrays.copyOfRange(sums, BASIS * BASIS, 2 * BASIS * BASIS));
    }
    history.add(values);
  }

  private static Field combine(Field state, int first, int count, double[] coefficients) {
    return state.map(
        c -> {
          double[] result = new double[c.rows() * WIDTH];
          TallProducts.combine(c.field(0), first, ROW, count, coefficients, result, WIDTH);
          return result;
        });
  }

  private static double[] nextState(Field.Chunk chunk, double[] change) {
    double[] next = new double[chunk.rows() * ROW];
    // The basis and its two images change alike, so each counts as a row of its own.
    TallProducts.combine(chunk.field(0), 0, BASIS, BASIS, change, next, BASIS);
    for (int row = 0; row < chunk.rows(); row++) {
      int to = row * ROW + 2 * WIDTH;
      for (int j = 0; j < WIDTH; j++) {
        next[to + j] = chunk.field(1)[row * WIDTH + j];
        next[to + BASIS + j] = chunk.field(2)[2 * row * WIDTH + j];
        next[to + 2 * BASIS + j] = chunk.field(2)[(2 * row + 1) * WIDTH + j];
      }
    }
    return next;
  }

  private static double[] innerProducts(Field.Chunk chunk) {
    double[] grams = TallProducts.gram(chunk.field(0), ROW, BASIS);
    double[] sums = Arrays.copyOf(grams, grams.length + WIDTH);
    System.arraycopy(
        Rows.dots(chunk.field(1), chunk.field(2), WIDTH), 0, sums, grams.length, WIDTH);
    return sums;
  }

  private void rayleighRitz(double[] gramA, double[] gramB) {
    double[] basis = orthonormalize(gramB);
    int rank = basis.length / BASIS;
    double[] projected =
        Dense.multiply(
            true,
            rank,
            rank,
            BASIS,
            basis,
            Dense.multiply(false, BASIS, rank, BASIS, gramA, basis));
    double[] ritz = Dense.eigen(projected, rank);
    double[] coefficients = Dense.multiply(false, BASIS, rank, rank, basis, projected);
    int[] wanted = {0, Math.min(1, rank - 1), Math.max(0, rank - 2), rank - 1};
    double[] before = values;
    values = Arrays.stream(wanted).mapToDouble(i -> ritz[i]).toArray();
    change = new double[BASIS * 2 * WIDTH];
    double least = NO_GAIN * Math.max(Math.abs(lowest()), Math.abs(highest()));
    for (int j = 0; j < WIDTH; j++) {
      if (!history.isEmpty() && Math.abs(values[j] - before[j]) <= least) {
        // It keeps its vector. Among equal eigenvalues the new one is an arbitrary mix of nearly
        // dependent directions, which would multiply the rounding in its images at every step.
        values[j] = before[j];
        change[j * BASIS + j] = 1;
        continue;
      }
      System.arraycopy(coefficients, wanted[j] * BASIS, change, j * BASIS, BASIS);
      System.arraycopy(
          coefficients, wanted[j] * BASIS + WIDTH, change, (WIDTH + j) * BASIS + WIDTH, 2 * WIDTH);
    }
  }

  /** Combinations of the basis that are orthonormal under B (Stathopoulos and Wu 2002). */
  private double[] orthonormalize(double[] gram) {
    double[] scales = new double[BASIS];
    for (int i = 0; i < BASIS; i++) {
      // Ritz vectors have norm 1, so a direction this short is the noise of one that has converged.
      double square = gram[i * BASIS + i];
      scales[i] = square > 1e-14 ? 1 / Math.sqrt(square) : 0;
    }
    double[] scaled = new double[gram.length];
    Arrays.setAll(scaled, at -> gram[at] * scales[at % BASIS] * scales[at / BASIS]);
    double[] sizes =
        Arrays.stream(scaled).allMatch(Double::isFinite)
            ? Dense.eigen(scaled, BASIS)
            : new double[BASIS];
    DoubleArrayList basis = new DoubleArrayList();
    for (int j = 0; j < BASIS; j++) {
      for (int i = 0; i < BASIS && sizes[j] > DEPENDENT; i++) {
        basis.add(scaled[j * BASIS + i] * scales[i] / Math.sqrt(sizes[j]));
      }
    }
    if (basis.isEmpty()) {
      throw new RunFailedException(
          "the measurement broke down: the weights span too many decades for double precision");
    }
    return basis.toDoubleArray();
  }
}
