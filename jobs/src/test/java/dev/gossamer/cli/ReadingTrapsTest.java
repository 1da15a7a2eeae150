package dev.gossamer.cli;

import static dev.gossamer.cli.ReadingCases.resource;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Small inputs with the traits of public files that are easy to misread. */
class ReadingTrapsTest {

  @TempDir Path folder;

  /** DOT is converted with NetworkX, so a test of the Python package follows that advice. */
  static Stream<Arguments> traps() {
    return ReadingCases.listedIn("traps.tsv", 7)
        .filter(trap -> !trap.get()[0].toString().endsWith(".dot"));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("traps")
  void isReadOrItsFirstReadingLeadsToTheGraph(
      String name,
      String flags,
      String outcome,
      int vertices,
      int edges,
      int components,
      double weight)
      throws Exception {
    Path file = resource("traps/" + name);
    Run run = Run.of("describe --input", file, flags);
    if (outcome.equals("asks")) {
      assertThat(run.err())
          .contains("warning", name.endsWith(".net") ? "declared twice" : "'Oak City'");
    }
    // Only a table of unusual names needs a second question, which is about its weight.
    for (int questions = name.endsWith(".parquet") ? 2 : 1; run.code() != 0; questions--) {
      assertThat(outcome).as(run.err()).isEqualTo("either");
      run.assertRefused("Read it as");
      assertThat(run.err().lines().toList()).last().asString().startsWith("gossamer: error: ");
      assertThat(run.err().contains("[2]")).isEqualTo(!name.matches(".*(zip|npz|padded.csv)"));
      Matcher advice = ReadingCases.FIRST_READING.matcher(run.err());
      assertThat(questions > 0 && advice.find()).as(run.err()).isTrue();
      flags += " " + advice.group(1);
      run = Run.of("describe --input", file, flags);
    }
    Path output = folder.resolve("h.csv");
    Run.succeeding("sparsify --edges 1000 --input", file, "--output", output, flags);
    Report.Counts found =
        describe(
                GraphInput.path(Local.SPARK, output.toString())
                    .option("bipartite", "" + flags.contains("--bipartite")))
            .input();
    assertThat(List.of(found.vertices(), found.edges(), found.components()))
        .containsExactly((long) vertices, (long) edges, (long) components);
    assertThat(found.totalWeight()).isCloseTo(weight, within(1e-9));
  }

  private static Report describe(GraphInput input) {
    return Sparsifier.builder().build().describe(input);
  }

  private static Dataset<Row> frame(String rows, String... names) {
    return Local.SPARK.sql("select * from values " + rows).toDF(names);
  }

  @Test
  void theGuessesAboutADataFrameAreCheckedToo() {
    String rows = "(1, 501, 702), (1, 702, 903), (1, 903, 604), (2, 501, 903), (2, 604, 702)";
    assertThatThrownBy(() -> describe(GraphInput.of(frame(rows, "_c0", "_c1", "_c2"))))
        .hasMessageContainingAll("has only 2 values", "[1]", "501");
    assertThat(describe(GraphInput.of(frame(rows, "src", "dst", "weight"))).input().vertices())
        .isEqualTo(6);
    Dataset<Row> padded = frame("(1001, '01003'), (1003, '01005'), (1005, '01001')", "src", "dst");
    assertThatThrownBy(() -> describe(GraphInput.of(padded))).hasMessageContaining("two spellings");
    assertThat(describe(GraphInput.of(padded).option("ids", "numbers")).input().vertices())
        .isEqualTo(3);
  }

  @Test
  void theIdsOfADataFrameSpanColumnsAndKeepTheOthers() {
    GraphInput input =
        GraphInput.of(
                frame(
                    "('x', 1, 2, 5, 'p'), ('y', 1, 2, 3, 'q')",
                    "chrom",
                    "a",
                    "b",
                    "weight",
                    "note"))
            .option("src-col", "chrom+a")
            .option("dst-col", "chrom+b")
            .keepColumns();
    try (Sparsified all = Sparsifier.builder().fraction(1).build().sparsify(input)) {
      assertThat(all.edges().collectAsList())
          .containsExactlyInAnyOrder(
              RowFactory.create("x:1", "x:2", 5.0, "p"), RowFactory.create("y:1", "y:2", 3.0, "q"));
    }
  }

  @Test
  void idsThatWereMeantToDifferAreNotAskedAboutAgain() {
    Path padded = resource("traps/zero-padded.csv");
    Run.copy(padded, folder.resolve("h"), "--ids text");
    Run.copy(padded, folder.resolve("h.csv"), "--ids text");
    assertThat(Run.succeeding("describe --input", folder.resolve("h")).out())
        .contains("6 vertices");
    Run.succeeding("measure --ids text --input", padded, "--sparsifier", folder.resolve("h.csv"));
  }

  @Test
  void basketsOfSeveralFilesStayApart() throws IOException {
    Files.writeString(folder.resolve("a"), "milk,tea\njam\n");
    try (OutputStream packed =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("b.gz")))) {
      packed.write("jam,tea\n\nmilk,jam\n".getBytes(UTF_8));
    }
    Files.writeString(folder.resolve("c"), "milk,tea\n");
    GraphInput input = GraphInput.path(Local.SPARK, folder.toString()).option("format", "baskets");
    try (Sparsified all = Sparsifier.builder().fraction(1).build().sparsify(input)) {
      assertThat(all.edges().collectAsList().stream().map(row -> row.get(0) + " " + row.get(1)))
          .containsExactlyInAnyOrder(
              "1 milk", "1 tea", "2 jam", "3 jam", "3 tea", "5 milk", "5 jam", "6 milk", "6 tea");
    }
  }

  @Test
  void labelsThatOnlySomeFilesHaveAreNoIds() throws IOException {
    Files.writeString(folder.resolve("a.net"), "*Vertices 3\n1 x\n2 y\n3 z\n*Edges\n1 2\n");
    Files.writeString(folder.resolve("b.net"), "*Vertices 3\n*Edges\n2 3\n");
    Run run = Run.succeeding("describe --input", folder);
    assertThat(run.out()).contains("3 vertices, 2 edges, 1 component");
    assertThat(run.err()).contains("only some of the files have labels");
  }
}
