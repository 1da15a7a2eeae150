package dev.gossamer.method.balanced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.method.RunContext;
import dev.gossamer.plan.Choice;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.truth.HardGraph;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WeightRepairTest {
  private static final TestGraph KERNEL = HardGraph.nestedKernel(320, 1);

  /** Runs as on a large graph, where only weak cuts call for a repair. */
  private static Local.Outcome asIfLarge(Supplier<Local.Outcome> run) {
    return Local.withSettings(Map.of(Choice.REPAIRS.setting(), "weak-spots"), run);
  }

  private static double centredError(TestGraph graph, RunContext context, Graph sample) {
    Truth.Range range =
        Truth.rangeAtAnyScale(
            graph,
            Local.graph(context.named().with(sample), sample.blocks().map(EdgeBlock::weights)));
    return (range.max() - range.min()) / (range.max() + range.min());
  }

  /**
   * Without a repair the error is 0.25, even with the range centred. A sample that is not measured
   * is not centred.
   */
  @ParameterizedTest
  @CsvSource({"local, 1, true, 0.2", "local, 16, false, 0.2", "partitioned, 2, false, 0.22"})
  void aKernelKeepsItsCutsAndItsWeight(
      String operator, int partitions, boolean measure, double bound) throws IOException {
    Sparsifier.Builder builder =
        Sparsifier.builder()
            .avgDegree(16)
            .operator(operator)
            .partitions(partitions)
            .measure(measure);
    Local.Outcome outcome = asIfLarge(() -> Local.sparsify(builder, KERNEL));
    assertThat(outcome.detail("repairs")).isPositive();
    assertThat(Truth.rangeAtAnyScale(KERNEL, outcome.graph()).epsilon()).isLessThan(bound);
    assertThat(outcome.graph().totalWeight()).isCloseTo(KERNEL.totalWeight(), withinPercentage(5));
  }

  /**
   * Each edge of the kernel is a group of two, in which the product of the amounts is its weight.
   */
  @Test
  void aProjectionIsRepairedLikeAListedGraph() throws IOException {
    List<Row> rows =
        KERNEL.weights().entrySet().stream()
            .flatMap(
                edge -> {
                  int u = edge.getKey().u();
                  int v = edge.getKey().v();
                  int group = u * 1000 + v;
                  double amount = Math.sqrt(edge.getValue());
                  return Stream.of(
                      RowFactory.create(u, group, amount), RowFactory.create(v, group, amount));
                })
            .toList();
    GraphInput table =
        GraphInput.of(Local.frame("src int, dst int, weight double", rows))
            .option("project", "src")
            .option("pair-weight", "count");
    Local.Outcome outcome =
        asIfLarge(
            () -> {
              try (Sparsified result = Sparsifier.builder().avgDegree(16).build().sparsify(table)) {
                return Local.outcome(result, KERNEL);
              }
            });
    assertThat(outcome.detail("repairs")).isPositive();
    assertThat(Truth.rangeAtAnyScale(KERNEL, outcome.graph()).epsilon())
        .isLessThan(0.2)
        .isCloseTo(outcome.report().quality().epsilon(), within(0.005));
  }

  @Test
  void aGraphWithoutWeakCutsIsLeftAsItWasDrawn() throws IOException {
    Local.Outcome outcome =
        asIfLarge(
            () ->
                Local.sparsify(
                    Sparsifier.builder().avgDegree(16), TestGraph.random(200, 0.5, 1, 1)));
    assertThat(outcome.detail("repairs")).isZero();
  }

  /** In so thin a sample the steps raise most weights, and the degrees are pulled far back. */
  @Test
  void weakCutsDoNotDriftWithTheDegrees() throws IOException {
    TestGraph graph = TestGraph.chain(8, 80, 1);
    TestGraph sample =
        Local.sparsify(Sparsifier.builder().avgDegree(5).measure(false), graph).graph();
    IntPredicate everyOtherClique = v -> v / 80 % 2 == 0;
    assertThat(sample.cut(everyOtherClique))
        .isCloseTo(graph.cut(everyOtherClique), withinPercentage(40));
  }

  static Stream<TestGraph> hardGraphs() {
    return Stream.concat(Stream.of(KERNEL), HardGraph.all(1).stream().map(HardGraph::graph));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("hardGraphs")
  void aRepairDoesNoHarm(TestGraph graph) {
    try (Workspace workspace = Local.workspace()) {
      RunContext context = Local.load(workspace, graph, 2, ExecutionMode.LOCAL);
      long forest = context.forestEdges();
      long budget = forest + Math.min(5 * forest, 2 * (graph.size() - forest) / 3);
      BalancedDraw draw = new BalancedDraw(context, 1);
      double drawn = centredError(graph, context, draw.draw(budget));
      Graph repaired = new WeightRepair(context, draw, 1).sample(budget).graph();
      assertThat(centredError(graph, context, repaired)).isLessThan(1.03 * drawn + 1e-6);
    }
  }
}
