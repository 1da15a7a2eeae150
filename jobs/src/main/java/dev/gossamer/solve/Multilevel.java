package dev.gossamer.solve;

import dev.gossamer.block.Contracted;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.EdgeScores;
import dev.gossamer.graph.Contraction;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.Grouping;
import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.Operator;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.Rows;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.Home;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A preconditioner for graphs that are too large to factor: a crude sparsifier is contracted along
 * its heaviest edges, level by level, until the driver can factor it. Each finer level adds a
 * diagonal.
 *
 * <p>The crude sparsifier favours the edges across which smooth vectors jump. So it has those of
 * the weak cuts; and as they keep their own weight while the others are lifted, no contraction
 * crosses a weak cut early.
 */
final class Multilevel implements Operator, AutoCloseable {
  /** Each leaves about a third of what is rough in a dense graph's vectors. */
  private static final int SMOOTHING_SWEEPS = 5;

  /** Below 1, so that the vectors which alternate between neighbours shrink too. */
  private static final double DAMPING = 0.85;

  /** The edges that are drawn for their jumps, for each vertex. */
  private static final double JUMPS_PER_VERTEX = 2;

  /**
   * One contraction.
   *
   * @param weights the diagonal that the coarse level adds: see {@link #addLevel}
   */
  private record Level(Contraction contraction, Grouping groups, Field weights) {}

  private final Graph graph;
  private final List<Level> levels = new ArrayList<>();
  private final Factor coarsest;
  private Precision precision = Precision.FULL;

  /** {@code smooth} is where the search for smooth vectors starts. */
  Multilevel(Graph graph, Field smooth) {
    this.graph = graph;
    Graph crude = crude(graph, smooth);
    Graph current = crude;
    Field degrees = graph.degrees().copy();
    do {
      try (Field finer = degrees) {
        degrees = addLevel(current, finer);
      }
      current.blocks().close();
      current = levels.get(levels.size() - 1).contraction.coarse();
    } while (current.vertices() > Home.COARSE_VERTICES);
    coarsest = Factor.byDegrees(current, degrees);
    current.blocks().close();
    crude.close();
  }

  /**
   * Returns the coarse vertices' degrees in the graph itself. The finer levels already count a
   * coarse vertex at one over the sum of its members' degrees, so this one adds only the rest. On
   * the last level that is what the factor gives.
   */
  private Field addLevel(Graph finer, Field finerDegrees) {
    Contraction contraction = new Contraction(finer, Contracted.Parallel.ADD);
    Grouping groups = contraction.grouping();
    Graph coarse = contraction.coarse();
    boolean last = coarse.vertices() <= Home.COARSE_VERTICES;
    List<Grouping> down =
        Stream.concat(levels.stream().map(Level::groups), Stream.of(groups)).toList();
    try (Field volumes = groups.sum(finerDegrees, Precision.FULL)) {
      Field degrees = degreesOfGroups(down, volumes);

      Field.Kernel rest =
          c ->
              MathArrays.ebeSubtract(
                  Rows.over(last ? 0 : 1, c.values()), Rows.over(1, c.get("volume")));
      Field weights = degrees.map(1, rest, volumes.as("volume"));
      levels.add(new Level(contraction, groups, weights));
      return degrees;
    }
  }

  /**
   * For the last groups, which are the rows of {@code any}, the weight of the edges that leave
   * each.
   */
  private Field degreesOfGroups(List<Grouping> down, Field any) {
    // From 1, as a vertex of no group gets 0.
    Field field =
        any.map(
            1,
            c ->
                IntStream.rangeClosed(c.firstVertex() + 1, c.firstVertex() + c.rows())
                    .asDoubleStream()
                    .toArray());
    for (int level = down.size() - 1; level >= 0; level--) {
      try (Field coarser = field) {
        field = down.get(level).spread(coarser);
      }
    }
    try (Field labels = field) {
      field = graph.exchange().sum(graph.mapBlocks(labels, Multilevel::leaving), 1, Precision.FULL);
    }
    for (Grouping groups : down) {
      try (Field finer = field) {
        field = groups.sum(finer, Precision.FULL);
      }
    }
    return field;
  }

  private static double[] leaving(EdgeBlock block, double[] labels) {
    double[] sums = new double[labels.length];
    for (int e = 0; e < block.size(); e++) {
      int u = block.tails()[e];
      int v = block.heads()[e];
      if (labels[u] != labels[v]) {
        sums[u] += block.weight(e);
        sums[v] += block.weight(e);
      }
    }
    return sums;
  }

  private static Graph crude(Graph graph, Field start) {
    try (Field smooth = smoothed(graph, start);
        Shards<EdgeScores> jumps = graph.mapBlocks(smooth, Multilevel::jumps)) {
      double total = jumps.map(EdgeScores::sum).reduce(Double::sum);
      // At most as often as a jump of 0.1 makes an edge certain.
      double rate =
          Math.min(10, JUMPS_PER_VERTEX * graph.vertices() / total) / Crude.EDGES_PER_VERTEX;
      Shards<EdgeScores> scores =
          Crude.degreeScores(graph).zip(jumps, (degrees, more) -> degrees.plus(rate, more));
      return graph.with(Crude.draw(graph, scores, 0));
    }
  }

  /** By damped Jacobi sweeps. */
  private static Field smoothed(Graph graph, Field start) {
    int k = start.width();
    Precision rounding = graph.precision(Precision.SINGLE);
    Field x = start.rounded(rounding);
    Field.Kernel damped =
        c ->
            rounding.roundInPlace(
                Rows.blend(c.values(), c.get("Lx"), Rows.over(-DAMPING, c.get("d")), 1));
    for (int sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++) {
      try (Field before = x;
          Field image = graph.laplacian(rounding).apply(before)) {
        x = before.map(k, damped, image.as("Lx"), graph.degrees().as("d"));
      }
    }
    return x;
  }

  /** |x_u − x_v|² / (|x_u|² + |x_v|²): about 1 across a weak cut, whatever the scale there. */
  private static EdgeScores jumps(EdgeBlock block, double[] x) {
    int k = Noise.WIDEST;
    double[] squares = new double[block.vertexCount()];
    for (int i = 0; i < x.length; i++) {
      squares[i / k] += x[i] * x[i];
    }
    return EdgeScores.of(
        block.size(),
        e -> {
          int u = block.tails()[e];
          int v = block.heads()[e];
          return Rows.squaredDistance(x, u, v, k) / (squares[u] + squares[v] + Double.MIN_NORMAL);
        });
  }

  /** Rounds what passes between the levels from now on. */
  void roundTo(Precision chosen) {
    precision = chosen;
  }

  @Override
  public Field apply(Field right) {
    try (Field smooth = correction(0, right)) {
      return smooth.map(
          right.width(),
          c -> Rows.blend(c.values(), c.get("r"), Rows.over(1, c.get("d")), 1),
          right.as("r"),
          graph.degrees().as("d"));
    }
  }

  /** What the levels from one on add, for a residual on the level before it. */
  private Field correction(int index, Field right) {
    Level level = levels.get(index);
    Precision rounding = precision;
    Field.Kernel withDiagonal =
        c -> rounding.roundInPlace(Rows.blend(c.values(), c.get("r"), c.get("weight"), 1));
    try (Field restricted = level.groups.sum(right, rounding);
        Field coarser =
            index + 1 < levels.size()
                ? correction(index + 1, restricted)
                : coarsest.apply(restricted);
        Field solved =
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
