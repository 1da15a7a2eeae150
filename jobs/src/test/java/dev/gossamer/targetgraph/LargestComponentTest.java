package dev.gossamer.targetgraph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.TestTable;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargestComponentTest {
  private static final TestGraph LARGEST = TestGraph.random(40, 0.5, 2, 0);

  /** The clique has fewer vertices, and more weight. */
  private static final TestGraph WHOLE =
      TestGraph.apart(LARGEST, TestGraph.empty().addClique(0, 35, () -> 1e9), TestGraph.path(2));

  private static Sparsifier.Builder quiet() {
    return Sparsifier.builder().progress(line -> {});
  }

  private static GraphInput largest(Dataset<Row> rows) {
    return GraphInput.of(rows).option("largest-component", "true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "partitioned"})
  void theOthersAreLeftOutAndCounted(String operator) {
    Sparsifier all = quiet().fraction(1).operator(operator).partitions(3).build();
    try (Sparsified result = all.sparsify(largest(Local.frame(WHOLE)))) {
      assertThat(Local.graph(result.edges(), "weight")).isEqualTo(LARGEST);
      assertThat(result.report().input().vertices()).isEqualTo(40);
      assertThat(Report.fromJson(result.report().toJson()).toString())
          .contains("2 smaller components, with 37 vertices and 596 edges");
    }
  }

  @Test
  void aSparsifierIsMeasuredWithOrWithoutTheOthers() {
    for (TestGraph judged : List.of(WHOLE, LARGEST)) {
      Report report = quiet().build().measure(largest(Local.frame(WHOLE)), Local.input(judged));
      assertThat(report.quality().epsilon()).isLessThan(1e-6);
    }
  }

  @Test
  void aTieIsDecidedAlikeInAnyPartitions() {
    Dataset<Row> paths =
        Local.frame(
            TestGraph.apart(Collections.nCopies(9, TestGraph.path(3)).toArray(TestGraph[]::new)));
    Set<TestGraph> kept = new HashSet<>();
    for (int partitions : new int[] {1, 4}) {
      try (Sparsified result =
          quiet().fraction(1).partitions(partitions).build().sparsify(largest(paths))) {
        kept.add(Local.graph(result.edges(), "weight"));
      }
    }
    assertThat(kept).singleElement().extracting(TestGraph::size).isEqualTo(2);
  }

  @Test
  void aProjectionCountsItsMembersAndNotItsGroups() {
    TestTable table = TestTable.empty().addGroup(0, 4, () -> 1);
    IntStream.range(0, 9).forEach(group -> table.addPair(10, 1, 11, 1));
    Report report = quiet().build().describe(largest(Local.frame(table)).option("project", "src"));
    assertThat(report.input().vertices()).isEqualTo(4);
    assertThat(report.toString())
        .contains("1 smaller component, with 2 vertices and 18 memberships");
  }
}
