package dev.gossamer.method.filter;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.method.RadixSelect;
import dev.gossamer.method.Sample;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Shards;
import java.io.Serializable;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** What the filters share: they keep the edges of greatest merit, at the weights that they have. */
final class Backbone {
  /**
   * A block's edges with a random order for their ties. It follows from the seed and the ends' ids,
   * so neither the partitions nor the execution mode change it.
   */
  record TieBreakers(EdgeBlock block, long[] ofVertices, long seed) implements Serializable {
    long of(int edge) {
      return Seeds.derive(seed, ofVertices[block.tails()[edge]] + ofVertices[block.heads()[edge]]);
    }
  }

  /**
   * A block's edges with their merits. Those are not negative, so their bits sort in the same
   * order.
   */
  private record Rated(TieBreakers ties, double[] merits) implements Serializable {
    long key(int edge) {
      return Double.doubleToRawLongBits(merits[edge] + 0.0);
    }

    void keys(LongConsumer sink) {
      IntStream.range(0, merits.length).mapToLong(this::key).forEach(sink);
    }

    void tieBreakersAt(long tie, LongConsumer sink) {
      IntStream.range(0, merits.length)
          .filter(e -> key(e) == tie)
          .mapToLong(ties::of)
          .forEach(sink);
    }

    EdgeBlock above(long tie, long tieBreaker) {
      return ties.block.reweighted(
          e ->
              key(e) > tie || (key(e) == tie && Long.compareUnsigned(ties.of(e), tieBreaker) > 0)
                  ? ties.block.weight(e)
                  : 0);
    }
  }

  private Backbone() {}

  static Shards<TieBreakers> tieBreakers(NamedGraph named, long seed) {
    long tieSeed = Seeds.derive(seed, "ties");
    return named
        .graph()
        .blocks()
        .zip(named.ids(), (block, ids) -> new TieBreakers(block, hashes(ids), tieSeed));
  }

  private static long[] hashes(VertexIds ids) {
    return IntStream.range(0, ids.size()).mapToLong(ids::hash).toArray();
  }

  /**
   * Keeps exactly {@code budget} edges, which must be fewer than the graph has. It closes the
   * cached {@code merits}.
   */
  static Sample best(NamedGraph named, Shards<double[]> merits, long budget, long seed) {
    try (merits) {
      Shards<Rated> rated = tieBreakers(named, seed).zip(merits, Rated::new);
      RadixSelect.Found last = RadixSelect.after(rated, Rated::keys, Long.SIZE, budget);
      long tie = last.key();
      RadixSelect.Keys<Rated> amongTied = (each, sink) -> each.tieBreakersAt(tie, sink);
      long tieBreaker = RadixSelect.after(rated, amongTied, Long.SIZE, budget - last.above()).key();
      return of(named.graph().withBlocks(rated.map(each -> each.above(tie, tieBreaker))));
    }
  }

  static Sample of(Graph kept) {
    return new Sample(kept, "none: a filter keeps weights as they are, and the error is measured");
  }
}
