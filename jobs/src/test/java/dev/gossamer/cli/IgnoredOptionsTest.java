package dev.gossamer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IgnoredOptionsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sparsify --method weight --edges 30 --steps 4 | --steps has no effect here: it is for"
            + " --method refined",
        "sparsify --edges 30 --delta 0.1 | --delta has no effect here: it is for --method weight",
        "sparsify --method cut --edges 30 --oversampling 2 | independent and cut with --epsilon",
        "sparsify --method nearest --edges 30 --projections 16 | --projections has no effect",
        "sparsify --edges 30 --no-certify | balanced and refined with --epsilon",
        "sweep --method weight,cut --edges 30 --steps 4 | --steps has no effect",
        "sweep --method weight,refined --edges 30 --steps 4 --delta 0.2 --projections 8 |",
        "sparsify --method cut --epsilon 0.9 --oversampling 2 |",
        "sparsify --method weight --edges 30 |"
      })
  void anOptionThatNoMethodOfTheRunUsesGetsAWarning(String command, String warning)
      throws IOException {
    Path graph = Files.write(folder.resolve("g.txt"), TestGraph.clique(12).lines());
    String output = command.startsWith("sweep") ? "" : "--output " + folder.resolve("h.csv");
    Stream<String> warnings =
        Run.succeeding(command, "--input", graph, output)
            .err()
            .lines()
            .filter(line -> line.contains("no effect"));
    if (warning == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).singleElement().asString().contains(warning);
    }
  }
}
