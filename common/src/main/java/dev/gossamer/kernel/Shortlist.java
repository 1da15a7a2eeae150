package dev.gossamer.kernel;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.random.Seeds;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;

/**
 * The edges of a block that {@link Balancing} is to decide, where it would keep only a small share
 * of all. Each is listed by a coin of its own, with a few times its chance. Its weight and its
 * importance are divided by that, so its chance over both steps, and its weight if it is kept, are
 * what they were.
 *
 * @param errors for each local vertex, by how much its degree in the list exceeds that in the block
 */
public record Shortlist(EdgeBlock edges, EdgeScores importance, double[] errors)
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
  public static Shortlist ofAll(EdgeBlock block, EdgeScores importance) {
    return new Shortlist(block, importance, new double[block.vertexCount()]);
  }

  /**
   * Draws a list. It has the edges at the ascending positions of the {@code forest} for certain, so
   * that it splits no component.
   *
   * @param rate that of the balancing, times the {@link #oversampling}
   */
  public static Shortlist draw(
      EdgeBlock block, EdgeScores importance, int[] forest, double rate, long seed) {
    IntArrayList listed = new IntArrayList();
    DoubleArrayList chances = new DoubleArrayList();
    double[] errors = new double[block.vertexCount()];
    for (int e = 0, inForest = 0; e < block.size(); e++) {
      double chance = rate * importance.get(e);
      if (inForest < forest.length && forest[inForest] == e) {
        inForest++;
        chance = 1;
      }
      double error = -block.weight(e);
      if (Seeds.uniform(block.randomBits(seed, e)) < chance) {
        chance = Math.min(1, chance);
        listed.add(e);
        chances.add(chance);
        error += block.weight(e) / chance;
      }
      errors[block.tails()[e]] += error;
      errors[block.heads()[e]] += error;
    }
    EdgeBlock edges = block.select(listed.toIntArray());
    return new Shortlist(
        edges.withWeights(i -> edges.weight(i) / chances.getDouble(i)),
        EdgeScores.of(edges.size(), i -> importance.get(listed.getInt(i)) / chances.getDouble(i)),
        errors);
  }
}
