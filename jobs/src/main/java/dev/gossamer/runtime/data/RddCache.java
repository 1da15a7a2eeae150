package dev.gossamer.runtime.data;

import dev.gossamer.runtime.Cleanup;
import dev.gossamer.runtime.ExecutorLosses;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.commons.collections4.SetUtils;
import org.apache.spark.SparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * The RDDs that a {@link Workspace} has cached. Spark is told of one only when the next job begins,
 * as many are no longer wanted by then, and each costs requests to the driver for every partition.
 */
final class RddCache {
  private final SparkContext context;
  private final StorageLevel level;
  private final Set<RDD<?>> cached = new HashSet<>();

  /** Those that Spark does not know of yet, each with the test of whether it is still wanted. */
  private final Map<RDD<?>, BooleanSupplier> announced = new HashMap<>();

  /** The listener for lost executors, from the first cached RDD until all are released. */
  private @Nullable ExecutorLosses losses;

  RddCache(SparkContext context, StorageLevel level) {
    this.context = context;
    this.level = level;
  }

  void add(RDD<?> rdd, String name, BooleanSupplier wanted) {
    announced.put(rdd.setName("gossamer: " + name), wanted);
  }

  /** Has Spark cache the RDDs that were added since the last job, and are still wanted. */
  void beginJob() {
    announced.forEach(
        (rdd, wanted) -> {
          if (wanted.getAsBoolean()) {
            persist(rdd);
          }
        });
    announced.clear();
  }

  private void persist(RDD<?> rdd) {
    cached.add(rdd.persist(level));
    if (losses == null && !context.isLocal()) {
      losses = new ExecutorLosses();
      context.addSparkListener(losses);
    }
    if (losses != null) {
      losses.watch(rdd);
    }
  }

  /** Describes the executors that were lost since the last call. */
  void reportLosses(Consumer<String> warn) {
    if (losses != null) {
      losses.drainTo(warn);
    }
  }

  /** The RDDs that are cached, or are about to be. */
  Set<RDD<?>> contents() {
    return Set.copyOf(SetUtils.union(cached, announced.keySet()));
  }

  /**
   * Uncaches an RDD. It waits for that only on a local master, where waiting costs nothing; {@link
   * Workspace#close} says why it matters.
   */
  void release(RDD<?> rdd) {
    release(rdd, context.isLocal());
  }

  /** Uncaches an RDD, and returns whether the request was answered. */
  boolean release(RDD<?> rdd, boolean waiting) {
    announced.remove(rdd);
    if (!cached.remove(rdd) || context.isStopped()) {
      return true;
    }
    boolean answered = Cleanup.attempt(() -> rdd.unpersist(waiting));
    if (!answered) {
      // Spark forgets that an RDD is cached only once the request has returned.
      Cleanup.attempt(() -> rdd.unpersist(false));
    }
    return answered;
  }

  void releaseAll() {
    contents().forEach(this::release);
    if (losses != null) {
      context.removeSparkListener(losses);
      losses = null;
    }
  }
}
