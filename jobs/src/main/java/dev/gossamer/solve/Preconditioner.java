package dev.gossamer.solve;

import static java.util.Objects.requireNonNull;

import dev.gossamer.block.PackedBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.DegreeScores;
import dev.gossamer.kernel.EdgeScores;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Shards;
import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * An approximate inverse of a graph's Laplacian: symmetric, and the same for any seed of the
 * user's.
 *
 * <p>The inverse degrees are nearly exact on the rough vectors of a dense graph, and will do where
 * a {@link GapProbe} finds no smooth ones. Otherwise a {@link CholeskyPreconditioner} solves for
 * those, or a {@link MultilevelPreconditioner} where the driver cannot hold one, or would hold up
 * the sweeps.
 */
public final class Preconditioner implements LinearMap, AutoCloseable {

  /**
   * Rounding a smooth vector to four bytes adds an energy of 10⁻¹³·x'Dx. Up to this x'Dx for a
   * projection, that is a hundredth of the solver's tolerance.
   */
  private static final double SINGLE_UP_TO = 1e9;

  /** Above this {@link #sensitivity}, rounding could hide a faint cut from a solver. */
  private static final double RESOLVED_UP_TO = 1e12;

  /** A factor counts smooth vectors at about this share of what it gives the rough ones. */
  private static final double USUAL_GAP = 0.25;

  /** An edge of this many times its degree score was drawn less often than its leverage asks. */
  private static final double OVERLOOKED = 8;

  /** So many random projections are enough to tell a weak cut from the inside of a cluster. */
  private static final int ROUGH_PROJECTIONS = 8;

  /**
   * The multiple of the degrees that is added to L in {@link #shifted}. The inverse of L itself
   * would magnify the rounding along a very faint cut until nothing else is left of a direction.
   */
  private static final double SHIFT = 1e-12;

  private final Graph graph;
  private LinearMap inverse;
  private final Precision precision;
  private final double gap;
  private boolean readyToMeasure;
  private double top = Double.POSITIVE_INFINITY;

  /** The value of {@link #sensitivity()}, or 0 until that is computed. */
  private double sensitivity;

  private Preconditioner(Graph graph, LinearMap inverse, Precision precision, double gap) {
    this.graph = graph;
    this.inverse = inverse;
    this.precision = precision;
    this.gap = gap;
  }

  public static Preconditioner of(Graph graph) {
    return of(graph, /* shift= */ null);
  }

  /**
   * A preconditioner that does not magnify rounding along faint cuts. It is for the lowest
   * solutions of L·x = λ·D·x, and for solves that have to be accurate beside such a cut.
   */
  public static Preconditioner shifted(Graph graph) {
    try (VertexVectors shift = graph.degrees().map(1, c -> MathArrays.scale(SHIFT, c.values()))) {
      return of(graph, shift);
    }
  }

  private static Preconditioner of(Graph graph, @Nullable VertexVectors shift) {
    if (graph.plan().factorsAtOnce(graph.shape())) {
      return factored(graph, shift);
    }
    try (GapProbe probe = GapProbe.of(graph)) {
      return switch (graph.plan().preconditioner(graph.shape(), probe.gap() < GapProbe.MIN_GAP)) {
        case DEGREES -> byDegrees(graph, probe);
        case CHOLESKY -> factored(graph, shift);
        case MULTILEVEL -> {
          MultilevelPreconditioner levels =
              new MultilevelPreconditioner(graph, shift, probe.remainder());
          Preconditioner result = solving(graph, levels);
          levels.roundTo(result.precision);
          yield result;
        }
      };
    }
  }

  private static Preconditioner byDegrees(Graph graph, GapProbe probe) {
    Preconditioner plain =
        new Preconditioner(
            graph, graph::divideByDegrees, graph.precision(Precision.ROUGH), probe.gap());
    plain.sensitivity = 1;
    plain.top = probe.top();
    return plain;
  }

  private static Preconditioner factored(Graph graph, @Nullable VertexVectors shift) {
    return solving(
        graph,
        CholeskyPreconditioner.byDegrees(
            graph, graph.degrees(), shift, CrudeSparsifier.EDGES_PER_VERTEX));
  }

  /**
   * Wraps a solver, and chooses its precision. A faint cut makes potentials so large that their
   * differences need all of a double.
   */
  private static Preconditioner solving(Graph graph, LinearMap inverse) {
    if (!graph.plan().rounds(graph.shape())) {
      return new Preconditioner(graph, inverse, Precision.FULL, USUAL_GAP);
    }
    Response response = Response.of(graph, inverse);
    Precision precision = response.energy <= SINGLE_UP_TO ? Precision.SINGLE : Precision.FULL;
    Preconditioner result = new Preconditioner(graph, inverse, precision, USUAL_GAP);
    result.sensitivity = response.sensitivity();
    return result;
  }

