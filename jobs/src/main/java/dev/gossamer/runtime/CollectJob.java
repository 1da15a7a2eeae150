package dev.gossamer.runtime;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import scala.collection.JavaConverters;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * One Spark job that brings partitions to the driver. A task in the driver's own process leaves its
 * values in a mailbox, which spares them being serialized and copied.
 */
public final class CollectJob {
  private static final Map<UUID, Map<Integer, List<?>>> MAILBOXES = new ConcurrentHashMap<>();

  private CollectJob() {}

  @SuppressWarnings({"deprecation", "unchecked"})
  public // The bridge of Scala 2.12 and 2.13; see Drain.
  static <T> void run(
      RDD<Object> rdd,
      int from,
      int to,
      SerializedValue.Form boxes,
      BiConsumer<Integer, T> consumer) {
    UUID address = UUID.randomUUID();
    Map<Integer, List<?>> mailbox = new ConcurrentHashMap<>();
    ReorderBuffer<List<T>> results =
        new ReorderBuffer<>(
            from, (index, values) -> values.forEach(value -> consumer.accept(index, value)));
    MAILBOXES.put(address, mailbox);
    try {
      rdd.context()
          .runJob(
              rdd,
              new Drain(address, boxes),
              JavaConverters.asScalaBuffer(
                      IntStream.range(from, to).<Object>mapToObj(i -> i).toList())
                  .toList(),
              new AbstractFunction2<Object, Object, BoxedUnit>() {
                @Override
                public BoxedUnit apply(Object task, Object sent) {
                  int index = from + (Integer) task;
                  List<T> left = (List<T>) mailbox.remove(index);
                  results.accept(index, left != null ? left : (List<T>) SerializedValue.open(sent));
                  return BoxedUnit.UNIT;
                }
              },
              SerializedValue.TAG);
    } finally {
      MAILBOXES.remove(address);
    }
  }

  /** A class and not a lambda, which Spark would pass through its closure cleaner. */
  private static final class Drain
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<Object>, Object>
      implements Serializable {
    private static final long serialVersionUID = 1L;
    private final UUID address;
    private final SerializedValue.Form boxes;

    Drain(UUID address, SerializedValue.Form boxes) {
      this.boxes = boxes;
      this.address = address;
    }

    @Override
    public Object apply(TaskContext task, scala.collection.Iterator<Object> elements) {
      List<Object> values = new ArrayList<>();
      elements.foreach(element -> values.add(SerializedValue.open(element)));
      Map<Integer, List<?>> mailbox = MAILBOXES.get(address);
      if (mailbox != null) {
        mailbox.put(task.partitionId(), values);
      }
      return boxes.toSend(mailbox == null ? values : new ArrayList<>());
    }
  }
}
