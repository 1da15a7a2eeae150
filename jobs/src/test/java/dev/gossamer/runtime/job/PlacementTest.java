package dev.gossamer.runtime.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class PlacementTest {
  @Test
  void sharesStayEvenAndOnlyWhatMustMoveMoves() {
    Random random = new Random(1);
    for (int partitions : List.of(1, 3, 32, 50)) {
      Placement placement = new Placement();
      assertThat(placement.homes(partitions)).isEmpty();
      Set<String> alive = new TreeSet<>(List.of("first"));
      placement.update(List.copyOf(alive));
      for (int step = 0; step < 200; step++) {
        List<String> before = placement.homes(partitions);
        String changed = "executor" + random.nextInt(9);
        if (!alive.remove(changed)) {
          alive.add(changed);
        }
        placement.update(List.copyOf(alive));
        List<String> after = placement.homes(partitions);
        assertThat(after).hasSize(partitions).isSubsetOf(alive);
        int least = partitions / alive.size();
        assertThat(alive)
            .allSatisfy(
                each -> assertThat(Collections.frequency(after, each)).isBetween(least, least + 1));
        for (int i = 0; i < partitions; i++) {
          if (!before.get(i).equals(after.get(i))) {
            assertThat(changed).isIn(before.get(i), after.get(i));
          }
        }
      }
    }
  }

  @Test
  void anExecutorThatTakesNoneOfItsTasksIsPassedOver() {
    Placement placement = new Placement();
    List<String> alive = List.of("busy", "free", "other");
    placement.update(alive);
    assertThat(placement.homes(6)).contains("busy");
    placement.observe(6, Set.of("free", "other"));
    placement.update(alive);
    assertThat(placement.homes(6)).containsOnly("free", "other");
  }
}
