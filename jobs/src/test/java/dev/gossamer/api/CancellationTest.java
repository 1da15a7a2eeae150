package dev.gossamer.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gossamer.Local;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.truth.TestGraph;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CancellationTest {
  private static final CountDownLatch READING = new CountDownLatch(1);

  private static Set<Integer> cachedRdds() {
    return JavaSparkContext.fromSparkContext(Local.SPARK.sparkContext())
        .getPersistentRDDs()
        .keySet();
  }

  /** The work would take many minutes, so the limit is no measure of speed. */
  private static void assertStops(Runnable work, CountDownLatch underWay) throws Exception {
    Set<Integer> before = Set.copyOf(cachedRdds());
    FutureTask<Void> run = new FutureTask<>(work, null);
    Thread thread = new Thread(run);
    thread.setDaemon(true);
    thread.start();
    assertThat(underWay.await(120, TimeUnit.SECONDS)).isTrue();
    thread.interrupt();
    assertThatThrownBy(() -> run.get(60, TimeUnit.SECONDS))
        .cause()
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("interrupted");
    assertThat(cachedRdds()).isSubsetOf(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "broadcast"})
  void anInterruptStopsARunAndFreesWhatItCached(String operator) throws Exception {
    CountDownLatch read = new CountDownLatch(1);
    Sparsifier endless =
        Sparsifier.builder()
            .method(Method.REFINED)
            .steps(1_000_000)
            .edges(500)
            .operator(operator)
            .partitions(2)
            .progress(
                line -> {
                  if (line.contains("refining")) {
                    read.countDown();
                  }
                })
            .build();
    assertStops(() -> endless.sparsify(Local.input(TestGraph.clique(100))), read);
  }

  @Test
  void scoresOutliveACancelledSampleAndKeepNothingOfIt() {
    Sparsifier.Builder builder =
        Sparsifier.builder().operator("broadcast").partitions(2).epsilon(0.5);
    AtomicBoolean cancelling = new AtomicBoolean();
    builder.progress(
        line -> {
          if (line.startsWith("sample") && cancelling.getAndSet(false)) {
            Thread.currentThread().interrupt();
          }
        });
    try (Scores scores = builder.build().scores(Local.input(TestGraph.clique(60)))) {
      Set<Integer> before = Set.copyOf(cachedRdds());
      cancelling.set(true);
      assertThatThrownBy(() -> builder.build().sparsify(scores))
          .hasMessageContaining("interrupted");
      assertThat(cachedRdds()).isSubsetOf(before);
      assertThat(builder.build().sparsify(scores).report().certificate()).isPresent();
    }
  }

  @Test
  void anInterruptCancelsTheJobThatIsRunning() throws Exception {
    Dataset<Row> endless =
        Local.SPARK
            .range(0, Long.MAX_VALUE, 1, 2)
            .filter(
                (FilterFunction<Long>)
                    id -> {
                      READING.countDown();
                      return false;
                    })
            .selectExpr("id as src", "id + 1 as dst");
    assertStops(() -> Sparsifier.builder().build().describe(GraphInput.of(endless)), READING);
    // Both of the session's slots were taken, so this runs only if the tasks have ended.
    assertThat(
            CompletableFuture.supplyAsync(() -> Local.SPARK.range(5).count())
                .get(60, TimeUnit.SECONDS))
        .isEqualTo(5);
  }
}
