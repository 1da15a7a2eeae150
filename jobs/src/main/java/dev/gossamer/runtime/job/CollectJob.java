package dev.gossamer.runtime.job;

import dev.gossamer.internals.SparkInternals;
import dev.gossamer.runtime.ReorderBuffer;
import dev.gossamer.runtime.SerializedValue;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;
import scala.Product2;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * One Spark job that brings partitions to the driver. A task in the driver's own process leaves its
 * values in a shared map, which spares them being serialized and copied.
 */
public final class CollectJob {
  private static final Map<UUID, Map<Integer, Map<Integer, List<?>>>> LOCAL_RESULTS =
      new ConcurrentHashMap<>();

  private CollectJob() {}

  /**
   * What a task sends: the values of its partitions by their index, the location of its executor,
   * and what that has found its Spark to lack.
   */
  private record Result(Map<Integer, List<?>> partitions, String location, @Nullable String lack)
      implements Serializable {}

  /**
   * Hands over the values of a range of partitions in order. Returns where their tasks ran.
   *
   * @param perTask the most partitions that one task computes
   */
  @SuppressWarnings("unchecked") // Each value is a T.
  public static <T> Set<String> run(
      ZipRdd<Object> rdd,
      int from,
      int to,
      int perTask,
      SerializedValue.Form valueForm,
      BiConsumer<Integer, T> consumer) {
    UUID jobId = UUID.randomUUID();
    BundledRdd bundles = BundledRdd.of(rdd, from, to, perTask, valueForm);
    Map<Integer, Map<Integer, List<?>>> localResults = new ConcurrentHashMap<>();
    ReorderBuffer<List<?>> results =
        new ReorderBuffer<>(
            from, (index, values) -> values.forEach(value -> consumer.accept(index, (T) value)));
    Set<String> locations = ConcurrentHashMap.newKeySet();
    LOCAL_RESULTS.put(jobId, localResults);
    AbstractFunction2<Object, Object, BoxedUnit> onResult =
        new AbstractFunction2<>() {
          @Override
          public BoxedUnit apply(Object task, Object sent) {
            Result result = (Result) SerializedValue.unwrap(sent);
            locations.add(result.location);
            SparkInternals.noteLack(result.lack);
            Objects.requireNonNullElse(localResults.remove(task), result.partitions)
                .forEach(results::accept);
            return BoxedUnit.UNIT;
          }
        };
    Stream<Object> tasks = IntStream.range(0, bundles.getNumPartitions()).mapToObj(i -> i);
    Drain drain = new Drain(jobId, valueForm, rdd.internals);
    try {
      rdd.context().runJob(bundles, drain, ZipRdd.toScala(tasks), onResult, SerializedValue.TAG);
      return locations;
    } finally {
      LOCAL_RESULTS.remove(jobId);
    }
  }

  /**
   * The task's function. It is a class and not a lambda, which Spark would pass through its closure
   * cleaner.
   */
  private static final class Drain
      extends AbstractFunction2<
          TaskContext, scala.collection.Iterator<Product2<Object, Object>>, Object>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final UUID jobId;
    private final SparkInternals internals;
    private final SerializedValue.Form valueForm;

    Drain(UUID jobId, SerializedValue.Form valueForm, SparkInternals internals) {
      this.internals = internals;
      this.valueForm = valueForm;
      this.jobId = jobId;
    }

    @Override
    public Object apply(
        TaskContext task, scala.collection.Iterator<Product2<Object, Object>> bundle) {
      Map<Integer, List<?>> partitions = new HashMap<>();
      bundle.foreach(
          member ->
              partitions.put((Integer) member._1(), (List<?>) SerializedValue.unwrap(member._2())));
      Map<Integer, Map<Integer, List<?>>> localResults = LOCAL_RESULTS.get(jobId);
      if (localResults != null) {
        localResults.put(task.partitionId(), partitions);
      }
      return valueForm.toSend(
          new Result(
              localResults == null ? partitions : Map.of(),
              internals.thisExecutor(),
              internals.lack().orElse(null)));
    }
  }
}
