package dev.gossamer.measure;

import dev.gossamer.graph.Graph;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.linalg.solver.Lobpcg;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.Progress;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.solve.Preconditioner;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The ends of the spectrum of a pencil, to be taken roughly or to the full tolerance. A step is one
 * sweep over both graphs. See {@link Lobpcg} for what is proved.
 */
public final class Measurement implements AutoCloseable {
  /** The share of the error by which a settled value may still have moved. */
  private static final double TOLERANCE = 0.002;

  /** The share of the error within which a settled value has some eigenvalue. */
  private static final double RESIDUAL = 0.03;

  /**
   * The least number of steps of a fair measurement, which is what a graph of 10,000 vertices gets.
   * Smaller ones need as many for the ends of a wide spectrum.
   */
  private static final int MIN_STEPS = 28;

  /**
   * The most steps, which is over ten times what a good sparsifier takes. A measurement that gets
   * here says so.
   */
  private static final int MAX_STEPS = 1500;

  private final Lobpcg solver;
  private final Progress progress;
  private boolean split;
  private final double centre;
  private final double stepsPerUnit;
  private final boolean cheap;

  /** The graphs that the solver's values are checked against, if they are ratios of energies. */
  private @Nullable Pencil pencil;

  private boolean resolved = true;

  /** The ratios of the solver's vectors, as they were after {@link #checkedSteps}. */
  private DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();

  private int checkedSteps;

  /**
   * Starts to measure L_H against L_G, for an H that joins no components of G.
   *
   * @param split whether H has more components, so that λmin is 0
   */
  public static Measurement of(
      Graph g, Preconditioner preconditioner, Pencil pencil, boolean split, long seed) {
    int width = g.plan().measuringVectors(g.shape());
    Precision precision = preconditioner.precision();
    try (VertexVectors noise =
        g.sumAtVertices(
            width,
            block -> Noise.flows(block, width, Seeds.derive(seed, "measurement")),
            precision.ofSums())) {
      Lobpcg solver = new Lobpcg(pencil.products(precision), preconditioner, precision, noise);
      Measurement measurement =
          new Measurement(solver, g, /* centre= */ 1, preconditioner.slowness());
      measurement.split = split;
      measurement.pencil = pencil;
      measurement.resolved = preconditioner.resolvesEveryCut();
      return measurement;
    }
  }

  /**
   * Starts to measure the spectrum of a symmetric A around 0. {@code images} gives A·x beside x.
   */
  static Measurement ofNorm(LinearMap images, Graph graph, VertexVectors noise) {
    Lobpcg solver = new Lobpcg(images, VertexVectors::copy, Precision.FULL, noise);
    return new Measurement(solver, graph, /* centre= */ 0, /* slowness= */ 1);
  }

  /** Errors are counted from the {@code centre}, which is 1 for a ratio and 0 for a norm. */
  private Measurement(Lobpcg solver, Graph graph, double centre, double slowness) {
    this.solver = solver;
    this.progress = graph.progress();
    this.centre = centre;
    stepsPerUnit = slowness * Math.log(graph.vertices() + 1.0);
    cheap = graph.plan().measuresFully(graph.shape());
  }

  /**
   * Steps until the range is good to a few percent of the error. That is enough to steer by, but
   * never to report.
   */
  public Spectrum runRoughly() {
    return advance(1.5, 20);
  }

  /**
   * Steps until the range is as good as a report needs. That is the full tolerance where steps are
   * cheap, and otherwise about a percent of the error.
   */
  public Spectrum runFully() {
    return checked(cheap ? advance(7, 1) : advance(Math.max(3, MIN_STEPS / stepsPerUnit), 2));
  }

  /**
   * Whether the measurement can settle. It cannot where a cut is so faint that rounding could hide
   * it from the solver.
   */
  public boolean canSettle() {
    return resolved;
  }

  /** The Ritz vectors, in the ascending order of their values. */
  public VertexVectors vectors() {
    return solver.vectors();
  }

  @Override
  public void close() {
    solver.close();
  }

  /**
   * Steps until the range has settled, to {@code slack} times the usual tolerance. A random start
   * holds about 1/n of an outlying eigenvector, and that share grows geometrically. So a value can
   * stand still before the outlier shows, and the least steps are a multiple of ln n.
   */
  private Spectrum advance(double stepsPerLog, double slack) {
    return progress.in(
        Phase.MEASURE, () -> iterate((int) Math.ceil(stepsPerLog * stepsPerUnit), slack));
  }

  private Spectrum iterate(int least, double slack) {
    while ((solver.steps() < least || (resolved && !isSettled(slack)))
        && solver.steps() < MAX_STEPS) {
      solver.step();

      progress.tick(
          "sweep %d, range %.4f to %.4f", solver.steps(), solver.lowest(), solver.highest());
    }
    double lowest = split ? 0 : centre > 0 ? Math.max(0, solver.lowest()) : solver.lowest();
    return new Spectrum(lowest, solver.highest(), resolved && isSettled(slack), solver.steps());
  }

  /**
   * The range that the solver's vectors really have, which is settled only if the solver's agrees.
   * The solver updates their images without applying the Laplacians again, so its rounding can add
   * up.
   */
  private Spectrum checked(Spectrum claimed) {
    Pencil graphs = pencil;
    if (graphs == null) {
      return claimed;
    }
    if (checkedSteps != solver.steps()) {
      ratios = progress.in(Phase.MEASURE, () -> ratiosOfVectors(graphs));
      checkedSteps = solver.steps();
    }
    if (ratios.getCount() == 0) {
      throw Lobpcg.breakdown();
    }
    double lowest = split ? 0 : ratios.getMin();
    double gap =
        Math.max(
            Math.abs(lowest - claimed.lambdaMin()),
            Math.abs(ratios.getMax() - claimed.lambdaMax()));
    boolean agrees = gap <= TOLERANCE * Math.max(0.05, claimed.epsilon());
    if (!resolved) {
      progress.warn(
          "some cut is too faint beside the edges around it for double precision, so the error is"
              + " undecided: it is at least the one that is reported");
    }
    return new Spectrum(lowest, ratios.getMax(), claimed.converged() && agrees, claimed.sweeps());
  }

  private DoubleSummaryStatistics ratiosOfVectors(Pencil graphs) {
    try (VertexVectors vectors = solver.vectors()) {
      return Arrays.stream(graphs.ratios(vectors)).filter(Double::isFinite).summaryStatistics();
    }
  }

  /**
   * Whether both ends have settled. The tolerance is relative to the distance of the range from its
   * centre, or a tenth of that once it is far above 1. A lower end that is known to be 0, or is
   * nearly there, need not settle.
   */
  private boolean isSettled(double slack) {
    double spread = Math.max(1e-6, Math.max(solver.highest() - centre, centre - solver.lowest()));
    double scale = slack * (centre > 0 ? Math.min(spread, Math.max(1, spread / 10)) : spread);
    boolean nearFloor = centre > 0 && solver.lowest() <= TOLERANCE * Math.min(1, spread);
    return isSettled(solver.width() - 1, scale)
        && (split || nearFloor || isSettled(0, centre > 0 ? Math.min(scale, slack) : scale));
  }

  /**
   * Whether a column's value has stood still for the last quarter of the steps, and is close to
   * some eigenvalue.
   */
  private boolean isSettled(int column, double scale) {
    int earlier = solver.steps() - Math.max(5, solver.steps() / 4);
    return earlier >= 1
        && solver.movedSince(earlier, column) <= TOLERANCE * scale
        && solver.residualNorm(column) <= RESIDUAL * scale;
  }
}
