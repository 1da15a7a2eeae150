package dev.gossamer.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.TestGraph;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Regularized degrees, and what {@code cluster} does by itself about strays and dangling trees. */
class RegularizationTest {
  private static Sparsifier.Builder quiet() {
    return Sparsifier.builder().progress(line -> {});
  }

  private static AnswerTable cluster(Sparsifier.Builder builder, TestGraph graph, int k) {
    return AnswerTable.of(builder.build().cluster(Local.input(graph), k));
  }

  private static void assertPlanted(AnswerTable table, int groups, int size) {
    double[] found = table.column("cluster");
    assertThat(IntStream.range(0, groups * size)).allMatch(v -> found[v] == found[v / size * size]);
    assertThat(Arrays.stream(found, 0, groups * size).distinct()).hasSize(groups);
    assertThat(table.report().warnings()).isEmpty();
  }

  private static TestGraph withStrays(TestGraph graph) {
    int first = graph.order();
    IntStream.range(0, 9).forEach(i -> graph.add(first + 2L * i, first + 2L * i + 1, 1));
    return graph;
  }

  @ParameterizedTest
  @CsvSource({"local,0.25", "partitioned,3"})
  void anEmbeddingSolvesTheRegularizedPencil(String operator, double multiple) {
    TestGraph graph =
        TestGraph.apart(TestGraph.random(40, 0.1, 2, 0), TestGraph.clique(5)).add(0, 45, 1e-30);
    int n = graph.order();
    double[] degrees = new DenseAnswers(graph).degrees();
    double tau = multiple * 2 * graph.totalWeight() / n;
    RealMatrix normalized = MatrixUtils.createRealMatrix(n, n);
    graph
        .weights()
        .forEach(
            (pair, weight) -> {
              double entry =
                  weight / Math.sqrt((degrees[pair.u()] + tau) * (degrees[pair.v()] + tau));
              normalized.setEntry(pair.u(), pair.v(), entry);
              normalized.setEntry(pair.v(), pair.u(), entry);
            });
    EigenDecomposition truth = new EigenDecomposition(normalized);

    Sparsifier api =
        quiet().operator(operator).partitions(2).regularize(multiple).tolerance(1e-7).build();
    AnswerTable found = AnswerTable.of(api.embed(Local.input(graph), 3));
    assertThat(found.report().regularization()).isEqualTo(multiple);
    assertThat(found.report().warnings()).isEmpty();
    for (int j = 1; j <= 3; j++) {
      assertThat(found.report().eigenvalues().get(j - 1))
          .isCloseTo(1 - truth.getRealEigenvalue(j), within(1e-9));
      double[] x = found.column("x" + j);
      Arrays.setAll(x, v -> x[v] * Math.sqrt(degrees[v] + tau));
      assertThat(Math.abs(MathArrays.linearCombination(x, truth.getEigenvector(j).toArray())))
          .isCloseTo(1, within(1e-7));
    }
  }

  @Test
  void straysGetNoClusterUnlessRegularizationIsOff() {
    TestGraph graph = withStrays(TestGraph.planted(3, 50, 0.3, 0.01, 0));
    AnswerTable found = cluster(quiet(), graph, 3);
    assertPlanted(found, 3, 50);
    assertThat(found.report().regularization()).isZero();
    assertThat(Arrays.stream(found.column("cluster"), 150, 168).distinct()).hasSize(1);
    assertThat(cluster(quiet().regularize(0), graph, 3).report().clusters().get(0).size())
        .isEqualTo(150);
  }

  @Test
  void danglingPathsGetNoCluster() {
    TestGraph graph = TestGraph.planted(3, 100, 0.2, 0.02, 0);
    IntStream.range(300, 324).forEach(v -> graph.add(v % 12 == 0 ? v - 300 : v - 1, v, 1));
    AnswerTable found = cluster(quiet(), withStrays(graph), 3);
    assertPlanted(found, 3, 100);
    assertThat(Report.fromJson(found.report().toJson()).regularization()).isEqualTo(0.25);
  }

  @Test
  void twoRingsAreSeparatedWhetherOrNotTheyTouch() {
    TestGraph rings = withStrays(TestGraph.apart(TestGraph.cycle(150), TestGraph.cycle(150)));
    assertThat(cluster(quiet(), rings, 2).report().clusters())
        .containsExactly(new Report.Cluster(168, 0), new Report.Cluster(150, 0));
    assertPlanted(cluster(quiet(), rings.add(0, 150, 0.01), 2), 2, 150);
  }

  @Test
  void aGraphWithoutPartsIsNotHalvedAndTheUserIsWarned() {
    TestGraph graph =
        TestGraph.planted(1, 200, 0.4, 0, 0).addClique(200, 8, () -> 1).add(0, 200, 1);
    Report report = cluster(quiet(), graph, 2).report();
    assertThat(report.warnings())
        .singleElement()
        .asString()
        .contains("200 of the 208", "communities");
    assertThat(report.toHtml()).contains("Vertices in the largest groups", "Weight between");
  }
}
