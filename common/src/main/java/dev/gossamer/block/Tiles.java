package dev.gossamer.block;

import java.util.Arrays;
import java.util.List;

/**
 * Rows in the order of a canonical block: by tile of 8,192 heads, then by tail, then by head, where
 * the tail is the lesser end. A sweep then reads tails in sequence, and heads from the cache.
 *
 * <p>Each row is one key, and rows of one pair are neighbours. Time is linear, and memory is 8
 * bytes a row, or 16 where the weights differ.
 */
public final class Tiles {
  /** A sweep's rows for 8,192 vertices take 512 KiB, which a core's own cache holds. */
  private static final int TILE_BITS = 13;

  /** A key is the tail, the head's place in its tile, and one bit for the row's direction. */
  private static final int TAIL_SHIFT = TILE_BITS + 1;

  /** The counters of one pass of the radix sort fit the fastest cache. */
  private static final int DIGIT_BITS = 12;

  /**
   * Each tile has an array of its own, so that its sort works within the cache and it can be freed
   * once it is read.
   */
  private final long[][] keys;

  private final double[][] weights;
  private final boolean uniform;
  private final double usualWeight;
  private final int keyBits;

  /**
   * Sorts the rows of some packets into tiles. {@code positions} gives, for each packet, the vertex
   * that each of its ends stands for.
   */
  public Tiles(int vertices, List<EdgeBlock> packets, List<int[]> positions) {
    int count = (vertices >> TILE_BITS) + 1;
    keyBits = TAIL_SHIFT + Integer.SIZE - Integer.numberOfLeadingZeros(vertices);
    usualWeight = packets.isEmpty() ? 0 : packets.get(0).weight(0);
    uniform = packets.stream().allMatch(rows -> rows.isUniform() && rows.weight(0) == usualWeight);
    int[] sizes = new int[count];
    for (int p = 0; p < packets.size(); p++) {
      count(packets.get(p), positions.get(p), sizes);
    }
    keys = new long[count][];
    weights = new double[count][];
    Arrays.setAll(keys, tile -> new long[sizes[tile]]);
    Arrays.setAll(weights, tile -> new double[uniform ? 0 : sizes[tile]]);
    int[] filled = new int[count];
    for (int p = 0; p < packets.size(); p++) {
      place(packets.get(p), positions.get(p), filled);
    }
  }

  private static void count(EdgeBlock rows, int[] positions, int[] sizes) {
    for (int e = 0; e < rows.size(); e++) {
      sizes[Math.max(positions[rows.tails()[e]], positions[rows.heads()[e]]) >> TILE_BITS]++;
    }
  }

  /**
   * Writes each row as a key into the tile of its larger end. From the high bits down, a key is the
   * smaller end, the larger end within its tile, and 1 if the row was given in reverse.
   */
  private void place(EdgeBlock rows, int[] positions, int[] filled) {
    for (int e = 0; e < rows.size(); e++) {
      int from = positions[rows.tails()[e]];
      int to = positions[rows.heads()[e]];
      int head = Math.max(from, to);
      int tile = head >> TILE_BITS;
      int at = filled[tile]++;
      keys[tile][at] =
          (long) Math.min(from, to) << TAIL_SHIFT
              | (long) (head & ((1 << TILE_BITS) - 1)) << 1
              | (to - from) >>> 31;
      if (!uniform) {
        weights[tile][at] = rows.weight(e);
      }
    }
  }

  public int count() {
    return keys.length;
  }

  public int rows() {
    return Math.toIntExact(Arrays.stream(keys).mapToLong(tile -> tile.length).sum());
  }

  /** Sorts a tile and hands it over. */
  public Tile take(int index) {
    Tile tile = new Tile(index, keys[index], uniform ? new double[] {usualWeight} : weights[index]);
    keys[index] = new long[0];
    weights[index] = new double[0];
    return tile.isSorted() ? tile : tile.sorted(keyBits);
  }

  /** The rows of one tile. */
  public record Tile(int index, long[] keys, double[] weights) {
    public int tail(int row) {
      return (int) (keys[row] >>> TAIL_SHIFT);
    }

    public int head(int row) {
      return index << TILE_BITS | ((int) keys[row] & ((1 << TAIL_SHIFT) - 1)) >> 1;
    }

    public double weight(int row) {
      return weights[weights.length == 1 ? 0 : row];
    }

    /** Whether the row was given from its head to its tail. */
    public boolean isReversed(int row) {
      return (keys[row] & 1) == 1;
    }

    /** The first row after this one that is of another pair. */
    public int endOfPair(int row) {
      int end = row + 1;
      while (end < keys.length && keys[end] >>> 1 == keys[row] >>> 1) {
        end++;
      }
      return end;
    }

    private boolean isSorted() {
      for (int row = 1; row < keys.length; row++) {
        if (keys[row] >>> 1 < keys[row - 1] >>> 1) {
          return false;
        }
      }
      return true;
    }

    /** Sorts by radix, from the lowest digit up. A comparison sort takes four times as long. */
    private Tile sorted(int keyBits) {
      int passes = (keyBits - 1 + DIGIT_BITS - 1) / DIGIT_BITS;
      int bits = (keyBits - 1 + passes - 1) / passes;
      Tile from = this;
      Tile to =
          new Tile(
              index,
              new long[keys.length],
              weights.length == 1 ? weights : new double[weights.length]);
      for (int pass = 0; pass < passes; pass++) {
        from.distribute(to, 1 + pass * bits, (1 << bits) - 1);
        Tile spare = from;
        from = to;
        to = spare;
      }
      return from;
    }

    private void distribute(Tile to, int shift, int mask) {
      int[] next = new int[mask + 2];
      for (long key : keys) {
        next[((int) (key >>> shift) & mask) + 1]++;
      }
      for (int digit = 0; digit <= mask; digit++) {
        next[digit + 1] += next[digit];
      }
      for (int row = 0; row < keys.length; row++) {
        int at = next[(int) (keys[row] >>> shift) & mask]++;
        to.keys[at] = keys[row];
        if (weights.length > 1) {
          to.weights[at] = weights[row];
        }
      }
    }
  }
}
