package dev.gossamer.linalg.solver;

import dev.gossamer.error.RunFailedException;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.TallProducts;
import dev.gossamer.linalg.VertexVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Both ends of the range of x'Ax / x'Bx, or its lowest eigenvectors, by LOBPCG (Knyazev 2001).
 *
 * <p>A step applies A, B and a preconditioner once, has one reduction, and solves nothing. Ritz
 * values lie inside the true range and only move outward, so what is found is a proved lower bound
 * on the spread; that nothing lies further out is measured, by their settling. B is positive
 * semidefinite and A vanishes on its null space.
 *
 * <p>The basis of a step is S = [X P], the Ritz vectors and their last steps, and the new
 * directions W. Ritz vectors are in the order of their values.
 */
public final class Lobpcg implements AutoCloseable {
  /** The value of {@link #dependent} where directions are rounded. */
  private static final double STRICTLY_DEPENDENT = 1e-4;

  private final LinearMap pencil;
  private final LinearMap preconditioner;
  private final Precision rounding;

  /** Directions this close to the span of the others carry only the rounding of their images. */
  private final double dependent;

  private final Goal goal;
  private final int width;
  private final List<VertexVectors.Column> layout;
  private final List<double[]> history = new ArrayList<>();

  /** S, its images AS and BS, and the residuals R that W was made from. */
  private VertexVectors state;

  private VertexVectors directions;

  /** A·W and B·W, side by side. */
  private VertexVectors images;

  /** The matrix that takes the basis [S W] to the next S, row after row. */
  private double[] change = {};

  private double[] values = {};
  private double[] residualNorms = {};

  /**
   * Takes the first step toward both ends of the range, with half of the columns for each.
   *
   * @param pencil gives the rows of A·x and B·x side by side, to the precision of sums
   * @param preconditioner approximates the inverse of B
   * @param rounding of the directions that the pencil is given
   * @param noise two or four random columns whose covariance is B
   */
  public Lobpcg(
      LinearMap pencil, LinearMap preconditioner, Precision rounding, VertexVectors noise) {
    this(pencil, preconditioner, rounding, noise, solver -> solver.new BothEnds());
  }

  /**
   * Takes the first step toward the lowest eigenvectors in a subspace.
   *
   * <p>Vectors go on improving long after their values have settled to rounding, and by then the
   * basis would be nearly dependent. So here it is kept orthogonal (Hetmaniuk and Lehoucq 2006), at
   * the cost of one more reduction a step.
   *
   * @param preconditioner approximates the inverse of A
   * @param constraint projects onto the subspace, orthogonally under B
   * @param start a multiple of four vectors
   */
  public Lobpcg(
      LinearMap pencil,
      LinearMap preconditioner,
      LinearMap constraint,
      Precision rounding,
      VertexVectors start) {
    this(pencil, preconditioner, rounding, start, solver -> solver.new Lowest(constraint));
  }

  private Lobpcg(
      LinearMap pencil,
      LinearMap preconditioner,
      Precision rounding,
      VertexVectors start,
      Function<Lobpcg, Goal> goalOf) {
    this.pencil = pencil;
    this.preconditioner = preconditioner;
    this.rounding = rounding;
    dependent = rounding == Precision.FULL ? 1e-9 : STRICTLY_DEPENDENT;
    width = start.width();
    goal = goalOf.apply(this);
    layout =
        List.of(
            new VertexVectors.Column("S", 2 * width),
            new VertexVectors.Column("AS", 2 * width),
            new VertexVectors.Column("BS", 2 * width),
            new VertexVectors.Column("R", width));
    state =
        start.step(
            layout,
            (now, next) ->
                System.arraycopy(now.values(), 0, next.get("R"), 0, now.values().length));
    directions = goal.firstDirections(start);
    images = pencil.apply(directions);
    solveInBasis();
  }

  public void step() {
    try (VertexVectors w = directions;
        VertexVectors ofW = images) {
      state = state.replace(advance(), w.as("W"), ofW.as("AW BW"));
    }
    directions = nextDirections();
    images = pencil.apply(directions);
    solveInBasis();
  }

  /** The change of basis that the last step found. */
  private VertexVectors.Step advance() {
    double[] combination = change;
    double[] lambda = values;
    return (now, next) -> advance(now, next, combination, lambda);
  }

  private VertexVectors nextDirections() {
    try (VertexVectors exact = preconditioner.apply(state.column("R"))) {
      return goal.directions(exact);
    }
  }

