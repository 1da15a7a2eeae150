package dev.gossamer.kernel;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.random.Seeds;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The edges of a block that {@link Balancing} is to decide, where it would keep only a small share
 * of all. Each is listed by a coin of its own, with a few times its chance. Its weight and its
 * importance are divided by that, so its chance over both steps, and its weight if it is kept, are
 * what they were.
 *
 * @param listed the edges at their weights in the block, which take no room where they are equal
 * @param scores their importance in the block
 * @param rate an edge was listed with the chance min(1, rate·score)
 * @param inForest marks the edges that were listed for certain instead
 * @param errors for each local vertex, by how much its degree in the list exceeds that in the block
 */
public record Shortlist(
    PackedBlock listed, EdgeScores scores, double rate, BitSet inForest, double[] errors)
    implements Serializable {

  /**
   * Even the vertex that the coins serve worst is to list so many times the edges that it will
   * keep. With less, balancing cannot make up for the coins, and the error grows by some percent.
   */
  private static final double CHOICE = 2;

  /**
   * How many times the budget a list needs. A vertex that is to keep d edges lists s·d of them, and
   * the worst of n vertices is about z = √(2·ln n) standard deviations below that. This solves s·d
   * − z·√(s·d) = {@link #CHOICE}·d for s.
   */
  public static double oversampling(long budget, int vertices) {

    double degree = 2.0 * budget / vertices;
    double z = Math.sqrt(2 * Math.log(vertices));
    double root = (z + Math.sqrt(z * z + 4 * CHOICE * degree)) / 2;
    return root * root / degree;
  }

  /** Lists all the edges. */
  public static Shortlist ofAll(PackedBlock block, EdgeScores importance) {
    return new Shortlist(
        block, importance, Double.POSITIVE_INFINITY, new BitSet(), new double[block.vertexCount()]);
  }

  /**
   * Draws a list. It has the edges at the ascending positions of the {@code forest} for certain, so
   * that it splits no component.
   *
   * @param rate that of the balancing, times the {@link #oversampling}
   */
  public static Shortlist draw(
      PackedBlock block, EdgeScores importance, int[] forest, double rate, long seed) {
    Coins coins = new Coins(importance, forest, rate, seed, block.vertexCount());
    block.forEachStretch(coins);
    int[] positions = Arrays.copyOf(coins.listed, coins.count);
    return new Shortlist(
        PackedBlock.of(block.select(positions)),
        importance.select(positions),
        rate,
        coins.certain,
        coins.errors);
  }

  /** Tosses the coin of each edge, and notes the positions of those that win. */
  private static final class Coins implements PackedBlock.Visitor {
    private final EdgeScores importance;
    private final int[] forest;
    private final double rate;
    private final long seed;
    private final double[] errors;
    private final BitSet certain = new BitSet();
    private int[] listed = {};
    private int count;
    private int nextOfForest;

    Coins(EdgeScores importance, int[] forest, double rate, long seed, int vertices) {
      this.importance = importance;
      this.forest = forest;
      this.rate = rate;
      this.seed = seed;
      errors = new double[vertices];
    }

    @Override
    public void visit(EdgeBlock edges, int first) {
      listed = IntArrays.grow(listed, count + edges.size());
      for (int e = 0; e < edges.size(); e++) {
        double chance = rate * importance.get(first + e);
        if (nextOfForest < forest.length && forest[nextOfForest] == first + e) {
          nextOfForest++;
          certain.set(count);
          chance = 1;
        }
        // The coin is the sign of a difference, as a branch on it could not be predicted.
        double margin = Seeds.uniform(edges.randomBits(seed, e)) - chance;
        int won = (int) (Double.doubleToRawLongBits(margin) >>> 63);
        listed[count] = first + e;
        count += won;
        double error = chance < 1 ? won * edges.weight(e) / chance - edges.weight(e) : 0;
        errors[edges.tails()[e]] += error;
        errors[edges.heads()[e]] += error;
      }
    }
  }

  public int size() {
    return listed.size();
  }

  /** An edge's weight in the list. */
  public double weight(int edge) {
    return listed.weight(edge) / chanceOfListing(edge);
  }

  /** An edge's importance in the list. */
  public double importance(int edge) {
    return scores.get(edge) / chanceOfListing(edge);
  }

  private double chanceOfListing(int edge) {
    double chance = rate * scores.get(edge);
    return chance < 1 && !inForest.get(edge) ? chance : 1;
  }
}
