package dev.gossamer.kernel;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.random.Seeds;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides edges so that every vertex keeps close to its weighted degree.
 *
 * <p>An edge of importance s has the chance p = min(1, rate·s) and, if kept, the weight W = w/p.
 * Its odds are tilted against the running degree error of its ends, in units of the variance that
 * they have left. Edges are decided in a few rounds, in random order, and blocks share only those
 * two numbers a vertex between rounds. This is biased and has no proof.
 *
 * <p>A decision is recorded as a margin: the log-odds by which the edge won or lost. So the budget
 * can be met exactly afterwards, by reversing the closest calls.
 */
public record Balancing(double rate, long seed) implements Serializable {

  /**
   * Each round is a sweep. With eight, most of a vertex's edges see the decisions on its others.
   */
  public static final int ROUNDS = 8;

  /** The margin of a certain edge starts here, above that of any edge that was left to chance. */
  private static final double CERTAIN = 1e4;

  /** How hard an error pulls on the odds. Results vary by 2% between 1.5 and 2.5. */
  private static final double GAIN = 2;

  /** Keeps the pull finite at a vertex's last edges, in units of an edge's squared weight. */
  private static final double SOFT = 0.3;

  /**
   * The most that a vertex pulls on an edge that is far too light to make up its error. Without a
   * limit, its light edges would be kept or dropped all together once its heavy ones are decided,
   * although they may be the whole of a weak cut.
   */
  private static final double FUTILE_PULL = 0.6;

  /**
   * For each value of a random byte, its round as a single set bit. Later rounds are smaller, as
   * errors are then harder to make up.
   */
  private static final int[] ROUND_OF_COIN =
      IntStream.range(0, 256)
          .map(coin -> 1 << (int) (ROUNDS * (1 - Math.sqrt((coin + 0.5) / 256))))
          .toArray();

  /**
   * One round in one block.
   *
   * @param margins for the round's edges, in order
   * @param changes to each local vertex's error and variance, side by side
   * @param surplus how many more edges were kept than their chances add up to
   */
  public record Round(float[] margins, double[] changes, double surplus) implements Serializable {
    public Round withoutChanges() {
      return new Round(margins, new double[0], surplus);
    }
  }

  /** The edges of a block that are decided in a round, ascending. */
  public static int[] schedule(int edges, long seed, int round) {
    // The coins of eight edges are the bytes of one hash.
    int[] chosen =
        new int[(int) (1.1 * edges * (undecidedBefore(round) - undecidedBefore(round + 1))) + 16];
    int count = 0;
    for (int first = 0; first < edges; first += Long.BYTES) {
      chosen = IntArrays.grow(chosen, count + Long.BYTES);
      long coins = Seeds.derive(seed, first);
      for (int e = first; e < Math.min(edges, first + Long.BYTES); e++, coins >>>= 8) {
        chosen[count] = e;
        count += ROUND_OF_COIN[(int) coins & 0xff] >> round & 1;
      }
    }
    return Arrays.copyOf(chosen, count);
  }

  /** The share of the edges that is undecided before a round. */
  public static double undecidedBefore(int round) {
    return Math.pow(1 - (double) round / ROUNDS, 2);
  }

  public double chance(double importance) {
    return Math.min(1, rate * importance);
  }

  /** The mean and the variance of the number of edges that independent coins would keep. */
  public double[] moments(Shortlist list) {
    double mean = 0;
    double variance = 0;
    for (int e = 0; e < list.size(); e++) {
      double chance = chance(list.importance(e));
      mean += chance;
      variance += chance * (1 - chance);
    }
    return new double[] {mean, variance};
  }

  /** Each local vertex's error and variance before the first round, side by side. */
  public double[] start(Shortlist list) {
    EdgeBlock block = list.listed().unpack();
    double[] state = RowMajor.beside(list.errors(), 1, new double[block.vertexCount()], 1);
    for (int e = 0; e < block.size(); e++) {
      double weight = list.weight(e);
      double variance = weight * (weight / chance(list.importance(e)) - weight);
      state[2 * block.tails()[e] + 1] += variance;
      state[2 * block.heads()[e] + 1] += variance;
    }
    return state;
  }

