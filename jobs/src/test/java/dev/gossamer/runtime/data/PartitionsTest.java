package dev.gossamer.runtime.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gossamer.Local;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.runtime.BroadcastValue;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BroadcastBlockId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionsTest {
  /** Local tasks run in this process, so they share it. */
  private static final CompletableFuture<Boolean> LAST_TASK_RAN = new CompletableFuture<>();

  private static final AtomicInteger COMPUTED = new AtomicInteger();

  @Test
  void valuesComeInOrderWhenTheFirstTaskIsSlowest() {
    try (Workspace workspace = new Workspace(Local.SPARK, line -> {})) {
      Partitions<Integer> values =
          Partitions.generate(
              workspace,
              6,
              index -> {
                if (index == 1) {
                  LAST_TASK_RAN.join();
                } else if (index == 5) {
                  LAST_TASK_RAN.complete(true);
                }
                return List.of(index, -index).iterator();
              });
      List<Integer> seen = new ArrayList<>();
      values.collectInOrder(1, 6, (index, value) -> seen.add(value));
      assertThat(seen).containsExactly(1, -1, 2, -2, 3, -3, 4, -4, 5, -5);
    }
  }

  @Test
  void aCacheOutlivesItsOwnerUntilWhatFollowsFromItIsComputed() {
    COMPUTED.set(0);
    try (Workspace workspace = Local.workspace()) {
      Partitions<Integer> first =
          Partitions.generate(workspace, 1, index -> List.of(COMPUTED.incrementAndGet()).iterator())
              .persist("first");
      assertThat(first.collect()).containsExactly(1);
      Partitions<Integer> second = first.flatMap(value -> List.of(-value)).persist("second");
      first.close();
      assertThat(first.onExecutors().rdd.getStorageLevel().useMemory()).isTrue();
      assertThat(second.collect()).containsExactly(-1);
      assertThat(first.onExecutors().rdd.getStorageLevel().useMemory()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thePassesThatAreCountedAreThoseThatWereMade(boolean local) {
    COMPUTED.set(0);
    try (Workspace workspace = Local.workspace()) {
      Shards<Integer> held = Shards.onDriver(workspace, List.of(1));
      Shards<Integer> input = (local ? held : held.onExecutors()).persist("input").markAsInput();
      Shards<Integer> lazy = input.map(one -> COMPUTED.addAndGet(one));
      Shards<Integer> kept = lazy.map(value -> value).persist("kept");
      kept.materialize().materialize();
      lazy.zip(lazy, Integer::sum).collect();
      lazy.viaShuffle().materialize().materialize();
      lazy.onExecutors().zip(kept, Integer::sum).materialize();
      lazy.partitions().toRdd(value -> List.of(value).iterator()).count();
      assertThat(COMPUTED).hasValue(local ? 5 : 6);
      assertThat(workspace.progress().takePasses()).containsEntry("report", COMPUTED.get());
    }
  }

  @Test
  void aLocalTasksFailureReachesTheCaller() {
    try (Workspace workspace = Local.workspace()) {
      Shards<Integer> inverses = Shards.onDriver(workspace, List.of(1, 2, 0, 4)).map(x -> 1 / x);
      assertThatThrownBy(inverses::collect).isInstanceOf(ArithmeticException.class);
    }
  }

  private static int bottomless(int depth) {
    return depth < 0 ? 0 : 1 + bottomless(depth + 1);
  }

  /** Spark would end this JVM, and with it the test run. */
  @Test
  void aTaskThatExhaustsTheStackOrTheHeapFailsItsRunAlone() {
    try (Workspace workspace = Local.workspace()) {
      assertThatThrownBy(
              Partitions.generate(workspace, 1, index -> List.of(bottomless(index)).iterator())
                  ::collect)
          .isInstanceOf(RunFailedException.class)
          .hasMessageContaining("overflowed its stack");
      assertThatThrownBy(
              Partitions.generate(
                      workspace, 1, index -> Stream.of(1 << 30).map(long[]::new).iterator())
                  ::collect)
          .isInstanceOf(RunFailedException.class)
          .hasMessageContaining("out of memory");
      assertThat(Partitions.generate(workspace, 1, index -> List.of(7).iterator()).collect())
          .containsExactly(7);
    }
  }

  /** A request that is still under way when Spark stops prints a stack trace. */
  @Test
  void closingWaitsUntilAllIsRemoved() {
    // The list keeps them reachable. A workspace leaves unreachable ones to Spark's cleaner thread.
    List<BroadcastValue<Integer>> values;
    try (Workspace workspace = Local.workspace()) {
      values = IntStream.range(0, 300).mapToObj(workspace::broadcast).toList();
      assertThat(values).allMatch(PartitionsTest::isStored);
    }
    assertThat(values).noneMatch(PartitionsTest::isStored);
  }

  private static boolean isStored(BroadcastValue<?> value) {
    BlockId block = new BroadcastBlockId(((BroadcastValue.Sent<?>) value).broadcast.id(), "");
    return SparkEnv.get().blockManager().getStatus(block).isDefined();
  }

  @Test
  void aStepDeletesNoShuffleOfTheCallerOrOfAClosedCache() {
    COMPUTED.set(0);
    JavaRDD<Integer> callers =
        JavaSparkContext.fromSparkContext(Local.SPARK.sparkContext())
            .parallelize(List.of(1), 1)
            .map(one -> COMPUTED.addAndGet(one))
            .repartition(1);
    try (Workspace workspace = Local.workspace()) {
      Shards<Integer> direct = new Shards<>(Partitions.from(workspace, callers, rows -> rows));
      Shards<Integer> closed =
          direct.map(one -> COMPUTED.addAndGet(10)).viaShuffle().persist("closed").materialize();
      closed.close();
      for (Shards<Integer> parent : List.of(direct, closed, direct, closed)) {
        Shards.persistStep(parent.viaShuffle().map(value -> new double[][] {{value}}), "step")
            .materialize()
            .close();
      }
      assertThat(COMPUTED).hasValue(11);
    }
  }
}
