package dev.gossamer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.GraphOutput;
import dev.gossamer.api.Report;
import dev.gossamer.api.Scores;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.TestGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple3;

/** Inputs are read as they were written, and are never replaced. */
class InputSourcesTest {
  private static final Sparsifier COPY = Sparsifier.builder().fraction(1).build();

  @TempDir Path folder;

  private static Report.Counts read(GraphInput input) {
    try (Sparsified all = COPY.sparsify(input)) {
      return all.report().input();
    }
  }

  private static Report.Counts read(Path path) {
    return read(GraphInput.path(Local.SPARK, path.toString()));
  }

  private static void publish(TestGraph graph, Path path) {
    try (Sparsified all = COPY.sparsify(Local.frame(graph))) {
      all.write(GraphOutput.path(path.toString()).overwrite());
    }
  }

  private static void append(String query, Path path) {
    Local.SPARK.sql(query).write().mode("append").parquet(path.toString());
  }

  @Test
  void noInputOverAFolderIsReplacedByItsOutput() {
    Path stored = folder.resolve("h");
    publish(TestGraph.clique(4), stored);
    Dataset<Row> plain = Local.SPARK.read().parquet(stored.toString());
    Dataset<Row> cached = plain.where("src >= 0").cache();
    plain.createOrReplaceTempView("stored");
    Local.frame(TestGraph.clique(4)).createOrReplaceTempView("other");
    List<GraphInput> inputs =
        List.of(
            GraphInput.of(cached),
            GraphInput.of(Local.SPARK.createDataFrame(plain.javaRDD(), plain.schema())),
            GraphInput.of(
                Local.SPARK.sql(
                    "select * from other where weight = (select max(weight) from stored)")),
            GraphInput.of(
                JavaSparkContext.fromSparkContext(Local.SPARK.sparkContext())
                    .textFile(stored.toString())
                    .map(line -> new Tuple3<>(1, 2, 3))),
            GraphInput.path(Local.SPARK, "stored").option("format", "table"));
    for (GraphInput input : inputs) {
      assertThatThrownBy(() -> GraphOutput.path(stored.toString()).overwrite().check(input))
          .hasMessageContaining("lies inside");
    }
    cached.unpersist();
    Run.of(
            "sparsify --fraction 1 --overwrite --format table --input other --intersect stored"
                + " --output",
            stored)
        .assertRefused("lies inside");
    assertThat(read(stored).edges()).isEqualTo(6);
  }

  @Test
  void storedScoresAreAnInputToo() {
    GraphInput graph = Local.input(TestGraph.clique(4));
    GraphOutput output = GraphOutput.path(folder.resolve("s").toString()).overwrite();
    try (Scores scores = COPY.scores(graph)) {
      scores.write(output);
    }
    try (Sparsified result =
        COPY.sparsify(graph, GraphInput.path(Local.SPARK, folder.resolve("s").toString()))) {
      assertThatThrownBy(() -> result.write(output)).hasMessageContaining("lies inside");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"h", "h.csv"})
  void overwritingALinkReplacesWhatItLeadsTo(String name) throws IOException {
    Path real = Files.createDirectory(folder.resolve("disk")).resolve(name);
    Path link = Files.createSymbolicLink(folder.resolve(name), Path.of("disk", name));
    publish(TestGraph.clique(3), link);
    publish(TestGraph.clique(4), link);
    assertThat(link).isSymbolicLink();
    assertThat(read(real).edges()).isEqualTo(6);
    assertThat(real.getParent().toFile().list()).containsExactly(name);
  }