  /**
   * How a solver answers noise whose covariance is D, as means over the columns of its solution x.
   *
   * @param energy x'Lx. It estimates the trace of D·L⁺, which is also x'Dx for a projection
   * @param squaredLength x'Dx
   */
  private record Response(double energy, double squaredLength) {
    static Response of(Graph graph, LinearMap inverse) {
      int k = Noise.MAX_WIDTH;
      VertexVectors.Kernel products =
          c ->
              ArrayUtils.addAll(
                  RowMajor.dots(c.get("noise"), c.values(), k),
                  RowMajor.dots(RowMajor.scaled(c.values(), c.get("d")), c.values(), k));
      try (VertexVectors noise = graph.centredNoise(0);
          VertexVectors x = inverse.apply(noise)) {
        double[] sums = x.sum(products, noise.as("noise"), graph.degrees().as("d"));
        return new Response(
            Arrays.stream(sums, 0, k).map(Math::abs).sum() / k,
            Arrays.stream(sums, k, 2 * k).sum() / k);
      }
    }

    double sensitivity() {
      double ratio = squaredLength / energy;
      return Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : Math.sqrt(1 + ratio);
    }
  }

  /**
   * Improves the preconditioner for the eigensolver, once. The eigensolver could overlook a weak
   * cut that a crude sparsifier overrates. So where the leverages show such cuts, it is drawn again
   * by them: by the known ones, or else by rough ones.
   */
  public void prepareForMeasuring(@Nullable Leverages known) {
    if (!readyToMeasure && isFactorOfASample()) {
      try (Shards<EdgeScores> rough =
          known == null ? Leverages.estimate(graph, this, ROUGH_PROJECTIONS, 0).scores() : null) {
        redrawIfOverlooked(known != null ? known.scores() : requireNonNull(rough));
      }
    }
    readyToMeasure = true;
  }

  private boolean isFactorOfASample() {
    return inverse instanceof CholeskyPreconditioner factor && !factor.isOfWholeGraph();
  }

  private void redrawIfOverlooked(Shards<EdgeScores> leverages) {
    if (graph
        .packed()
        .zip(graph.localDegrees(), leverages, Preconditioner::overlooksAny)
        .reduce(Boolean::logicalOr)) {
      inverse = graph::divideByDegrees; // The heap need not hold two factors.
      inverse =
          new CholeskyPreconditioner(
              graph,
              graph.degrees(),
              /* shift= */ null,
              new CrudeSparsifier.Scores(0, 1, leverages),
              CrudeSparsifier.EDGES_PER_VERTEX,
              2);
      sensitivity = 0;
    }
  }

  private static boolean overlooksAny(PackedBlock block, double[] degrees, EdgeScores leverages) {
    return new DegreeScores(degrees).fallShort(block, leverages, OVERLOOKED);
  }

  /**
   * How large the vectors x that this gives are beside their differences: √(x'Dx / x'Lx) for a
   * solution of noise. Rounding in a solver's vectors shows that many times over in their energies.
   * It is large where a cut is faint beside the degrees, and is taken as 1 where the probe found no
   * weak cut. It may be infinite.
   */
  public double sensitivity() {
    if (sensitivity == 0) {
      sensitivity = Response.of(graph, inverse).sensitivity();
    }
    return sensitivity;
  }

  /** Whether no cut is so faint that rounding could hide it from a solver. */
  public boolean resolvesEveryCut() {
    return sensitivity() <= RESOLVED_UP_TO;
  }

  /**
   * The lowest precision at which solvers may send search directions. It is full where a very light
   * cut makes potentials too large to round.
   */
  public Precision precision() {
    return precision;
  }

  /**
   * How many times more steps an eigensolver needs than with a factor to bring out a smooth vector.
   */
  public double slowness() {
    return Math.sqrt(Math.max(1, USUAL_GAP / gap));
  }

  /** The least eigenvalue of D⁻¹L that the probe met, if it {@link #rulesOutWeakCuts}. */
  double gap() {
    return gap;
  }

  /** A bound on the eigenvalues of D⁻¹L if this is D⁻¹, and otherwise infinity. */
  public double top() {
    return top;
  }

  /** Whether the probe found no weak cut, so that the inverse degrees are all there is to this. */
  boolean rulesOutWeakCuts() {
    return Double.isFinite(top);
  }

  @Override
  public VertexVectors apply(VertexVectors vectors) {
    return inverse.apply(vectors);
  }

  @Override
  public void close() {
    if (inverse instanceof MultilevelPreconditioner levels) {
      levels.close();
    }
  }
}
