package dev.gossamer.runtime.job;

import dev.gossamer.internals.SparkInternals;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;

/**
 * Prepares the RDDs of a job: it gives their tasks a {@link Placement}, and hides from Spark the
 * lineage behind each RDD that is wholly cached. A solver's lineage has hundreds of RDDs, which
 * every task would otherwise deserialize, and every job would write to the event log.
 *
 * <p>What was lost between two jobs is seen here, and its lineage is shown again. What is lost
 * during a job has {@link LostCacheWatch} cancel that job, which is run again with the whole
 * lineage. Without Spark's internals, nothing is placed or hidden.
 */
public final class JobPlanner {
  private final SparkContext context;
  private final SparkInternals internals;
  private final LostCacheWatch watch;
  private final Placement placement = new Placement();

  public JobPlanner(SparkContext context, SparkInternals internals) {
    this.context = context;
    this.internals = internals;
    watch = new LostCacheWatch(context);
  }

  /**
   * Runs a job on an RDD, with as little of its lineage as the cache allows, or else with all.
   *
   * @param whole whether the job is over all partitions
   * @param job returns where its tasks ran, as this does
   */
  public Set<String> run(ZipRdd<?> last, boolean whole, Supplier<Set<String>> job) {
    prepare(last, rdd -> rdd.isCached() && internals.isWhollyCached(rdd));
    Set<String> executors = watch.run(job);
    if (executors == null) {
      prepare(last, rdd -> false);
      return job.get();
    }
    // The tasks of a cached RDD go to its cache, which may not be their home.
    if (whole && last.hasHomes() && !last.isCached()) {
      placement.observe(last.getNumPartitions(), executors);
    }
    return executors;
  }

  /** Stops listening to Spark, until the next job. */
  public void rest() {
    watch.stopListening();
  }

  /** Shows all of an RDD's lineage for good, as others will run jobs on it. */
  public void prepareExport(ZipRdd<?> last) {
    show(last, rdd -> false).forEach(ZipRdd::markExported);
  }

  /** Gives an RDD's tasks the homes that they have now, if they have any. */
  public void place(ZipRdd<?> rdd) {
    if (rdd.hasHomes()) {
      rdd.setPreferredLocations(placement.homes(rdd.getNumPartitions()));
    }
  }

  private void prepare(ZipRdd<?> last, Predicate<ZipRdd<?>> hidesParents) {
    placement.update(context.isLocal() ? List.of() : internals.executors(context));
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
}
