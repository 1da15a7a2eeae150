package dev.gossamer.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void onlyAPhaseThatDidNotRunHasNoSeconds() {
    Progress progress = new Progress(message -> {});
    progress.in(Progress.Phase.SCORE, ProgressTest::awaitOneTick);
    Map<String, Double> seconds = progress.takeSeconds();
    assertThat(seconds.get("score")).isPositive();
    assertThat(seconds.get("read")).isZero();
    assertThat(progress.takeSeconds().get("score")).isZero();
  }

  private static long awaitOneTick() {
    long start = System.nanoTime();
    while (System.nanoTime() == start) {
      Thread.onSpinWait();
    }
    return start;
  }
}
