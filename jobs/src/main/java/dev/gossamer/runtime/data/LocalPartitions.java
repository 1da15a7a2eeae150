package dev.gossamer.runtime.data;

import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.job.ZipRdd;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.collections4.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * Partitions in lists on the driver. Like an RDD they are computed anew for each use. Persisting
 * computes them at once and forgets what they came from, and the garbage collector does the rest.
 */
final class LocalPartitions<T> extends Partitions<T> {
  private final int count;
  private IntFunction<Iterator<T>> source;
  private @Nullable RddPartitions<T> sent;

  LocalPartitions(Workspace workspace, List<List<T>> partitions) {
    this(workspace, partitions.size(), index -> partitions.get(index).iterator());
  }

  private LocalPartitions(Workspace workspace, int count, IntFunction<Iterator<T>> source) {
    super(workspace);
    this.count = count;
    this.source = source;
  }

  static <T> LocalPartitions<T> zipLocally(List<Partitions<?>> parents, ZipRdd.Step<T> step) {
    IntFunction<List<Iterator<?>>> inputs =
        index ->
            parents.stream()
                .<Iterator<?>>map(parent -> ((LocalPartitions<?>) parent).source.apply(index))
                .toList();
    Partitions<?> first = parents.get(0);
    return new LocalPartitions<>(
        first.workspace, first.count(), index -> step.apply(index, inputs.apply(index)));
  }

  @Override
  int count() {
    return count;
  }

  /**
   * Sends each partition as a broadcast of its own, so that an executor fetches only those of its
   * tasks.
   */
  @Override
  RddPartitions<T> onExecutors() {
    if (sent == null) {
      countPasses();
      List<BroadcastValue<List<T>>> parts =
          partitions().stream().map(workspace::broadcast).toList();
      sent = RddPartitions.atHomes(workspace, count, index -> parts.get(index).value().iterator());
    }
    return sent;
  }

  @Override
  public Partitions<T> toDriver(long bytes) {
    return this;
  }

  @Override
  public <U> Shards<List<Message<U>>> shuffle(int peers, Shards.Fn<T, List<Message<U>>> write) {
    List<List<Message<U>>> inboxes =
        IntStream.range(0, peers).<List<Message<U>>>mapToObj(peer -> new ArrayList<>()).toList();
    BiConsumer<Integer, Message<U>> post =
        (sender, message) ->
            inboxes.get(message.peer()).add(new Message<>(sender, message.content()));
    flatMap(write).collectInOrder(0, count, post);
    return Shards.onDriver(workspace, inboxes);
  }

  @Override
  public <U> Shards<List<Message<U>>> shuffleNow(int peers, Shards.Fn<T, List<Message<U>>> write) {
    return shuffle(peers, write);
  }

  @Override
  public Partitions<T> persist(String name) {
    List<List<T>> partitions = partitions();
    source = index -> partitions.get(index).iterator();
    countPassesOnce();
    return this;
  }

  private List<List<T>> partitions() {
    List<List<T>> partitions = new ArrayList<>();
    workspace.threads().run(0, count, this::partition, (index, values) -> partitions.add(values));
    return partitions;
  }

  private List<T> partition(int index) {
    return IteratorUtils.toList(source.apply(index));
  }

  @Override
  public void collectInOrder(int from, int to, BiConsumer<Integer, T> consumer) {
    BiConsumer<Integer, List<T>> each =
        (index, values) -> values.forEach(value -> consumer.accept(index, value));
    workspace.threads().run(from, to, this::partition, each);
    if (to == count) {
      countPasses();
    }
  }

  @Override
  public void close() {}
}
