package dev.gossamer.plan;

import org.apache.commons.lang3.math.NumberUtils;

/** The number of edge blocks, where the user gives none. */
public final class BlockCount {
  /**
   * A vertex is in about 2√P of P blocks, and a sweep moves a row for each such copy. So blocks
   * grow with the graph: P is the square root of the number of rows over this.
   */
  private static final double ROWS_OF_ONE_BLOCK = 2_000_000;

  /** The most rows that a block gets by default. A task needs about a gigabyte to merge so many. */
  private static final long MAX_USUAL_BLOCK_ROWS = 25_000_000;

  /** A block of fewer rows is not worth a task of its own. */
  private static final long MIN_BLOCK_ROWS = 400_000;

  /**
   * A job over P blocks costs the driver P tasks, and saves each of them time in proportion to 1/P.
   * So P is at most the square root of the number of rows over this. The P² messages of a shuffle
   * then have as many rows each.
   */
  private static final double MIN_MESSAGE_ROWS = 28_000;

  private BlockCount() {}

  /**
   * Whether it matters more to spare messages among so many blocks than to keep nearby ids
   * together. Sparing them takes a fifth off a partitioned run in 128 blocks. In 32 it gains next
   * to nothing, and costs a graph of pixels a tenth.
   */
  public static boolean isBoundByMessages(int blocks) {
    return blocks >= 64;
  }

  /**
   * The number of ranges of rows in a projection's product, whose memberships or results are so
   * many {@code entries}. Each range has 2 million of those at most. Where it gets a tenth of a
   * second of products, each slot has several, so that none is left behind and progress shows.
   */
  public static int ofProduct(long entries, long products, int slots) {
    long forSlots = Math.min(Math.max(32, 4L * slots), products / 20_000_000);
    return (int) NumberUtils.max(1 + entries / 2_000_000, forSlots, products / 4_000_000_000L);
  }

  /**
   * A block for each slot, as far as the rows are worth so many tasks. Where the rows call for more
   * blocks than that, they come in whole waves of tasks.
   */
  public static int of(long rows, int slots) {
    long least =
        NumberUtils.max(
            Math.min(4, rows / MIN_BLOCK_ROWS),
            Math.round(Math.sqrt((double) rows / ROWS_OF_ONE_BLOCK)),
            (rows + MAX_USUAL_BLOCK_ROWS - 1) / MAX_USUAL_BLOCK_ROWS);
    least = least <= 1 ? 1 : least + least % 2;
    long most = Math.min(rows / MIN_BLOCK_ROWS, (long) Math.sqrt(rows / MIN_MESSAGE_ROWS));
    long waves = (least + slots - 1) / slots;
    return (int) Math.max(least, Math.min(most, waves * slots));
  }
}
