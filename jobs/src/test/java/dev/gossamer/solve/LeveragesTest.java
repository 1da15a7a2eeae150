package dev.gossamer.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.api.Scores;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.method.RunContext;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.truth.TestGraph;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LeveragesTest {
  /** 21,000 vertices in cliques of 10, in which each edge has the leverage 2/10. */
  private static TestGraph cliques() {
    TestGraph graph = TestGraph.empty();
    IntStream.range(0, 2100).forEach(c -> graph.addClique(10 * c, 10, () -> 1));
    return graph;
  }

  private static TestGraph leverages(TestGraph graph, int expectedProjections) {
    try (Workspace workspace = Local.workspace()) {
      // So many blocks get the multilevel preconditioner, if they need any.
      RunContext context = Local.load(workspace, graph, 8, ExecutionMode.LOCAL);
      assertThat(context.leverages().projections()).isEqualTo(expectedProjections);
      return Local.graph(context.named(), context.leverages().values());
    }
  }

  @Test
  void aLargeGraphWithNoWeakCutStopsAtHalfTheProjections() {
    assertThat(leverages(cliques(), 8).weights().values())
        .allMatch(leverage -> Math.abs(leverage - 0.2) < 0.01);
  }

  /** A dangling path has one of the least eigenvalues, which a rough solve must not overlook. */
  @Test
  void aFewDanglingPathsAreFoundToBeBridgesInFewSweeps() {
    TestGraph graph = cliques().add(0, 30_000, 1).add(30_000, 30_001, 1).add(10, 30_002, 1e-30);
    try (Workspace workspace = Local.workspace()) {
      RunContext context = Local.load(workspace, graph, 2, ExecutionMode.PARTITIONED);
      TestGraph found = Local.graph(context.named(), context.leverages().values());
      assertThat(found.weight(0, 30_000)).isCloseTo(1, within(0.005));
      assertThat(found.weight(10, 30_002)).isEqualTo(1);
      assertThat(found.weight(0, 1)).isCloseTo(0.2, within(0.01));
      assertThat(context.leverages().sweeps()).isLessThanOrEqualTo(5);
    }
  }

  /** The estimate for a bridge has no noise. */
  @Test
  void soDoesOneWhoseWeakCutsAreBridges() {
    TestGraph found = leverages(cliques().add(0, 10, 1e-6), 8);
    assertThat(found.weight(0, 10)).isCloseTo(1, within(0.02));
  }

  /** Each of ten faint edges between two cliques carries a tenth of the current. */
  @Test
  void oneWeakCutGetsThemAll() {
    TestGraph graph = cliques();
    IntStream.range(0, 10).forEach(v -> graph.add(v, 10 + v, 1e-6));
    TestGraph found = leverages(graph, 16);
    assertThat(IntStream.range(0, 10).mapToDouble(v -> found.weight(v, 10 + v)))
        .allMatch(leverage -> leverage > 0.03 && leverage < 0.25);
    assertThat(found.weight(2, 3)).isCloseTo(0.2, within(0.01));
  }

  @Test
  void aNumberThatWasGivenIsKept() {
    try (Scores scores =
        Sparsifier.builder().projections(16).build().scores(Local.input(cliques()))) {
      assertThat(scores.report().toString()).contains("16 projections");
    }
  }
}
