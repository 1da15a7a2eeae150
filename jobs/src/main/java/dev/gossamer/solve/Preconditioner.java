package dev.gossamer.solve;

import static java.util.Objects.requireNonNull;

import dev.gossamer.distributed.Contraction;
import dev.gossamer.distributed.Graph;
import dev.gossamer.engine.Exchange;
import dev.gossamer.engine.ShardedField;
import dev.gossamer.engine.Shards;
import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.graph.EdgeList;
import dev.gossamer.linalg.ApproximateCholesky;
import dev.gossamer.linalg.ArrayField;
import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Operator;
import dev.gossamer.linalg.Rows;
import dev.gossamer.random.Seeds;
import java.util.Arrays;
import java.util.BitSet;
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
  private static final double EDGES_PER_VERTEX = 6;

  /** The weight of the inverse degrees beside the factor, where sampling makes that noisy. */
  private static final double DIAGONAL_WEIGHT = 3;

  private static final int FITTING_ROUNDS = 6;

  /** Enough to tell a weak cut from the inside of a cluster. */
  private static final int ROUGH_PROJECTIONS = 8;

  private final Operator operator;
  private final List<Runnable> releases;

  private Preconditioner(Operator operator, Runnable... releases) {
    this.operator = operator;
    this.releases = List.of(releases);
  }

  /**
   * For conjugate gradients, which need only a step or so for each weak cut that this misjudges.
   */
  public static Preconditioner forSolving(Graph graph) {
    if (!graph.home().isOnDriver()) {
      return multilevel(graph);
    }
    return factor(graph, graph.blocks().zip(graph.localDegrees(), Preconditioner::degreeScores));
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
    try (first;
        Shards<double[]> rough =
            known == null
                ? Leverages.estimate(graph, first, ROUGH_PROJECTIONS, 0).values()
                : null) {
      return factor(graph, known != null ? known.values() : requireNonNull(rough));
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

  private static Preconditioner factor(Graph graph, Shards<double[]> scores) {
    EdgeList crude = new EdgeList(16);
    graph
        .blocks()
        .zip(scores, graph.forest().edges(), Preconditioner::crudeSample)
        .collect()
        .forEach(crude::addAll);
    double[] degrees = ((ArrayField) graph.degrees()).values();
    double weight = DIAGONAL_WEIGHT * (1 - crude.size() / Math.max(1.0, (double) graph.edges()));
    double[] diagonal =
        Arrays.stream(degrees).map(degree -> degree > 0 ? weight / degree : 0).toArray();
    ApproximateCholesky factor =
        new ApproximateCholesky(fitDegrees(crude.toGraph(graph.vertices()), degrees), 0);
    // Scaled to straddle L⁺ on smooth and rough vectors, as the solvers' tolerances assume.
    return new Preconditioner(
        (right, width) ->
            right.map(
                c ->
                    Rows.blend(
                        factor.solve(c.field(0), width),
                        c.field(0),
                        diagonal,
                        1 / Math.sqrt(1 + weight))));
  }

  private static EdgeBlock crudeSample(EdgeBlock block, double[] scores, int[] forest) {
    BitSet inForest = new BitSet(block.size());
    Arrays.stream(forest).forEach(inForest::set);
    long coins = Seeds.derive(block.size(), block.vertexCount());
    return block
        .reweighted(
            e -> {
              double chance = inForest.get(e) ? 1 : Math.min(1, EDGES_PER_VERTEX * scores[e]);
              return Seeds.uniform(Seeds.derive(coins, e)) < chance
                  ? block.weights()[e] / chance
                  : 0;
            })
        .global();
  }

  /** A vertex that chance left with a sliver of its degree would set the condition number alone. */
  private static EdgeBlock fitDegrees(EdgeBlock crude, double[] wanted) {
    double[] weights = crude.weights().clone();
    EdgeBlock fitted = crude.withWeights(weights);
    for (int round = 0; round < FITTING_ROUNDS; round++) {
      double[] factors = fitted.degrees();
      Arrays.setAll(factors, v -> Math.sqrt(wanted[v] / factors[v]));
      Arrays.setAll(
          weights, e -> weights[e] * factors[crude.tails()[e]] * factors[crude.heads()[e]]);
    }
    return fitted;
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
    return operator.apply(vectors, width);
  }

  @Override
  public void close() {
    releases.forEach(Runnable::run);
  }
}
