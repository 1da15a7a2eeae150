package dev.gossamer.runtime.job;

import dev.gossamer.runtime.OncePerExecutor;
import dev.gossamer.runtime.SerializedValue;
import java.io.Serializable;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.ShuffledRDD;
import scala.Tuple2;
import scala.collection.JavaConverters;

/**
 * Gives each of its partitions one value that is joined from all the values of another RDD. Those
 * go into a shuffle of a single partition, which each executor reads once. So they cross the
 * network as often as a broadcast would, but never pass through the driver.
 */
@SuppressWarnings("deprecation") // JavaConverters is the one bridge of Scala 2.12 and 2.13.
public final class AllGatherRdd extends ShuffledRDD<Object, Object, Object> {
  private static final long serialVersionUID = 1L;

  /**
   * Joins the wrapped lists of the partitions' values, which come with their index and in any
   * order.
   */
  public interface Join extends Serializable {
    Object apply(Iterator<Tuple2<Object, Object>> partitions);
  }

  private record Reader(int index) implements Partition {}

  private final int count;
  private final Join join;
  private final OncePerExecutor<Object> joined = new OncePerExecutor<>();

  /**
   * An RDD of {@code count} partitions.
   *
   * @param perTask the most partitions of the source that one task sends
   */
  public AllGatherRdd(
      ZipRdd<Object> source, int perTask, int count, SerializedValue.Form valueForm, Join join) {
    super(
        BundledRdd.of(source, 0, source.getNumPartitions(), perTask, valueForm),
        new HashPartitioner(1),
        SerializedValue.TAG,
        SerializedValue.TAG,
        SerializedValue.TAG);
    setSerializer(new ShuffleSerializer());
    this.count = count;
    this.join = join;
  }

  @Override
  public Partition[] getPartitions() {
    return IntStream.range(0, count).mapToObj(Reader::new).toArray(Partition[]::new);
  }

  @Override
  public scala.collection.immutable.List<String> getPreferredLocations(Partition partition) {
    return ZipRdd.toScala(Stream.empty());
  }

  @Override
  public scala.collection.Iterator<Tuple2<Object, Object>> compute(
      Partition partition, TaskContext task) {
    Object value =
        joined.get(
            () -> join.apply(JavaConverters.asJavaIterator(super.compute(new Reader(0), task))));
    return ZipRdd.toScala(Stream.of(new Tuple2<Object, Object>(partition.index(), value)))
        .iterator();
  }
}