  @Test
  void aFolderIsHeldToItsListOfParts() throws IOException {
    Path stored = folder.resolve("h");
    publish(TestGraph.clique(4), stored);
    Path part;
    try (Stream<Path> files = Files.list(stored)) {
      part =
          files
              .filter(file -> file.getFileName().toString().startsWith("part-"))
              .findAny()
              .orElseThrow();
    }
    Path copy = Files.copy(part, stored.resolve("part-00009-other.parquet"));
    assertThatThrownBy(() -> read(stored)).hasMessageContaining("is not one of its parts");
    Files.writeString(part, "cut");
    assertThatThrownBy(() -> read(stored)).hasMessageContaining("has another size");
    Files.delete(part);
    assertThatThrownBy(() -> read(stored)).hasMessageContaining("is missing");
    Files.delete(stored.resolve("_report.json"));
    assertThat(read(stored).edges()).isEqualTo(6);
    Files.createSymbolicLink(part, copy.resolveSibling("gone"));
    assertThatThrownBy(() -> read(stored)).hasMessageContaining("link to nothing");
  }

  @Test
  void aFolderOfFormatVersionOneOpensAndCanBeReplaced() throws Exception {
    Path stored = Files.createDirectory(folder.resolve("h"));
    try (Stream<Path> files =
        Files.list(Path.of(getClass().getResource("/stored/v1/folder").toURI()))) {
      for (Path file : files.toList()) {
        Files.copy(file, stored.resolve(file.getFileName()));
      }
    }
    assertThat(read(stored)).isEqualTo(new Report.Counts(8, 28, 1, 28));
    publish(TestGraph.clique(3), stored);
    assertThat(read(stored).edges()).isEqualTo(3);
  }

  @Test
  void partsWithDifferentSchemasLoseNoColumn() {
    append("select 1L src, 2L dst", folder.resolve("a"));
    append("select 2L src, 3L dst, 5d weight", folder.resolve("b"));
    assertThatThrownBy(() -> read(folder)).hasMessageContaining("empty-weight");
    GraphInput filled = GraphInput.path(Local.SPARK, folder.toString()).option("empty-weight", "1");
    assertThat(read(filled).totalWeight()).isEqualTo(6);
    append("select 3 src, 4 dst, 7 weight", folder.resolve("c"));
    assertThat(read(filled)).isEqualTo(new Report.Counts(4, 3, 1, 13));
    append("select '007' src, 4L dst, 7d weight", folder.resolve("d"));
    assertThatThrownBy(() -> read(filled)).hasMessageContaining("write them alike");
  }

  @Test
  void idsInTheNamesOfFoldersStayAsTheyWereWritten() {
    Local.SPARK
        .sql("select * from values ('007', 'a'), ('7', 'a') t(src, dst)")
        .write()
        .partitionBy("src")
        .parquet(folder.resolve("g").toString());
    assertThat(read(folder.resolve("g"))).isEqualTo(new Report.Counts(3, 2, 1, 2));
  }

  @Test
  void aStreamsFolderIsReadByItsLog() throws Exception {
    Path source = folder.resolve("in");
    Path sink = folder.resolve("out");
    append("select 1L src, 2L dst", source);
    var query =
        Local.SPARK
            .readStream()
            .schema("src long, dst long")
            .parquet(source.toString())
            .writeStream()
            .option("checkpointLocation", folder.resolve("state").toString())
            .start(sink.toString());
    query.processAllAvailable();
    query.stop();
    try (Stream<Path> files = Files.list(source)) {
      Files.copy(
          files.filter(file -> file.toString().endsWith(".parquet")).findAny().orElseThrow(),
          sink.resolve("part-00000-of-a-failed-batch.parquet"));
    }
    assertThat(read(sink).totalWeight()).isEqualTo(1);
  }

