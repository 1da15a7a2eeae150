package dev.gossamer.runtime;

import dev.gossamer.error.Strings;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.rdd.RDD;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerBlockUpdated;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.storage.BlockUpdatedInfo;
import org.apache.spark.storage.RDDBlockId;

/**
 * Notes each executor that goes while it runs a task or holds cached data. An idle one that dynamic
 * allocation gives back is no loss. Spark calls this on a thread of its own.
 */
public final class ExecutorLosses extends SparkListener {
  private final Set<Integer> ownRdds = ConcurrentHashMap.newKeySet();
  private final Set<String> holders = new HashSet<>();
  private final Set<String> reported = new HashSet<>();
  private final Queue<String> messages = new ConcurrentLinkedQueue<>();

  public void watch(RDD<?> cached) {
    ownRdds.add(cached.id());
  }

  @Override
  public void onBlockUpdated(SparkListenerBlockUpdated event) {
    BlockUpdatedInfo update = event.blockUpdatedInfo();
    if (update.blockId() instanceof RDDBlockId block && ownRdds.contains(block.rddId())) {
      holders.add(update.blockManagerId().executorId());
    }
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    if (event.reason() instanceof ExecutorLostFailure lost) {
      report(lost.execId(), lost.reason().getOrElse(() -> ""));
    }
  }

  @Override
  public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
    if (holders.contains(event.executorId())) {
      report(event.executorId(), event.reason());
    }
  }

  private void report(String executor, String reason) {
    if (reported.add(executor)) {
      messages.add(
          Strings.format(
              "executor %s was lost, so Spark recomputes what it held. That takes time, and changes"
                  + " no result. The reason given is %s",
              executor, Strings.excerpt(reason.strip().replaceAll("\\s+", " "))));
    }
  }

  /** Hands over the warnings since the last call. */
  public void drainTo(Consumer<String> warnings) {
    for (String message = messages.poll(); message != null; message = messages.poll()) {
      warnings.accept(message);
    }
  }
}
