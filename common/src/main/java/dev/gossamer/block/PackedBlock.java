package dev.gossamer.block;

import java.io.Serializable;

/**
 * An {@link EdgeBlock} as it is cached. Its ends take 2 bytes an edge and 8 for each run, in place
 * of 8 an edge. A run is a stretch of edges that have one tail, and whose heads differ only in
 * their low 16 bits. The {@link Tiles} of a dense graph have long runs.
 *
 * <p>Sweeps read this form. Other passes unpack it first, which takes less time than any of them.
 *
 * @param runTails each run's tail
 * @param runSpans each run's high 16 bits of the heads, and in the low 16 bits its length
 * @param lowHeads each edge's low 16 bits of the head
 * @param storedWeights one for each edge, or a single one for them all
 */
public record PackedBlock(
    int[] vertices, int[] runTails, int[] runSpans, char[] lowHeads, double[] storedWeights)
    implements Serializable {

  private static final int LOW_BITS = Character.MAX_VALUE;

  /** A run starts at every multiple of this, so that its length fits 16 bits. */
  private static final int LONGEST_RUN = 1 << 15;

  public static PackedBlock of(EdgeBlock block) {
    int[] tails = block.tails();
    int[] heads = block.heads();
    int runs = 0;
    for (int e = 0; e < tails.length; e++) {
      runs += runsStartingAt(e, tails, heads);
    }
    int[] runTails = new int[runs];
    int[] runSpans = new int[runs];
    char[] lowHeads = new char[tails.length];
    for (int e = 0, run = -1, length = 0; e < tails.length; e++) {
      int starting = runsStartingAt(e, tails, heads);
      run += starting;
      length = length * (1 - starting) + 1;
      runTails[run] = tails[e];
      runSpans[run] = (heads[e] & ~LOW_BITS) | length;
      lowHeads[e] = (char) heads[e];
    }
    return new PackedBlock(block.vertices(), runTails, runSpans, lowHeads, block.storedWeights());
  }

  /** Returns 1 or 0. It has no branch on the ends, as that could not be predicted. */
  private static int runsStartingAt(int edge, int[] tails, int[] heads) {
    if (edge % LONGEST_RUN == 0) {
      return 1;
    }
    int changed = (tails[edge] ^ tails[edge - 1]) | ((heads[edge] ^ heads[edge - 1]) & ~LOW_BITS);
    return (changed | -changed) >>> 31;
  }

  /**
   * Returns the same edges in the same order. Each run's first edge gets the step from the run
   * before, and the steps are then added up, which needs no loop over a run.
   */
  public EdgeBlock unpack() {
    int[] tails = new int[size()];
    int[] heads = new int[size()];
    for (int run = 0, e = 0, tail = 0, base = 0; run < runs(); e += length(run++)) {
      tails[e] = runTails[run] - tail;
      heads[e] = headBase(run) - base;
      tail = runTails[run];
      base = headBase(run);
    }
    for (int e = 0, tail = 0, base = 0; e < tails.length; e++) {
      tail += tails[e];
      base += heads[e];
      tails[e] = tail;
      heads[e] = base + lowHeads[e];
    }
    return new EdgeBlock(vertices, tails, heads, storedWeights);
  }

  public int size() {
    return lowHeads.length;
  }

  public boolean isUniform() {
    return storedWeights.length == 1;
  }

  public double weight(int edge) {
    return storedWeights[isUniform() ? 0 : edge];
  }

  public double totalWeight() {
    return EdgeBlock.total(storedWeights, size());
  }

  /** The same edges over another table of vertices, and at other weights. */
  public PackedBlock with(int[] table, double[] weights) {
    return new PackedBlock(table, runTails, runSpans, lowHeads, weights);
  }

  public int runs() {
    return runTails.length;
  }

  /** The number of edges in a run, which is at least 1. */
  public int length(int run) {
    return runSpans[run] & LOW_BITS;
  }

  /** What is added to the {@link #lowHeads} of a run's edges. */
  public int headBase(int run) {
    return runSpans[run] & ~LOW_BITS;
  }
}
