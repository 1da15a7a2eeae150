package dev.gossamer.truth;

import dev.gossamer.block.EdgeBlock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A small graph as a plain map from pairs to weights, sharing no code with the product. */
public record TestGraph(Map<Pair, Double> weights) {

  /** The ends of an edge, the smaller first. */
  public record Pair(int u, int v) {
    public static Pair of(long a, long b) {
      return new Pair((int) Math.min(a, b), (int) Math.max(a, b));
    }
  }

  public static TestGraph empty() {
    return new TestGraph(new LinkedHashMap<>());
  }

  public TestGraph add(long u, long v, double weight) {
    weights.merge(Pair.of(u, v), weight, Double::sum);
    return this;
  }

  public TestGraph addClique(int first, int size, DoubleSupplier weight) {
    for (int u = first; u < first + size; u++) {
      for (int v = u + 1; v < first + size; v++) {
        add(u, v, weight.getAsDouble());
      }
    }
    return this;
  }

  public static TestGraph clique(int size) {
    return empty().addClique(0, size, () -> 1);
  }

  /** Two cliques, whose bridge joins {@code size - 1} and {@code size}. */
  public static TestGraph dumbbell(int size) {
    return clique(size).addClique(size, size, () -> 1).add(size - 1, size, 1);
  }

  public static TestGraph path(int size) {
    TestGraph graph = empty();
    IntStream.range(1, size).forEach(v -> graph.add(v - 1, v, 1));
    return graph;
  }

  public static TestGraph cycle(int size) {
    return path(size).add(0, size - 1, 1);
  }

  /** Graphs side by side, with no edge between them. */
  public static TestGraph apart(TestGraph... parts) {
    TestGraph all = empty();
    for (TestGraph part : parts) {
      int first = all.order();
      part.weights()
          .forEach(
              (pair, weight) -> all.add((long) first + pair.u(), (long) first + pair.v(), weight));
    }
    return all;
  }

  /** Connected, with weights spread over the given number of decades. */
  public static TestGraph random(int size, double density, double decades, long seed) {
    Random random = new Random(seed);
    TestGraph graph = empty();
    for (int v = 1; v < size; v++) {
      int parent = random.nextInt(v);
      for (int u = 0; u < v; u++) {
        if (u == parent || random.nextDouble() < density) {
          graph.add(u, v, Math.pow(10, decades * (random.nextDouble() - 0.5)));
        }
      }
    }
    return graph;
  }

  /** Cliques of very different scales in a row, with a few faint edges between neighbours. */
  public static TestGraph chain(int cliques, int size, long seed) {
    Random random = new Random(seed);
    TestGraph graph = empty();
    for (int c = 0; c < cliques; c++) {
      double scale = Math.pow(10, 4 * random.nextDouble() - 2);
      graph.addClique(c * size, size, () -> scale * (1 + random.nextInt(100)));
      for (int link = random.nextInt(30); c > 0 && link >= 0; link--) {
        graph.add(
            (long) (c - 1) * size + random.nextInt(size),
            (long) c * size + random.nextInt(size),
            0.001);
      }
    }
    return graph;
  }

  /** Groups of equal size, with a pair joined more often within a group than between two. */
  public static TestGraph planted(int groups, int size, double within, double between, long seed) {
    Random random = new Random(seed);
    TestGraph graph = empty();
    for (int v = 1; v < groups * size; v++) {
      for (int u = 0; u < v; u++) {
        boolean together = u / size == v / size;
        if ((together && u == v - 1) || random.nextDouble() < (together ? within : between)) {
          graph.add(u, v, 1);
        }
      }
    }
    return graph;
  }

  public int size() {
    return weights.size();
  }

  /** One more than the greatest vertex. */
  public int order() {
    return 1 + weights.keySet().stream().mapToInt(Pair::v).max().orElse(-1);
  }

  public double weight(int u, int v) {
    return weights.getOrDefault(Pair.of(u, v), 0.0);
  }

  public double totalWeight() {
    return weights.values().stream().mapToDouble(weight -> weight).sum();
  }

  public double cut(IntPredicate side) {
    return weights.entrySet().stream()
        .filter(edge -> side.test(edge.getKey().u) != side.test(edge.getKey().v))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }

  /** A line of {@code u v weight} for each edge. */
  public List<String> lines() {
    return weights.entrySet().stream()
        .map(edge -> edge.getKey().u + " " + edge.getKey().v + " " + edge.getValue())
        .toList();
  }

  public EdgeBlock block() {
    return new EdgeBlock(
        IntStream.range(0, order()).toArray(),
        weights.keySet().stream().mapToInt(Pair::u).toArray(),
        weights.keySet().stream().mapToInt(Pair::v).toArray(),
        weights.values().stream().mapToDouble(weight -> weight).toArray());
  }

  public static TestGraph of(EdgeBlock block) {
    TestGraph graph = empty();
    IntStream.range(0, block.size())
        .filter(e -> block.weight(e) != 0)
        .forEach(
            e ->
                graph.add(
                    block.vertices()[block.tails()[e]],
                    block.vertices()[block.heads()[e]],
                    block.weight(e)));
    return graph;
  }
}
