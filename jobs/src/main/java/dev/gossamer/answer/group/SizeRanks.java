package dev.gossamer.answer.group;

import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.exchange.ShardedVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Ranks groups by their size, without sorting them in one place. Groups of n vertices in all have
 * at most √(2n) different sizes, so the driver can tell each chunk where its groups of each size
 * start.
 */
public final class SizeRanks {
  private SizeRanks() {}

  /**
   * Numbers the groups from {@code first} on, with the largest first and equal ones in their order.
   * A group of size 0 gets -1.
   */
  public static VertexVectors of(VertexVectors sizes, long first) {
    List<Map<Double, Long>> counts =
        ShardedVectors.chunksOf(sizes).map(SizeRanks::countsBySize).collect();
    Map<Double, Long> totals = new TreeMap<>(Comparator.reverseOrder());
    counts.forEach(chunk -> chunk.forEach((size, count) -> totals.merge(size, count, Long::sum)));
    Map<Double, Long> next = new HashMap<>();
    long rank = first;
    for (Map.Entry<Double, Long> total : totals.entrySet()) {
      next.put(total.getKey(), rank);
      rank += total.getValue();
    }
    List<Map<Double, Long>> starts = new ArrayList<>();
    for (Map<Double, Long> chunk : counts) {
      Map<Double, Long> own = new HashMap<>();
      chunk.forEach((size, count) -> own.put(size, next.merge(size, count, Long::sum) - count));
      starts.add(own);
    }
    return sizes.map(1, c -> ranks(c.values(), new HashMap<>(starts.get(c.index()))));
  }

  private static Map<Double, Long> countsBySize(double[] sizes) {
    return Arrays.stream(sizes)
        .boxed()
        .collect(Collectors.groupingBy(size -> size, HashMap::new, Collectors.counting()));
  }

  private static double[] ranks(double[] sizes, Map<Double, Long> next) {
    double[] ranks = new double[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      ranks[i] = sizes[i] == 0 ? -1 : next.merge(sizes[i], 1L, Long::sum) - 1;
    }
    return ranks;
  }
}
