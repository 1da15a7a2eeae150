package dev.gossamer.truth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ludovic.netlib.lapack.JavaLAPACK;
import dev.ludovic.netlib.lapack.LAPACK;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.netlib.util.intW;

/** Exact answers, from dense LAPACK and JGraphT. */
public final class Truth {
  private static final LAPACK DENSE = JavaLAPACK.getInstance();

  private Truth() {}

  /** The range of x'L_H x / x'L_G x. */
  public record Range(double min, double max) {
    public double epsilon() {
      return Math.max(1 - min, max - 1);
    }
  }

  public static SimpleWeightedGraph<Integer, DefaultWeightedEdge> jgrapht(TestGraph graph) {
    SimpleWeightedGraph<Integer, DefaultWeightedEdge> copy =
        new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    graph
        .weights()
        .forEach((pair, weight) -> Graphs.addEdgeWithVertices(copy, pair.u(), pair.v(), weight));
    return copy;
  }

  public static List<Set<Integer>> components(TestGraph graph) {
    return new ConnectivityInspector<>(jgrapht(graph)).connectedSets();
  }

  /** The edges on no cycle: those of a spanning forest that no other edge's path covers. */
  /** The modularity of some groups, from their cuts and volumes. */
  public static double modularity(TestGraph graph, double[] groups, double resolution) {
    double total = graph.totalWeight();
    Map<Double, Double> volumes = new HashMap<>();
    double within = 0;
    for (Map.Entry<TestGraph.Pair, Double> edge : graph.weights().entrySet()) {
      double one = groups[edge.getKey().u()];
      double other = groups[edge.getKey().v()];
      volumes.merge(one, edge.getValue(), Double::sum);
      volumes.merge(other, edge.getValue(), Double::sum);
      within += one == other ? edge.getValue() : 0;
    }
    return within / total
        - resolution * volumes.values().stream().mapToDouble(v -> Math.pow(v / total / 2, 2)).sum();
  }

  public static List<TestGraph.Pair> bridges(TestGraph graph) {
    var whole = jgrapht(graph);
    var search = new BreadthFirstIterator<>(whole);
    search.forEachRemaining(vertex -> {});
    Set<TestGraph.Pair> covered = new HashSet<>();
    for (TestGraph.Pair edge : graph.weights().keySet()) {
      if (!Objects.equals(search.getParent(edge.u()), edge.v())
          && !Objects.equals(search.getParent(edge.v()), edge.u())) {
        covered.add(edge);
        for (int u = edge.u(), v = edge.v(); u != v; ) {
          int deeper = search.getDepth(u) > search.getDepth(v) ? u : v;
          v = deeper == u ? v : u;
          u = search.getParent(deeper);
          covered.add(TestGraph.Pair.of(deeper, u));
        }
      }
    }
    return graph.weights().keySet().stream().filter(edge -> !covered.contains(edge)).toList();
  }

  /** Component by component, for an H that joins none. */
  public static Range range(TestGraph g, TestGraph h) {
    double min = Double.POSITIVE_INFINITY;
    double max = 0;
    for (Set<Integer> component : components(g)) {
      double[] values = spectrum(g, h, component);
      min = Math.min(min, values[0]);
      max = Math.max(max, values[values.length - 1]);
    }
    return new Range(min, max);
  }

  /**
   * The same for weights of any spread. A vector is given by its drops along G's heaviest spanning
   * forest, each times the root of that edge's weight, and in those terms L_G is well conditioned.
   */
  public static Range rangeAtAnyScale(TestGraph g, TestGraph h) {
    var whole = jgrapht(g);
    var lightFirst = new AsWeightedGraph<>(whole, edge -> -whole.getEdgeWeight(edge), false, false);
    var forest =
        new AsSubgraph<>(
            whole, null, new KruskalMinimumSpanningTree<>(lightFirst).getSpanningTree().getEdges());
    int p = forest.edgeSet().size();
    double[][] paths = new double[g.order()][p];
    var search = new BreadthFirstIterator<>(forest);
    for (int next = 0; search.hasNext(); ) {
      int v = search.next();
      if (search.getParent(v) != null) {
        paths[v] = paths[search.getParent(v)].clone();
        paths[v][next++] = 1 / Math.sqrt(g.weight(v, search.getParent(v)));
      }
    }
    double[] values = eigenvalues(gram(h, paths), gram(g, paths), p);
    return new Range(values[0], values[p - 1]);
  }

