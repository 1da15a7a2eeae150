package dev.gossamer.ids;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** Gives integer ids the positions 0, 1, 2, … in the order in which they are first met. */
public final class IdTable {
  /**
   * Most graphs count their vertices from zero, and an array is several times as quick as a hash
   * table. It may have this many slots for each id that was met, up to {@link #MAX_SLOTS}.
   */
  private static final long SLOTS_PER_ID = 64;

  /**
   * The array of slots stays within 32 MB, beyond which it misses the cache as often as a hash
   * table.
   */
  private static final long MAX_SLOTS = 1 << 23;

  /** For each small id, one more than its position, or 0 if it was not met. */
  private int[] direct = new int[1 << 10];

  private final Long2IntOpenHashMap hashed = new Long2IntOpenHashMap();
  private final LongArrayList ids = new LongArrayList();

  public int positionOf(long id) {
    int known = id >= 0 && id < direct.length ? direct[(int) id] : 0;
    return known > 0 ? known - 1 : find(id);
  }

  private int find(long id) {
    int position = hashed.getOrDefault(id, ids.size());
    boolean isNew = position == ids.size();
    if (isNew) {
      ids.add(id);
    }
    if (id >= direct.length && id < Math.min(MAX_SLOTS, SLOTS_PER_ID * ids.size())) {
      direct = Arrays.copyOf(direct, 2 * Integer.highestOneBit((int) id));
    }
    if (id >= 0 && id < direct.length) {
      direct[(int) id] = position + 1;
    } else if (isNew) {
      hashed.put(id, position);
    }
    return position;
  }

  /** Returns the ids by position, and empties the table. */
  public long[] take() {
    long[] taken = ids.toLongArray();
    for (long id : taken) {
      if (id >= 0 && id < direct.length) {
        direct[(int) id] = 0;
      }
    }
    hashed.clear();
    ids.clear();
    return taken;
  }
}
