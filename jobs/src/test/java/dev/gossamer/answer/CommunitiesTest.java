package dev.gossamer.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.plan.Choice;
import dev.gossamer.truth.HardGraph;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.TestTable;
import dev.gossamer.truth.Truth;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jgrapht.alg.clustering.UndirectedModularityMeasurer;
import org.junit.jupiter.api.Test;

/** Communities against exhaustive search, planted groups, JGraphT and a modularity of our own. */
class CommunitiesTest {
  private static final TestGraph PLANTED = TestGraph.planted(6, 40, 0.8, 0.15, 0);
  private static final Map<String, String> SAMPLED =
      Map.of(Choice.COMMUNITY_SEARCH.setting(), "sample");
  private static final Map<String, String> PARALLEL =
      Map.of(Choice.COMMUNITY_MOVES.setting(), "parallel");

  private static Sparsifier.Builder quiet() {
    return Sparsifier.builder().progress(line -> {});
  }

  /** Checks all that is promised of any result, and returns the communities. */
  private static double[] checked(
      Sparsifier.Builder builder, GraphInput input, TestGraph graph, double resolution) {
    AnswerTable found = AnswerTable.of(builder.resolution(resolution).build().communities(input));
    double[] of = found.column("community");
    Report.Communities reported = found.report().communities();
    assertThat(reported.modularity())
        .isCloseTo(
            Truth.modularity(graph, of, resolution), within(1e-12 * Math.max(1, resolution)));

    List<Long> sizes =
        LongStream.range(0, reported.count())
            .mapToObj(number -> Arrays.stream(of).filter(own -> own == number).count())
            .toList();
    assertThat(sizes).doesNotContain(0L).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(sizes.stream().mapToLong(size -> size).sum()).isEqualTo(of.length);
    assertThat(reported.sizes()).isEqualTo(sizes.stream().limit(20).toList());

    TestGraph inside = TestGraph.empty();
    inside.weights().putAll(graph.weights());
    inside.weights().keySet().removeIf(pair -> of[pair.u()] != of[pair.v()]);
    Set<Integer> linked = new HashSet<>();
    inside.weights().keySet().forEach(pair -> linked.addAll(List.of(pair.u(), pair.v())));
    long pieces = Truth.components(inside).stream().filter(piece -> piece.size() > 1).count();
    assertThat(pieces + of.length - linked.size())
        .as("connected pieces")
        .isEqualTo(reported.count());
    return of;
  }

  private static double[] checked(Sparsifier.Builder builder, TestGraph graph) {
    return checked(builder, Local.input(graph), graph, 1);
  }

  private static void assertPlanted(double[] found, int size) {
    assertThat(IntStream.range(0, found.length)).allMatch(v -> found[v] == found[v / size * size]);
    assertThat(Arrays.stream(found).distinct()).hasSize(found.length / size);
  }

  /**
   * The greatest modularity of all divisions that go on from the first so many vertices' groups.
   */
  private static double best(
      TestGraph graph, double[] groups, int placed, int used, double resolution) {
    double best = placed == groups.length ? Truth.modularity(graph, groups, resolution) : -10;
    for (int group = 0; placed < groups.length && group <= used; group++) {
      groups[placed] = group;
      best = Math.max(best, best(graph, groups, placed + 1, Math.max(used, group + 1), resolution));
    }
    return best;
  }

  @Test
  void tinyGraphsHaveTheBestOfAllDivisions() {
    for (int seed = 0; seed < 9; seed++) {
      TestGraph graph = TestGraph.random(8, 0.3, 2, seed);
      double resolution = new double[] {0.5, 1, 2}[seed % 3];
      double[] found = checked(quiet().seed(seed), Local.input(graph), graph, resolution);
      assertThat(Truth.modularity(graph, found, resolution))
          .isCloseTo(best(graph, new double[8], 0, 0, resolution), within(1e-12));
    }
  }

  @Test
  void theModularityIsThatOfJGraphT() {
    TestGraph graph = TestGraph.random(200, 0.03, 3, 0);
    double[] found = checked(quiet(), graph);
    Collection<Set<Integer>> groups =
        IntStream.range(0, 200)
            .boxed()
            .collect(Collectors.groupingBy(v -> found[v], Collectors.toSet()))
            .values();
    assertThat(Truth.modularity(graph, found, 1))
        .isCloseTo(
            new UndirectedModularityMeasurer<>(Truth.jgrapht(graph))
                .modularity(List.copyOf(groups)),
            within(1e-12));
  }

