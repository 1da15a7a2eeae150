package dev.gossamer.runtime.job;

import dev.gossamer.error.RunFailedException;
import dev.gossamer.internals.SparkInternals;
import dev.gossamer.runtime.SerializedValue;
import dev.gossamer.runtime.TaskFailures;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.Dependency;
import org.apache.spark.OneToOneDependency;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.jspecify.annotations.Nullable;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;

/**
 * Partition i is computed from partition i of each parent.
 *
 * <p>Spark's own {@code map} and {@code zipPartitions} parse bytecode to clean every closure, which
 * costs more than a whole sweep over a small graph. This does the same work without that.
 */
@SuppressWarnings("deprecation") // JavaConverters is the one bridge of Scala 2.12 and 2.13.
public final class ZipRdd<T> extends RDD<T> {
  private static final long serialVersionUID = 1L;

  public interface Step<T> extends Serializable {
    Iterator<T> apply(int index, List<Iterator<?>> parents);
  }

  /**
   * A partition. It lists those of its parents only where a caller's RDD is among their ancestors,
   * as all others go by the index alone.
   */
  private record Slot(int index, Partition[] parents) implements Partition {
    Partition ofParent(int position) {
      return parents.length == 0 ? this : parents[position];
    }
  }

  /** How the partitions are computed. */
  private record Recipe<T>(List<RDD<?>> parents, Step<T> step) implements Serializable {}

  /** The recipe, which the driver always has. */
  private final transient Recipe<T> recipe;

  /** The recipe as Spark and the tasks see it. It is null while the parents are hidden. */
  private @Nullable Recipe<T> shown;

  final SparkInternals internals;
  private final boolean goesByIndex;
  private boolean hasHomes;
  private boolean exported;
  private final int count;
  private final boolean inDriver;
  private boolean memoized;
  private List<String> locations = List.of();

  /**
   * What this task has computed here, if that was one value: each task has a copy of its own of an
   * RDD. After the loss of a cache, a chain of vectors that each use the last one twice would
   * otherwise take exponential time.
   */
  private transient @Nullable SoftReference<Computed<T>> computed;

  private record Computed<T>(long task, int partition, T value) {}

  @SuppressWarnings(
      "unchecked") // No array of T is ever made, so the tag of Object serves for any T.
  public ZipRdd(
      SparkContext context,
      SparkInternals internals,
      int count,
      List<RDD<?>> parents,
      Step<T> step) {
    super(context, toScala(Stream.<Dependency<?>>empty()), (ClassTag<T>) SerializedValue.TAG);
    recipe = new Recipe<>(new ArrayList<>(parents), step);
    shown = recipe;
    this.internals = internals;
    this.count = count;
    inDriver = context.isLocal();
    goesByIndex =
        parents.stream()
            .allMatch(
                parent ->
                    parent instanceof ZipRdd<?> own ? own.goesByIndex : sender(parent) != null);
    hasHomes = parents.stream().anyMatch(parent -> parent instanceof ZipRdd<?> own && own.hasHomes);
  }

  /** For one of our own shuffles, the RDD that it shuffles; otherwise null. */
  private static @Nullable ZipRdd<?> sender(RDD<?> rdd) {
    RDD<?> sent = rdd instanceof ShuffledRDD<?, ?, ?> shuffled ? shuffled.prev() : null;
    return sent instanceof BundledRdd bundles
        ? bundles.source()
        : sent instanceof ZipRdd<?> own ? own : null;
  }

  /** The nearest ancestors of this class, whether or not they are hidden. */
  List<ZipRdd<?>> ownParents() {
    return recipe.parents.stream()
        .<ZipRdd<?>>flatMap(
            parent -> Stream.ofNullable(parent instanceof ZipRdd<?> own ? own : sender(parent)))
        .toList();
  }

  /** See {@link JobPlanner}. Call it only between jobs. */
  void setParentsHidden(boolean hidden) {
    if (hidden != (shown == null)) {
      shown = hidden ? null : recipe;
      clearDependencies();
    }
  }

  @Override
  public scala.collection.immutable.List<Dependency<?>> getDependencies() {
    return toScala(
        Stream.ofNullable(shown)
            .flatMap(known -> known.parents.stream())
            .<Dependency<?>>map(OneToOneDependency::new));
  }

