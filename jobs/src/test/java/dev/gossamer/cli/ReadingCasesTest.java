package dev.gossamer.cli;

import static dev.gossamer.cli.ReadingCases.resource;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One small graph saved in many ways, through {@code describe}. */
class ReadingCasesTest {

  /** The flags of a refusal's first reading, or of its only mend. */
  private static final Pattern ADVICE =
      Pattern.compile(ReadingCases.FIRST_READING.pattern() + "|(--empty-weight) W");

  @TempDir Path folder;

  static Stream<Arguments> cases() {
    return ReadingCases.listedIn("cases.tsv", 3);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void isReadOrItsAdviceLeadsToTheGraph(String name, String outcome, String weight) {
    Path file = resource("cases/" + name);
    Run run = Run.of("describe --input", file);
    if (run.code() != 0 && outcome.equals("either")) {
      run.assertRefused("--");
      List<String> advice =
          name.equals("hash-header-scores.tsv")
              // Only the user knows which score is meant.
              ? Pattern.compile("--weight-col combined_score")
                  .matcher(run.err())
                  .results()
                  .map(MatchResult::group)
                  .toList()
              : ADVICE
                  .matcher(run.err())
                  .results()
                  .map(found -> found.group(1) != null ? found.group(1) : found.group(2) + " 1")
                  .toList();
      assertThat(advice).as(run.err()).hasSize(1);
      run = Run.of("describe --input", file, advice.get(0));
    }
    assertThat(run.out())
        .as(run.err())
        .contains("5 vertices, 6 edges, 1 component, total weight " + weight + "\n");
    assertThat(run.err().lines()).singleElement().asString().startsWith("gossamer: detected ");
  }

  @Test
  void describeShowsTheColumnsAndFirstEdgesAndWritesNothing() throws IOException {
    Path file = Files.writeString(folder.resolve("g"), "w;to;from\n0,5;<b>;a\n1;c;c\n2;c;<b>\n");
    assertThat(Run.succeeding("describe --input", file).out().lines())
        .startsWith(
            "read as    text separated by semicolons, a header; ends 'from' and 'to', weight 'w'"
                + " with decimal commas",
            "edge 1     'a' - '<b>', weight 0.5",
            "edge 2     '<b>' - 'c', weight 2",
            "input      3 vertices, 2 edges, 1 component, total weight 2.5");
    assertThat(folder.toFile().list()).containsExactly("g");
    Report report = Report.fromJson(describe(file).toJson());
    assertThat(report.reading()).contains("ends 'from' and 'to'");
    assertThat(report.firstEdges())
        .containsExactly(new Report.Edge("a", "<b>", 0.5), new Report.Edge("<b>", "c", 2));
    assertThat(report.toHtml()).contains("&lt;b&gt;").doesNotContain("'<b>'");
  }

  private static Report describe(Path path) {
    return Sparsifier.builder().build().describe(GraphInput.path(Local.SPARK, path.toString()));
  }

  @Test
  void aMatrixWithoutLabelsIsReadInPieces() throws IOException {
    int order = 700;
    IntFunction<String> row =
        u ->
            IntStream.range(0, order)
                .mapToObj(v -> v == u + 1 ? "1.00000000000000000e+00" : "0.00000000000000000e+00")
                .collect(Collectors.joining(" "));
    Path file = Files.write(folder.resolve("g"), IntStream.range(0, order).mapToObj(row).toList());
    assertThat(Files.size(file)).isGreaterThan(8 << 20);
    try (Sparsified all =
        Sparsifier.builder()
            .fraction(1)
            .build()
            .sparsify(GraphInput.path(Local.SPARK, file.toString()))) {
      assertThat(Local.graph(all.edges(), "weight").weights())
          .isEqualTo(TestGraph.path(order).weights());
    }
  }

  @ParameterizedTest
  @CsvSource({"csv,snappy,true", "csv,lz4,true", "json,snappy,false", "csv,none,false"})
  void whatSparkWritesIsReadBack(String format, String compression, boolean header) {
    TestGraph graph = TestGraph.random(compression.equals("none") ? 6 : 220, 1, 3, 1);
    Local.frame(graph)
        .coalesce(1)
        .write()
        .format(format)
        .option("header", header)
        .option("compression", compression)
        .partitionBy(compression.equals("none") ? new String[] {"dst"} : new String[0])
        .save(folder.resolve("g").toString());
    Report.Counts found = describe(folder.resolve("g")).input();
    assertThat(found.edges()).isEqualTo(graph.size());
    assertThat(found.totalWeight()).isCloseTo(graph.totalWeight(), Percentage.withPercentage(1e-9));
  }

  @Test
  void twoSpellingsOfAnIdAreFoundInAnyBlocks() throws IOException {
    List<String> lines =
        new ArrayList<>(IntStream.range(0, 500).mapToObj(v -> v + "," + (v + 1)).toList());
    lines.add("900,4e+02");
    Path file = Files.write(folder.resolve("g"), lines);
    Run.of("describe --partitions 4 --operator partitioned --input", file)
        .assertRefused("'400' and '4e+02'");
    assertThat(Run.succeeding("describe --ids numbers --input", file).out())
        .contains("502 vertices, 501 edges, 1 component");
  }
}
