package dev.gossamer.engine;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Data that one shard sends to another. {@code peer} is the addressee when it is sent, and the
 * sender once it has arrived.
 */
public record Letter<T>(int peer, T content) implements Serializable {
  /** Addresses the i-th of the contents to shard i, and leaves out those of size 0. */
  public static <T> List<Letter<T>> toEach(List<T> contents, ToIntFunction<T> size) {
    return IntStream.range(0, contents.size())
        .filter(shard -> size.applyAsInt(contents.get(shard)) > 0)
        .mapToObj(shard -> new Letter<>(shard, contents.get(shard)))
        .toList();
  }

  public static <T> List<T> contents(List<Letter<T>> letters) {
    return letters.stream().map(Letter::content).toList();
  }
}
