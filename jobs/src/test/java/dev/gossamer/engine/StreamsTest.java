package dev.gossamer.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class StreamsTest {
  /** Local tasks run in this process, so they share it. */
  private static final CompletableFuture<Boolean> LAST_TASK_RAN = new CompletableFuture<>();

  @Test
  void valuesComeInOrderWhenTheFirstTaskIsSlowest() {
    try (Workspace workspace = new Workspace(Local.SPARK, line -> {}, null)) {
      Streams<Integer> values =
          Streams.generate(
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
      values.deliver(1, 6, seen::add);
      assertThat(seen).containsExactly(1, -1, 2, -2, 3, -3, 4, -4, 5, -5);
    }
  }
}
