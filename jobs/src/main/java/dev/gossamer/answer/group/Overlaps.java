package dev.gossamer.answer.group;

import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.Exchange;
import dev.gossamer.runtime.exchange.ShardedVectors;
import dev.gossamer.runtime.exchange.VertexLayout;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the earlier group whose number each group takes: the one that it overlaps most. If several
 * groups overlap the same one most, the greatest overlap wins, and the others take none.
 */
final class Overlaps {
  private record Overlap(int group, int earlier, long vertices) implements Serializable {
    /** Ties go to the lower numbers. */
    static final BinaryOperator<Overlap> GREATER =
        BinaryOperator.minBy(
            Comparator.comparingLong((Overlap each) -> -each.vertices)
                .thenComparingInt(Overlap::earlier)
                .thenComparingInt(Overlap::group));

    long pair() {
      return (long) group << Integer.SIZE | earlier;
    }

    Overlap plus(Overlap other) {
      return new Overlap(group, earlier, vertices + other.vertices);
    }
  }

  private Overlaps() {}

  /**
   * Returns for each group the number that it takes, which is negative if there is none.
   *
   * @param labels each vertex's index among the {@code groups}
   * @param earlier each vertex's earlier number, or -1
   */
  static VertexVectors inherited(VertexVectors labels, VertexVectors earlier, VertexLayout groups) {
    Shards<List<Overlap>> counted =
        ShardedVectors.chunksOf(labels).zip(ShardedVectors.chunksOf(earlier), Overlaps::count);
    Shards<List<Overlap>> claims =
        shuffled(counted, Overlap::group)
            .map(all -> merged(all.stream(), Overlap::pair, Overlap::plus))
            .map(all -> merged(all.stream(), Overlap::group, Overlap.GREATER));
    try (Shards<List<Overlap>> winners =
            shuffled(claims, Overlap::earlier)
                .map(all -> merged(all.stream(), Overlap::earlier, Overlap.GREATER))
                .persist("overlaps");
        Exchange exchange =
            groups.connect(winners.map(all -> all.stream().mapToInt(Overlap::group).toArray()))) {
      return exchange.scatter(
          winners.map(all -> all.stream().mapToDouble(Overlap::earlier).toArray()),
          1,
          RowMajor.Merge.GREATEST);
    }
  }

  private static List<Overlap> count(double[] labels, double[] earlier) {
    Stream<Overlap> ofVertices =
        IntStream.range(0, labels.length)
            .filter(v -> earlier[v] >= 0)
            .mapToObj(v -> new Overlap((int) labels[v], (int) earlier[v], 1));
    return merged(ofVertices, Overlap::pair, Overlap::plus);
  }

  private static <K extends Comparable<K>> List<Overlap> merged(
      Stream<Overlap> overlaps, Function<Overlap, K> key, BinaryOperator<Overlap> merge) {
    return new ArrayList<>(
        overlaps.collect(Collectors.toMap(key, each -> each, merge, TreeMap::new)).values());
  }

  /** Brings the overlaps of each key together. */
  private static Shards<List<Overlap>> shuffled(
      Shards<List<Overlap>> overlaps, Shards.Fn<Overlap, Integer> key) {
    int parts = overlaps.count();
    return overlaps
        .shuffle(
            parts,
            all ->
                all.stream()
                    .collect(Collectors.groupingBy(each -> key.apply(each) % parts))
                    .entrySet()
                    .stream()
                    .map(part -> new Message<>(part.getKey(), part.getValue()))
                    .toList())
        .map(messages -> Message.contents(messages).stream().flatMap(List::stream).toList());
  }
}
