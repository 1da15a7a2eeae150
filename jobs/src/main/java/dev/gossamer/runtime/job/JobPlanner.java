package dev.gossamer.runtime.job;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.spark.SparkContext;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.RDDBlockId;

/**
 * Prepares the RDDs of a job: it gives their tasks a {@link Placement}, and hides from Spark the
 * lineage behind each RDD that is wholly cached. A solver's lineage has hundreds of RDDs, which
 * every task would otherwise deserialize, and every job would write to the event log.
 *
 * <p>What was lost between two jobs is seen here, and its lineage is shown again. What is lost
 * during a job fails that job, which the caller then runs again with the whole lineage.
 */
public final class JobPlanner {
  private final SparkContext context;
  private final Placement placement = new Placement();

  public JobPlanner(SparkContext context) {
    this.context = context;
  }

  /** Prepares a job on an RDD, with as little of its lineage as the cache allows. */
  public void prepareShort(ZipRdd<?> last) {
    prepare(last, this::isWhollyCached);
  }

  /** Prepares a job on an RDD, with all of its lineage. */
  public void prepareWhole(ZipRdd<?> last) {
    prepare(last, rdd -> false);
  }

  /** Shows all of an RDD's lineage for good, as others will run jobs on it. */
  public void prepareExport(ZipRdd<?> last) {
    show(last, rdd -> false).forEach(ZipRdd::markExported);
  }

  /** Takes note of the executors that ran a job over all of an RDD's partitions. */
  public void observe(ZipRdd<?> last, Set<String> executors) {
    // The tasks of a cached RDD go to its cache, which may not be their home.
    if (last.hasHomes() && !last.isCached()) {
      placement.observe(last.getNumPartitions(), executors);
    }
  }

  /** Gives an RDD's tasks the homes that they have now, if they have any. */
  public void place(ZipRdd<?> rdd) {
    if (rdd.hasHomes()) {
      rdd.setPreferredLocations(placement.homes(rdd.getNumPartitions()));
    }
  }

  private void prepare(ZipRdd<?> last, Predicate<ZipRdd<?>> hidesParents) {
    placement.update(Placement.executors(context));
    show(last, hidesParents);
  }

  /** Goes up the lineage as far as it is to be shown, and returns the RDDs that it met. */
  private Set<ZipRdd<?>> show(ZipRdd<?> last, Predicate<ZipRdd<?>> hidesParents) {
    Set<ZipRdd<?>> met = new HashSet<>(Set.of(last));
    Deque<ZipRdd<?>> open = new ArrayDeque<>(met);
    while (!open.isEmpty()) {
      ZipRdd<?> rdd = open.pop();
      place(rdd);
      if (!rdd.isExported()) {
        boolean hidden = hidesParents.test(rdd);
        rdd.setParentsHidden(hidden);
        if (!hidden) {
          rdd.ownParents().stream().filter(met::add).forEach(open::add);
        }
      }
    }
    return met;
  }

  private boolean isWhollyCached(ZipRdd<?> rdd) {
    if (!rdd.isCached()) {
      return false;
    }
    BlockId[] blocks = new BlockId[rdd.getNumPartitions()];
    Arrays.setAll(blocks, index -> new RDDBlockId(rdd.id(), index));
    return context
        .env()
        .blockManager()
        .master()
        .getLocations(blocks)
        .forall(copies -> !copies.isEmpty());
  }
}
