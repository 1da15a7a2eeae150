package dev.gossamer.block;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A list of vertex indices with its repeats removed.
 *
 * @param distinct the indices, ascending
 * @param positions where each entry of the list is in {@code distinct}; -1 for a negative entry
 */
public record IndexTable(int[] distinct, int[] positions) implements Serializable {
  public static IndexTable of(int[] indices) {
    Int2IntOpenHashMap places = new Int2IntOpenHashMap();
    for (int index : indices) {
      if (index >= 0) {
        places.put(index, 0);
      }
    }
    int[] distinct = places.keySet().toIntArray();
    IntArrays.radixSort(distinct);
    for (int i = 0; i < distinct.length; i++) {
      places.put(distinct[i], i);
    }
    int[] positions = new int[indices.length];
    Arrays.setAll(positions, i -> places.getOrDefault(indices[i], -1));
    return new IndexTable(distinct, positions);
  }

  /** The same for indices that are held as doubles, as vertex vectors hold them. */
  public static IndexTable of(double[] indices) {
    return of(Arrays.stream(indices).mapToInt(index -> (int) index).toArray());
  }
}