  @Test
  void aRewrittenFileOrTableIsReadAnew() throws IOException {
    append("select 1L src, 2L dst", folder.resolve("old"));
    append("select * from values (1L, 2L), (2L, 3L) t(src, dst)", folder.resolve("new"));
    Path file = Files.createDirectory(folder.resolve("table")).resolve("g.parquet");
    Files.copy(parquetIn("old").get(0), file);
    Local.SPARK.sql("create table rewritten using parquet location '" + file.getParent() + "'");
    GraphInput table = GraphInput.path(Local.SPARK, "rewritten").option("format", "table");
    assertThat(read(table).totalWeight()).isEqualTo(1);
    for (Path part : parquetIn("new")) {
      Files.copy(part, file.resolveSibling(part.getFileName()));
    }
    assertThat(read(table).totalWeight()).isEqualTo(3);
    Local.SPARK.sql("drop table rewritten");

    Dataset<Row> cached =
        Local.SPARK.read().option("primitivesAsString", true).parquet(file.toString()).cache();
    assertThat(cached.count()).isEqualTo(1);
    append("select 1L src, 1L dst", folder.resolve("loop"));
    Files.copy(parquetIn("loop").get(0), file, StandardCopyOption.REPLACE_EXISTING);
    assertThatThrownBy(() -> read(file)).hasMessageContaining("1 self-loop");
    cached.unpersist();
  }

  private List<Path> parquetIn(String name) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(name))) {
      return files.filter(file -> file.toString().endsWith(".parquet")).toList();
    }
  }

  @Test
  void theSessionsCacheForgetsAnOutputThatWasReplaced() {
    Path stored = folder.resolve("h");
    publish(TestGraph.clique(3), stored);
    Dataset<Row> cached = Local.SPARK.read().parquet(stored.toString()).cache();
    assertThat(cached.count()).isEqualTo(3);
    publish(TestGraph.clique(4), stored);
    assertThat(Local.SPARK.read().parquet(stored.toString()).count()).isEqualTo(6);
    cached.unpersist();
  }

  @Test
  void anRddLeavesTheSessionsSettingsAlone() {
    String key = "spark.sql.shuffle.partitions";
    String before = Local.SPARK.conf().get(key);
    Local.SPARK.conf().set(key, "3");
    GraphInput.of(Local.frame(TestGraph.clique(3)).javaRDD().map(row -> new Tuple3<>(1, 2, 3)));
    String after = Local.SPARK.conf().get(key);
    Local.SPARK.conf().set(key, before);
    assertThat(after).isEqualTo("3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "%%MatrixMarket matrix coordinate real symmetric/3 3 2/2 1 4/3 2 6 | 10",
        "%%MatrixMarket matrix coordinate real general/3 3 2/2 1 4/3 2 6 | 5",
        "p edge 3 3/e 1 2 4/e 2 1 4/e 2 3 6 | 10",
        "*Vertices 3/*Edges/1 2 4/2 3 6 | 10",
        "*Vertices 3/*Arcs/1 2 4/2 3 6 | 5",
        "% sym positive/1 2 4/2 3 6 | 10",
        "Source,Target,Type,Weight/1,2,Undirected,4/2,3,Undirected,6 | 10",
        "*Vertices 3/*Edges/1 2 4/*Arcs/2 3 6 | 0"
      })
  void aMeanHalvesNoEdgeThatIsDeclaredUndirected(String lines, double weight) throws IOException {
    Path file = Files.writeString(folder.resolve("g"), lines.replace('/', '\n'));
    GraphInput input = GraphInput.path(Local.SPARK, file.toString()).option("symmetrize", "mean");
    if (weight == 0) {
      assertThatThrownBy(() -> read(input))
          .hasMessageContaining("1 of the 2 rows are declared undirected");
    } else {
      assertThat(read(input).totalWeight()).isEqualTo(weight);
    }
  }

  @Test
  void gzipMayBePaddedWithZerosAndNothingElse() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String member : List.of("1 2\n", "2 3\n")) {
      try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
        out.write(member.getBytes(StandardCharsets.UTF_8));
      }
      bytes.write(new byte[512]);
    }
    assertThat(read(Files.write(folder.resolve("g.gz"), bytes.toByteArray())).edges()).isEqualTo(2);
    bytes.write('x');
    Path damaged = Files.write(folder.resolve("g.gz"), bytes.toByteArray());
    assertThatThrownBy(() -> read(damaged)).hasMessageContaining("damaged");
  }
}
