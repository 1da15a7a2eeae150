package dev.gossamer.io.read;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.graph.ModeChooser;
import dev.gossamer.ids.BlockGrid;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.RowMerge;
import dev.gossamer.runtime.Slots;
import dev.gossamer.runtime.data.ExecutionMode;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Partitions;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.settings.RunOptions;
import java.util.List;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Turns rows into canonical edge blocks. The rows are shuffled once, as packed buffers, and are
 * then sorted and merged inside each block.
 *
 * @param partitions the number of blocks, or 0 to go by the number of rows and of task slots
 */
public record BlockBuilder(Workspace workspace, int partitions, ExecutionMode mode) {
  /**
   * A vertex is in about 2√P of P blocks, and a sweep moves a row for each such copy. So blocks
   * grow with the graph: P is the square root of the number of rows over this.
   */
  private static final double ROWS_OF_ONE_BLOCK = 2_000_000;

  /** The most rows that a block gets by default. A task needs about a gigabyte to merge so many. */
  private static final long MAX_USUAL_BLOCK_ROWS = 25_000_000;

  /** The bytes of a parsed row at its largest, when both of its ids are new. */
  private static final long ROW_BYTES = 64;

  /** A block of fewer rows is not worth a task of its own. */
  private static final long MIN_BLOCK_ROWS = 400_000;

  /**
   * A job over P blocks costs the driver P tasks, and saves each of them time in proportion to 1/P.
   * So P is at most the square root of the number of rows over this. The P² messages of a shuffle
   * then have as many rows each.
   */
  private static final double MIN_MESSAGE_ROWS = 28_000;

  /** This keeps a block's arrays, and a shuffled buffer, well within what the JVM can index. */
  private static final long MAX_BLOCK_ROWS = 100_000_000;

  /** Returns cached blocks in which the weights of repeated rows are added up. */
  public Shards<RowMerge.Merged> addUp(Shards<NamedEdges> rows) {
    try (Partitions<NamedEdges> cached = rows.partitions().persist("rows")) {
      long count = rows.map(some -> (long) some.size()).reduce(Long::sum);
      RowMerge merge = new RowMerge(RowMerge.Duplicates.SUM, RowMerge.Symmetrize.MAX);
      return build(cached, count, (some, grid) -> grid.route(some, /* negated= */ false), merge);
    }
  }

  /**
   * Returns cached blocks. Rows that go to the driver are closed here, which frees their cache.
   *
   * @param route gives the rows of one batch for each block of the grid
   */
  public <T> Shards<RowMerge.Merged> build(
      Partitions<T> batches,
      long rows,
      Shards.Fn2<T, BlockGrid, List<NamedEdges>> route,
      RowMerge merge) {
    int usual = defaultPartitions(rows, Slots.of(workspace.context()));
    int blocks = partitions > 0 ? partitions : usual;
    require(
        rows / blocks <= MAX_BLOCK_ROWS,
        "%,d rows do not fit %s: give %s, or leave it out",
        rows,
        Strings.count(blocks, "partition"),
        RunOptions.PARTITIONS.with(usual));
    boolean local = ModeChooser.readsOnDriver(workspace, rows, mode);
    Shards<List<Message<NamedEdges>>> routed =
        (local ? batches.toDriver(ROW_BYTES * rows) : batches)
            .shuffle(
                blocks,
                batch ->
                    Message.toEach(route.apply(batch, new BlockGrid(blocks)), NamedEdges::size));
    if (local) {
      batches.close();
    }
    workspace.progress().tick("%s parsed", Strings.count(rows, "row"));
    return routed.map(messages -> merge.merge(Message.contents(messages))).persist("merged rows");
  }

  /**
   * A block for each slot, as far as the rows are worth so many tasks. Where the rows call for more
   * blocks than that, they come in whole waves of tasks.
   */
  static int defaultPartitions(long rows, int slots) {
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
