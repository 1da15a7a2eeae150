package dev.gossamer.io.archive;

import static dev.gossamer.io.TestReader.assertThatRefusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.github.luben.zstd.ZstdOutputStream;
import dev.gossamer.error.BadInputException;
import dev.gossamer.io.TestReader;
import dev.gossamer.truth.TestGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compressions and archives, and the limits on what they and a file's head may hold. */
class UnpackedFileTest {
  private static final byte[] EDGE = "1 2\n".getBytes(UTF_8);
  private static final String GRAPH = "1-2:1.0";

  static List<String> kinds() {
    return Packers.KINDS;
  }

  private static String read(byte[] file, String... flags) {
    return TestReader.read("graph", file, 1 + file.length / 3, flags).spelled();
  }

  private static void assertRefused(byte[] file, String cause) {
    assertThatRefusal(() -> read(file)).contains(cause);
  }

  private static byte[] archive(String kind, String... names) {
    return Packers.archive(
        kind,
        Arrays.stream(names)
            .collect(
                Collectors.toMap(
                    name -> name, name -> name.contains("other") ? "3 4".getBytes(UTF_8) : EDGE)));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aFileOfManyBuffersIsReadWhole(String kind) {
    byte[] text =
        String.join("\n", TestGraph.random(kind.startsWith("lz4") ? 30 : 130, 1, 3, 1).lines())
            .getBytes(UTF_8);
    assertThat(read(Packers.pack(kind, text))).isEqualTo(read(text));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aTruncatedFileIsRefused(String kind) {
    byte[] whole =
        Packers.pack(
            kind, String.join("\n", TestGraph.random(20, 1, 3, 1).lines()).getBytes(UTF_8));
    for (int length = 1600; length < whole.length - 2100 || length == 1600; length += 301) {
      assertRefused(Arrays.copyOf(whole, length), "truncated");
    }
  }

  @Test
  void aZipMemberIsHeldToItsChecksum() {
    byte[] zip = archive("zip", "g");
    zip[new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 16] ^= 1;
    assertRefused(zip, "damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar"})
  void anArchiveGivesItsOneGraphOrAsks(String kind) {
    assertThat(
            read(
                archive(
                    kind,
                    "k/out.k",
                    "k/ent.other",
                    "k/meta.other",
                    "__MACOSX/k/other",
                    "k/._other")))
        .isEqualTo(GRAPH);
    assertThat(read(archive(kind, "edges.csv", "other_nodes.csv"))).isEqualTo(GRAPH);
    byte[] two = archive(kind, "d/a b.csv", "d/other.csv");
    BadInputException question = catchThrowableOfType(BadInputException.class, () -> read(two));
    assertThat(TestReader.advice(question).stream().map(flags -> read(two, flags.get(0))))
        .containsExactly(GRAPH, "3-4:1.0");
    assertThat(read(two, "member=other.csv")).isEqualTo("3-4:1.0");
    assertThatRefusal(() -> read(two, "member=none")).contains("d/other.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "citations.csv",
        "citation.txt",
        "licenses.tsv",
        "meta.csv",
        "shared_features.csv"
      })
  void aNameThatAGraphCouldHaveIsNotPassedOver(String name) {
    assertRefused(
        Packers.archive(
            "zip",
            Map.of(name, "src,dst\n1,2".getBytes(UTF_8), "authors.csv", EDGE, "CITATION", EDGE)),
        "--member " + name);
  }

  @Test
  void layersAreUndoneUpToTheLimit() {
    byte[] file = EDGE;
    for (String kind : List.of("xz", "zip", "tar", "gz")) {
      file = Packers.pack(kind, file);
      assertThat(read(file)).isEqualTo(GRAPH);
    }
    assertRefused(Packers.pack("gz", file), "4 layers");
  }

  @Test
  void aWorkbookIsNamedAsOne() {
    assertRefused(archive("zip", "[Content_Types].xml", "xl/workbook.xml"), "workbook");
  }

  @Test
  void expansionHasALimit() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new ZstdOutputStream(packed, 1)) {
      byte[] rows = "1 2\n".repeat(1 << 18).getBytes(UTF_8);
      for (int i = 0; i < 520; i++) {
        out.write(rows);
      }
    }
    assertRefused(packed.toByteArray(), "1,000 times its size");
  }

  @Test
  void theLinesBeforeTheFirstRowsHaveALimit() {
    assertRefused(Packers.pack("gz", "\n".repeat(1_000_001).getBytes(UTF_8)), "a million lines");
  }

  @Test
  void theFieldsOfALineHaveALimit() {
    assertRefused("7 ".repeat(2_100_000).getBytes(UTF_8), "2,097,152 fields");
  }

  /** A GNU long name, a long link, and an extended header of either kind. */
  @ParameterizedTest
  @ValueSource(chars = {'L', 'K', 'x', 'g'})
  void headersThatLeadToHeadersHaveALimit(char type) {
    byte[] header = new byte[512];
    new TarArchiveEntry("././@LongLink", (byte) type).writeEntryHeader(header);
    ByteArrayOutputStream chained = new ByteArrayOutputStream();
    IntStream.range(0, 20_000).forEach(i -> chained.writeBytes(header));
    chained.writeBytes(Packers.pack("tar", EDGE));
    assertRefused(Packers.pack("gz", chained.toByteArray()), "damaged");
  }
}