  /** S ← [S W]·C, and its images likewise; then R = AX − BX·Λ. */
  private static void advance(
      VertexVectors.Chunk now, VertexVectors.Chunk next, double[] change, double[] lambda) {
    int k = lambda.length;
    double[] ofS = Arrays.copyOf(change, 4 * k * k);
    double[] ofW = Arrays.copyOfRange(change, 4 * k * k, change.length);
    for (String name : List.of("S", "AS", "BS")) {
      TallProducts.addProduct(next.get(name), now.get(name), ofS, 2 * k);
    }
    double[] as = next.get("AS");
    double[] bs = next.get("BS");
    TallProducts.addProduct(next.get("S"), now.get("W"), ofW, 2 * k);
    TallProducts.addProduct(as, RowMajor.columns(now.get("AW BW"), 2 * k, 0, k), ofW, 2 * k);
    TallProducts.addProduct(bs, RowMajor.columns(now.get("AW BW"), 2 * k, k, k), ofW, 2 * k);
    double[] r = next.get("R");
    for (int at = 0; at < r.length; at += k) {
      for (int j = 0; j < k; j++) {
        r[at + j] = as[2 * at + j] - lambda[j] * bs[2 * at + j];
      }
    }
  }

  /** The basis' inner products with its images under A, those under B, and each column's R'W. */
  private static double[] innerProducts(VertexVectors.Chunk chunk, int k) {
    int order = 3 * k;
    double[] sums = new double[2 * order * order + k];
    List<double[]> right = Stream.of("AS", "BS", "AW BW").map(chunk::get).toList();
    for (int first = 0; first < order; first += 2 * k) {
      int count = first == 0 ? 2 * k : k;
      double[] left = chunk.get(first == 0 ? "S" : "W");
      List<double[]> products =
          right.stream().map(table -> TallProducts.inner(left, count, table, 2 * k)).toList();
      for (int side = 0; side < 2; side++) {
        for (int i = 0; i < count; i++) {
          int row = (side * order + first + i) * order;
          System.arraycopy(products.get(side), 2 * k * i, sums, row, 2 * k);
          System.arraycopy(products.get(2), 2 * k * i + side * k, sums, row + 2 * k, k);
        }
      }
    }
    System.arraycopy(
        RowMajor.dots(chunk.get("R"), chunk.get("W"), k), 0, sums, 2 * order * order, k);
    return sums;
  }

  /**
   * The Rayleigh–Ritz step. It reduces the Gram matrices of [S W] under A and B, and takes the
   * wanted Ritz pairs of that small problem.
   */
  private void solveInBasis() {
    int k = width;
    int order = 3 * k;
    double[] sums = state.sum(c -> innerProducts(c, k), directions.as("W"), images.as("AW BW"));
    residualNorms =
        Arrays.stream(sums, 2 * order * order, sums.length)
            .map(s -> Math.sqrt(Math.abs(s)))
            .toArray();
    goal.takePairs(symmetric(sums, 0, order), symmetric(sums, order * order, order));
    history.add(values);
  }

  /** The parts of a step that depend on which eigenvectors are wanted. */
  private interface Goal {
    VertexVectors firstDirections(VertexVectors start);

    /** Makes W from the preconditioned residuals. */
    VertexVectors directions(VertexVectors exact);

    /** Sets the values and the change of basis, from the Gram matrices of [S W]. */
    void takePairs(double[] gramA, double[] gramB);
  }

  private final class BothEnds implements Goal {
    /**
     * Ritz vectors have norm 1, so a direction with a squared norm this small is the noise of one
     * that has converged.
     */
    private static final double NEGLIGIBLE = 1e-14;

    /** A Ritz value that gains less than this share of the largest has gained only rounding. */
    private final double noGain = rounding == Precision.FULL ? 1e-10 : 1e-6;

    @Override
    public VertexVectors firstDirections(VertexVectors start) {
      return nextDirections();
    }

    @Override
    public VertexVectors directions(VertexVectors exact) {
      return exact.rounded(rounding);
    }

