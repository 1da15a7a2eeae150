package dev.gossamer.runtime.exchange;

import dev.gossamer.block.Buckets;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.PackedDoubles;
import dev.gossamer.runtime.data.Shards;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The exchange for vertex vectors on the executors. As with GraphX's routing tables, each chunk
 * knows which shards need which of its rows.
 */
final class RoutedExchange implements Exchange {
  /** A table's positions, by the chunk that holds their vertex. */
  private record Route(int rows, Buckets byChunk) implements Serializable {}

  private final VertexRanges ranges;
  private final Shards<Route> routes;

  /** For each chunk, the rows that each shard uses. */
  private final Shards<List<Message<int[]>>> requests;

  RoutedExchange(VertexRanges ranges, Shards<int[]> tables) {
    this.ranges = ranges;
    routes = tables.map(table -> route(table, ranges)).persist("routes");
    Shards<List<Message<int[]>>> sent =
        tables.zip(routes, (table, route) -> requests(table, route, ranges));
    requests = sent.shuffle(ranges.chunks(), messages -> messages).persist("requests");
  }

  private static Route route(int[] table, VertexRanges ranges) {
    int[] chunks = Arrays.stream(table).map(ranges::chunkOf).toArray();
    return new Route(table.length, Buckets.of(chunks, ranges.chunks()));
  }

  /** Asks each chunk for the rows, counted from its start, that a table has in it. */
  private static List<Message<int[]>> requests(int[] table, Route route, VertexRanges ranges) {
    return messages(
        route,
        (chunk, positions) ->
            Arrays.stream(positions).map(p -> table[p] - ranges.starts()[chunk]).toArray());
  }

  private static <T> List<Message<T>> messages(Route route, BiFunction<Integer, int[], T> content) {
    int[] starts = route.byChunk.starts();
    return IntStream.range(0, starts.length - 1)
        .filter(chunk -> starts[chunk] < starts[chunk + 1])
        .mapToObj(chunk -> new Message<>(chunk, content.apply(chunk, route.byChunk.bucket(chunk))))
        .toList();
  }

  @Override
  public Shards<double[]> gather(VertexVectors vectors) {
    int width = vectors.width();
    Shards<List<Message<PackedDoubles>>> sent =
        ShardedVectors.chunksOf(vectors)
            .zip(requests, (chunk, wanted) -> answers(chunk, wanted, width));
    Shards<List<Message<PackedDoubles>>> delivered =
        sent.shuffle(routes.count(), messages -> messages);
    return routes.zip(delivered, (route, messages) -> assemble(route, messages, width));
  }

  private static List<Message<PackedDoubles>> answers(
      double[] chunk, List<Message<int[]>> wanted, int width) {
    return wanted.stream()
        .map(each -> new Message<>(each.peer(), pick(chunk, each.content(), width)))
        .toList();
  }

  /** Puts the rows that the chunks have sent into the order of a shard's table. */
  private static double[] assemble(Route route, List<Message<PackedDoubles>> messages, int width) {
    double[] rows = new double[Math.multiplyExact(route.rows, width)];
    for (Message<PackedDoubles> message : messages) {
      RowMajor.Merge.SUM.into(
          rows, route.byChunk.bucket(message.peer()), message.content().values(), width);
    }
    return rows;
  }

  private static PackedDoubles pick(double[] table, int[] rows, int width) {
    return new PackedDoubles(RowMajor.select(table, rows, width));
  }

  @Override
  public VertexVectors scatter(Shards<double[]> parts, int width, RowMajor.Merge merge) {
    return ShardedVectors.of(ranges, width, reduce(parts, width, merge));
  }

  Shards<double[]> reduce(Shards<double[]> parts, int width, RowMajor.Merge merge) {
    VertexRanges at = ranges;
    Shards<List<Message<PackedDoubles>>> sent =
        parts.zip(
            routes, (rows, route) -> messages(route, (chunk, some) -> pick(rows, some, width)));
    Shards<List<Message<PackedDoubles>>> delivered =
        sent.shuffle(ranges.chunks(), messages -> messages);
    return requests.zipIndexed(
        delivered,
        (chunk, wanted, messages) -> {
          double[] merged = merge.neutral(Math.multiplyExact(at.size(chunk), width));
          for (int i = 0; i < messages.size(); i++) {
            merge.into(merged, wanted.get(i).content(), messages.get(i).content().values(), width);
          }
          return merged;
        });
  }

  @Override
  public void close() {
    routes.close();
    requests.close();
  }
}
