package dev.gossamer.method;

import dev.gossamer.runtime.data.Shards;
import java.io.Serializable;
import java.util.List;
import java.util.function.LongConsumer;

/** Order statistics of distributed numbers, by radix selection: a few passes, and no sort. */
public final class RadixSelect {
  /**
   * The bits that one pass settles. Three passes cover a float, and a block sends 16 KB of counts
   * for each.
   */
  private static final int BITS = 11;

  /** Lists a shard's keys, which are compared without sign. */
  public interface Keys<T> extends Serializable {
    void each(T shard, LongConsumer sink);
  }

  /** A key, and how many are greater. */
  public record Found(long key, long above) {}

  private RadixSelect() {}

  /**
   * The key that follows the {@code count} greatest. Only the leading {@code bits} are looked at.
   */
  public static <T> Found after(Shards<T> shards, Keys<T> keys, int bits, long count) {
    long prefix = 0;
    long left = count;
    for (int done = 0; done < bits; done += BITS) {
      int shift = Math.max(0, Long.SIZE - done - BITS);
      long mask = ~(-1L >>> done);
      long known = prefix;
      double[] counts =
          shards.sum(
              shard -> {
                double[] bins = new double[1 << BITS];
                keys.each(
                    shard,
                    key -> {
                      if ((key & mask) == known) {
                        bins[(int) (key >>> shift) & (bins.length - 1)]++;
                      }
                    });
                return bins;
              });
      int bin = counts.length - 1;
      while (counts[bin] <= left) {
        left -= (long) counts[bin--];
      }
      prefix |= (long) bin << shift;
    }
    return new Found(prefix, count - left);
  }

  /** The value that follows the {@code count} greatest, so that at most that many exceed it. */
  public static float valueAfter(Shards<List<float[]>> values, long count) {
    int key = (int) (after(values, RadixSelect::keys, Float.SIZE, count).key >>> 32);
    return Float.intBitsToFloat(key < 0 ? key ^ Integer.MIN_VALUE : ~key);
  }

  private static void keys(List<float[]> arrays, LongConsumer sink) {
    for (float[] floats : arrays) {
      for (float value : floats) {
        int bits = Float.floatToRawIntBits(value);
        sink.accept((long) (bits ^ (bits >> 31 | Integer.MIN_VALUE)) << 32);
      }
    }
  }
}
