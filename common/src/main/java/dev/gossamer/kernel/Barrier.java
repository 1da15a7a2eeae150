package dev.gossamer.kernel;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.error.Interrupts;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.linalg.Dense;
import dev.gossamer.linalg.RowMajor;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.netlib.util.intW;

/**
 * The deterministic sparsifier of one connected graph, as a state that advances step by step.
 *
 * <p>Proved (Batson, Spielman and Srivastava 2009): with p = n − 1, after d·p steps of one edge
 * each, for any d &gt; 1, the error is at most 2√d/(d + 1). Each step keeps the spectrum between
 * two moving barriers, whose potentials never rise. A step costs O(n³ + mn), and memory is O(n²).
 */
public final class Barrier implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The largest component that is taken. Time grows as the fourth power of this. */
  public static final int MAX_VERTICES = 1000;

  private static final double MAX_LEVERAGE_ERROR = 1e-6;

  private final EdgeBlock graph;
  private final int steps;

  /** The spectrum of the edges so far, relative to the graph. */
  private final double[] values;

  /** A row for each vertex, such that √w·(row u − row v) is an edge's vector in the eigenbasis. */
  private final double[] embedding;

  private final double[] weights;
  private int taken;

  /** Starts with no edges. The number of {@code steps} is d·p, and must be more than p. */
  public Barrier(EdgeBlock connected, int steps) {
    graph = connected;
    this.steps = steps;
    values = new double[connected.vertexCount() - 1];
    embedding = whiten(connected);
    weights = new double[connected.size()];
    if (steps <= values.length) {
      throw new IllegalArgumentException(
          "the method needs more steps than a spanning tree has edges");
    }
  }

  private Barrier(Barrier other) {
    graph = other.graph;
    steps = other.steps;
    values = other.values.clone();
    embedding = other.embedding.clone();
    weights = other.weights.clone();
    taken = other.taken;
  }

  /** The error that is guaranteed after d steps for each vertex. */
  public static double bound(double d) {
    return 2 * Math.sqrt(d) / (d + 1);
  }

  /** The number d of steps for each vertex that guarantees an error. */
  public static double densityFor(double epsilon) {
    return Math.pow((1 + Math.sqrt(1 - epsilon * epsilon)) / epsilon, 2);
  }

  /** The inverse Cholesky factor of the Laplacian, with the heaviest vertex held at zero. */
  private static double[] whiten(EdgeBlock graph) {
    int n = graph.vertexCount();
    int p = n - 1;
    double[] degrees = graph.degrees();
    int ground = Dense.blas.idamax(n, degrees, 1);
    int[] free =
        IntStream.range(0, n).map(v -> v == ground ? -1 : v > ground ? v - 1 : v).toArray();
    double[] factor = new double[p * p];
    IntStream.range(0, n)
        .filter(v -> v != ground)
        .forEach(v -> factor[free[v] * (p + 1)] = degrees[v]);
    for (int e = 0; e < graph.size(); e++) {
      int u = free[graph.tails()[e]];
      int v = free[graph.heads()[e]];
      if (u >= 0 && v >= 0) {
        factor[Math.min(u, v) * p + Math.max(u, v)] -= graph.weight(e);
      }
    }
    intW info = new intW(0);
    Dense.lapack.dpotrf("L", p, factor, p, info);
    Dense.check(info, "the barrier method");
    Dense.lapack.dtrtri("L", "N", p, factor, p, info);
    Dense.check(info, "the barrier method");
    return RowMajor.select(factor, free, p);
  }

  /**
   * Whether the guarantee survives the rounding of the factor, which loses a faint cut. The edges'
   * leverages add up to n − 1 exactly, and miss that by about the error of the worst direction.
   */
  public boolean isAccurate() {
    double sum = 0;
    for (int e = 0; e < graph.size(); e++) {
      sum +=
          graph.weight(e)
              * RowMajor.squaredDistance(
                  embedding, graph.tails()[e], graph.heads()[e], values.length);
    }
    return Math.abs(sum - values.length) <= MAX_LEVERAGE_ERROR;
  }

  /** A copy of this state, advanced until the given share of all its steps is taken. */
  public Barrier advancedTo(double share) {
    Barrier next = new Barrier(this);
    while (next.taken < Math.round(share * steps)) {
      Interrupts.check();
      next.step();
    }
    return next;
  }

  /** The edges so far, scaled so that their spectrum is centred on 1. */
  public EdgeBlock result() {
    double scale =
        2 / (Arrays.stream(values).min().orElseThrow() + Arrays.stream(values).max().orElseThrow());
    return graph.withWeights(weights).scaled(scale);
  }

  double[] weights() {
    return weights.clone();
  }

  double lower(int step) {
    return step - values.length * root();
  }

  double upper(int step) {
    return (values.length * root() + step) * (root() + 1) / (root() - 1);
  }

  private double root() {
    return Math.sqrt((double) steps / values.length);
  }

  /**
   * Adds the one edge that leaves the most room between the two barriers. For each edge, {@code
   * above} is the least and {@code below} the greatest inverse weight at which neither potential
   * rises. The theorem says that some edge has below ≥ above.
   */
  private void step() {
    int p = values.length;
    double[] upperForm = form(upper(taken), upper(taken + 1), 1);
    double[] lowerForm = form(lower(taken), lower(taken + 1), -1);
    int best = -1;
    double bestRatio = 0;
    double bestSum = 0;
    for (int e = 0; e < graph.size(); e++) {
      int u = graph.tails()[e] * p;
      int v = graph.heads()[e] * p;
      double above = 0;
      double below = 0;
      for (int j = 0; j < p; j++) {
        double difference = embedding[u + j] - embedding[v + j];
        above += upperForm[j] * difference * difference;
        below += lowerForm[j] * difference * difference;
      }
      // The slack sends ties to the first edge, whatever the rounding of this machine's BLAS.
      if (below > bestRatio * above * (1 + 1e-9)) {
        best = e;
        bestRatio = below / above;
        bestSum = above + below;
      }
    }
    if (!(bestRatio >= 1 - 1e-6)) {
      throw new RunFailedException(
          "the barrier method broke down in double precision: the weights span too many decades");
    }
    double added = 2 / bestSum;
    int u = graph.tails()[best] * p;
    int v = graph.heads()[best] * p;
    double[] z = new double[p];
    Arrays.setAll(z, j -> Math.sqrt(added) * (embedding[u + j] - embedding[v + j]));
    RankOneUpdate.add(values, z, embedding);
    weights[best] += added;
    taken++;
  }

  /**
   * The diagonal of U (side 1) or L (side −1) for a barrier that moves from one place to the next.
   */
  private double[] form(double from, double to, int side) {
    double shift =
        Arrays.stream(values).map(value -> (to - from) / ((from - value) * (to - value))).sum();
    return Arrays.stream(values)
        .map(value -> 1 / ((to - value) * (to - value) * shift) + side / Math.abs(to - value))
        .toArray();
  }
}
