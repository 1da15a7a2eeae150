package dev.gossamer.runtime.job;

import dev.gossamer.runtime.SerializedValue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.Dependency;
import org.apache.spark.NarrowDependency;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import scala.Product2;
import scala.Tuple2;
import scala.reflect.ClassTag;

/**
 * Some partitions of an RDD, in bundles of neighbours that have one home. A task computes a whole
 * bundle, which pays where a partition's work is less than what Spark spends on a task. Each
 * element is a partition's index, with the list of its values in a wrapper that any serializer
 * takes.
 */
final class BundledRdd extends RDD<Product2<Object, Object>> {
  private static final long serialVersionUID = 1L;

  private record Bundle(int index, Partition[] members) implements Partition {}

  /** Bundle b has the partitions from {@code starts[b]} up to the next start. */
  private static final class Ranges extends NarrowDependency<Object> {
    private static final long serialVersionUID = 1L;

    private final int[] starts;

    Ranges(RDD<Object> parent, int[] starts) {
      super(parent);
      this.starts = starts;
    }

    @Override
    public scala.collection.immutable.List<Object> getParents(int bundle) {
      return ZipRdd.toScala(IntStream.range(starts[bundle], starts[bundle + 1]).mapToObj(i -> i));
    }
  }

  private final Ranges ranges;
  private final SerializedValue.Form valueForm;

  @SuppressWarnings("unchecked") // No array of pairs is ever made, so the tag of Object serves.
  private BundledRdd(Ranges ranges, SerializedValue.Form valueForm) {
    super(
        ranges.rdd().context(),
        ZipRdd.toScala(Stream.<Dependency<?>>of(ranges)),
        (ClassTag<Product2<Object, Object>>) (ClassTag<?>) SerializedValue.TAG);
    this.ranges = ranges;
    this.valueForm = valueForm;
  }

  /** Bundles a range of partitions, with at most {@code size} in each bundle. */
  static BundledRdd of(
      ZipRdd<Object> rdd, int from, int to, int size, SerializedValue.Form valueForm) {
    IntArrayList starts = IntArrayList.of(from);
    for (int index = from + 1; index < to; index++) {
      int first = starts.topInt();
      if (index - first == size || !rdd.haveOneHome(first, index)) {
        starts.add(index);
      }
    }
    starts.add(to);
    return new BundledRdd(new Ranges(rdd, starts.toIntArray()), valueForm);
  }

  ZipRdd<?> source() {
    return (ZipRdd<?>) ranges.rdd();
  }

  @Override
  public Partition[] getPartitions() {
    Partition[] all = ranges.rdd().partitions();
    return IntStream.range(0, ranges.starts.length - 1)
        .mapToObj(
            b -> new Bundle(b, Arrays.copyOfRange(all, ranges.starts[b], ranges.starts[b + 1])))
        .toArray(Partition[]::new);
  }

  @Override
  public scala.collection.Iterator<Product2<Object, Object>> compute(
      Partition bundle, TaskContext task) {
    List<Product2<Object, Object>> members = new ArrayList<>();
    for (Partition member : ((Bundle) bundle).members) {
      List<Object> values = new ArrayList<>();
      ranges
          .rdd()
          .iterator(member, task)
          .foreach(element -> values.add(SerializedValue.unwrap(element)));
      members.add(new Tuple2<>(member.index(), valueForm.toCache(values)));
    }
    return ZipRdd.toScala(members.stream()).iterator();
  }
}
