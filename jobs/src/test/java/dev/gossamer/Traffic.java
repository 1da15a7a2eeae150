package dev.gossamer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskFailedReason;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/**
 * The Spark jobs of some work, by their descriptions; the bytes that they shuffled; the most RDDs
 * that one of them listed; and the failures of tasks that Spark counts against its limits.
 */
public record Traffic(List<String> jobs, long shuffledBytes, int longestLineage, int failedTasks) {
  public static Traffic of(Runnable work) throws TimeoutException {
    List<String> jobs = Collections.synchronizedList(new ArrayList<>());
    AtomicLong bytes = new AtomicLong();
    AtomicInteger longest = new AtomicInteger();
    AtomicInteger failed = new AtomicInteger();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            jobs.add(String.valueOf(job.properties().getProperty("spark.job.description")));
            int rdds =
                IntStream.range(0, job.stageInfos().size())
                    .map(i -> job.stageInfos().apply(i).rddInfos().size())
                    .sum();
            longest.accumulateAndGet(rdds, Math::max);
          }

          @Override
          public void onTaskEnd(SparkListenerTaskEnd task) {
            if (task.reason() instanceof TaskFailedReason reason) {
              failed.addAndGet(reason.countTowardsTaskFailures() ? 1 : 0);
            } else {
              bytes.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
            }
          }
        };
    SparkContext context = Local.SPARK.sparkContext();
    context.listenerBus().waitUntilEmpty();
    context.addSparkListener(listener);
    try {
      work.run();
      context.listenerBus().waitUntilEmpty();
    } finally {
      context.removeSparkListener(listener);
    }
    return new Traffic(jobs, bytes.get(), longest.get(), failed.get());
  }
}
