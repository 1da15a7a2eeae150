package dev.gossamer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.api.Report;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CertifyTest {
  private static final TestGraph GRAPH = TestGraph.dumbbell(30);
  @TempDir Path folder;
  private Path graph;
  private Path json;

  @BeforeEach
  void writeGraph() throws IOException {
    graph = Files.write(folder.resolve("g.txt"), GRAPH.lines());
    json = folder.resolve("r.json");
  }

  private Run sparsify(String flags) {
    return Run.of(
        "sparsify --overwrite --input",
        graph,
        "--output",
        folder.resolve("h.csv"),
        "--report",
        json,
        flags);
  }

  private Run measure(TestGraph sparse, String flags) throws IOException {
    return Run.of(
        "measure --input",
        graph,
        "--sparsifier",
        Files.write(folder.resolve("h.txt"), sparse.lines()),
        "--report",
        json,
        flags);
  }

  private Report report() throws IOException {
    return Report.fromJson(Files.readString(json));
  }

  @Test
  void epsilonIsProvedUnlessThatIsTurnedOff() throws IOException {
    assertThat(sparsify("--epsilon 0.5").out())
        .contains("the error is at most 0.5", "proved by a certificate");
    Report.Certificate proof = report().certificate().orElseThrow();
    assertThat(proof.epsilon()).isEqualTo(0.5);
    assertThat(proof.failureProbability()).isBetween(1e-7, 1e-6);
    assertThat(proof.sweeps()).isPositive();
    assertThat(report().toHtml()).contains("proved: 1 ± 0.5");
    long edges = report().output().edges();
    assertThat(sparsify("--epsilon 0.5 --no-certify").out()).contains("measured, not proved");
    assertThat(report().certificate()).isEmpty();
    assertThat(report().output().edges()).isEqualTo(edges);
  }

  @Test
  void aGatePassesOnlyByProof() throws IOException {
    Run refuted = sparsify("--edges 200 --certify 0.2");
    assertThat(refuted.code()).isEqualTo(3);
    assertThat(refuted.out()).contains("the error is above 0.2");
    assertThat(refuted.err()).contains("above --certify 0.2");
    assertThat(sparsify("--epsilon 0.5 --certify 0.3").code()).isEqualTo(3);
    assertThat(folder.toFile().list()).containsExactly("g.txt");
    assertThat(sparsify("--edges 600 --method independent --certify 0.9").code()).isZero();
    assertThat(report().certificate().orElseThrow().epsilon()).isEqualTo(0.9);
    sparsify("--edges 200 --certify 0.9 --no-measure").assertRefused("--no-measure");
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "broadcast", "partitioned"})
  void anySparsifierCanBeCertified(String operator) throws IOException {
    TestGraph stronger = TestGraph.dumbbell(30).add(29, 30, 0.25);
    String flags = "--partitions 2 --operator " + operator + " --certify ";
    assertThat(measure(stronger, flags + 0.24).code()).isEqualTo(3);
    assertThat(measure(stronger, flags + 0.26).code()).isZero();
    assertThat(report().certificate()).isPresent();
  }

  @Test
  void splitsJoinsAndTiesHaveTheirExitCodes() throws IOException {
    TestGraph split = TestGraph.clique(30).addClique(30, 30, () -> 1);
    assertThat(measure(split, "--certify 0.99").code()).isEqualTo(3);
    assertThat(measure(split, "--certify 1").code()).isZero();
    assertThat(measure(TestGraph.dumbbell(30).add(0, 99, 1), "--certify 50").code()).isEqualTo(3);
    Run tie = measure(TestGraph.dumbbell(30).add(29, 30, 0.25), "--certify 0.25");
    assertThat(tie.code()).isEqualTo(1);
    assertThat(tie.err()).contains("neither proved nor refuted");
  }

  @Test
  void aTheoremDoesNotStandWhereRoundingOrTheMeasurementIsAgainstIt() throws IOException {
    assertThat(sparsify("--method independent --epsilon 0.3 --oversampling 0.05").err())
        .contains("warning: the result is not within --epsilon 0.3");
    assertThat(sparsify("--method barrier --edges 300 --no-measure").out())
        .contains("proved, and deterministic");
    Files.write(graph, TestGraph.clique(30).addClique(30, 30, () -> 1).add(0, 30, 1e-12).lines());
    assertThat(sparsify("--method barrier --edges 300 --no-measure").out())
        .contains("undecided")
        .doesNotContain("proved");
  }

  @Test
  void aCutThatIsTooFaintForADoubleLeavesTheGatesUndecided() throws IOException {
    TestGraph faint = TestGraph.random(30, 1, 1, 1).addClique(30, 30, () -> 0.7).add(0, 30, 1e-40);
    Files.write(graph, faint.lines());
    for (String gate : List.of("--certify 0.1", "--max-error 0.1")) {
      Run run = measure(faint, gate);
      assertThat(run.code()).as(run.err()).isEqualTo(1);
      assertThat(run.err()).contains("undecided");
    }
  }

  @Test
  void aSampleThatCannotBeProvedSaysSo() throws IOException {
    Files.write(graph, TestGraph.clique(30).addClique(30, 30, () -> 1).add(0, 30, 1e-21).lines());
    Run run = sparsify("--epsilon 0.5");
    assertThat(run.err()).contains("warning: the result is not proved to be within --epsilon 0.5");
    assertThat(run.out()).contains("an error of at most 0.5 is not proved", "measured, not proved");
    assertThat(report().output().edges()).isLessThan(600);
    assertThat(report().toJson()).contains("\"undecided\"").doesNotContain("\"certificate\"");
    assertThat(sparsify("--epsilon 0.5 --certify 0.5").code()).isEqualTo(1);
  }
}
