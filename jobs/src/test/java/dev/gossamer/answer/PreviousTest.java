package dev.gossamer.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.api.Answer;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.GraphOutput;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.api.VertexInput;
import dev.gossamer.plan.Choice;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Earlier results, whose numbers and axes a run keeps. */
class PreviousTest {
  private static final Sparsifier QUIET = Sparsifier.builder().progress(line -> {}).build();

  /** Cliques of 8, 7, 6 and 5 in a row. */
  private static final TestGraph CLIQUES =
      TestGraph.empty()
          .addClique(0, 8, () -> 1)
          .addClique(8, 7, () -> 1)
          .addClique(15, 6, () -> 1)
          .addClique(21, 5, () -> 1)
          .add(7, 8, 1)
          .add(14, 15, 1)
          .add(20, 21, 1);

  private static VertexInput groups(String column, int count, IntUnaryOperator group) {
    return AnswerTable.vertices(
        column + " int",
        IntStream.range(0, count)
            .filter(v -> group.applyAsInt(v) >= 0)
            .boxed()
            .collect(Collectors.toMap(v -> v, group::applyAsInt)));
  }

  private static List<Double> ofCliques(double[] found) {
    return List.of(found[0], found[8], found[15], found[21]);
  }

  /**
   * The first two cliques were one group, the third lost a vertex to it, and the last is new. The
   * greatest number was that of vertices which have vanished.
   */
  @ParameterizedTest
  @CsvSource({"community,local", "cluster,local", "cluster,partitioned"})
  void aGroupKeepsTheNumberThatItOverlapsMost(String column, String operator) {
    VertexInput previous = groups(column, 30, v -> v < 16 ? 7 : v < 21 ? 2 : v < 26 ? -1 : 40);
    Sparsifier api =
        Sparsifier.builder().progress(line -> {}).operator(operator).partitions(2).build();
    AnswerTable found =
        AnswerTable.of(
            Local.withSettings(
                Map.of(Choice.COARSE_VERTICES.setting(), "20"),
                () ->
                    column.equals("cluster")
                        ? api.cluster(Local.input(CLIQUES), 4, previous)
                        : api.communities(Local.input(CLIQUES), previous)));
    assertThat(ofCliques(found.column(column))).containsExactly(7.0, 41.0, 2.0, 42.0);
    assertThat(Arrays.stream(found.column(column)).distinct()).hasSize(4);
    assertThat(found.report().warnings()).isEmpty();
    assertThat(found.report().toString()).contains("13 vertices (50.0%) kept their number");
  }

  /** A ring has as many best divisions as it has turns, and a fresh run takes any. */
  @Test
  void communitiesStayWhereOthersAreNoBetter() {
    TestGraph ring = TestGraph.cycle(100);
    VertexInput previous = groups("community", 100, v -> 9 - (v + 3) % 100 / 10);
    double[] found =
        AnswerTable.of(QUIET.communities(Local.input(ring), previous)).column("community");
    assertThat(IntStream.range(0, 100)).allMatch(v -> (int) found[v] == 9 - (v + 3) % 100 / 10);
  }

  @Test
  void poorCommunitiesAreLeftBehind() {
    for (IntUnaryOperator group : List.<IntUnaryOperator>of(v -> 0, v -> v % 2, v -> v)) {
      Answer found = QUIET.communities(Local.input(CLIQUES), groups("community", 26, group));
      assertThat(AnswerTable.of(found).report().communities().sizes())
          .containsExactly(8L, 7L, 6L, 5L);
    }
  }

  @Test
  void aResultIsReadBackAsItWasWritten(@TempDir Path folder) {
    GraphInput sides =
        GraphInput.of(Local.frame(CLIQUES).selectExpr("concat('a, \"', src) src", "dst"))
            .option("bipartite", "true");
    for (String name : List.of("groups.csv", "groups.tsv", "folder")) {
      String path = folder.resolve(name).toString();
      try (Answer first = QUIET.communities(sides)) {
        first.write(GraphOutput.path(path));
      }
      try (Answer second = QUIET.communities(sides, VertexInput.path(path))) {
        assertThat(second.report().toString()).as(name).contains("(100.0%) kept");
      }
    }
  }

  @Test
  void anEmbeddingIsRotatedOntoTheEarlierOne(@TempDir Path folder) throws IOException {
    AnswerTable plain = AnswerTable.of(QUIET.embed(Local.input(CLIQUES), 2));
    double[] x = plain.column("x1");
    double[] y = plain.column("x2");
    double[] turnedX = MathArrays.ebeAdd(MathArrays.scale(0.6, x), MathArrays.scale(0.8, y));
    double[] turnedY = MathArrays.ebeAdd(MathArrays.scale(0.8, x), MathArrays.scale(-0.6, y));
    // The first vertices are new, and one has vanished.
    Stream<String> rows =
        IntStream.range(3, 26).mapToObj(v -> turnedY[v] + "," + v + "," + turnedX[v]);
    Path file =
        Files.write(
            folder.resolve("x.csv"), Stream.concat(Stream.of("x2,id,x1", "9,99,9"), rows).toList());
    VertexInput frame =
        VertexInput.of(
            Local.SPARK
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .csv(file.toString()));
    for (VertexInput previous : List.of(VertexInput.path(file.toString()), frame)) {
      AnswerTable found = AnswerTable.of(QUIET.embed(Local.input(CLIQUES), 2, previous));
      assertThat(found.column("x1")).containsExactly(turnedX, within(1e-9));
      assertThat(found.column("x2")).containsExactly(turnedY, within(1e-9));
    }
    assertThatThrownBy(() -> QUIET.embed(Local.input(CLIQUES), 3, frame))
        .hasMessageContaining("previous has 2 dimensions, and this run has 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "communities | id,community;98,0;99,1 | has no id of the graph",
        "communities | id,community | has no rows",
        "communities | id,pagerank;1,0.25 | must be a whole number",
        "communities | id,community;1,red | must be a whole number",
        "communities | id,community;1,0;1,1 | into two groups",
        "communities | id;1;2 | has no numbers of groups",
        "embed | id,community;1,0 | is no embedding",
        "embed | id,x1;1,NaN | must be a number",
        "embed | id,x1;1,1;1,2 | twice",
        "embed | id,x1;1,0 | no coordinates but 0"
      })
  void whatIsNoEarlierResultIsRefused(
      String command, String lines, String words, @TempDir Path folder) throws IOException {
    VertexInput previous =
        VertexInput.path(
            Files.write(folder.resolve("p.csv"), List.of(lines.split(";"))).toString());
    GraphInput graph = Local.input(CLIQUES);
    assertThatThrownBy(
            () ->
                (command.equals("embed")
                        ? QUIET.embed(graph, 1, previous)
                        : QUIET.communities(graph, previous))
                    .close())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("previous", words);
  }
}
