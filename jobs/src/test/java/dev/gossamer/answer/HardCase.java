package dev.gossamer.answer;

import static dev.gossamer.answer.AnswerTable.vertices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.plan.Plan;
import dev.gossamer.truth.HardGraph;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Checks the answers for one graph in one operator, vertex by vertex.
 *
 * @param large whether a further component makes the graph large enough for the solvers to round
 *     their vectors and to stop at their tolerance
 */
record HardCase(HardGraph hard, GraphInput input, String operator, boolean large) {
  private static final int HUBS = 3;

  /** The further component is complete and bipartite, so its eigenvalues are 0, 1 and 2. */
  static HardCase of(HardGraph hard, String operator, boolean large) {
    Dataset<Row> edges = Local.frame(hard.graph());
    if (large) {
      int first = hard.groups().length;
      long count = (long) HUBS * Plan.SMALL_VERTICES;
      edges =
          edges.union(
              Local.SPARK
                  .range(0, count, 1, 1)
                  .selectExpr(
                      first + " + id % " + HUBS,
                      (first + HUBS) + " + id div " + HUBS,
                      "double(" + hard.graph().totalWeight() / count + ")"));
    }
    return new HardCase(hard, GraphInput.of(edges), operator, large);
  }

  @Override
  public String toString() {
    return hard + ", " + operator + (large ? ", large" : "");
  }

  TestGraph graph() {
    return hard.graph();
  }

  int order() {
    return hard.groups().length;
  }

  /** With five blocks, a large graph is swept by rows. */
  Sparsifier.Builder builder() {
    return Sparsifier.builder()
        .progress(line -> {})
        .operator(operator)
        .partitions(operator.equals("local") && large ? 5 : 2);
  }

  double[] column(AnswerTable found, String name) {
    return Arrays.copyOf(found.column(name), order());
  }

  void checkPagerank() {
    AnswerTable found = AnswerTable.of(builder().build().pagerank(input()));
    double[] restarts = new double[order()];
    Arrays.fill(restarts, 1);
    double share = (double) order() / found.rows().size();
    assertClose(
        column(found, "pagerank"),
        MathArrays.scale(share, PlainIteration.pagerank(graph(), 0.85, restarts)),
        1e-5,
        v -> 0);
  }

  void checkPersonalized(double damping) {
    Map<Integer, Integer> weights = fewLabels();
    weights.put(order() - 1, 1);
    AnswerTable found =
        AnswerTable.of(
            builder().damping(damping).build().pagerank(input, vertices("weight int", weights)));
    double[] restarts =
        IntStream.range(0, order()).mapToDouble(v -> weights.getOrDefault(v, 0)).toArray();
    double[] degrees = new DenseAnswers(graph()).degrees();
    double weight = graph().totalWeight();
    assertClose(
        column(found, "pagerank"),
        PlainIteration.pagerank(graph(), damping, restarts),
        1e-4,
        v -> 1e-15 * degrees[v] / weight);
  }

  void checkSpreading(double alpha, Map<Integer, Integer> labels) {
    AnswerTable found =
        AnswerTable.of(
            builder().alpha(alpha).build().propagate(input(), vertices("label int", labels)));
    Map<Integer, double[]> exact =
        labels.values().stream()
            .distinct()
            .collect(
                Collectors.toMap(
                    label -> label,
                    label ->
                        PlainIteration.spread(graph(), alpha, v -> label.equals(labels.get(v)))));
    for (Row row : found.rows().subList(0, order())) {
      int v = (int) row.getLong(0);
      DoubleSummaryStatistics shares =
          exact.values().stream().mapToDouble(column -> column[v]).summaryStatistics();
      assertThat(row.isNullAt(1)).as("whether %s has no label", v).isEqualTo(shares.getSum() == 0);
      if (!row.isNullAt(1)) {
        assertThat(exact.get(row.getInt(1))[v] / shares.getMax())
            .as("the label of %s", v)
            .isCloseTo(1, within(1e-5));
        assertThat(row.getDouble(2))
            .as("the confidence of %s", v)
            .isCloseTo(shares.getMax() / shares.getSum(), within(1e-5));
      }
    }
  }

  /** One of three labels for the first vertex of each group. */
  Map<Integer, Integer> fewLabels() {
    Map<Integer, Integer> firsts = new HashMap<>();
    IntStream.range(0, order()).forEach(v -> firsts.putIfAbsent(hard.groups()[v], v));
    return firsts.keySet().stream().collect(Collectors.toMap(firsts::get, group -> 1 + group % 3));
  }

  void checkEmbedding(int dimensions) {
    int further = large ? 1 : 0;
    AnswerTable found = AnswerTable.of(builder().build().embed(input(), dimensions + further));
    assertThat(found.report().warnings()).noneMatch(warning -> warning.contains("undecided"));
    DenseAnswers dense = new DenseAnswers(graph());
    double[] values = dense.eigenvalues();
    double[] degrees = dense.degrees();
    double mean = 1 / Math.sqrt(2 * graph().totalWeight());
    int compared = 0;
    for (int j = 1; j <= dimensions; j++) {
      assertThat(found.report().eigenvalues().get(j - 1 + further))
          .isCloseTo(values[j], within(1e-4 * Math.abs(values[j]) + 1e-12));
      // Vectors whose eigenvalues are nearly the same may be mixed.
      if (Math.min(values[j] - values[j - 1], values[j + 1] - values[j])
          > 1e-9 + 0.02 * values[j]) {
        double[] x = column(found, "x" + (j + further));
        double[] exact = dense.eigenvector(values[j]);
        double sign =
            Math.signum(MathArrays.linearCombination(MathArrays.ebeMultiply(x, degrees), exact));
        assertClose(x, MathArrays.scale(sign, exact), large ? 1e-2 : 1e-5, v -> mean);
        compared++;
      }
    }
    assertThat(compared).isPositive();
  }

  void checkClusters() {
    int count = hard.clustered() ? hard.groupCount() : 4;
    // Strays and faint groups are among the clusters here, which by default would get none.
    Sparsifier plain = builder().regularize(0).build();
    AnswerTable table = AnswerTable.of(plain.cluster(input(), count + (large ? 1 : 0)));
    double[] found = column(table, "cluster");
    assertThat(Arrays.stream(found).distinct()).hasSize(count);
    if (hard.clustered()) {
      assertThat(
              IntStream.range(0, order())
                  .mapToObj(v -> List.of(found[v], hard.groups()[v]))
                  .distinct())
          .hasSize(count);
    }
    List<Set<Integer>> components = Truth.components(graph());
    if (components.size() + (large ? 1 : 0) <= table.report().clusters().size()) {
      assertThat(
              components.stream()
                  .flatMap(component -> component.stream().map(v -> found[v]).distinct()))
          .doesNotHaveDuplicates();
    }
    double[] degrees = new DenseAnswers(graph()).degrees();
    graph()
        .weights()
        .forEach(
            (pair, weight) -> {
              if (weight > 0.9 * Math.min(degrees[pair.u()], degrees[pair.v()])) {
                assertThat(found[pair.u()])
                    .as("the clusters of %s, which is nearly all of a vertex's degree", pair)
                    .isEqualTo(found[pair.v()]);
              }
            });
  }

  /** Each entry is within a share of its own size, or of its floor if that is greater. */
  private static void assertClose(
      double[] found, double[] exact, double share, IntToDoubleFunction floor) {
    for (int v = 0; v < exact.length; v++) {
      assertThat(found[v])
          .as("vertex %s", v)
          .isCloseTo(
              exact[v], within(share * Math.max(Math.abs(exact[v]), floor.applyAsDouble(v))));
    }
  }
}
