package dev.gossamer.runtime.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import dev.gossamer.Traffic;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.RDDBlockId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobPlannerTest {
  /** Local tasks run in this process, so they share it. */
  private static final AtomicBoolean LOSE_THE_CACHE = new AtomicBoolean();

  /** The numbers 0 to 4, after so many steps that each add 1 and are cached. */
  private static Shards<Integer> counted(Workspace workspace, int steps) {
    Shards<Integer> values =
        Shards.onDriver(workspace, List.of(0, 1, 2, 3, 4)).onExecutors().viaShuffle();
    for (int step = 0; step < steps; step++) {
      try (Shards<Integer> before = values) {
        values = before.map(value -> value + 1).persist("step").materialize();
      }
    }
    return values;
  }

  private static int idOfTheCache() {
    return JavaSparkContext.fromSparkContext(Local.SPARK.sparkContext())
        .getPersistentRDDs()
        .values()
        .stream()
        .filter(rdd -> "gossamer: step".equals(rdd.name()))
        .mapToInt(rdd -> rdd.id())
        .max()
        .orElseThrow();
  }

  private static void lose(int rdd, int partition) {
    SparkEnv.get().blockManager().removeBlock(new RDDBlockId(rdd, partition), true);
  }

  @Test
  void aJobListsNothingBehindWhatIsCached() throws TimeoutException {
    try (Workspace workspace = Local.workspace()) {
      Shards<Integer> values = counted(workspace, 8);
      Traffic traffic =
          Traffic.of(
              () ->
                  assertThat(values.map(value -> -value).collect())
                      .containsExactly(-8, -9, -10, -11, -12));
      assertThat(traffic.longestLineage()).as("the cache, its map and their bundles").isEqualTo(3);
    }
  }

  @Test
  void whatWasLostBetweenJobsIsComputedAgainWithNoFailedJob() throws TimeoutException {
    try (Workspace workspace = Local.workspace()) {
      Shards<Integer> values = counted(workspace, 3).materialize();
      lose(idOfTheCache(), 3);
      Traffic traffic =
          Traffic.of(() -> assertThat(values.collect()).containsExactly(3, 4, 5, 6, 7));
      assertThat(traffic.jobs()).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aJobThatLosesItsCacheRunsAgainAndDeliversEachValueOnce(boolean shuffled)
      throws TimeoutException {
    try (Workspace workspace = Local.workspace()) {
      Shards<Integer> values = counted(workspace, 3);
      int cache = idOfTheCache();
      LOSE_THE_CACHE.set(true);
      Shards<Integer> losing =
          values.map(
              value -> {
                // No later task starts before one of the first two has ended, and so before the
                // loss.
                synchronized (LOSE_THE_CACHE) {
                  if (LOSE_THE_CACHE.getAndSet(false)) {
                    lose(cache, 4);
                  }
                }
                return value;
              });
      Shards<Integer> last = shuffled ? losing.viaShuffle() : losing;
      Traffic traffic = Traffic.of(() -> assertThat(last.collect()).containsExactly(3, 4, 5, 6, 7));
      assertThat(traffic.jobs()).hasSize(2);
      assertThat(traffic.failedTasks()).isZero();
    }
  }

  @Test
  void theRddOfACallerKeepsItsWholeLineage() {
    try (Workspace workspace = Local.workspace()) {
      Shards<Integer> values = counted(workspace, 3).materialize();
      JavaRDD<Integer> exported = values.partitions().toRdd(value -> List.of(value).iterator());
      values.materialize();
      lose(idOfTheCache(), 1);
      assertThat(exported.collect()).containsExactly(3, 4, 5, 6, 7);
    }
  }

  @Test
  void valuesThatAllShardsGatherAreSentAgainAfterALoss() {
    try (Workspace workspace = Local.workspace()) {
      Shards<Integer> values = counted(workspace, 3);
      int cache = idOfTheCache();
      Shards<List<Integer>> gathered =
          values.allGather(
              3,
              messages -> {
                Integer[] all = new Integer[5];
                messages.forEachRemaining(message -> all[message.peer()] = message.content());
                return List.of(all);
              });
      gathered.dropShuffleFilesWhenComputed();
      assertThat(gathered.collect()).hasSize(3).containsOnly(List.of(3, 4, 5, 6, 7));
      lose(cache, 2);
      System.gc(); // The executor then has to join the values again.
      assertThat(gathered.collect()).hasSize(3).containsOnly(List.of(3, 4, 5, 6, 7));
    }
  }
}
