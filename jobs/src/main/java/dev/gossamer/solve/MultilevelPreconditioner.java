package dev.gossamer.solve;

import dev.gossamer.block.ContractedBlock;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.error.Strings;
import dev.gossamer.graph.Contraction;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.Grouping;
import dev.gossamer.kernel.EdgeScores;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.plan.Plan;
import dev.gossamer.runtime.data.Shards;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A preconditioner for graphs that are too large to factor: a crude sparsifier is contracted along
 * its heaviest edges, level by level, until the driver can factor it. Each finer level adds a
 * diagonal.
 *
 * <p>The crude sparsifier favours the edges across which smooth vectors jump. So it has those of
 * the weak cuts; and as they keep their own weight while the others are lifted, no contraction
 * crosses a weak cut early.
 */
final class MultilevelPreconditioner implements LinearMap, AutoCloseable {
  /**
   * The sweeps that smooth the start vectors. Each leaves about a third of what is rough in a dense
   * graph's.
   */
  private static final int SMOOTHING_SWEEPS = 5;

  /**
   * Jacobi's damping is below 1, so that the vectors which alternate between neighbours shrink too.
   */
  private static final double DAMPING = 0.85;

  /**
   * For each vertex, so many further edges are drawn by how far the smooth vectors jump across
   * them.
   */
  private static final double JUMPS_PER_VERTEX = 2;

  /**
   * One contraction.
   *
   * @param weights the diagonal that the coarse level adds: see {@link #addLevel}
   */
  private record Level(Contraction contraction, Grouping groups, VertexVectors weights) {}

  private final Graph graph;
  private final List<Level> levels = new ArrayList<>();
  private final CholeskyPreconditioner coarsest;
  private Precision precision = Precision.FULL;

  /** While levels are added: what is added to the diagonal of the last one, if anything. */
  private @Nullable VertexVectors shift;

  /**
   * Contracts the graph until it is small enough to factor.
   *
   * @param diagonalShift what is added to the Laplacian's diagonal, if anything
   * @param smooth the vectors from which the search for smooth ones starts
   */
  MultilevelPreconditioner(
      Graph graph, @Nullable VertexVectors diagonalShift, VertexVectors smooth) {
    shift = diagonalShift == null ? null : diagonalShift.copy();
    this.graph = graph;
    Graph crude = crude(graph, smooth);
    Graph current = crude;
    VertexVectors degrees = graph.degrees().copy();
    do {
      graph
          .progress()
          .tick("preconditioner, contracting %s", Strings.count(current.vertices(), "vertex"));
      try (VertexVectors finer = degrees) {
        degrees = addLevel(current, finer);
      }
      current.closeBlocks();
      current = levels.get(levels.size() - 1).contraction.coarse();
    } while (!graph.plan().isCoarseEnough(current.shape()));
    double density =
        Math.max(
            CrudeSparsifier.EDGES_PER_VERTEX, Plan.FACTORED_EDGES / (current.vertices() + 1.0));
    coarsest = CholeskyPreconditioner.byDegrees(current, degrees, shift, density);
    Optional.ofNullable(shift).ifPresent(VertexVectors::close);
    current.closeBlocks();
    crude.close();
  }

  /**
   * Contracts a graph into one more level. Returns the coarse vertices' degrees in the graph
   * itself. The finer levels already count a coarse vertex at one over the sum of its members'
   * degrees, so this one adds only the rest. On the last level that is what the factor gives.
   */
  private VertexVectors addLevel(Graph finer, VertexVectors finerDegrees) {
    Contraction contraction = new Contraction(finer, ContractedBlock.Parallel.ADD);
    Grouping groups = contraction.grouping();
    Graph coarse = contraction.coarse();
    boolean last = graph.plan().isCoarseEnough(coarse.shape());
    List<Grouping> down =
        Stream.concat(levels.stream().map(Level::groups), Stream.of(groups)).toList();
    try (VertexVectors volumes = groups.sum(finerDegrees, Precision.FULL)) {
      VertexVectors degrees = shifted(degreesOfGroups(down, volumes), groups);

      VertexVectors.Kernel rest =
          c ->
              MathArrays.ebeSubtract(
                  RowMajor.quotients(last ? 0 : 1, c.values()),
                  RowMajor.quotients(1, c.get("volume")));
      VertexVectors weights = degrees.map(1, rest, volumes.as("volume"));
      levels.add(new Level(contraction, groups, weights));
      return degrees;
    }
  }

  /**
   * Takes the shift down to a new level, and adds it to that level's degrees, which it takes over.
   */
  private VertexVectors shifted(VertexVectors degrees, Grouping groups) {
    if (shift == null) {
      return degrees;
    }
    try (degrees;
        VertexVectors finer = shift) {
      shift = groups.sum(finer, Precision.FULL);
      return degrees.map(1, c -> MathArrays.ebeAdd(c.values(), c.get("shift")), shift.as("shift"));
    }
  }

