package dev.gossamer.kernel;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.random.Seeds;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A block of a sample while its weights are optimised and its edges pruned. The edges stay those of
 * the start, and a pruned one weighs 0. Each change gives a new {@code state}.
 *
 * @param state for each edge its weight, its momentum, and 1 if a spanning forest needs it
 */
public record RefinementBlock(EdgeBlock start, double[] resistances, double[][] state) {
  /** Each vertex adds up its weights in so many classes of leverage. */
  public static final int CLASSES = 16;

  /**
   * How much more an edge is worth if all the weight at one of its ends would be pruned before it.
   */
  private static final double CROWDING = 10;

  /** The share of the last step's direction in this one's, which averages the probes' noise. */
  private static final double MOMENTUM = 0.5;

  /**
   * The least factor of one step. A step may make an edge negligible, but only pruning removes it.
   */
  private static final double MIN_FACTOR = 1e-3;

  /**
   * The least share of its first weight that an edge keeps, so that it stays positive after any
   * number of steps.
   */
  private static final double MIN_SHARE = 1e-9;

  public static double[][] initial(EdgeBlock start) {
    return new double[][] {start.weights(), new double[start.size()], new double[start.size()]};
  }

  private double weight(int edge) {
    return state[0][edge];
  }

  private double leverage(int edge) {
    return weight(edge) * resistances[edge];
  }

  public EdgeBlock edges() {
    return start.reweighted(this::weight);
  }

  public EdgeBlock weightedByLeverage() {
    return start.reweighted(this::leverage);
  }

  /** All the edges of the start, with the weight 0 for those that are pruned. */
  public EdgeBlock withPruned() {
    return start.withWeights(state[0]);
  }

  /** About one in {@code stride} of the leverages. */
  public double[] someLeverages(int stride) {
    return IntStream.iterate(0, e -> e < start.size(), e -> e + stride)
        .mapToDouble(this::leverage)
        .filter(value -> value > 0)
        .toArray();
  }

  /**
   * The state with the edges of a forest marked as needed. They are given by their positions among
   * the edges that are left.
   */
  public double[][] needing(int[] forest) {
    int[] live = IntStream.range(0, start.size()).filter(e -> weight(e) > 0).toArray();
    double[] needed = new double[start.size()];
    Arrays.stream(forest).forEach(e -> needed[live[e]] = 1);
    return new double[][] {state[0], state[1], needed};
  }

  /**
   * For each local vertex, the weight of its edges in each class. {@code limits} lie between those.
   */
  public double[] weightsByClass(double[] limits) {
    double[] sums = new double[start.vertexCount() * CLASSES];
    for (int e = 0; e < start.size(); e++) {
      if (weight(e) > 0) {
        int own = classOf(e, limits);
        sums[start.tails()[e] * CLASSES + own] += weight(e);
        sums[start.heads()[e] * CLASSES + own] += weight(e);
      }
    }
    return sums;
  }

  private int classOf(int edge, double[] limits) {
    double leverage = leverage(edge);
    int below = 0;
    for (double limit : limits) {
      below += limit < leverage ? 1 : 0;
    }
    return below;
  }

  /** Turns each vertex's weights by class into the weight up to the middle of each class. */
  public static double[] accumulated(double[] byClass) {
    double[] sums = new double[byClass.length];
    for (int at = 0; at < sums.length; at += CLASSES) {
      double before = 0;
      for (int i = at; i < at + CLASSES; i++) {
        sums[i] = before + byClass[i] / 2;
        before += byClass[i];
      }
    }
    return sums;
  }

  /**
   * An edge is worth its leverage, and more for the share of its ends' degrees on lesser edges. By
   * leverage alone, a vertex whose edges are alike would lose them all at once.
   */
  public float[] worth(double[] limits, double[] accumulated, double[] degrees) {
    float[] worth = new float[start.size()];
    for (int e = 0; e < worth.length; e++) {
      if (weight(e) > 0) {
        int own = classOf(e, limits);
        int u = start.tails()[e];
        int v = start.heads()[e];
        double lesser =
            (accumulated[u * CLASSES + own] - weight(e) / 2) / degrees[u]
                + (accumulated[v * CLASSES + own] - weight(e) / 2) / degrees[v];
        lesser = Math.max(0, lesser) + lesserInCut(e, 1 / degrees[u] + 1 / degrees[v]);
        worth[e] =
            state[2][e] > 0
                ? Float.POSITIVE_INFINITY
                : (float) (leverage(e) * (1 + CROWDING * lesser));
      }
    }
    return worth;
  }

  /**
   * A weak cut would likewise lose all its edges at once, and its ends' degrees do not show it. So
   * as far as they leave an edge's resistance unexplained, it gets a random place among its like.
   */
  private double lesserInCut(int edge, double explained) {
    double beyond = Math.max(0, 1 - explained / resistances[edge]);
    long place = start.randomBits(0, edge);
    return 2 * beyond * beyond * Seeds.uniform(place);
  }

  public double[][] above(float[] worth, float cutOff) {
    return withWeightsOf(start.withWeights(e -> worth[e] > cutOff ? weight(e) : 0));
  }

  /** The state with the weights of a block that has all the edges of the start. */
  public double[][] withWeightsOf(EdgeBlock edges) {
    return new double[][] {edges.weights(), state[1], state[2]};
  }

  /**
   * Moves each weight against the correlation of x_u − x_v with y_u − y_v. An edge of the {@code
   * usual} leverage moves by up to {@code rate}, and a heavier one less.
   *
   * @param rows x and y side by side, each {@code probes} wide
   */
  public double[][] stepped(double[] rows, int probes, double rate, double usual) {
    double[] weights = new double[start.size()];
    double[] pushes = new double[start.size()];
    for (int e = 0; e < weights.length; e++) {
      if (weight(e) > 0) {
        double correlation =
            correlation(rows, 2 * probes * start.tails()[e], 2 * probes * start.heads()[e], probes);
        pushes[e] = MOMENTUM * state[1][e] + (1 - MOMENTUM) * correlation;
        double factor = 1 - rate * pushes[e] * Math.sqrt(usual / leverage(e));
        weights[e] =
            Math.max(weight(e) * Math.max(MIN_FACTOR, factor), MIN_SHARE * start.weight(e));
      }
    }
    return new double[][] {weights, pushes, state[2]};
  }

  private static double correlation(double[] rows, int u, int v, int probes) {
    double xy = 0;
    double xx = 0;
    double yy = 0;
    for (int j = 0; j < probes; j++) {
      double x = rows[u + j] - rows[v + j];
      double y = rows[u + probes + j] - rows[v + probes + j];
      xy += x * y;
      xx += x * x;
      yy += y * y;
    }
    double correlation = xy / (Math.sqrt(xx) * Math.sqrt(yy));
    return Double.isFinite(correlation) ? correlation : 0;
  }
}
