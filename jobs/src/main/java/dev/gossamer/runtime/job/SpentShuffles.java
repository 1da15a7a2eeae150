package dev.gossamer.runtime.job;

import dev.gossamer.internals.SparkInternals;
import dev.gossamer.runtime.Cleanup;
import dev.gossamer.runtime.DriverThreads;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.SparkContext;

/**
 * The shuffles of finished steps, whose files are deleted at once. Spark would keep them for as
 * long as a lineage names them. After a loss it makes many of them again, and they are deleted
 * again.
 *
 * <p>Spark's {@code cleanShuffleDependencies} does not serve: it goes through every ancestor that
 * is not cached at the time, and so may reach the edges' own shuffle, or one of the caller's.
 */
public final class SpentShuffles {
  private final SparkContext context;
  private final SparkInternals internals;

  /** The references are weak, because a shuffle that no lineage names cannot be made again. */
  private final Set<ShuffleDependency<?, ?, ?>> spent =
      Collections.newSetFromMap(new WeakHashMap<>());

  public SpentShuffles(SparkContext context, SparkInternals internals) {
    this.internals = internals;
    this.context = context;
  }

  public void add(ShuffleDependency<?, ?, ?> shuffle) {
    spent.add(shuffle);
  }

  /**
   * Deletes the files of all spent shuffles. Call it only between jobs, when all that was made of
   * those files is cached.
   */
  public void deleteFiles() {
    // Spark's cleaner would swallow an interrupt, and the run would go on.
    DriverThreads.runUninterrupted(
        () ->
            spent.forEach(
                shuffle ->
                    Cleanup.attempt(() -> internals.deleteShuffle(context, shuffle.shuffleId()))));
  }
}
