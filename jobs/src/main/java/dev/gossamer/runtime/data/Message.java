package dev.gossamer.runtime.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Data that one shard sends to another. {@code peer} is the addressee when it is sent, and the
 * sender once it has arrived.
 */
public record Message<T>(int peer, T content) implements Serializable {
  /** Addresses the i-th of the contents to shard i, and leaves out those of size 0. */
  public static <T> List<Message<T>> toEach(List<T> contents, ToIntFunction<T> size) {
    return IntStream.range(0, contents.size())
        .filter(shard -> size.applyAsInt(contents.get(shard)) > 0)
        .mapToObj(shard -> new Message<>(shard, contents.get(shard)))
        .toList();
  }

  public static <T> List<T> contents(List<Message<T>> messages) {
    return messages.stream().map(Message::content).toList();
  }

  /**
   * Cuts values into a reply to each sender. The values are those of all the received items, in
   * order.
   *
   * @param items how many items a message has
   * @param reply makes a reply from a message's content and its slice of the values
   */
  public static <T, R> List<Message<R>> replies(
      List<Message<T>> received,
      ToIntFunction<T> items,
      double[] values,
      BiFunction<T, double[], R> reply) {
    List<Message<R>> replies = new ArrayList<>();
    int from = 0;
    for (Message<T> message : received) {
      int to = from + items.applyAsInt(message.content);
      replies.add(
          new Message<>(
              message.peer, reply.apply(message.content, Arrays.copyOfRange(values, from, to))));
      from = to;
    }
    return replies;
  }
}
