package dev.gossamer.runtime.data;

import dev.gossamer.runtime.SerializedValue;
import dev.gossamer.runtime.job.AllGatherRdd;
import dev.gossamer.runtime.job.CollectJob;
import dev.gossamer.runtime.job.ShuffleSerializer;
import dev.gossamer.runtime.job.ZipRdd;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.jspecify.annotations.Nullable;
import scala.Product2;
import scala.Tuple2;
import scala.reflect.ClassTag;

/** Partitions that are those of an RDD. */
final class RddPartitions<T> extends Partitions<T> {
  /**
   * This is just above the default of {@code spark.shuffle.sort.bypassMergeThreshold}. With fewer
   * partitions, each task of a shuffle would first write a file for every one, which takes longer
   * than a sweep. Those that are added stay empty.
   */
  private static final int FEWEST_SHUFFLE_PARTITIONS = 201;

  final ZipRdd<Object> rdd;
  final Lineage lineage;

  private RddPartitions(
      Workspace workspace,
      ZipRdd<Object> rdd,
      List<RddPartitions<?>> parents,
      @Nullable ShuffleDependency<?, ?, ?> shuffle) {
    super(workspace);
    this.rdd = rdd;
    lineage =
        new Lineage(
            workspace, rdd, parents.stream().map(parent -> parent.lineage).toList(), shuffle);
  }

  @SuppressWarnings("unchecked") // The one parent is the RDD of S.
  static <S, T> RddPartitions<T> of(
      Workspace workspace, JavaRDD<S> source, Shards.Fn<Iterator<S>, Iterator<T>> convert) {
    SerializedValue.Form valueForm = workspace.valueForm;
    ZipRdd.Step<Object> step =
        (index, parents) ->
            transform(convert.apply((Iterator<S>) parents.get(0)), valueForm::toCache);
    ZipRdd<Object> rdd = workspace.newRdd(source.getNumPartitions(), List.of(source.rdd()), step);
    return new RddPartitions<>(workspace, rdd, List.of(), /* shuffle= */ null);
  }

  static <T> RddPartitions<T> zipRdds(
      Workspace workspace, int count, List<RddPartitions<?>> parents, ZipRdd.Step<T> step) {
    SerializedValue.Form valueForm = workspace.valueForm;
    ZipRdd.Step<Object> boxed =
        (index, inputs) -> transform(step.apply(index, opened(inputs)), valueForm::toCache);
    List<RDD<?>> rdds = parents.stream().<RDD<?>>map(parent -> parent.rdd).toList();
    ZipRdd<Object> rdd = workspace.newRdd(count, rdds, boxed);
    return new RddPartitions<>(workspace, rdd, parents, /* shuffle= */ null);
  }

  /** Partitions whose values are made from their index, at its home among the executors. */
  static <T> RddPartitions<T> atHomes(
      Workspace workspace, int count, Shards.Fn<Integer, Iterator<T>> source) {
    RddPartitions<T> made =
        zipRdds(workspace, count, List.of(), (index, none) -> source.apply(index));
    made.rdd.giveHomes();
    return made;
  }

  private static List<Iterator<?>> opened(List<Iterator<?>> inputs) {
    return inputs.stream()
        .<Iterator<?>>map(input -> transform(input, SerializedValue::unwrap))
        .toList();
  }

  @Override
  int count() {
    return rdd.getNumPartitions();
  }

  @Override
  RddPartitions<T> onExecutors() {
    return this;
  }

  @Override
  public Partitions<T> toDriver(long bytes) {
    List<List<T>> partitions =
        IntStream.range(0, count()).<List<T>>mapToObj(index -> new ArrayList<>()).toList();
    collectInOrder(bytes, (index, value) -> partitions.get(index).add(value));
    return new LocalPartitions<>(workspace, partitions);
  }

  @SuppressWarnings(
      "unchecked") // The one parent is this, and Java sees every class tag as Object's.
  <U> JavaRDD<U> export(Shards.Fn<T, Iterator<U>> function) {
    ClassTag<U> tag = (ClassTag<U>) SerializedValue.TAG;
    ZipRdd.Step<U> step =
        (index, parents) ->
            flatten(parents.get(0), box -> function.apply((T) SerializedValue.unwrap(box)));
    ZipRdd<U> exported = workspace.newRdd(count(), List.of(rdd), step);
    workspace.cache.beginJob();
    workspace.planner.prepareExport(exported);
    countPasses();
    return new JavaRDD<>(exported, tag);
  }

