package dev.gossamer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Scores;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Real files, with the counts that {@code expected.tsv} in the folder $GOSSAMER_GRAPHS gives for
 * them.
 */
@EnabledIfEnvironmentVariable(named = "GOSSAMER_GRAPHS", matches = ".+")
class PublicGraphsTest {
  @TempDir Path folder;

  private static Path file(String name) {
    return Path.of(System.getenv("GOSSAMER_GRAPHS"), name);
  }

  static Stream<Arguments> expected() throws IOException {
    return Files.readAllLines(file("expected.tsv")).stream()
        .skip(1)
        .map(line -> arguments(Arrays.copyOf(line.split("\t", -1), 6, Object[].class)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("expected")
  void countsAreRight(
      String name, String flags, String vertices, String edges, String components, String weight)
      throws IOException {
    Run run =
        Run.of(
            "sparsify --fraction 1 --input",
            file(name),
            "--output",
            folder.resolve("h.csv"),
            "--report",
            folder.resolve("r.json"),
            flags);
    if (vertices.equals("refused")) {
      run.assertRefused("negative");
      return;
    }
    assertThat(run.code()).as(run.err()).isZero();
    Report.Counts found = Report.fromJson(Files.readString(folder.resolve("r.json"))).input();
    assertThat(found.vertices() + " " + found.edges() + " " + found.components())
        .isEqualTo(vertices + " " + edges + " " + components);
    assertThat(found.totalWeight()).isCloseTo(Double.parseDouble(weight), within(1e-5));
  }

  @Test
  void bridgesOfARoadNetworkHaveLeverageOne() {
    try (Scores scores =
        Sparsifier.builder()
            .build()
            .scores(
                GraphInput.path(Local.SPARK, file("real/road-luxembourg-osm.mtx").toString()))) {
      TestGraph leverages = Local.graph(scores.edges(), "leverage");
      List<TestGraph.Pair> bridges = Truth.bridges(leverages);
      assertThat(bridges)
          .hasSizeGreaterThan(10_000)
          .allMatch(bridge -> leverages.weights().get(bridge) > 0.95);
      assertThat(leverages.totalWeight()).isCloseTo(114_598, withinPercentage(1));
    }
  }
}
