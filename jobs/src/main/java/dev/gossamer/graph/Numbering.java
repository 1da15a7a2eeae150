package dev.gossamer.graph;

import dev.gossamer.block.Buckets;
import dev.gossamer.ids.BlockGrid;
import dev.gossamer.ids.IdKinds;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.plan.BlockCount;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.VertexRanges;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * Gives the ids of a graph's blocks the indices 0 to n − 1. Ids meet in chunks by hash and are
 * sorted there, so the result depends on the set of ids and the number of blocks alone.
 *
 * @param chunks the ids of each range of indices, in order
 * @param indices for each block, the index of each of its ids
 */
public record Numbering(
    VertexRanges ranges, Shards<VertexIds> chunks, Shards<int[]> indices, IdKinds kinds) {

  /**
   * Runs of 256 integer ids stay together. Where neighbours have nearby ids, as pixels do, a sweep
   * then finds their rows in the processor's cache.
   */
  private static final int RUN_BITS = 8;

  private record ChunkStats(int size, IdKinds kinds) implements Serializable {}

  public static Numbering of(Shards<VertexIds> blockIds) {
    Shards<List<Message<VertexIds>>> asked = ask(blockIds, blockIds.count());
    Shards<VertexIds> chunks =
        asked.map(messages -> VertexIds.union(Message.contents(messages))).persist("numbering");
    List<ChunkStats> stats =
        chunks.map(ids -> new ChunkStats(ids.size(), IdKinds.of(ids))).collect();
    VertexRanges ranges = VertexRanges.ofSizes(stats.stream().map(ChunkStats::size).toList());
    IdKinds kinds = stats.stream().map(ChunkStats::kinds).reduce(IdKinds::plus).orElseThrow();
    return new Numbering(
        ranges, chunks, answer(blockIds, chunks.zip(asked, Numbering::positions), ranges), kinds);
  }

  /** The indices of other tables of ids, all of which are numbered. */
  public Shards<int[]> indicesOf(Shards<VertexIds> tables) {
    return answer(tables, chunks.zip(ask(tables, chunks.count()), Numbering::positions), ranges);
  }

  /** The same for any ids, with -1 for each that is not numbered. It takes longer. */
  public Shards<int[]> find(Shards<VertexIds> tables) {
    return answer(tables, chunks.zip(ask(tables, chunks.count()), Numbering::search), ranges);
  }

  private static Shards<List<Message<VertexIds>>> ask(Shards<VertexIds> tables, int count) {
    return tables.shuffle(
        count, ids -> Message.toEach(byChunk(ids, count).map(ids::select), VertexIds::size));
  }

  private static Shards<int[]> answer(
      Shards<VertexIds> tables, Shards<List<Message<int[]>>> replies, VertexRanges ranges) {
    int count = replies.count();
    Shards<List<Message<int[]>>> answers = replies.shuffle(tables.count(), messages -> messages);
    return tables.zip(
        answers,
        (ids, messages) -> {
          Buckets buckets = byChunk(ids, count);
          int[] found = new int[ids.size()];
          for (Message<int[]> message : messages) {
            int[] positions = buckets.bucket(message.peer());
            for (int i = 0; i < positions.length; i++) {
              int place = message.content()[i];
              found[positions[i]] = place < 0 ? -1 : ranges.starts()[message.peer()] + place;
            }
          }
          return found;
        });
  }

  /** Tells each sender where its ids are in a chunk. */
  private static List<Message<int[]>> positions(VertexIds chunk, List<Message<VertexIds>> asked) {
    Iterator<int[]> found = chunk.positionsOf(Message.contents(asked)).iterator();
    return asked.stream().map(message -> new Message<>(message.peer(), found.next())).toList();
  }

  private static List<Message<int[]>> search(VertexIds chunk, List<Message<VertexIds>> asked) {
    return asked.stream()
        .map(message -> new Message<>(message.peer(), chunk.search(message.content())))
        .toList();
  }

  /** The number of distinct ids. */
  public static long count(Shards<VertexIds> blockIds) {
    Numbering numbering = of(blockIds);
    numbering.chunks.close();
    return numbering.ranges.vertices();
  }

  /**
   * The chunk, among so many, in which each id lies. Many chunks follow the {@link BlockGrid}, so
   * that a block exchanges rows with only a few of them.
   */
  public static int[] chunksOf(VertexIds ids, int count) {
    boolean followsGrid = BlockCount.isBoundByMessages(count);
    BlockGrid grid = new BlockGrid(count);
    int[] chunks = new int[ids.size()];
    Arrays.setAll(chunks, v -> followsGrid ? grid.crossingOf(ids, v) : chunkOfRun(ids, v, count));
    return chunks;
  }

  /**
   * The run is hashed again, so that a block's ids, which share bits of their first hash, spread
   * over all chunks.
   */
  private static int chunkOfRun(VertexIds ids, int position, int count) {
    long run =
        position < ids.numbers().length
            ? Seeds.derive(0, ids.number(position) >> RUN_BITS)
            : ids.hash(position);
    return Seeds.below(Seeds.derive(run, 0), count);
  }

  private static Buckets byChunk(VertexIds ids, int count) {
    return Buckets.of(chunksOf(ids, count), count);
  }
}
