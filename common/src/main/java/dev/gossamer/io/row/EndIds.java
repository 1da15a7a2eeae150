package dev.gossamer.io.row;

import dev.gossamer.block.Buckets;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.random.Seeds;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The ids that some rows have at each of their ends. */
public record EndIds(VertexIds src, VertexIds dst) implements Serializable {
  /** Returns the first {@code limit} different ids of each end. */
  static EndIds of(NamedEdges rows, int limit) {
    return new EndIds(
        distinct(rows.ids(), rows.rows().tails(), limit),
        distinct(rows.ids(), rows.rows().heads(), limit));
  }

  private static VertexIds distinct(VertexIds ids, int[] ends, int limit) {
    BitSet met = new BitSet(ids.size());
    for (int row = 0, count = 0; row < ends.length && count < limit; row++) {
      if (!met.get(ends[row])) {
        met.set(ends[row]);
        count++;
      }
    }
    return ids.select(met.stream().toArray());
  }

  /**
   * Cuts the ids of a batch into parts that can be compared one by one. All spellings of a number
   * are in the same part.
   */
  public static List<EndIds> split(NamedEdges rows, int parts) {
    EndIds all = of(rows, Integer.MAX_VALUE);
    List<VertexIds> src = split(all.src, parts);
    List<VertexIds> dst = split(all.dst, parts);
    return IntStream.range(0, parts)
        .mapToObj(part -> new EndIds(src.get(part), dst.get(part)))
        .toList();
  }

  private static List<VertexIds> split(VertexIds ids, int parts) {
    int[] targets = new int[ids.size()];
    for (int v = 0; v < targets.length; v++) {
      Long number = IdSpellings.valueOf(ids, v);
      targets[v] = Seeds.below(number == null ? ids.hash(v) : Seeds.derive(0, number), parts);
    }
    return Buckets.of(targets, parts).map(ids::select);
  }

  /** Each end's ids once, sorted. */
  static EndIds union(List<EndIds> some) {
    return new EndIds(
        VertexIds.union(some.stream().map(EndIds::src).toList()),
        VertexIds.union(some.stream().map(EndIds::dst).toList()));
  }

  public int size() {
    return src.size() + dst.size();
  }
}