  /**
   * Decides the edges at some ascending positions. {@code bias} is added to all log-odds, to steer
   * their number.
   */
  public Round decide(Shortlist list, int[] edges, double[] shared, double bias) {
    EdgeBlock due = list.listed().select(edges);
    float[] margins = new float[edges.length];
    double[] state = shared.clone();
    double surplus = 0;
    for (int i = 0; i < edges.length; i++) {
      int e = edges[i];
      double chance = chance(list.importance(e));
      double coin = Seeds.uniform(due.randomBits(seed, i));
      if (chance == 1) {
        margins[i] = (float) (CERTAIN * (1 + Math.log(rate * list.importance(e)) + coin / 10));
        continue;
      }
      int u = 2 * due.tails()[i];
      int v = 2 * due.heads()[i];
      double weight = list.weight(e);
      double lifted = weight / chance;
      double tilt = pull(state, u, lifted) + pull(state, v, lifted);
      double margin = Math.log(chance * (1 - coin) / ((1 - chance) * coin)) + bias - GAIN * tilt;
      double error = (margin > 0 ? lifted : 0) - weight;
      double variance = weight * (lifted - weight);
      state[u] += error;
      state[v] += error;
      state[u + 1] -= variance;
      state[v + 1] -= variance;
      margins[i] = (float) margin;
      surplus += (margin > 0 ? 1 : 0) - chance;
    }
    Arrays.setAll(state, i -> state[i] - shared[i]);
    return new Round(margins, state, surplus);
  }

  /**
   * How hard a vertex pulls on the odds of an edge of this lifted weight: its degree error so far,
   * over the variance that its undecided edges have left to make that up. The pull is limited by
   * the share of the error that this edge could make up.
   */
  private static double pull(double[] state, int at, double lifted) {
    double pull = state[at] / ((state[at + 1] > 0 ? state[at + 1] / lifted : 0) + SOFT * lifted);
    if (Math.abs(pull) <= FUTILE_PULL) {
      return pull;
    }
    double limit = Math.max(FUTILE_PULL, lifted / (SOFT * Math.abs(state[at])));
    return Math.max(-limit, Math.min(limit, pull));
  }

  /** The edges with margins above the cut-off, each at its weight over its chance. */
  public EdgeBlock lift(Shortlist list, float[] margins, float cutOff) {
    return list.listed()
        .unpack()
        .reweighted(e -> margins[e] > cutOff ? list.weight(e) / chance(list.importance(e)) : 0);
  }

  /** Marks those of the lifted edges that were certain, and so still have their own weight. */
  public BitSet certain(EdgeBlock lifted, Shortlist list) {
    int[] positions = lifted.positionsIn(list.listed().unpack());
    BitSet certain = new BitSet(positions.length);
    for (int e = 0; e < positions.length; e++) {
      certain.set(e, chance(list.importance(positions[e])) == 1);
    }
    return certain;
  }

  /** The margins of all the rounds, by edge. */
  public static float[] assemble(long seed, List<float[]> rounds) {
    int edges = rounds.stream().mapToInt(round -> round.length).sum();
    float[] margins = new float[edges];
    int[] taken = new int[ROUNDS];
    float[][] byRound = rounds.toArray(float[][]::new);
    for (int first = 0; first < edges; first += Long.BYTES) {
      long coins = Seeds.derive(seed, first);
      for (int e = first; e < Math.min(edges, first + Long.BYTES); e++, coins >>>= 8) {
        int round = Integer.numberOfTrailingZeros(ROUND_OF_COIN[(int) coins & 0xff]);
        margins[e] = byRound[round][taken[round]++];
      }
    }
    return margins;
  }
}
