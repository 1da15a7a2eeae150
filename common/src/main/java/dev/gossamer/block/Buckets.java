package dev.gossamer.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A stable counting sort: bucket b holds {@code items[starts[b]]} up to {@code items[starts[b +
 * 1]]}, each an index into the keys.
 */
public record Buckets(int[] starts, int[] items) implements Serializable {

  /** Sorts items by their keys. An item with a negative key is left out. */
  public static Buckets of(int[] keys, int bucketCount) {
    int[] starts = new int[bucketCount + 1];
    for (int key : keys) {
      if (key >= 0) {
        starts[key + 1]++;
      }
    }
    for (int b = 0; b < bucketCount; b++) {
      starts[b + 1] += starts[b];
    }
    int[] next = starts.clone();
    int[] items = new int[starts[bucketCount]];
    for (int i = 0; i < keys.length; i++) {
      if (keys[i] >= 0) {
        items[next[keys[i]]++] = i;
      }
    }
    return new Buckets(starts, items);
  }

  public int[] bucket(int bucket) {
    return Arrays.copyOfRange(items, starts[bucket], starts[bucket + 1]);
  }

  /** A function of each bucket's items, in the order of the buckets. */
  public <T> List<T> map(Function<int[], T> function) {
    return IntStream.range(0, starts.length - 1).mapToObj(this::bucket).map(function).toList();
  }
}
