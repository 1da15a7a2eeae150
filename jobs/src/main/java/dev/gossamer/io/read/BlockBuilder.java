package dev.gossamer.io.read;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.ids.BlockGrid;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.RowMerge;
import dev.gossamer.plan.BlockCount;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.Slots;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Partitions;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.settings.RunOptions;
import java.util.List;

/**
 * Turns rows into canonical edge blocks. The rows are shuffled once, as packed buffers, and are
 * then sorted and merged inside each block.
 *
 * @param partitions the number of blocks, or 0 to go by the number of rows and of task slots
 */
public record BlockBuilder(Workspace workspace, int partitions, ExecutionMode mode) {
  /** The bytes of a parsed row at its largest, when both of its ids are new. */
  private static final long ROW_BYTES = 64;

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
   * Returns cached blocks. The batches are closed once they are sent, so the cache never holds
   * both.
   *
   * @param route gives the rows of one batch for each block of the grid
   */
  public <T> Shards<RowMerge.Merged> build(
      Partitions<T> batches,
      long rows,
      Shards.Fn2<T, BlockGrid, List<NamedEdges>> route,
      RowMerge merge) {
    int usual = BlockCount.of(rows, Slots.of(workspace.context()));
    int blocks = partitions > 0 ? partitions : usual;
    require(
        rows / blocks <= MAX_BLOCK_ROWS,
        "%,d rows do not fit %s: give %s, or leave it out",
        rows,
        Strings.count(blocks, "partition"),
        RunOptions.PARTITIONS.with(usual));
    boolean local = workspace.modeChooser().readsOnDriver(rows, mode);
    Shards<List<Message<NamedEdges>>> routed =
        (local ? batches.toDriver(ROW_BYTES * rows) : batches)
            .shuffleNow(
                blocks,
                batch ->
                    Message.toEach(route.apply(batch, new BlockGrid(blocks)), NamedEdges::size));
    batches.close();
    workspace.progress().tick("%s parsed", Strings.count(rows, "row"));
    return routed.map(messages -> merge.merge(Message.contents(messages))).persist("merged rows");
  }
}
