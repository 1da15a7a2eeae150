package dev.gossamer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.GraphOutput;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.error.BadInputException;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileFormatsTest {
  private static final List<String> ODD_IDS =
      List.of(
          "9223372036854775807",
          "-5",
          "007",
          "7",
          "C#",
          "#tag",
          "%p",
          " a,b ",
          "say \"hi\"",
          "x;y",
          "back\\slash",
          "\u6771\u4eac",
          "tab\tbed",
          "=1+1",
          "null");

  @TempDir Path folder;

  private static Set<Row> rows(GraphInput input) {
    try (Sparsified all = Sparsifier.builder().fraction(1).build().sparsify(input)) {
      return new HashSet<>(all.edges().collectAsList());
    }
  }

  private static Set<Row> rows(Path path) {
    return rows(GraphInput.path(Local.SPARK, path.toString()));
  }

  @ParameterizedTest
  @CsvSource({
    "h.csv, ''",
    "h.tsv, ''",
    "h.mtx, ''",
    "h, parquet",
    "h, orc",
    "h, csv",
    "h, tsv",
    "h, json"
  })
  void everyOutputReadsBackExactly(String name, String format) {
    Random random = new Random(1);
    List<Row> edges =
        IntStream.range(1, ODD_IDS.size())
            .mapToObj(
                i ->
                    RowFactory.create(
                        ODD_IDS.get(i), ODD_IDS.get(i - 1), Math.exp(40 * random.nextGaussian())))
            .toList();
    GraphOutput output = GraphOutput.path(folder.resolve(name).toString());
    try (Sparsified all =
        Sparsifier.builder()
            .fraction(1)
            .partitions(3)
            .build()
            .sparsify(Local.frame("src string, dst string, weight double", edges))) {
      all.write(format.isEmpty() ? output : output.format(format));
    }
    Function<Row, Set<Object>> unordered = row -> Set.of(row.get(0), row.get(1), row.get(2));
    assertThat(rows(folder.resolve(name)).stream().map(unordered))
        .containsExactlyInAnyOrderElementsOf(edges.stream().map(unordered).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"h.csv", "h.mtx", "h"})
  void theSidesOfABipartiteGraphStayApart(String name) throws IOException {
    Run.copy(
        Files.writeString(folder.resolve("g"), "user,item,weight\n1,1,5\n2,1,3\n1,2,4\n"),
        folder.resolve(name),
        "--bipartite");
    assertThat(
            rows(
                GraphInput.path(Local.SPARK, folder.resolve(name).toString())
                    .option("bipartite", "true")))
        .containsExactlyInAnyOrder(
            RowFactory.create(1L, 1L, 5.0),
            RowFactory.create(2L, 1L, 3.0),
            RowFactory.create(1L, 2L, 4.0));
  }

  @Test
  void formulasAreWarnedOfOrEscaped() throws IOException {
    Path graph = Files.writeString(folder.resolve("g"), "-5 @SUM(A1)\n");
    Path output = folder.resolve("h.csv");
    assertThat(Run.copy(graph, output, "").err()).contains("1 id", "--escape-formulas");
    assertThat(output).content().contains("-5,\"@SUM(A1)\"");
    assertThat(Run.copy(graph, output, "--escape-formulas").err()).doesNotContain("formula");
    assertThat(output).content().contains("-5,\"'@SUM(A1)\"");
  }

  @Test
  void eachFileOfAFolderOrGlobHasItsOwnHeader() throws IOException {
    Path parts = Files.createDirectories(folder.resolve("parts"));
    Files.writeString(parts.resolve("a.csv"), "src,dst,weight\n1,2,3\n");
    Files.writeString(parts.resolve("b.csv"), "weight;to;from\n4;3;2\n");
    Files.writeString(parts.resolve("_notes"), "not a graph");
    assertThat(rows(parts))
        .isEqualTo(rows(parts.resolve("*")))
        .containsExactlyInAnyOrder(RowFactory.create(1L, 2L, 3.0), RowFactory.create(2L, 3L, 4.0));
    Files.writeString(parts.resolve("c.csv"), "5,4,3\n");
    assertThatThrownBy(() -> rows(parts)).hasMessageContaining("different columns");
  }

  @Test
  void catalogTablesAndPartitionedFoldersAreRead() {
    Local.frame(TestGraph.path(4)).createOrReplaceTempView("roads");
    Local.frame(TestGraph.path(4))
        .write()
        .partitionBy("src")
        .parquet(folder.resolve("by-src").toString());
    assertThat(rows(GraphInput.path(Local.SPARK, "roads").option("format", "table")))
        .hasSize(3)
        .isEqualTo(rows(folder.resolve("by-src")));
    Run.of("sparsify --edges 9 --format table --input nowhere --output", folder.resolve("h"))
        .assertRefused("nowhere");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "parquet"})
  void aTableIsNotTakenForTheFormatThatItIsNamedAfter(String name) {
    Local.SPARK
        .sql("select * from values (1, 2), (2, -3), (4, null) t(a, b)")
        .createOrReplaceTempView(name);
    GraphInput table = GraphInput.path(Local.SPARK, name).option("format", "table");
    assertThat(rows(table.option("on-bad-row", "skip"))).hasSize(2);
    assertThatThrownBy(() -> rows(table))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name + ", row");
    Local.SPARK.catalog().dropTempView(name);
  }

  @Test
  void jsonLinesKeepTheirIdsAndReportABadRow() throws IOException {
    Path graph =
        Files.writeString(
            folder.resolve("g"),
            "{\"source\": 9223372036854775807, \"target\": \"007\", \"value\": 2}\n");
    assertThat(rows(graph)).containsExactly(RowFactory.create("9223372036854775807", "007", 2.0));
    Files.writeString(graph, "{\"source\": 1, oops\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> rows(graph)).hasMessageContainingAll(graph + ", row 2", "oops");
    Files.writeString(
        graph,
        "{\"src\": 1, \"dst\": 2}\n{\"src\": \"é\", \"dst\": 2}\n",
        StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> rows(graph)).hasMessageContainingAll("row 2", "not a JSON object");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void aTruncatedTableIsBadInput(String format) throws IOException {
    Local.frame(TestGraph.clique(30))
        .coalesce(1)
        .write()
        .format(format)
        .save(folder.resolve("t").toString());
    byte[] whole =
        Files.readAllBytes(
            folder
                .resolve("t")
                .toFile()
                .listFiles((in, name) -> name.startsWith("part"))[0]
                .toPath());
    Run.of(
            "sparsify --edges 99 --input",
            Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length / 2)),
            "--output",
            folder.resolve("h"))
        .assertRefused("cut");
  }

  @Test
  void aLargeFileIsReadInPiecesToItsLastLine() throws IOException {
    List<String> lines =
        new ArrayList<>(Collections.nCopies(250_000, "1000000000000000001 1000000000000000002 1"));
    lines.add("007 7 1");
    Path graph = Files.write(folder.resolve("g"), lines);
    assertThat(rows(graph))
        .containsExactlyInAnyOrder(
            RowFactory.create("1000000000000000001", "1000000000000000002", 250_000.0),
            RowFactory.create("7", "007", 1.0));
    lines.set(200_000, "1 2 x");
    Run.of("sparsify --edges 9 --input", Files.write(graph, lines), "--output", folder.resolve("h"))
        .assertRefused(graph + ", line 200001 (byte 8400000)", "'1 2 x'");
  }
}
