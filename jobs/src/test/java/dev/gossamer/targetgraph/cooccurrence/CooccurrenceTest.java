package dev.gossamer.targetgraph.cooccurrence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.MaxErrorExceededException;
import dev.gossamer.api.Method;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.FrameSource;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.balanced.BalancedSampler;
import dev.gossamer.pipeline.GraphDefinitions;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.TargetGraph;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.TestTable;
import dev.gossamer.truth.Truth;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CooccurrenceTest {
  private static GraphInput input(TestTable table, String side, String weighting) {
    return GraphInput.of(frame(table, side))
        .option("pair-weight", weighting)
        .option("project", side);
  }

  private static Dataset<Row> frame(TestTable table, String side) {
    List<Row> rows = new ArrayList<>();
    table
        .groups()
        .forEach(
            (g, group) ->
                group.forEach(
                    (v, amount) ->
                        rows.add(
                            side.equals("src")
                                ? RowFactory.create(v, g, amount)
                                : RowFactory.create(g, v, amount))));
    return Local.frame("src int, dst int, weight double", rows);
  }

  private static Local.Outcome sparsify(
      Sparsifier.Builder builder, GraphInput input, TestGraph built) {
    try (Sparsified result = builder.build().sparsify(input)) {
      return Local.outcome(result, built);
    }
  }

  private static JsonNode section(Report report) throws IOException {
    return new ObjectMapper().readTree(report.toJson()).get("input");
  }

  /**
   * Measured against the built graph, the unbuilt one has no error only if their Laplacians are
   * equal.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "src, count, false, local",
    "dst, newman, false, local",
    "dst, count, true, broadcast",
    "src, newman, true, partitioned"
  })
  void theImplicitLaplacianIsTheBuiltOne(
      String side, String weighting, boolean amounts, String operator) throws IOException {
    TestTable table =
        TestTable.random(150, 40, 200, amounts, 1).add(90, 900, 1).add(91, 901, 2).add(91, 902, 3);
    TestGraph built = table.built(weighting);
    Report report =
        Sparsifier.builder()
            .operator(operator)
            .partitions(3)
            .build()
            .measure(input(table, side, weighting), Local.input(built));
    assertThat(section(report).has("edges")).as("whether the pairs were listed").isFalse();
    assertThat(report.quality().epsilon()).isLessThan(1e-9);
    assertThat(report.input().totalWeight()).isCloseTo(built.totalWeight(), withinPercentage(1e-9));
    assertThat(report.input().components()).isEqualTo(2);
    assertThat(report.input().vertices()).isEqualTo(Truth.jgrapht(built).vertexSet().size());
    assertThat(section(report).get("groups").asInt()).isEqualTo(42);
    assertThat(section(report).get("pairs").asInt())
        .isEqualTo(
            table.groups().values().stream().mapToInt(g -> g.size() * (g.size() - 1) / 2).sum());
    assertThat(report.warnings())
        .singleElement()
        .asString()
        .contains("that no other vertex shares a group with");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"BALANCED, count, local", "REFINED, newman, local", "BALANCED, newman, partitioned"})
  void aSampleIsAsGoodAsThatOfTheBuiltGraph(Method method, String weighting, String operator) {
    TestTable table = TestTable.random(300, 60, 500, true, 2);
    IntStream.range(300, 400).forEach(v -> table.add(70, v, 1));
    table.add(71, 5, 1e-3).add(71, 305, 1e-3);
    TestGraph built = table.built(weighting);
    Sparsifier.Builder builder = Sparsifier.builder().method(method).avgDegree(16).partitions(2);
    double plain = Local.sparsify(builder, built).report().quality().epsilon();
    Local.Outcome outcome =
        sparsify(builder.operator(operator), input(table, "dst", weighting), built);
    assertThat(outcome.report().input().edges()).isEqualTo(-1);
    assertThat(outcome.graph().size())
        .isCloseTo(8 * (int) outcome.report().input().vertices(), within(2));
    assertThat(Truth.rangeAtAnyScale(built, outcome.graph()).epsilon())
        .isLessThan(1.15 * plain)
        .isCloseTo(outcome.report().quality().epsilon(), within(0.005));
  }

  @Test
  void anErrorIsProvedAgainstTheWholeProjection() {
    TestTable table = TestTable.random(400, 30, 900, false, 3);
    TestGraph built = table.built("count");
    Local.Outcome outcome =
        sparsify(Sparsifier.builder().epsilon(0.45), input(table, "src", "count"), built);
    assertThat(outcome.report().input().edges()).isEqualTo(-1);
    assertThat(outcome.report().certificate()).isPresent();
    assertThat(Truth.range(built, outcome.graph()).epsilon()).isBetween(0.38, 0.45);
  }

  /** The edge from 600 to 0 weighs 2, and each of its groups is all but one member. */
  @ParameterizedTest
  @CsvSource({"1e10, local", "1e60, broadcast"})
  @Tag("slow")
  void aMemberThatDominatesItsGroupKeepsItsEdges(double amount, String operator) {
    TestTable table =
        TestTable.empty()
            .addGroup(0, 600, () -> 1)
            .addPair(600, amount, 0, 1 / amount)
            .addPair(600, 1 / amount, 0, amount);
    GraphInput input = input(table, "src", "count");
    Sparsifier.Builder builder = Sparsifier.builder().operator(operator).partitions(4);
    Local.Outcome outcome = sparsify(builder.epsilon(0.3), input, table.built("count"));
    assertThat(outcome.report().input().totalWeight()).isCloseTo(600 * 599 / 2 + 2, within(1e-6));
    assertThat(outcome.report().certificate()).isPresent();
    assertThat(Truth.range(table.built("count"), outcome.graph()).epsilon()).isLessThan(0.3);
    GraphInput halved = Local.input(TestGraph.clique(600).add(0, 600, 1));
    assertThatThrownBy(() -> builder.certify(0.01).build().measure(input, halved))
        .isInstanceOfSatisfying(
            MaxErrorExceededException.class,
            missed ->
                assertThat(missed.report().quality().lambdaMin()).isCloseTo(0.5, within(1e-6)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1e-10})
  void theExactProjectionIsProvedAcrossAFaintBridge(double bridge) {
    TestTable table =
        TestTable.empty()
            .addGroup(0, 300, () -> 1)
            .addGroup(300, 300, () -> 1)
            .addPair(0, 1, 300, bridge);
    Report report =
        Sparsifier.builder()
            .certify(0.01)
            .partitions(4)
            .build()
            .measure(input(table, "src", "count"), Local.input(table.built("count")));
    assertThat(report.input().edges()).isEqualTo(-1);
    assertThat(report.quality().epsilon()).isLessThan(1e-5);
    assertThat(report.certificate()).isPresent();
  }

  @Test
  void aLargeBudgetGivesTheWholeProjection() {
    TestTable table = TestTable.random(40, 20, 30, true, 4);
    TestGraph built = table.built("newman");
    Local.Outcome outcome =
        sparsify(Sparsifier.builder().edges(10_000), input(table, "dst", "newman"), built);
    assertThat(outcome.report().input().edges())
        .isEqualTo(built.size())
        .isEqualTo(outcome.graph().size());
    built
        .weights()
        .forEach(
            (pair, weight) ->
                assertThat(outcome.graph().weights().get(pair))
                    .isCloseTo(weight, withinPercentage(1e-10)));
  }

  /** It is cut into pieces. The error of a random graph of this degree is known: about 2√15/16. */
  @Test
  void aHugeGroupComesNearTheRamanujanLimit() {
    Dataset<Row> rows = Local.SPARK.range(70_000).selectExpr("id as src", "0 as dst");
    try (Sparsified result =
        Sparsifier.builder()
            .avgDegree(16)
            .build()
            .sparsify(GraphInput.of(rows).option("project", "src"))) {
      assertThat(result.report().toJson()).contains("\"pairs\" : 2449965000");
      assertThat(result.report().quality().epsilon()).isBetween(0.46, 0.52);
    }
  }

  @Test
  void whatNeedsEveryPairIsRefused() {
    GraphInput input = input(TestTable.random(20, 5, 20, false, 5), "src", "count");
    assertThatThrownBy(() -> Sparsifier.builder().fraction(0.5).build().sparsify(input))
        .hasMessageContaining("fraction() needs every pair");
    assertThatThrownBy(
            () -> Sparsifier.builder().edges(50).method(Method.CUT).build().sparsify(input))
        .hasMessageContaining("method(CUT) needs every pair");
    assertThatThrownBy(() -> Sparsifier.builder().build().scores(input))
        .hasMessageContaining("scores needs every pair");
    GraphInput loners = input(TestTable.empty().add(1, 1, 1).add(2, 2, 1), "src", "count");
    assertThatThrownBy(() -> Sparsifier.builder().build().describe(loners))
        .hasMessageContaining("the projection is empty");
  }

  @Test
  void repeatedRowsAddUpWithAWarningThatGivesTheOtherReading() {
    GraphInput input =
        GraphInput.of(
                Local.SPARK.sql(
                    "select * from values ('a', 'x'), ('a', 'x'), ('b', 'x') t(src, dst)"))
            .option("project", "src");
    Report report = Sparsifier.builder().build().describe(input);
    assertThat(report.input().totalWeight()).isEqualTo(2);
    assertThat(report.warnings())
        .singleElement()
        .asString()
        .contains("option(\"duplicates\", \"max\")");
    assertThat(
            Sparsifier.builder()
                .build()
                .describe(input.option("duplicates", "max"))
                .input()
                .totalWeight())
        .isEqualTo(1);
  }

  /** So many groups, which all have the same members. Their pairs far outnumber the edges. */
  private static TestTable identicalGroups(int groups, int members) {
    TestTable table = TestTable.empty();
    IntStream.range(0, groups).forEach(group -> table.addGroup(0, members, () -> 1));
    return table;
  }

  @Test
  void whereGroupsShareTheirPairsAllThatWereFoundAreReturnedAndMeasured() {
    TestTable table = identicalGroups(300, 40);
    TestGraph built = table.built("count");
    Local.Outcome result =
        sparsify(Sparsifier.builder().edges(900), input(table, "src", "count"), built);
    assertThat(result.graph().size()).isEqualTo(built.size());
    assertThat(result.report().input().edges()).isEqualTo(-1);
    assertThat(result.report().warnings())
        .singleElement()
        .asString()
        .startsWith("the groups share most of their pairs");
    assertThat(result.report().quality().epsilon())
        .isPositive()
        .isCloseTo(Truth.range(built, result.graph()).epsilon(), withinPercentage(2));
  }

  /**
   * The first draw has about as many rows as four budgets, and too few distinct edges among them.
   */
  @Test
  void aSampleWithTooFewDistinctEdgesIsDrawnAgainLarger() {
    TestTable table = identicalGroups(300, 60);
    List<Size> budget = List.of(new Size.Edges(1500));
    try (Workspace workspace = Local.workspace()) {
      TargetGraph target = load(workspace, table, budget);
      assertThat(target.hasEveryEdge()).isFalse();
      // 6,000 draws among 1,770 pairs would miss some 60 of them.
      assertThat(target.candidates().graph().edges()).isEqualTo(60 * 59 / 2);
    }
  }

  private static TargetGraph load(Workspace workspace, TestTable table, List<Size> sizes) {
    InputSpec input =
        new InputSpec(
            new FrameSource(frame(table, "src"), "a table"),
            ReadOptions.of(Map.of("project", "src")));
    return new GraphLoader(workspace, new RunOptions(Map.of()))
        .load(GraphDefinitions.of(input), sizes);
  }

  /** With candidates drawn for a tiny budget, neither a sample of them nor all of them can pass. */
  @Test
  @Tag("slow")
  void anErrorThatNoSampleOfTheCandidatesMeetsFailsTheRun() {
    try (Workspace workspace = Local.workspace()) {
      RunOptions options = new RunOptions(Map.of());
      RunContext context =
          new RunContext(load(workspace, identicalGroups(1, 400), List.of()), options);
      assertThatThrownBy(
              () -> new BalancedSampler().sample(context, new Size.Epsilon(0.02), options))
          .isInstanceOf(RunFailedException.class)
          .hasMessageStartingWith("no sample of the graph was within epsilon(0.02)");
    }
  }

  @Test
  void aSparsifierWithAnIdThatTheProjectionLacksHasNoFiniteErrorAndNoFalseSplit() {
    TestGraph star = TestGraph.empty();
    IntStream.rangeClosed(1, 400).forEach(v -> star.add(0, v, 200));
    Report report =
        Sparsifier.builder()
            .build()
            .measure(input(identicalGroups(1, 400), "src", "count"), Local.input(star));
    assertThat(report.input().vertices()).isEqualTo(400);
    assertThat(report.quality().lambdaMax()).isInfinite();
    assertThat(report.warnings()).singleElement().asString().startsWith("the sparsifier joins");
  }

  @ParameterizedTest
  @CsvSource({"src, int", "dst, string"})
  void bothEndsHaveTheTypeOfTheMembersColumn(String side, String type) {
    Dataset<Row> table =
        frame(identicalGroups(3, 4), "src").selectExpr("src", "concat('g', dst) as dst");
    try (Sparsified result =
        Sparsifier.builder()
            .edges(100)
            .build()
            .sparsify(GraphInput.of(table).option("project", side))) {
      assertThat(result.edges().schema().simpleString())
          .isEqualTo("struct<src:%s,dst:%s,weight:double>", type, type);
    }
  }

  @Test
  void aProjectionIsRefusedAsTheSparsifier() {
    GraphInput projection = input(identicalGroups(2, 4), "src", "count");
    assertThatThrownBy(() -> Sparsifier.builder().build().measure(projection, projection))
        .hasMessage("option(\"project\") is for the graph, and not for its sparsifier");
  }
}
