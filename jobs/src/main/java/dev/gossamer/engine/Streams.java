package dev.gossamer.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Product2;
import scala.Tuple2;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/** Any number of values in each partition of an RDD. {@link Shards} is the case of exactly one. */
public final class Streams<T> implements AutoCloseable {
  final Workspace workspace;
  final RDD<Box<T>> rdd;

  /** The length of the lineage. */
  final int depth;

  private Streams(Workspace workspace, RDD<Box<T>> rdd, int depth) {
    this.workspace = workspace;
    this.rdd = rdd;
    this.depth = depth;
  }

  public static <T> Streams<T> generate(
      Workspace workspace, int count, Shards.Fn<Integer, Iterator<T>> source) {
    return zip(workspace, count, List.of(), (index, none) -> source.apply(index));
  }

  /** From a caller's RDD, partition by partition. */
  @SuppressWarnings("unchecked") // The one parent is the RDD of S.
  public static <S, T> Streams<T> from(
      Workspace workspace, JavaRDD<S> source, Shards.Fn<Iterator<S>, Iterator<T>> convert) {
    ZipRdd.Step<Box<T>> step =
        (index, parents) -> transform(convert.apply((Iterator<S>) parents.get(0)), Box::new);
    return new Streams<>(
        workspace,
        new ZipRdd<>(
            workspace.context(), source.getNumPartitions(), List.of(source.rdd()), step, Box.tag()),
        1);
  }

  static <T> Streams<T> zip(
      Workspace workspace, int count, List<Streams<?>> parents, ZipRdd.Step<T> step) {
    ZipRdd.Step<Box<T>> boxed =
        (index, inputs) ->
            transform(
                step.apply(
                    index,
                    inputs.stream()
                        .<Iterator<?>>map(input -> transform(input, box -> ((Box<?>) box).value()))
                        .toList()),
                Box::new);
    List<RDD<?>> rdds = parents.stream().<RDD<?>>map(parent -> parent.rdd).toList();
    return new Streams<>(
        workspace,
        new ZipRdd<>(workspace.context(), count, rdds, boxed, Box.tag()),
        1 + parents.stream().mapToInt(parent -> parent.depth).max().orElse(0));
  }

  int count() {
    return rdd.getNumPartitions();
  }

  @SuppressWarnings("unchecked") // The one parent is this.
  public <U> Streams<U> flatMap(Shards.Fn<T, List<U>> function) {
    return zip(
        workspace,
        count(),
        List.of(this),
        (index, parents) ->
            flatten((Iterator<T>) parents.get(0), value -> function.apply(value).iterator()));
  }

  /** As a caller's RDD. */
  @SuppressWarnings(
      "unchecked") // The one parent is this, and Java sees every class tag as Object's.
  public <U> JavaRDD<U> toRdd(Shards.Fn<T, Iterator<U>> function) {
    ClassTag<U> tag = (ClassTag<U>) ClassTag$.MODULE$.Object();
    ZipRdd.Step<U> step =
        (index, parents) ->
            flatten((Iterator<Box<T>>) parents.get(0), box -> function.apply(box.value()));
    return new JavaRDD<>(new ZipRdd<>(workspace.context(), count(), List.of(rdd), step, tag), tag);
  }