    /**
     * Takes the lowest and the highest Ritz pairs, half of the columns for each end. Their
     * coefficients give the next X, and the same without the part along the old X gives the next P.
     */
    @Override
    public void takePairs(double[] gramA, double[] gramB) {
      int k = width;
      int order = 3 * k;
      RayleighRitz ritz = RayleighRitz.of(gramA, gramB, order, NEGLIGIBLE, dependent);
      int rank = ritz.values().length;
      int[] wanted = new int[k];
      Arrays.setAll(wanted, j -> j < k / 2 ? Math.min(j, rank - 1) : Math.max(0, rank - k + j));
      double[] before = values;
      values = Arrays.stream(wanted).mapToDouble(i -> ritz.values()[i]).toArray();
      change = new double[order * 2 * k];
      double least = noGain * Math.max(Math.abs(lowest()), Math.abs(highest()));
      for (int j = 0; j < k; j++) {
        if (!history.isEmpty() && Math.abs(values[j] - before[j]) <= least) {
          // It keeps its vector. Among equal eigenvalues the new one is an arbitrary mix of nearly
          // dependent directions, which would multiply the rounding in its images at every step.
          values[j] = before[j];
          change[j * 2 * k + j] = 1;
          continue;
        }
        for (int i = 0; i < order; i++) {
          double coefficient = ritz.coefficients()[wanted[j] * order + i];
          change[i * 2 * k + j] = coefficient;
          change[i * 2 * k + k + j] = i < k ? 0 : coefficient;
        }
      }
    }
  }

  private final class Lowest implements Goal {
    /** An orthogonal basis can use far shorter directions than {@link BothEnds} does. */
    private static final double NEGLIGIBLE = 1e-28;

    private final LinearMap constraint;

    Lowest(LinearMap constraint) {
      this.constraint = constraint;
    }

    @Override
    public VertexVectors firstDirections(VertexVectors start) {
      try (VertexVectors inside = constraint.apply(start)) {
        return inside.rounded(rounding);
      }
    }

    @Override
    public VertexVectors directions(VertexVectors exact) {
      try (VertexVectors outside = outsideOfBasis(exact)) {
        return firstDirections(outside);
      }
    }

    @Override
    public void takePairs(double[] gramA, double[] gramB) {
      // An orthogonal basis loses little by a stricter limit, once it has all of its start vectors.
      double limit = history.isEmpty() ? dependent : STRICTLY_DEPENDENT;
      RayleighRitz ritz = RayleighRitz.of(gramA, gramB, 3 * width, NEGLIGIBLE, limit);
      values = Arrays.copyOf(ritz.values(), width);
      change = ritz.lowestAndSteps(gramB, width);
    }

    /** Returns W − S·(BS)'W, for an S that is orthonormal under B. */
    private VertexVectors outsideOfBasis(VertexVectors w) {
      int k = width;
      double[] along =
          MathArrays.scale(
              -1,
              w.sum(
                  c -> TallProducts.inner(c.get("BS"), 2 * k, c.values(), k), state.column("BS")));
      return w.map(
          k,
          c -> {
            double[] outside = c.values().clone();
            TallProducts.addProduct(outside, c.get("S"), along, k);
            return outside;
          },
          state.column("S"));
    }
  }

  /**
   * Reads a Gram matrix from the sums, and averages its two halves. The error of a short
   * combination then shrinks with its length.
   */
  private static double[] symmetric(double[] sums, int from, int order) {
    double[] matrix = new double[order * order];
    Arrays.setAll(
        matrix, at -> (sums[from + at] + sums[from + at % order * order + at / order]) / 2);
    return matrix;
  }

  /** The failure of a solver whose vectors are all rounding, or have overflowed. */
  public static RunFailedException breakdown() {
    return new RunFailedException(
        "the eigensolver broke down, so the result is undecided: the weights span too many decades"
            + " for double precision");
  }

  public int steps() {
    return history.size();
  }

  public int width() {
    return width;
  }

  public double lowest() {
    return values[0];
  }

  public double highest() {
    return values[width - 1];
  }

  /** How far a column's Ritz value has moved since an earlier step, counted from 1. */
  public double movedSince(int step, int column) {
    return Math.abs(values[column] - history.get(step - 1)[column]);
  }

  /** About how far a column's Ritz value was from some eigenvalue, one step ago. */
  public double residualNorm(int column) {
    return residualNorms[column];
  }

  /**
   * A view of the residuals A·x − λ·B·x of the Ritz vectors one step ago. It lasts until the next
   * step.
   */
  public VertexVectors residuals() {
    return state.column("R");
  }

  public double[] values() {
    return values.clone();
  }

  /** The Ritz vectors, each with x'Bx = 1. */
  public VertexVectors vectors() {
    int k = width;
    try (VertexVectors next =
        state.step(layout, advance(), directions.as("W"), images.as("AW BW"))) {
      return next.map(k, c -> RowMajor.columns(c.get("S"), 2 * k, 0, k));
    }
  }

  @Override
  public void close() {
    state.close();
    directions.close();
    images.close();
  }
}