  @Override
  @SuppressWarnings("unchecked") // Class tags know erased classes alone; the one parent is known.
  public <U> Shards<List<Message<U>>> shuffle(int count, Shards.Fn<T, List<Message<U>>> write) {
    SerializedValue.Form valueForm = workspace.valueForm;
    ZipRdd.Step<Tuple2<Object, Object>> send =
        (index, parents) ->
            transform(
                flatten(
                    parents.get(0), box -> write.apply((T) SerializedValue.unwrap(box)).iterator()),
                message ->
                    new Tuple2<>(
                        message.peer(), valueForm.toSend(new Message<>(index, message.content()))));

    RDD<?> pairs = workspace.newRdd(count(), List.of(rdd), send);
    RDD<Product2<Object, Object>> sent = (RDD<Product2<Object, Object>>) pairs;
    ClassTag<Object> any = SerializedValue.TAG;
    RDD<?> delivered =
        new ShuffledRDD<>(
                sent,
                new HashPartitioner(Math.max(count, FEWEST_SHUFFLE_PARTITIONS)),
                any,
                any,
                any)
            .setSerializer(new ShuffleSerializer());
    ZipRdd.Step<Object> receive =
        (index, parents) -> {
          List<Message<U>> messages = new ArrayList<>();
          Iterator<?> arrived = parents.get(0);
          arrived.forEachRemaining(
              pair ->
                  messages.add((Message<U>) SerializedValue.unwrap(((Tuple2<?, ?>) pair)._2())));
          messages.sort(Comparator.comparingInt(Message::peer));
          return List.<Object>of(valueForm.toCache(messages)).iterator();
        };

    return receiving(delivered, count, receive);
  }

  /** Spark runs the senders for any task that depends on them, even one that reads nothing. */
  @Override
  public <U> Shards<List<Message<U>>> shuffleNow(int count, Shards.Fn<T, List<Message<U>>> write) {
    Shards<List<Message<U>>> received = shuffle(count, write);
    RDD<?> delivered = received.partitions().onExecutors().rdd.dependencies().head().rdd();
    ZipRdd<Object> unread =
        workspace.newRdd(1, List.of(delivered), (index, parents) -> Collections.emptyIterator());
    new RddPartitions<>(workspace, unread, List.of(this), /* shuffle= */ null).collect();
    return received;
  }

  /** See {@link Shards#allGather}. */
  @SuppressWarnings("unchecked") // Each partition has one T.
  <U> Shards<U> allGather(int count, Shards.Fn<Iterator<Message<T>>, U> join) {
    workspace.planner.place(rdd);
    AllGatherRdd.Join joinMessages =
        partitions ->
            join.apply(
                transform(
                    partitions,
                    each ->
                        new Message<>(
                            (Integer) each._1(),
                            ((List<T>) SerializedValue.unwrap(each._2())).get(0))));
    SerializedValue.Form valueForm = workspace.valueForm;
    return receiving(
        new AllGatherRdd(rdd, lineage.partitionsPerTask(), count, valueForm, joinMessages),
        count,
        (index, parents) ->
            transform(parents.get(0), pair -> valueForm.toCache(((Tuple2<?, ?>) pair)._2())));
  }

  /** The shards that read a shuffle of these partitions. */
  private <U> Shards<U> receiving(RDD<?> delivered, int count, ZipRdd.Step<Object> receive) {
    ZipRdd<Object> received = workspace.newRdd(count, List.of(delivered), receive);
    received.giveHomes();
    countPasses();
    ShuffleDependency<?, ?, ?> shuffle =
        (ShuffleDependency<?, ?, ?>) delivered.dependencies().head();
    return new Shards<>(new RddPartitions<>(workspace, received, List.of(this), shuffle));
  }

  @Override
  public Partitions<T> persist(String name) {
    countPassesOnce();
    lineage.persist(name);
    return this;
  }

  @Override
  public void collectInOrder(int from, int to, BiConsumer<Integer, T> consumer) {
    // A job that is run again goes on from the first partition that was not handed over.
    AtomicInteger next = new AtomicInteger(from);
    BiConsumer<Integer, T> counted =
        (index, value) -> {
          next.set(index + 1);
          consumer.accept(index, value);
        };
    Supplier<Set<String>> job =
        () ->
            CollectJob.run(
                rdd, next.get(), to, lineage.partitionsPerTask(), workspace.valueForm, counted);
    workspace.runJob(
        () -> {
          workspace.cache.beginJob();
          return workspace.planner.run(rdd, /* whole= */ to - from == count(), job);
        });
    if (to == count()) {
      countPasses();
      lineage.markComputed();
      workspace.spentShuffles.deleteFiles();
    }
  }

  @Override
  public void close() {
    lineage.close();
  }
}