  /** Two neighbouring cliques of 5 gain by merging where their ring has more than 22·resolution. */
  @Test
  void theResolutionDecidesWhetherTheCliquesOfARingMerge() {
    TestGraph ring = TestGraph.empty();
    IntStream.range(0, 30)
        .forEach(i -> ring.addClique(5 * i, 5, () -> 1).add(5L * i, (5 * i + 6) % 150, 1));
    assertPlanted(checked(quiet(), Local.input(ring), ring, 1.5), 5);
    assertThat(Arrays.stream(checked(quiet(), ring)).distinct().count()).isBetween(15L, 20L);
    assertPlanted(checked(quiet(), Local.input(ring), ring, 1e-6), 150);
    assertPlanted(checked(quiet(), Local.input(ring), ring, 1e6), 1);
  }

  @Test
  void aSampleAndParallelMovesFindThePlantedGroups() {
    for (Map<String, String> plan : List.of(SAMPLED, PARALLEL)) {
      assertPlanted(Local.withSettings(plan, () -> checked(quiet().partitions(3), PLANTED)), 40);
    }
  }

  /** Here a sample has communities of its own, which settling alone does not undo. */
  @Test
  void aGraphWithoutCommunitiesLosesLittleByASample() {
    TestGraph graph = TestGraph.planted(1, 400, 0.4, 0, 0);
    double whole = Truth.modularity(graph, checked(quiet(), graph), 1);
    double[] sampled = Local.withSettings(SAMPLED, () -> checked(quiet(), graph));
    assertThat(Truth.modularity(graph, sampled, 1)).isGreaterThan(whole - 0.003);
  }

  @Test
  void everyOperatorGivesTheSameCommunities() {
    TestGraph graph = TestGraph.planted(5, 20, 0.3, 0.05, 1);
    double[] local = checked(quiet().partitions(2).operator("local"), graph);
    for (String operator : List.of("broadcast", "partitioned")) {
      assertThat(checked(quiet().partitions(2).operator(operator), graph)).isEqualTo(local);
    }
  }

  @Test
  void hardGraphsHaveConnectedCommunitiesThatAreNoWorseThanTheirGroups() {
    for (HardGraph hard : HardGraph.all(Long.getLong("seed", 0))) {
      double planted =
          Truth.modularity(
              hard.graph(), Arrays.stream(hard.groups()).asDoubleStream().toArray(), 1);
      for (Map<String, String> plan : List.of(Map.<String, String>of(), SAMPLED, PARALLEL)) {
        double[] found =
            Local.withSettings(plan, () -> checked(quiet().partitions(3), hard.graph()));
        assertThat(Truth.modularity(hard.graph(), found, 1))
            .as("%s with %s", hard, plan)
            .isGreaterThan(planted - 1e-9);
        assertThat(Arrays.stream(found).boxed().collect(Collectors.groupingBy(own -> own)).values())
            .as("no vertex of %s is alone, however faint", hard)
            .allMatch(members -> members.size() > 1);
      }
    }
  }

  @Test
  void theScaleOfTheWeightsChangesNothing() {
    for (double scale : new double[] {0x1p-900, 0x1p900}) {
      TestGraph graph = TestGraph.dumbbell(5);
      graph.weights().replaceAll((pair, weight) -> weight * scale);
      assertPlanted(checked(quiet(), graph), 5);
    }
  }

  /** The groups have too many pairs to be listed, and one member dominates two of them. */
  @Test
  void aProjectionHasTheModularityOfItsBuiltGraph() {
    Random random = new Random(0);
    TestTable table = TestTable.empty();
    IntStream.range(0, 4)
        .forEach(i -> table.addGroup(150 * i, 153, () -> random.nextDouble(0.5, 2)));
    table.addPair(5, 1e20, 603, 1e-25).addPair(5, 1e-20, 604, 1e-20);
    for (String weight : List.of("count", "newman")) {
      GraphInput input =
          GraphInput.of(Local.frame(table)).option("project", "src").option("pair-weight", weight);
      double[] found = checked(quiet().partitions(3), input, table.built(weight), 1);
      assertThat(IntStream.range(0, 600))
          .allMatch(v -> v % 150 < 3 || found[v] == found[v / 150 * 150 + 3]);
      assertThat(Arrays.stream(found).distinct()).hasSize(4);
    }
  }

  @Test
  void theReportIsStoredAndPictured() {
    TestGraph graph =
        TestGraph.empty().addClique(0, 5, () -> 1).addClique(5, 4, () -> 1).add(0, 5, 1);
    Report report = AnswerTable.of(quiet().build().communities(Local.input(graph))).report();
    assertThat(Report.fromJson(report.toJson()).communities()).isEqualTo(report.communities());
    assertThat(report.toString()).contains("2 communities", "the sizes are 5, 4");
    // The weights are 10 and 6 within, and 1 between.
    assertThat(report.toHtml())
        .containsSubsequence("Weight between the largest", ">100<", ">10<", ">10<", ">60<");
    assertThatThrownBy(report::residual).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aBadResolutionIsRefused() {
    for (double resolution : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> quiet().resolution(resolution))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll("resolution", "must be positive");
    }
  }
}
