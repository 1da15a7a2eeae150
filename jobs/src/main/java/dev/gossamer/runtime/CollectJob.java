package dev.gossamer.runtime;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * One Spark job that brings partitions to the driver. A task in the driver's own process leaves its
 * values in a shared map, which spares them being serialized and copied.
 */
public final class CollectJob {
  private static final Map<UUID, Map<Integer, List<?>>> LOCAL_RESULTS = new ConcurrentHashMap<>();

  private CollectJob() {}

  /** What a task sends, with the location of its executor. */
  private record Result(List<Object> values, String location) implements Serializable {}

  /** Hands over the values of a range of partitions in order. Returns where their tasks ran. */
  @SuppressWarnings("unchecked") // Each task gives a list of T.
  public static <T> Set<String> run(
      RDD<Object> rdd,
      int from,
      int to,
      SerializedValue.Form valueForm,
      BiConsumer<Integer, T> consumer) {
    UUID jobId = UUID.randomUUID();
    Map<Integer, List<?>> localResults = new ConcurrentHashMap<>();
    ReorderBuffer<List<T>> results =
        new ReorderBuffer<>(
            from, (index, values) -> values.forEach(value -> consumer.accept(index, value)));
    Set<String> locations = ConcurrentHashMap.newKeySet();
    LOCAL_RESULTS.put(jobId, localResults);
    AbstractFunction2<Object, Object, BoxedUnit> onResult =
        new AbstractFunction2<>() {
          @Override
          public BoxedUnit apply(Object task, Object sent) {
            int index = from + (Integer) task;
            List<T> left = (List<T>) localResults.remove(index);
            Result result = (Result) SerializedValue.unwrap(sent);
            locations.add(result.location);
            results.accept(index, left != null ? left : (List<T>) result.values);
            return BoxedUnit.UNIT;
          }
        };
    Stream<Object> partitions = IntStream.range(from, to).mapToObj(i -> i);
    Drain drain = new Drain(jobId, valueForm);
    try {
      rdd.context().runJob(rdd, drain, ZipRdd.toScala(partitions), onResult, SerializedValue.TAG);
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
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<Object>, Object>
      implements Serializable {
    private static final long serialVersionUID = 1L;
    private final UUID jobId;
    private final SerializedValue.Form valueForm;

    Drain(UUID jobId, SerializedValue.Form valueForm) {
      this.valueForm = valueForm;
      this.jobId = jobId;
    }

    @Override
    public Object apply(TaskContext task, scala.collection.Iterator<Object> elements) {
      List<Object> values = new ArrayList<>();
      elements.foreach(element -> values.add(SerializedValue.unwrap(element)));
      Map<Integer, List<?>> localResults = LOCAL_RESULTS.get(jobId);
      if (localResults != null) {
        localResults.put(task.partitionId(), values);
      }
      return valueForm.toSend(
          new Result(localResults == null ? values : List.of(), Placement.here()));
    }
  }
}
