package dev.gossamer.ids;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.random.Seeds;
import java.util.Arrays;
import java.util.List;

/**
 * Assigns each pair of ids to one of P blocks, laid out in about √P columns: one end picks the
 * column and the other the row. A vertex is thus in at most about 2√P blocks, and a hub's edges are
 * spread over all of those. The choice depends on the ids alone.
 */
public final class BlockGrid {
  private final int blocks;
  private final int[] columnStart;
  private final int[] columnHeight;

  public BlockGrid(int blocks) {
    this.blocks = blocks;
    columnStart = new int[blocks];
    columnHeight = new int[blocks];
    int columns = (int) Math.round(Math.sqrt(blocks));
    for (int column = 0; column < columns; column++) {
      int from = column * blocks / columns;
      int to = (column + 1) * blocks / columns;
      Arrays.fill(columnStart, from, to, from);
      Arrays.fill(columnHeight, from, to, to - from);
    }
  }

  int blockOf(long hash, long otherHash) {
    // Swaps the ends by a coin of the pair, without a branch: it could not be predicted.
    long swap = (hash ^ otherHash) & -(((hash < otherHash ? 1 : 0) ^ hash ^ otherHash) & 1);
    int slot = Seeds.below(hash ^ swap, blocks);
    return columnStart[slot] + Seeds.below((otherHash ^ swap) >>> 31, columnHeight[slot]);
  }

  /**
   * The block in which an id's own column and row cross. All ids of one block have theirs in that
   * block's column or beside its row, which are about 2√P to 3√P of the blocks.
   */
  public int crossingOf(VertexIds ids, int position) {
    long hash = ids.hash(position);
    return blockOf(hash, hash);
  }

  /**
   * The rows for each block.
   *
   * @param negated whether the negative rows are the edges, as in a Laplacian, or the positive ones
   */
  public List<NamedEdges> route(NamedEdges named, boolean negated) {
    long[] hashes = new long[named.ids().size()];
    Arrays.setAll(hashes, named.ids()::hash);
    EdgeBlock rows = named.rows();
    int[] targets = new int[rows.size()];
    for (int e = 0; e < targets.length; e++) {
      targets[e] =
          (rows.weight(e) < 0) == negated
              ? blockOf(hashes[rows.tails()[e]], hashes[rows.heads()[e]])
              : -1;
    }
    return named.split(targets, blocks);
  }
}
