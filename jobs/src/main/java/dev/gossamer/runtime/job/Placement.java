package dev.gossamer.runtime.job;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.commons.collections4.CollectionUtils;

/**
 * Deals the partitions of shards out evenly among the executors. Partition i of all shards has one
 * home, so tasks find what they combine in one cache. When executors come or go, as few partitions
 * as possible get a new home, and {@link ZipRdd} takes their cached values along. Spark alone would
 * keep every task with the executor that first cached its data.
 */
public final class Placement {
  /**
   * An executor that took none of its tasks is busy, excluded or leaving. Each job would wait for
   * it, so it is passed over for this long.
   */
  private static final long PASSED_OVER_NANOS = TimeUnit.SECONDS.toNanos(60);

  /** The home of each partition, by the number of partitions. */
  private final Map<Integer, List<String>> homes = new HashMap<>();

  private final Map<String, Long> passedOverSince = new HashMap<>();
  private List<String> executors = List.of();

  /** Takes note of the executors that are alive now. */
  public void update(List<String> alive) {
    passedOverSince.values().removeIf(since -> System.nanoTime() - since > PASSED_OVER_NANOS);
    List<String> usable =
        alive.stream().filter(each -> !passedOverSince.containsKey(each)).toList();
    if (!usable.equals(executors)) {
      executors = usable;
      homes.replaceAll(this::dealtOut);
    }
  }

  /** The home of each of so many partitions. It is empty while there is no executor. */
  public List<String> homes(int partitions) {
    return homes.computeIfAbsent(partitions, count -> dealtOut(count, List.of()));
  }

  /** Takes note of the executors that ran a job with a task for each of so many partitions. */
  public void observe(int partitions, Set<String> ranTasks) {
    homes(partitions).stream()
        .filter(home -> !ranTasks.contains(home))
        .forEach(home -> passedOverSince.put(home, System.nanoTime()));
  }

  /**
   * Gives the executors shares that differ by one partition at most, and leaves as many as it can
   * where they were before.
   */
  private List<String> dealtOut(int partitions, List<String> before) {
    if (executors.isEmpty()) {
      return List.of();
    }
    Map<String, Integer> held = CollectionUtils.getCardinalityMap(before);
    List<String> byLoad =
        executors.stream()
            .sorted(Comparator.comparingInt(each -> -held.getOrDefault(each, 0)))
            .toList();
    Map<String, Integer> room = new LinkedHashMap<>();
    for (int i = 0; i < partitions; i++) {
      room.merge(byLoad.get(i % byLoad.size()), 1, Integer::sum);
    }
    String[] dealt = new String[partitions];
    for (int i = 0; i < before.size(); i++) {
      if (room.merge(before.get(i), -1, Integer::sum) >= 0) {
        dealt[i] = before.get(i);
      }
    }
    Iterator<String> free =
        room.entrySet().stream()
            .flatMap(
                each -> Collections.nCopies(Math.max(0, each.getValue()), each.getKey()).stream())
            .iterator();
    return Arrays.stream(dealt).map(home -> home != null ? home : free.next()).toList();
  }
}