  /**
   * For each group of the last level, the weight of the graph's edges that leave it. {@code any}
   * are vectors with a row for each such group.
   */
  private VertexVectors degreesOfGroups(List<Grouping> down, VertexVectors any) {
    // Groups are labelled from 1, as a vertex of no group gets 0.
    VertexVectors vectors =
        any.map(
            1,
            c -> IntStream.range(0, c.rows()).mapToDouble(v -> c.firstVertex() + v + 1).toArray());
    for (int level = down.size() - 1; level >= 0; level--) {
      try (VertexVectors coarser = vectors) {
        vectors = down.get(level).spread(coarser);
      }
    }
    try (VertexVectors labels = vectors) {
      Shards<double[]> leaving =
          graph.packed().zip(graph.exchange().gather(labels), MultilevelPreconditioner::leaving);
      vectors = graph.exchange().sum(leaving, 1, Precision.FULL);
    }
    for (Grouping groups : down) {
      try (VertexVectors finer = vectors) {
        vectors = groups.sum(finer, Precision.FULL);
      }
    }
    return vectors;
  }

  private static double[] leaving(PackedBlock block, double[] labels) {
    double[] sums = new double[labels.length];
    block.forEachStretch(
        (edges, first) -> {
          for (int e = 0; e < edges.size(); e++) {
            int u = edges.tails()[e];
            int v = edges.heads()[e];
            if (labels[u] != labels[v]) {
              sums[u] += edges.weight(e);
              sums[v] += edges.weight(e);
            }
          }
        });
    return sums;
  }

  private static Graph crude(Graph graph, VertexVectors start) {
    try (VertexVectors smooth = smoothed(graph, start);
        Shards<EdgeScores> jumps =
            graph
                .packed()
                .zip(graph.exchange().gather(smooth), MultilevelPreconditioner::jumps)
                .persist("jumps")) {
      double total = jumps.map(EdgeScores::sum).reduce(Double::sum);
      // The rate is capped where a jump of 0.1 makes an edge certain.
      double rate =
          Math.min(10, JUMPS_PER_VERTEX * graph.vertices() / total)
              / CrudeSparsifier.EDGES_PER_VERTEX;
      CrudeSparsifier.Scores scores = new CrudeSparsifier.Scores(1, rate, jumps);
      return graph.withBlocks(
          CrudeSparsifier.draw(graph, scores, CrudeSparsifier.EDGES_PER_VERTEX, 0));
    }
  }

  /** Smooths some vectors by damped Jacobi sweeps. */
  private static VertexVectors smoothed(Graph graph, VertexVectors start) {
    int k = start.width();
    Precision rounding = graph.precision(Precision.SINGLE);
    VertexVectors x = start.rounded(rounding);
    VertexVectors.Kernel damped =
        c ->
            rounding.roundInPlace(
                RowMajor.blend(
                    c.values(), c.get("Lx"), RowMajor.quotients(-DAMPING, c.get("d")), 1));
    for (int sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++) {
      graph.progress().tick("preconditioner, sweep %d of %d", sweep + 1, SMOOTHING_SWEEPS);
      try (VertexVectors before = x;
          VertexVectors image = graph.laplacian(rounding).apply(before)) {
        x = before.map(k, damped, image.as("Lx"), graph.degrees().as("d"));
      }
    }
    return x;
  }

  /**
   * Each edge's jump |x_u − x_v|² / (|x_u|² + |x_v|²), which is about 1 across a weak cut, whatever
   * the scale there.
   */
  private static EdgeScores jumps(PackedBlock block, double[] x) {
    int k = Noise.MAX_WIDTH;
    double[] squares = new double[block.vertexCount()];
    for (int i = 0; i < x.length; i++) {
      squares[i / k] += x[i] * x[i];
    }
    EdgeScores.Builder jumps = new EdgeScores.Builder(block.size());
    block.forEachStretch(
        (edges, first) -> {
          for (int e = 0; e < edges.size(); e++) {
            int u = edges.tails()[e];
            int v = edges.heads()[e];
            double scale = squares[u] + squares[v] + Double.MIN_NORMAL;
            jumps.set(first + e, RowMajor.squaredDistance(x, u, v, k) / scale);
          }
        });
    return jumps.build();
  }

  /** Rounds what passes between the levels from now on. */
  void roundTo(Precision chosen) {
    precision = chosen;
  }

  @Override
  public VertexVectors apply(VertexVectors right) {
    try (VertexVectors smooth = correction(0, right)) {
      return smooth.map(
          right.width(),
          c -> RowMajor.blend(c.values(), c.get("r"), RowMajor.quotients(1, c.get("d")), 1),
          right.as("r"),
          graph.degrees().as("d"));
    }
  }

  /** What the levels from one on add, for a residual on the level before it. */
  private VertexVectors correction(int index, VertexVectors right) {
    Level level = levels.get(index);
    Precision rounding = precision;
    VertexVectors.Kernel withDiagonal =
        c -> rounding.roundInPlace(RowMajor.blend(c.values(), c.get("r"), c.get("weight"), 1));
    try (VertexVectors restricted = level.groups.sum(right, rounding);
        VertexVectors coarser =
            index + 1 < levels.size()
                ? correction(index + 1, restricted)
                : coarsest.apply(restricted);
        VertexVectors solved =
            coarser.map(
                right.width(), withDiagonal, restricted.as("r"), level.weights.as("weight"))) {
      return level.groups.spread(solved);
    }
  }

  @Override
  public void close() {
    for (Level level : levels) {
      level.weights.close();
      level.groups.close();
      level.contraction.close();
    }
  }
}