  private static double[] gram(TestGraph graph, double[][] paths) {
    int p = paths[0].length;
    double[] matrix = new double[p * p];
    graph
        .weights()
        .forEach(
            (pair, weight) -> {
              double[] from = paths[pair.u()];
              double[] to = paths[pair.v()];
              int[] between = IntStream.range(0, p).filter(i -> from[i] != to[i]).toArray();
              for (int i : between) {
                for (int j : between) {
                  matrix[i * p + j] += weight * (from[i] - to[i]) * (from[j] - to[j]);
                }
              }
            });
    return matrix;
  }

  /** All eigenvalues of the pencil on one component, ascending. */
  public static double[] spectrum(TestGraph g, TestGraph h, Set<Integer> component) {
    Map<Integer, Integer> free = index(component.stream().skip(1).toList());
    return eigenvalues(laplacian(h, free), laplacian(g, free), free.size());
  }

  private static double[] eigenvalues(double[] above, double[] below, int p) {
    double[] values = new double[p];
    intW info = new intW(0);
    DENSE.dsygv(1, "N", "U", p, above, p, below, p, values, new double[64 * p], 64 * p, info);
    assertThat(info.val).isZero();
    return values;
  }

  /** The effective resistance of each edge of a connected graph. */
  public static Map<TestGraph.Pair, Double> resistances(TestGraph graph) {
    int p = graph.order() - 1;
    double[] inverse = laplacian(graph, index(IntStream.range(0, p).boxed().toList()));
    intW info = new intW(0);
    DENSE.dpotrf("U", p, inverse, p, info);
    DENSE.dpotri("U", p, inverse, p, info);
    assertThat(info.val).isZero();
    return graph.weights().keySet().stream()
        .collect(
            Collectors.toMap(
                pair -> pair,
                pair ->
                    inverse[pair.u() * (p + 1)]
                        + (pair.v() == p
                            ? 0
                            : inverse[pair.v() * (p + 1)] - 2 * inverse[pair.v() * p + pair.u()])));
  }

  /** The eigenvalues of L_G − L_H. */
  public static double[] differenceSpectrum(TestGraph g, TestGraph h) {
    TestGraph difference = new TestGraph(new HashMap<>(g.weights()));
    h.weights().forEach((pair, weight) -> difference.add(pair.u(), pair.v(), -weight));
    int n = g.order();
    double[] values = new double[n];
    DENSE.dsyev(
        "N",
        "U",
        n,
        laplacian(difference, index(IntStream.range(0, n).boxed().toList())),
        n,
        values,
        new double[64 * n],
        64 * n,
        new intW(0));
    return values;
  }

  /** The chance of a chi-square statistic at least as large as that of these counts. */
  public static double chiSquarePValue(double[] expected, long[] counts) {
    return new ChiSquareTest().chiSquareTest(expected, counts);
  }

  private static Map<Integer, Integer> index(List<Integer> vertices) {
    return IntStream.range(0, vertices.size())
        .boxed()
        .collect(Collectors.toMap(vertices::get, i -> i));
  }

  private static double[] laplacian(TestGraph graph, Map<Integer, Integer> free) {
    int p = free.size();
    double[] matrix = new double[p * p];
    graph
        .weights()
        .forEach(
            (pair, weight) -> {
              Integer u = free.get(pair.u());
              Integer v = free.get(pair.v());
              Stream.of(u, v)
                  .filter(Objects::nonNull)
                  .forEach(end -> matrix[end * (p + 1)] += weight);
              if (u != null && v != null) {
                matrix[u * p + v] -= weight;
                matrix[v * p + u] -= weight;
              }
            });
    return matrix;
  }
}
