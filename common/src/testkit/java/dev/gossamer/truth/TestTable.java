package dev.gossamer.truth;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** A small table of memberships: for each group, its members' amounts. Both count from 0. */
public record TestTable(Map<Integer, Map<Integer, Double>> groups) {
  /** Takes two members of one group, their amounts, and what their product is divided by. */
  interface PairConsumer {
    void accept(int u, int v, double a, double b, int divisor);
  }

  public static TestTable empty() {
    return new TestTable(new TreeMap<>());
  }

  public static TestTable random(int members, int count, int largest, boolean amounts, long seed) {
    Random random = new Random(seed);
    TestTable table = empty();
    for (int g = 0; g < count; g++) {
      for (int i = 0; i < 1 + largest / (g + 1); i++) {
        table.add(g, random.nextInt(members), amounts ? Math.pow(10, 2 * random.nextDouble()) : 1);
      }
    }
    return table;
  }

  public TestTable add(int group, int member, double amount) {
    groups.computeIfAbsent(group, key -> new TreeMap<>()).put(member, amount);
    return this;
  }

  /** Adds a new group of consecutive members. */
  public TestTable addGroup(int first, int size, DoubleSupplier amount) {
    int group = groups.size();
    IntStream.range(first, first + size).forEach(v -> add(group, v, amount.getAsDouble()));
    return this;
  }

  /** Adds a new group of two. */
  public TestTable addPair(int u, double a, int v, double b) {
    int group = groups.size();
    return add(group, u, a).add(group, v, b);
  }

  void forEachPair(String pairWeight, PairConsumer consumer) {
    for (Map<Integer, Double> group : groups.values()) {
      int divisor = pairWeight.equals("newman") ? group.size() - 1 : 1;
      group.forEach(
          (u, a) ->
              group.forEach(
                  (v, b) -> {
                    if (u < v) {
                      consumer.accept(u, v, a, b, divisor);
                    }
                  }));
    }
  }

  /** The projection, with every pair listed. */
  public TestGraph built(String pairWeight) {
    TestGraph graph = TestGraph.empty();
    forEachPair(pairWeight, (u, v, a, b, divisor) -> graph.add(u, v, a * b / divisor));
    return graph;
  }
}
