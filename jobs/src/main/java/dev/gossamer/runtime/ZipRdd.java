package dev.gossamer.runtime;

import dev.gossamer.error.RunFailedException;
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
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;

/**
 * Partition i is computed from partition i of each parent.
 *
 * <p>Spark's own {@code map} and {@code zipPartitions} parse bytecode to clean every closure, which
 * costs more than a whole sweep over a small graph. This does the same work without that.
 */
@SuppressWarnings("deprecation")
public // JavaConverters is the one bridge that Scala 2.12 and 2.13 share.
final class ZipRdd<T> extends RDD<T> {
  private static final long serialVersionUID = 1L;

  public interface Step<T> extends Serializable {
    Iterator<T> apply(int index, List<Iterator<?>> parents);
  }

  private record Slot(int index, Partition[] parents) implements Partition {}

  private final List<RDD<?>> parents;
  private final int count;
  private final boolean inDriver;
  private boolean memoized;
  private List<String> locations = List.of();
  private final Step<T> step;

  /**
   * What this task has computed here, if that was one value: each task has a copy of its own of an
   * RDD. After the loss of a cache, a chain of vectors that each use the last one twice would
   * otherwise take exponential time.
   */
  private transient @Nullable SoftReference<Computed<T>> computed;

  private record Computed<T>(long task, int partition, T value) {}

  @SuppressWarnings(
      "unchecked") // No array of T is ever made, so the tag of Object serves for any T.
  public ZipRdd(SparkContext context, int count, List<RDD<?>> parents, Step<T> step) {
    super(
        context,
        toScala(parents.stream().<Dependency<?>>map(OneToOneDependency::new)),
        (ClassTag<T>) SerializedValue.TAG);
    this.parents = new ArrayList<>(parents);
    this.count = count;
    inDriver = context.isLocal();
    this.step = step;
  }

  /** Says that each partition has one value, which is then computed once in a task. */
  public void memoize() {
    memoized = true;
  }

  /** Names the place at which each partition's task would rather run. */
  public void setPreferredLocations(List<String> byPartition) {
    locations = byPartition;
  }

  @Override
  public scala.collection.immutable.List<String> getPreferredLocations(Partition partition) {
    return toScala(locations.stream().skip(partition.index()).limit(1));
  }

  @Override
  public Partition[] getPartitions() {
    IntFunction<Partition[]> ofParents =
        i -> parents.stream().map(parent -> parent.partitions()[i]).toArray(Partition[]::new);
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
    task.killTaskIfInterrupted();
    try {
      return work.get();
    } catch (OutOfMemoryError | StackOverflowError fatal) {
      if (!inDriver) {
        throw fatal;
      }
      throw RunFailedException.exhausted(fatal);
    }
  }

  private Iterator<T> values(Partition partition, TaskContext task) {
    Computed<T> known = computed == null ? null : computed.get();
    if (known != null
        && known.task == task.taskAttemptId()
        && known.partition == partition.index()) {
      return List.of(known.value).iterator();
    }
    List<Iterator<?>> inputs = new ArrayList<>();
    for (int i = 0; i < parents.size(); i++) {
      inputs.add(
          JavaConverters.asJavaIterator(
              parents.get(i).iterator(((Slot) partition).parents[i], task)));
    }
    Iterator<T> values = step.apply(partition.index(), inputs);
    if (memoized) {
      T value = values.next();
      computed =
          new SoftReference<>(new Computed<>(task.taskAttemptId(), partition.index(), value));
      values = List.of(value).iterator();
    }
    return values;
  }

  static <E> scala.collection.immutable.List<E> toScala(Stream<E> elements) {
    return JavaConverters.asScalaBuffer(elements.toList()).toList();
  }
}