  void markExported() {
    exported = true;
  }

  boolean isExported() {
    return exported;
  }

  boolean isCached() {
    return getStorageLevel().isValid();
  }

  /** Says that the tasks of this RDD, and of all that follow from it, have a {@link Placement}. */
  public void giveHomes() {
    hasHomes = true;
  }

  boolean hasHomes() {
    return hasHomes;
  }

  /** Says that each partition has one value, which is then computed once in a task. */
  public void memoize() {
    memoized = true;
  }

  /** Names the place at which each partition's task would rather run. */
  public void setPreferredLocations(List<String> byPartition) {
    locations = byPartition;
  }

  /** Whether two partitions' tasks would rather run at the same place, or anywhere. */
  boolean haveOneHome(int partition, int other) {
    return locations.isEmpty() || locations.get(partition).equals(locations.get(other));
  }

  @Override
  public scala.collection.immutable.List<String> getPreferredLocations(Partition partition) {
    return toScala(locations.stream().skip(partition.index()).limit(1));
  }

  @Override
  public Partition[] getPartitions() {
    IntFunction<Partition[]> ofParents =
        i ->
            goesByIndex
                ? new Partition[0]
                : recipe.parents.stream()
                    .map(parent -> parent.partitions()[i])
                    .toArray(Partition[]::new);
    return IntStream.range(0, count)
        .mapToObj(i -> new Slot(i, ofParents.apply(i)))
        .toArray(Partition[]::new);
  }

  @Override
  public scala.collection.Iterator<T> compute(Partition partition, TaskContext task) {
    Iterator<T> values = runGuarded(task, () -> values(partition, task));
    return JavaConverters.asScalaIterator(
        new Iterator<T>() {
          @Override
          public boolean hasNext() {
            return runGuarded(task, values::hasNext);
          }

          @Override
          public T next() {
            return runGuarded(task, values::next);
          }
        });
  }

  /**
   * Does a piece of a task's work, unless the task is cancelled. Spark ends an executor's JVM on an
   * error of the virtual machine, even as a cause. On a local master that JVM is the caller's own,
   * so there the error becomes an ordinary failure.
   */
  private <R> R runGuarded(TaskContext task, Supplier<R> work) {
    if (task.isInterrupted()) {
      throw new TaskKilledException("the task was cancelled");
    }
    try {
      return work.get();
    } catch (OutOfMemoryError | StackOverflowError fatal) {
      if (!inDriver) {
        throw fatal;
      }
      throw TaskFailures.toThrow(RunFailedException.exhausted(fatal), task);
    } catch (RuntimeException failure) {
      throw TaskFailures.toThrow(failure, task);
    }
  }

  private Iterator<T> values(Partition partition, TaskContext task) {
    Computed<T> known = computed == null ? null : computed.get();
    if (known != null
        && known.task == task.taskAttemptId()
        && known.partition == partition.index()) {
      return List.of(known.value).iterator();
    }
    if (shown == null) {
      throw LostCacheWatch.lost(task);
    }
    List<Iterator<?>> inputs = new ArrayList<>();
    for (RDD<?> parent : shown.parents) {
      Partition part = ((Slot) partition).ofParent(inputs.size());
      inputs.add(
          parent instanceof ZipRdd<?> own
              ? own.readAndBringHome(part, task)
              : JavaConverters.asJavaIterator(parent.iterator(part, task)));
    }
    Iterator<T> values = shown.step.apply(partition.index(), inputs);
    if (memoized) {
      T value = values.next();
      computed =
          new SoftReference<>(new Computed<>(task.taskAttemptId(), partition.index(), value));
      values = List.of(value).iterator();
    }
    return values;
  }

  /** Reads a partition. If this executor is its new home, it keeps a copy in its cache. */
  private Iterator<T> readAndBringHome(Partition partition, TaskContext task) {
    Iterator<T> values = JavaConverters.asJavaIterator(iterator(partition, task));
    return isCached()
            && !locations.isEmpty()
            && locations.get(partition.index()).equals(internals.thisExecutor())
        ? internals.keepCopy(this, partition.index(), values)
        : values;
  }

  static <E> scala.collection.immutable.List<E> toScala(Stream<E> elements) {
    return JavaConverters.asScalaBuffer(elements.toList()).toList();
  }
}
