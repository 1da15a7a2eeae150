package dev.gossamer.runtime.data;

import dev.gossamer.runtime.job.ZipRdd;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.collections4.iterators.LazyIteratorChain;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Any number of values in each of some partitions, which are those of an RDD or lists on the
 * driver. What follows from the driver's partitions alone stays there, and is computed on its
 * threads by the same functions. {@link Shards} is the case of exactly one value in each partition.
 */
public abstract sealed class Partitions<T> implements AutoCloseable
    permits LocalPartitions, RddPartitions {
  final Workspace workspace;

  /** Whether the values are the input graph's edges, so that each function of them is a pass. */
  private boolean isInput;

  /** The passes over the input's edges that it takes to compute the values. */
  private int passes;

  Partitions(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Partitions whose values are made in Spark's tasks, each from its index. */
  public static <T> Partitions<T> generate(
      Workspace workspace, int count, Shards.Fn<Integer, Iterator<T>> source) {
    return RddPartitions.zipRdds(workspace, count, List.of(), (index, none) -> source.apply(index));
  }

  /**
   * A task for each executor that is alive, or one task if there is none yet. Where the tasks
   * cannot name their executors, Spark deals them out in turn.
   */
  static <T> Partitions<T> onEachExecutor(
      Workspace workspace, Shards.Fn<Integer, Iterator<T>> source) {
    List<String> locations = workspace.internals().executors(workspace.context());
    int count =
        locations.isEmpty()
            ? workspace.context().getExecutorMemoryStatus().size() - 1
            : locations.size();
    Partitions<T> tasks = generate(workspace, Math.max(1, count), source);
    tasks.onExecutors().rdd.setPreferredLocations(locations);
    return tasks;
  }

  /** The values of a caller's RDD, converted partition by partition. */
  public static <S, T> Partitions<T> from(
      Workspace workspace, JavaRDD<S> source, Shards.Fn<Iterator<S>, Iterator<T>> convert) {
    return RddPartitions.of(workspace, source, convert);
  }

  /** Partition i follows from partition i of each parent. */
  static <T> Partitions<T> zip(List<Partitions<?>> parents, ZipRdd.Step<T> step) {
    Partitions<?> first = parents.get(0);
    Partitions<T> zipped =
        parents.stream().allMatch(Partitions::isLocal)
            ? LocalPartitions.zipLocally(parents, step)
            : RddPartitions.zipRdds(
                first.workspace,
                first.count(),
                parents.stream().<RddPartitions<?>>map(Partitions::onExecutors).toList(),
                step);
    for (Partitions<?> parent : parents) {
      // Values that were sent from the driver are already counted.
      zipped.passes +=
          parent.isInput ? 1 : parent.isLocal() == zipped.isLocal() ? parent.passes : 0;
    }
    return zipped;
  }

  final void markAsInput() {
    isInput = true;
  }

  final boolean isInput() {
    return isInput;
  }

  /** Adds the passes of one computation of the values to the run's count. */
  final void countPasses() {
    workspace.progress().countPasses(passes);
  }

  /** The same for values that are then kept. */
  final void countPassesOnce() {
    countPasses();
    passes = 0;
  }

  abstract int count();

  public final boolean isLocal() {
    return this instanceof LocalPartitions;
  }

  /** The same values as an RDD. */
  abstract RddPartitions<T> onExecutors();

  /** The same values on the driver, whose memory they take about {@code bytes} of. */
  public abstract Partitions<T> toDriver(long bytes);

  @SuppressWarnings("unchecked") // The one parent is this.
  public final <U> Partitions<U> flatMap(Shards.Fn<T, List<U>> function) {
    return zip(
        List.of(this),
        (index, parents) ->
            flatten((Iterator<T>) parents.get(0), value -> function.apply(value).iterator()));
  }

  /** A shard for each partition, with its values in a list. */
  @SuppressWarnings("unchecked") // The one parent is this.
  public final Shards<List<T>> asShards() {
    return new Shards<>(
        zip(
            List.of(this),
            (index, parents) ->
                List.<List<T>>of(IteratorUtils.toList((Iterator<T>) parents.get(0))).iterator()));
  }

  /** The values as an RDD for the caller, each turned into any number of elements. */
  public final <U> JavaRDD<U> toRdd(Shards.Fn<T, Iterator<U>> function) {
    return onExecutors().export(function);
  }

  /**
   * Delivers messages to {@code count} shards. Each gets its messages in the order of the senders.
   */
  public abstract <U> Shards<List<Message<U>>> shuffle(
      int count, Shards.Fn<T, List<Message<U>>> write);

  /**
   * The same as {@link #shuffle}, but all messages are sent by the time that this returns. So these
   * partitions can be closed before anything is made of the messages.
   */
  public abstract <U> Shards<List<Message<U>>> shuffleNow(
      int count, Shards.Fn<T, List<Message<U>>> write);

  /**
   * Keeps the values until {@link #close}. What they follow from may be closed at once: it is kept
   * for as long as they need it.
   *
   * @param name what Spark's pages call them
   */
  public abstract Partitions<T> persist(String name);

  /**
   * Hands over the values of some partitions in order, with the index of each, while later ones are
   * still computed. The consumer may run on another thread, and must start no job.
   */
  public abstract void collectInOrder(int from, int to, BiConsumer<Integer, T> consumer);

  /** Hands over all values, which take about {@code bytes}, in as many jobs as the driver needs. */
  public final void collectInOrder(long bytes, BiConsumer<Integer, T> consumer) {
    // On a local master nothing is sent: see Delivery.
    int atOnce = workspace.context().isLocal() ? count() : partitionsAtOnce(bytes);
    for (int from = 0; from < count(); from += atOnce) {
      collectInOrder(from, Math.min(count(), from + atOnce), consumer);
    }
  }

  final int partitionsAtOnce(long bytes) {
    double share = Math.min(1, workspace.resultBudget() / (bytes + 1.0));
    return (int) Math.max(1, share * count());
  }

  public final List<T> collect() {
    List<T> values = new ArrayList<>();
    collectInOrder(0, count(), (index, value) -> values.add(value));
    return values;
  }

  @Override
  public abstract void close();

  static <A, B> Iterator<B> transform(Iterator<A> source, Function<A, B> function) {
    return IteratorUtils.transformedIterator(source, function::apply);
  }

  /** Joins iterators lazily. A Java stream's {@code flatMap} would buffer each inner one whole. */
  public static <A, B> Iterator<B> flatten(Iterator<A> source, Function<A, Iterator<B>> function) {
    return new LazyIteratorChain<>() {
      @Override
      protected @Nullable Iterator<B> nextIterator(int count) {
        return source.hasNext() ? function.apply(source.next()) : null;
      }
    };
  }
}
