package dev.gossamer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.GraphOutput;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.error.BadInputException;
import dev.gossamer.random.Seeds;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishingTest {
  @TempDir Path folder;
  private Path graph;

  @BeforeEach
  void writeGraph() throws IOException {
    graph =
        Files.write(
            Files.createDirectory(folder.resolve("in")).resolve("g.csv"),
            List.of("src,dst,weight", "1,2,3"));
  }

  private Run overwrite(Path input, Path output, Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of("sparsify --fraction 1 --overwrite --input", input, "--output", output),
                Arrays.stream(more))
            .toArray());
  }

  @Test
  void anOutputMustKeepClearOfTheInput() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), graph.getParent());
    overwrite(graph, graph).assertRefused("lies inside");
    overwrite(graph, graph.getParent()).assertRefused("lies inside");
    overwrite(graph.getParent(), link.resolve("h")).assertRefused("lies inside");
    overwrite(graph, folder.resolve("h"), "--report", graph).assertRefused("lies inside");
    assertThat(graph.getParent().toFile().list()).containsExactly("g.csv");
  }

  @Test
  void overwriteDeletesOnlyOurOwn() throws IOException {
    Path output = folder.resolve("h");
    Run.copy(graph, output, "");
    Run.copy(graph, output, "--output-format csv");
    assertThat(output.toFile().list()).noneMatch(name -> name.endsWith(".parquet"));
    Path thesis = Files.writeString(output.resolve("thesis.csv"), "years of work");
    overwrite(graph, output).assertRefused("does not look like");
    overwrite(graph, thesis).assertRefused("does not look like");
    overwrite(graph, folder.resolve("other"), "--report", thesis).assertRefused("not a report");
    assertThat(thesis).hasContent("years of work");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in", "h");
  }

  @Test
  void anOutputThatADeadRunHadMovedAsideComesBack() throws IOException {
    Path output = folder.resolve("h");
    Run.copy(graph, output, "");
    Files.move(
        output,
        folder.resolve(".gossamer-old-" + Long.toHexString(Seeds.derive(0, "h")) + "-dead"));
    Run.of("sparsify --fraction 1 --input", graph, "--output", output)
        .assertRefused("already exists");
    assertThat(output.resolve("_SUCCESS")).exists();
  }

  @ParameterizedTest
  @CsvSource({"h, true", "h, false", "h.csv, true", "h.csv, false"})
  void runsAtOnceLeaveOneWholeResult(String name, boolean replace) throws Exception {
    GraphOutput plain = GraphOutput.path(folder.resolve(name).toString());
    GraphOutput output = replace ? plain.overwrite() : plain;
    CyclicBarrier start = new CyclicBarrier(3);
    ExecutorService threads = Executors.newFixedThreadPool(3);
    List<Future<Boolean>> runs =
        threads.invokeAll(
            IntStream.range(0, 3)
                .<Callable<Boolean>>mapToObj(
                    run ->
                        () -> {
                          try (Sparsified all =
                              Sparsifier.builder()
                                  .fraction(1)
                                  .partitions(2)
                                  .build()
                                  .sparsify(
                                      Local.frame(
                                          TestGraph.empty().addClique(0, 20, () -> 1 + run)))) {
                            start.await(60, TimeUnit.SECONDS);
                            return all.write(output) != null;
                          } catch (BadInputException taken) {
                            assertThat(taken).hasMessageContaining("already exists");
                            return false;
                          }
                        })
                .toList());
    threads.shutdown();
    int published = 0;
    for (Future<Boolean> run : runs) {
      published += run.get() ? 1 : 0;
    }
    assertThat(published).isEqualTo(replace ? 3 : 1);
    try (Sparsified all =
        Sparsifier.builder()
            .fraction(1)
            .build()
            .sparsify(GraphInput.path(Local.SPARK, folder.resolve(name).toString()))) {
      assertThat(all.report().input().edges()).isEqualTo(190);
      assertThat(all.report().input().totalWeight()).isIn(190.0, 380.0, 570.0);
      assertThat(all.edges().select("weight").distinct().count()).isEqualTo(1);
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in", name);
  }
}
