package dev.gossamer.truth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * An ordinary graph of a kind that breaks numerical methods: one with long paths, faint vertices,
 * weights over many decades, dangling trees or stray components. All are seeded, and small enough
 * for dense truth.
 *
 * @param groups each vertex's group. They are the graph's clear clusters if {@code clustered}, and
 *     otherwise just regions of it
 */
public record HardGraph(String name, TestGraph graph, int[] groups, boolean clustered) {
  public static List<HardGraph> all(long seed) {
    Random random = new Random(seed);
    return List.of(
        grid(40, 7),
        ringOfCliques(20, random),
        twoMoons(random),
        faintLeaves(random),
        faintGroups(random),
        blobsWithOutliers(random),
        sharpKernel(random),
        heavyTails(random),
        pixels(random),
        fadingPath(),
        danglingTreesAndStrays(random));
  }

  /** Some graphs side by side, each with groups of its own. */
  public static HardGraph together(List<HardGraph> parts) {
    IntStream.Builder groups = IntStream.builder();
    int count = 0;
    for (HardGraph part : parts) {
      for (int group : part.groups) {
        groups.add(count + group);
      }
      count += part.groupCount();
    }
    TestGraph graph =
        TestGraph.apart(parts.stream().map(HardGraph::graph).toArray(TestGraph[]::new));
    return new HardGraph(
        "all side by side", graph, groups.build().toArray(), /* clustered= */ false);
  }

  public int groupCount() {
    return 1 + Arrays.stream(groups).max().orElseThrow();
  }

  @Override
  public String toString() {
    return name;
  }

  private static HardGraph of(
      String name, TestGraph graph, IntUnaryOperator group, boolean clustered) {
    return new HardGraph(
        name, graph, IntStream.range(0, graph.order()).map(group).toArray(), clustered);
  }

  public static HardGraph grid(int length, int width) {
    TestGraph graph = TestGraph.empty();
    for (int v = 0; v < length * width; v++) {
      if (v % width > 0) {
        graph.add(v - 1, v, 1);
      }
      if (v >= width) {
        graph.add(v - width, v, 1);
      }
    }
    return of("a grid", graph, v -> v / width < length / 2 ? 0 : 1, /* clustered= */ true);
  }

  public static HardGraph ringOfCliques(int count, Random random) {
    int size = 6;
    TestGraph graph = TestGraph.empty();
    for (int first = 0; first < count * size; first += size) {
      graph
          .addClique(first, size, () -> 1)
          .add(first, (first + size + 1) % (count * size), random.nextDouble(0.05, 1));
    }
    return of("a ring of cliques", graph, v -> v / size, /* clustered= */ true);
  }

  /** Each point of two interlocked half circles is joined to its 10 nearest. */
  private static HardGraph twoMoons(Random random) {
    int each = 170;
    List<double[]> points = new ArrayList<>();
    for (int v = 0; v < 300; v++) {
      double angle = Math.PI * (v % each) / (v < each ? each : 300 - each);
      int side = v < each ? 1 : -1;
      points.add(
          near(
              side * Math.cos(angle) + (v < each ? 0 : 1),
              side * Math.sin(angle) + (v < each ? 0 : 0.5),
              0.03,
              random));
    }
    TestGraph graph = TestGraph.empty();
    for (int v = 0; v < points.size(); v++) {
      int from = v;
      IntStream.range(0, points.size())
          .boxed()
          .sorted(
              Comparator.comparingDouble(u -> MathArrays.distance(points.get(from), points.get(u))))
          .skip(1)
          .limit(10)
          .forEach(u -> graph.add(from, u, 0.5));
    }
    return of("two moons", graph, v -> v / each, /* clustered= */ true);
  }

  /** Two clusters of 20, on the vertices 0 to 39. */
  private static TestGraph twoClusters(Random random) {
    return TestGraph.empty()
        .addClique(0, 20, () -> random.nextDouble(0.2, 1))
        .addClique(20, 20, () -> random.nextDouble(0.1, 2))
        .add(19, 20, 1)
        .add(3, 31, 2);
  }

  private static HardGraph faintLeaves(Random random) {
    TestGraph graph = twoClusters(random);
    double[] weights = {1e-4, 1e-9, 1e-18, 1e-40, 1e-100, 1e-140, 1e-200, 1e-280};
    IntStream.range(0, weights.length)
        .forEach(i -> graph.add(20 * (i % 2) + i, 40 + i, weights[i]));
    return of("faint leaves", graph, v -> v < 40 ? v / 20 : v % 2, /* clustered= */ true);
  }

