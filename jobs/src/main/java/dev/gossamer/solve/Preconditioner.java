package dev.gossamer.solve;

import static java.util.Objects.requireNonNull;

import dev.gossamer.distributed.Contraction;
import dev.gossamer.distributed.Graph;
import dev.gossamer.engine.Exchange;
import dev.gossamer.engine.ShardedField;
import dev.gossamer.engine.Shards;
import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.linalg.ArrayField;
import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Lobpcg;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.Operator;
import dev.gossamer.linalg.Rows;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An approximate inverse of a graph's Laplacian: symmetric, and the same for any seed of the
 * user's.
 *
 * <p>It adds the inverse degrees, which are nearly exact on the rough vectors of a dense graph, to
 * a solver for the smooth ones. On the driver that is the approximate Cholesky factor of a crude
 * sparsifier: a maximum spanning forest and a few random edges a vertex. Partitioned, it is the
 * same idea on the contracted graph, level by level until one fits the driver.
 */
public final class Preconditioner implements Operator, AutoCloseable {
  /** About how many edges of weak cuts the first crude sparsifier may miss. */
  private static final double TOLERATED_STRETCH = 200;

  /** An estimate of w·R this many times the degree score is no accident of four projections. */
  private static final double NOISE_FACTOR = 40;

  /** Enough to tell a weak cut from the inside of a cluster. */
  private static final int ROUGH_PROJECTIONS = 8;

  private @Nullable Operator operator;
  private final List<Runnable> releases;

  Preconditioner(Operator operator, Runnable... releases) {
    this.operator = operator;
    this.releases = List.of(releases);
  }

  /**
   * For conjugate gradients. Edges are drawn by degree scores, which leave most weak cuts with just
   * the forest's edge. A few such cuts cost a sweep each; where there are many, the edges are drawn
   * again by their resistance in the first crude sparsifier.
   */
  public static Preconditioner forSolving(Graph graph) {
    if (!graph.home().isOnDriver()) {
      return multilevel(graph);
    }
    Shards<double[]> byDegree =
        graph.blocks().zip(graph.localDegrees(), Preconditioner::degreeScores);
    Factor first = Factor.of(graph, byDegree, 0);
    // Their covariance is about the inverse of the crude Laplacian, so drops give its resistances.
    Field potentials =
        new ArrayField(
            graph.vertices(), first.cholesky().solve(Noise.flows(first.crude(), 0), Lobpcg.WIDTH));
    Shards<double[]> stretch =
        graph
            .blocks()
            .zip(
                byDegree,
                graph.exchange().gather(potentials, Lobpcg.WIDTH),
                Preconditioner::stretch);
    double total = stretch.sum(values -> new double[] {Arrays.stream(values).sum()})[0];
    if (!(total > TOLERATED_STRETCH)) {
      return first.preconditioner(graph);
    }
    double[] scale = {Math.min(1, graph.vertices() / total)};
    return Factor.of(
            graph,
            byDegree.zip(stretch, (degrees, more) -> Rows.plusScaled(degrees, more, scale)),
            1)
        .preconditioner(graph);
  }

  /** Each edge's w·R, where that is beyond anything that its degree score and noise explain. */
  private static double[] stretch(EdgeBlock block, double[] degreeScores, double[] potentials) {
    double[] stretch = new double[block.size()];
    for (int e = 0; e < stretch.length; e++) {
      double squares = 0;
      for (int j = 0; j < Lobpcg.WIDTH; j++) {
        double drop =
            potentials[block.tails()[e] * Lobpcg.WIDTH + j]
                - potentials[block.heads()[e] * Lobpcg.WIDTH + j];
        squares += drop * drop;
      }
      double score = block.weights()[e] * squares / Lobpcg.WIDTH;
      stretch[e] = score > NOISE_FACTOR * degreeScores[e] ? Math.min(1, score) : 0;
    }
    return stretch;
  }

  /**
   * For the eigensolver, which could overlook a weak cut that the crude sparsifier overrates. So
   * that is drawn by leverage: the known ones, or else rough ones. Takes {@code first} over.
   */
  public static Preconditioner forMeasuring(
      Graph graph, Preconditioner first, @Nullable Leverages known) {
    if (!graph.home().isOnDriver() || graph.edges() == 0) {
      return first;
    }
    try (Shards<double[]> rough =
        known == null ? Leverages.estimate(graph, first, ROUGH_PROJECTIONS, 0).values() : null) {
      // So that the driver never holds two factors.
      first.close();
      return Factor.of(graph, known != null ? known.values() : requireNonNull(rough), 2)
          .preconditioner(graph);
    }
  }

  private static double[] degreeScores(EdgeBlock block, double[] degrees) {
    double[] scores = new double[block.size()];
    for (int e = 0; e < scores.length; e++) {
      scores[e] =
          block.weights()[e] / degrees[block.tails()[e]]
              + block.weights()[e] / degrees[block.heads()[e]];
    }
    return scores;
  }

  private static Preconditioner multilevel(Graph graph) {
    Contraction contraction = new Contraction(graph, true);
    Exchange levels = contraction.connectLevels();
    Preconditioner coarse =
        forMeasuring(contraction.coarse(), forSolving(contraction.coarse()), null);
    // Only the coarse degrees are used from here on.
    contraction.coarse().blocks().close();
    Shards<double[]> degrees = ShardedField.chunksOf(graph.degrees());
    Operator operator =
        (right, width) -> {
          try (Field restricted =
                  levels.scatter(ShardedField.chunksOf(right), width, Rows.Merge.SUM);
              Field solved = coarse.apply(restricted, width)) {
            return new ShardedField(
                graph.home().ranges(),
                ShardedField.chunksOf(right)
                    .zip(
                        degrees,
                        levels.gather(solved, width),
                        (residual, degree, smooth) ->
                            Rows.blend(
                                smooth,
                                residual,
                                Arrays.stream(degree).map(d -> d > 0 ? 1 / d : 0).toArray(),
                                1)));
          }
        };
    return new Preconditioner(operator, coarse::close, levels::close, contraction::close);
  }

  @Override
  public Field apply(Field vectors, int width) {
    return requireNonNull(operator, "closed").apply(vectors, width);
  }

  @Override
  public void close() {
    operator = null;
    releases.forEach(Runnable::run);
  }
}
