package dev.gossamer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.api.Report;
import dev.gossamer.error.Strings;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  @TempDir Path folder;
  private Path graph;
  private Path output;

  @BeforeEach
  void writeGraph() throws IOException {
    graph = Files.write(folder.resolve("g.txt"), TestGraph.random(40, 0.8, 1, 1).lines());
    output = folder.resolve("h.csv");
  }

  private List<String> files() {
    return Arrays.stream(folder.toFile().list()).sorted().toList();
  }

  @Test
  void sparsifyWritesWhatMeasureConfirms() throws IOException {
    Path json = folder.resolve("r.json");
    Run run =
        Run.succeeding("sparsify --edges 200 --input", graph, "--output", output, "--report", json);
    Report report = Report.fromJson(Files.readString(json));
    assertThat(Files.readAllLines(output)).hasSize(201).startsWith("src,dst,weight");
    assertThat(run.out()).contains("200 edges", Strings.format("%.4f", report.quality().epsilon()));
    assertThat(report.seconds())
        .containsOnlyKeys("read", "score", "sample", "measure", "write")
        .allSatisfy((phase, seconds) -> assertThat(seconds).isPositive());
    Run.succeeding("measure --input", graph, "--sparsifier", output, "--report", json);
    assertThat(Report.fromJson(Files.readString(json)).quality().epsilon())
        .isCloseTo(report.quality().epsilon(), within(0.002));
    assertThat(files()).containsExactly("g.txt", "h.csv", "r.json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--edges 100 --epsilon 0.5 | exactly one of",
        "--edges 100 --edges 200 | exactly one of",
        "--seed 1 | exactly one of",
        "--epsilon 1 | between 0 and 1",
        "--epsilon NaN | between 0 and 1",
        "--edges many | --edges",
        "--fraction 2 | at most 1",
        "--samples 100 | resistance and weight",
        "--edges 100 --method magic | must be one of",
        "--edges 100 --partitions 0 | --partitions",
        "--edges 100 --no-measure --max-error 0.5 | needs the measurement",
        "--epsilon 0.5 --no-measure | by measuring",
        "--edges 100 --output-format orc | does not fit",
        "--edges 100 --weight-col cost | names no column",
        "--edges 100 --wat | Unknown option"
      })
  void wrongArgumentsExitTwoAndWriteNothing(String flags, String cause) {
    Run.of(
            "sparsify --input",
            graph,
            "--output",
            output,
            "--report",
            folder.resolve("r.json"),
            flags)
        .assertRefused(cause);
    assertThat(files()).containsExactly("g.txt");
  }

  @ParameterizedTest
  @CsvSource({"'', empty", "'# nothing', empty", "'1 1 5', 1 self-loop", "'1 2 -3', negative"})
  void badInputExitsTwoAndWritesNothing(String content, String cause) throws IOException {
    Run.of(
            "sparsify --edges 9 --input",
            Files.writeString(graph, content),
            "--output",
            folder.resolve("deep/h"))
        .assertRefused(cause);
    assertThat(files()).containsExactly("g.txt");
  }

  @Test
  void aMissingFileAndAnExistingOutputAreRefused() throws IOException {
    Run.of("sparsify --edges 99 --input", folder.resolve("no[ne"), "--output", output)
        .assertRefused("does not exist");
    Run.of("sparsify --edges 99 --input", graph, "--output", Files.writeString(output, "mine"))
        .assertRefused("--overwrite");
    assertThat(output).hasContent("mine");
  }

  @Test
  void aMissedGateExitsThreeAndPublishesNothing() {
    assertThat(
            Run.of(
                    "sparsify --edges 60 --max-error 0.1 --input",
                    graph,
                    "--output",
                    output,
                    "--report",
                    folder.resolve("r.json"))
                .code())
        .isEqualTo(3);
    assertThat(files()).containsExactly("g.txt");
  }

  @Test
  void withoutMeasuringTheReportHasNoQuality() throws IOException {
    Run.succeeding(
        "sparsify --edges 99 --method weight --no-measure --input",
        graph,
        "--output",
        folder.resolve("h"));
    assertThat(Files.readString(folder.resolve("h/_report.json")))
        .contains("\"formatVersion\" : 1")
        .doesNotContain("quality");
    assertThat(folder.resolve("h/_SUCCESS")).exists();
  }

  @Test
  void flagsWinOverTheConfigFile() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("job.properties"),
            "input="
                + graph
                + "\n"
                + "epsilon=0.5\n"
                + "method=weight\n"
                + "overwrite=true\n"
                + "unweighted=false\n"
                + "sparsifier=unused\n");
    assertThat(Run.succeeding("sparsify --config", config, "--output", output).out())
        .contains("by weight");
    assertThat(
            Run.succeeding(
                    "sparsify --edges 77 --method=balanced --config", config, "--output", output)
                .out())
        .contains("77 edges", "by balanced")
        .doesNotContain("weight 6");
    Run.of("sparsify --config", Files.writeString(config, "epsilom=0.5")).assertRefused("epsilom");
  }

  @ParameterizedTest
  @ValueSource(strings = {"s.csv", "s"})
  void storedScoresGiveTheSameEdgesAndFitOnlyTheirGraph(String name) throws IOException {
    Path scores = folder.resolve(name);
    Run.succeeding("scores --partitions 3 --input", graph, "--output", scores);
    Run.succeeding("sparsify --edges 150 --partitions 3 --input", graph, "--output", output);
    assertThat(
            Run.succeeding(
                    "sparsify --edges 150 --partitions 3 --input",
                    graph,
                    "--scores",
                    scores,
                    "--output",
                    folder.resolve("again.csv"))
                .out())
        .contains("earlier run");
    assertThat(folder.resolve("again.csv")).hasSameBinaryContentAs(output);
    assertThat(
            Run.succeeding(
                    "sparsify --edges 150 --method cut --overwrite --input",
                    graph,
                    "--scores",
                    scores,
                    "--output",
                    output)
                .err())
        .contains("cut does not go by --scores");
    Files.writeString(graph, "0 1 0.001\n", StandardOpenOption.APPEND);
    Run.of(
            "sparsify --edges 150 --input",
            graph,
            "--scores",
            scores,
            "--output",
            folder.resolve("no.csv"))
        .assertRefused("another graph");
    Run.of(
            "sparsify --edges 150 --input",
            graph,
            "--scores",
            output,
            "--output",
            folder.resolve("no.csv"))
        .assertRefused("output of the scores command");
  }

  @Test
  void graphsAndScoresOfFormatVersionOneOpen() throws Exception {
    Path stored = Path.of(getClass().getResource("/stored/v1").toURI());
    assertThat(
            Run.succeeding(
                    "sparsify --edges 20 --input",
                    stored.resolve("clique.csv"),
                    "--scores",
                    stored.resolve("scores.csv"),
                    "--output",
                    output)
                .out())
        .contains("20 edges");
    Run.copy(stored.resolve("labelled.mtx"), output, "");
    assertThat(Files.readAllLines(output))
        .containsExactly("src,dst,weight", "7,007,0.5", "7,\"a \"\"b\"\"\",2.0");
    Run.copy(stored.resolve("from-zero.mtx"), output, "");
    assertThat(Files.readAllLines(output)).containsExactly("src,dst,weight", "0,1,1.0");
  }

  @ParameterizedTest
  @CsvSource({
    "clique --vertices 10, 45 edges",
    "dumbbell --vertices 10, 21 edges",
    "barbell --vertices 12 --path 4, 17 edges",
    "grid --vertices 12 --width 3, 17 edges",
    "clustered --vertices 20 --clusters 2 --mixing 0, 91 edges",
    "r-mat --vertices 4, 6 edges",
    "expander --vertices 100 --avg-degree 8, total weight 4950",
    "expander --vertices 99 --by edges --epsilon 0.9, total weight 4851"
  })
  void generateWritesEachKind(String kind, String expected) {
    Run.succeeding("generate", kind, "--output", output);
    assertThat(Run.copy(output, folder.resolve("copy.csv"), "").out()).contains(expected);
  }

  @Test
  void generatedMembershipsAreHeavyTailedAndCanBeProjected() throws IOException {
    Run.succeeding(
        "generate memberships --vertices 5000 --rows 20000 --largest 1000 --output", output);
    List<Long> sizes =
        Files.readAllLines(output).stream()
            .skip(1)
            .collect(Collectors.groupingBy(line -> line.split(",", -1)[1], Collectors.counting()))
            .values()
            .stream()
            .sorted()
            .toList();
    assertThat(sizes.get(sizes.size() - 1)).isBetween(800L, 1000L);
    assertThat(sizes.get(sizes.size() / 2)).isLessThan(5);
    assertThat(Run.succeeding("describe --project src --input", output).out())
        .contains(Strings.count(sizes.size(), "group"), "pairs");
    Run.of("describe --pair-weight newman --input", output).assertRefused("--project");
  }

  @Test
  void sweepPrintsATable() {
    assertThat(
            Run.succeeding("sweep --method balanced,cut --input", graph)
                .out()
                .lines()
                .filter(line -> line.matches("(balanced|cut) +\\d.*")))
        .hasSize(6);
  }

  @Test
  void credentialsInAPathAreRefusedWithoutBeingShown() {
    Run run = Run.of("sparsify --edges 99 --input", graph, "--output nofs://key:se/cret@bucket/h");
    run.assertRefused("credentials");
    assertThat(run.err()).doesNotContain("cret");
  }
}