  /**
   * A faint path and a faint clique that belong to a cluster, and two faint pairs that stand alone.
   */
  private static HardGraph faintGroups(Random random) {
    TestGraph graph = twoClusters(random);
    IntStream.range(40, 44).forEach(v -> graph.add(v == 40 ? 0 : v - 1, v, 1e-25));
    graph.addClique(44, 4, () -> 1e-60).add(1, 44, 1e-60).add(2, 45, 1e-60);
    graph.add(48, 49, 1e-6).add(25, 48, 1e-12).add(50, 51, 1e-40).add(26, 50, 1e-44);
    return of(
        "faint groups",
        graph,
        v -> v < 40 ? v / 20 : v < 48 ? 0 : v < 50 ? 2 : 3,
        /* clustered= */ true);
  }

  private static HardGraph blobsWithOutliers(Random random) {
    List<double[]> points = new ArrayList<>();
    double[][] centres = {{0, 0}, {4, 0}, {1.5, 4}};
    for (int v = 0; v < 120; v++) {
      points.add(near(centres[v % 3][0], centres[v % 3][1], 0.4, random));
    }
    points.addAll(List.of(new double[] {-6, -3}, new double[] {15, 0}, new double[] {1.5, 26}));
    return of("blobs with outliers", kernel(points, 1), v -> v % 3, /* clustered= */ true);
  }

  /** The points in the tails have degrees many decades below those in the middle. */
  private static HardGraph sharpKernel(Random random) {
    List<double[]> points = IntStream.range(0, 150).mapToObj(v -> near(0, 0, 1, random)).toList();
    return of(
        "a sharp kernel",
        kernel(points, 25),
        v -> points.get(v)[0] < 0 ? 0 : 1,
        /* clustered= */ false);
  }

  /**
   * Some small groups of outliers are so far out that their eigenvalues are 0 in double precision.
   */
  private static HardGraph heavyTails(Random random) {
    List<double[]> points =
        new ArrayList<>(IntStream.range(0, 100).mapToObj(v -> near(0, 0, 0.8, random)).toList());
    for (int i = 0; i < 9; i++) {
      points.add(near(i < 6 ? 11 - 22 * (i % 2) : 0, i < 6 ? 0 : 8, 1, random));
    }
    return of(
        "heavy tails",
        kernel(points, 1),
        v -> points.get(v)[0] < 0 ? 0 : 1,
        /* clustered= */ false);
  }

  /** A noisy picture of two patches, whose neighbouring pixels are joined by how alike they are. */
  private static HardGraph pixels(Random random) {
    TestGraph graph = grid(20, 12).graph;
    double[] greys =
        IntStream.range(0, 240)
            .mapToDouble(v -> (v < 100 ? 0 : 3) + random.nextGaussian())
            .toArray();
    graph
        .weights()
        .replaceAll((pair, one) -> Math.exp(-Math.pow(greys[pair.u()] - greys[pair.v()], 2)));
    return of("pixels", graph, v -> v < 100 ? 0 : 1, /* clustered= */ false);
  }

  /**
   * A path hangs from one of two cliques, and each of its edges is ten times lighter than the last.
   */
  private static HardGraph fadingPath() {
    TestGraph graph = TestGraph.dumbbell(12);
    IntStream.range(24, 84).forEach(v -> graph.add(v - 1, v, Math.pow(10, 23 - v)));
    return of("a fading path", graph, v -> v < 12 ? 0 : 1, /* clustered= */ true);
  }

  private static HardGraph danglingTreesAndStrays(Random random) {
    TestGraph graph = twoClusters(random);
    IntStream.range(40, 150).forEach(v -> graph.add(random.nextInt(v), v, 1));
    graph.add(150, 151, 1).add(152, 153, 1e-30).addClique(154, 3, () -> 1e-100);
    return of(
        "dangling trees and strays",
        graph,
        v -> v < 150 ? 0 : Math.min(3, (v - 148) / 2),
        /* clustered= */ true);
  }

  /**
   * The whole Gaussian kernel of points in ten dimensions, which lie in groups within groups. So it
   * has weak cuts at every scale.
   */
  public static TestGraph nestedKernel(int size, long seed) {
    Random random = new Random(seed);
    List<double[]> points = new ArrayList<>(List.of(new double[10]));
    while (points.size() < size) {
      double spread = points.size() < 5 ? 0.8 : points.size() < size / 8 ? 0.5 : 0.25;
      double[] parent = points.get(random.nextInt(Math.min(points.size(), size / 8)));
      points.add(Arrays.stream(parent).map(at -> random.nextGaussian(at, spread)).toArray());
    }
    return kernel(points, 1.5);
  }

  private static double[] near(double x, double y, double spread, Random random) {
    return new double[] {random.nextGaussian(x, spread), random.nextGaussian(y, spread)};
  }

  private static TestGraph kernel(List<double[]> points, double sharpness) {
    TestGraph graph = TestGraph.empty();
    for (int v = 0; v < points.size(); v++) {
      for (int u = 0; u < v; u++) {
        double weight =
            Math.exp(-sharpness * Math.pow(MathArrays.distance(points.get(u), points.get(v)), 2));
        if (weight > 0) {
          graph.add(u, v, weight);
        }
      }
    }
    return graph;
  }
}
