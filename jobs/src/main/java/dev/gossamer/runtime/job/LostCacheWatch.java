package dev.gossamer.runtime.job;

import dev.gossamer.error.Interrupts;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilled;
import org.apache.spark.TaskKilledException;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.jspecify.annotations.Nullable;

/**
 * Cancels a job that needs lineage which was hidden from it. The task that finds this out ends as
 * killed, which Spark counts neither toward {@code spark.task.maxFailures} nor against its
 * executor. It gives its job's tag as the reason, and Spark starts it again until this listener has
 * heard.
 */
final class LostCacheWatch extends SparkListener {
  /** The local property in which tasks find the tag of their job. */
  private static final String TAG = "gossamer.jobTag";

  private final SparkContext context;
  private boolean listening;
  private volatile @Nullable String running;
  private volatile @Nullable String cancelled;

  LostCacheWatch(SparkContext context) {
    this.context = context;
  }

  /** What a task throws if a cached partition is gone whose parents are hidden. */
  static RuntimeException lost(TaskContext task) {
    String tag = task.getLocalProperty(TAG);
    return tag != null
        ? new TaskKilledException(tag)
        : new IllegalStateException("lineage is hidden from a job that cannot be run again");
  }

  /** Runs a job, and returns null if it was cancelled for a loss. */
  <T> @Nullable T run(Supplier<T> job) {
    if (!listening) {
      context.addSparkListener(this);
      listening = true;
    }
    String tag = "gossamer-runs-again-if-its-cache-is-lost-" + UUID.randomUUID();
    running = tag;
    context.addJobTag(tag);
    context.setLocalProperty(TAG, tag);
    try {
      return job.get();
    } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
      if (failure instanceof SparkException && tag.equals(cancelled)) {
        return null;
      }
      throw failure;
    } finally {
      context.setLocalProperty(TAG, null);
      context.removeJobTag(tag);
    }
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    if (event.reason() instanceof TaskKilled killed && killed.reason().equals(running)) {
      cancelled = killed.reason();
      context.cancelJobsWithTag(killed.reason());
    }
  }

  void stopListening() {
    if (listening) {
      Interrupts.postponedDuring(() -> context.removeSparkListener(this));
      listening = false;
    }
  }
}