  /**
   * Delivers letters to {@code count} shards. Each gets its letters in the order of the senders.
   */
  @SuppressWarnings("unchecked") // Class tags know erased classes alone; the one parent is known.
  public <U> Shards<List<Letter<U>>> shuffle(int count, Shards.Fn<T, List<Letter<U>>> write) {
    ZipRdd.Step<Tuple2<Object, Object>> send =
        (index, parents) ->
            transform(
                flatten(
                    (Iterator<Box<T>>) parents.get(0), box -> write.apply(box.value()).iterator()),
                letter -> new Tuple2<>(letter.peer(), new Letter<>(index, letter.content())));
    ClassTag<Object> any = ClassTag$.MODULE$.Object();
    RDD<Product2<Object, Object>> sent =
        (RDD<Product2<Object, Object>>)
            (RDD<?>)
                new ZipRdd<>(
                    workspace.context(),
                    count(),
                    List.of(rdd),
                    send,
                    ClassTag$.MODULE$.apply(Tuple2.class));
    RDD<?> delivered =
        new ShuffledRDD<>(sent, new HashPartitioner(count), any, any, any)
            .setSerializer(new ShuffleSerializer(workspace.context().getConf()));
    ZipRdd.Step<Box<List<Letter<U>>>> receive =
        (index, parents) -> {
          List<Letter<U>> letters = new ArrayList<>();
          parents
              .get(0)
              .forEachRemaining(pair -> letters.add((Letter<U>) ((Tuple2<?, ?>) pair)._2()));
          letters.sort(Comparator.comparingInt(Letter::peer));
          return List.of(new Box<>(letters)).iterator();
        };
    return new Shards<>(
        new Streams<>(
            workspace,
            new ZipRdd<>(workspace.context(), count, List.of(delivered), receive, Box.tag()),
            depth + 3));
  }

  /** Keeps the values from their first use until {@link #close}, on disk where memory is short. */
  public Streams<T> persist() {
    workspace.own(rdd.persist(StorageLevel.MEMORY_AND_DISK()));
    return this;
  }

  /**
   * Deletes the shuffle files between this and its nearest cached ancestors. Spark would keep them
   * for as long as a lineage names them, and makes them again if it has to.
   */
  void dropShuffleFiles() {
    rdd.cleanShuffleDependencies(true);
  }

  public List<T> collect() {
    return collect(0, count());
  }

  List<T> collect(int from, int to) {
    List<T> values = new ArrayList<>();
    deliver(from, to, values::add);
    return values;
  }

  /**
   * Hands over the values of some partitions in order, while later tasks still run. The consumer
   * runs on the thread of Spark's scheduler, so it must be quick and start no job.
   */
  @SuppressWarnings("deprecation") // The bridge of Scala 2.12 and 2.13.
  void deliver(int from, int to, Consumer<T> consumer) {
    List<Object> partitions = IntStream.range(from, to).<Object>mapToObj(i -> i).toList();
    workspace.runJob(
        () -> {
          workspace
              .context()
              .runJob(
                  rdd,
                  new Drain<T>(),
                  JavaConverters.asScalaBuffer(partitions).toList(),
                  new InOrder<>(consumer),
                  Box.<List<T>>tag());
          return this;
        });
  }

  @Override
  public void close() {
    workspace.release(rdd);
  }

  /** A class and not a lambda, which Spark would pass through its closure cleaner. */
  private static final class Drain<T>
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<Box<T>>, Box<List<T>>>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public Box<List<T>> apply(TaskContext task, scala.collection.Iterator<Box<T>> boxes) {
      List<T> values = new ArrayList<>();
      while (boxes.hasNext()) {
        values.add(boxes.next().value());
      }
      return new Box<>(values);
    }
  }

  /** Holds back each task's result until those of the tasks before it have come. */
  private static final class InOrder<T> extends AbstractFunction2<Object, Box<List<T>>, BoxedUnit> {
    private final Map<Object, List<T>> early = new HashMap<>();
    private final Consumer<T> consumer;
    private int next;

    InOrder(Consumer<T> consumer) {
      this.consumer = consumer;
    }

    @Override
    public BoxedUnit apply(Object task, Box<List<T>> result) {
      early.put(task, result.value());
      while (early.containsKey(next)) {
        early.remove(next++).forEach(consumer);
      }
      return BoxedUnit.UNIT;
    }
  }

  private static <A, B> Iterator<B> transform(Iterator<A> source, Function<A, B> function) {
    return flatten(source, value -> List.of(function.apply(value)).iterator());
  }

  /** Lazily: a stream's {@code flatMap} would buffer each inner iterator whole. */
  public static <A, B> Iterator<B> flatten(Iterator<A> source, Function<A, Iterator<B>> function) {
    return new Iterator<>() {
      private Iterator<B> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && source.hasNext()) {
          current = function.apply(source.next());
        }
        return current.hasNext();
      }

      @Override
      public B next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }
}
