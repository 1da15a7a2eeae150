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
  /** Up to this many possible indices for each entry, an array is no larger than a hash table. */
  private static final int DENSE_RANGE = 4;

  public static IndexTable of(int[] indices) {
    int greatest = -1;
    for (int index : indices) {
      greatest = Math.max(greatest, index);
    }
    return greatest / DENSE_RANGE < indices.length ? ofDense(indices, greatest) : hashed(indices);
  }

  private static IndexTable ofDense(int[] indices, int greatest) {
    int[] places = new int[greatest + 1];
    int count = 0;
    for (int index : indices) {
      if (index >= 0) {
        count += 1 - places[index];
        places[index] = 1;
      }
    }
    int[] distinct = new int[count];
    for (int index = 0, next = 0; next < count; index++) {
      if (places[index] != 0) {
        distinct[next] = index;
        places[index] = next++;
      }
    }
    int[] positions = new int[indices.length];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = indices[i] < 0 ? -1 : places[indices[i]];
    }
    return new IndexTable(distinct, positions);
  }

  private static IndexTable hashed(int[] indices) {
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
