package dev.gossamer.graph;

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
    int[] sorted = indices.clone();
    IntArrays.radixSort(sorted);
    int count = 0;
    for (int index : sorted) {
      if (index >= 0 && (count == 0 || sorted[count - 1] != index)) {
        sorted[count++] = index;
      }
    }
    int[] distinct = Arrays.copyOf(sorted, count);
    int[] positions = new int[indices.length];
    Arrays.setAll(positions, i -> Math.max(-1, Arrays.binarySearch(distinct, indices[i])));
    return new IndexTable(distinct, positions);
  }

  /** From indices as a vertex field holds them. */
  public static IndexTable of(double[] indices) {
    return of(Arrays.stream(indices).mapToInt(index -> (int) index).toArray());
  }
}
