package dev.gossamer.io.split;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gossamer.error.BadInputException;
import dev.gossamer.io.TestReader;
import dev.gossamer.truth.TestGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Any graph, in any supported spelling, split at any byte, reads back equal. */
class SplitReaderTest {
  private static final List<String> ODD_IDS =
      List.of(
          "007",
          "7",
          "-5",
          "C#",
          "#tag",
          "a b",
          " lead",
          "x,y",
          "x;y",
          "q\"uote",
          "\u6771\u4eac",
          "\ud83d\ude00",
          "=SUM(1)",
          "9223372036854775807",
          "1e5",
          "src",
          "tab\tbed");

  @Property(tries = 1500, seed = "1")
  void tables(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    TestGraph graph = TestGraph.random(2 + random.nextInt(15), 0.3, 12 * random.nextInt(2), seed);
    String delimiter = pick(random, ",", ";", "\t", " ", "   ", ", ", " ; ");
    boolean odd = random.nextBoolean();
    boolean header = odd || random.nextBoolean();
    boolean commas = delimiter.contains(";") && random.nextBoolean();
    List<Integer> order = new ArrayList<>(List.of(0, 1, 2));
    Collections.shuffle(header ? order : new ArrayList<>(), random);
    String trailing = random.nextInt(4) == 0 ? delimiter : "";
    Function<List<String>, String> row =
        cells -> order.stream().map(cells::get).collect(Collectors.joining(delimiter)) + trailing;
    List<String> lines =
        new ArrayList<>(random.nextBoolean() ? List.of("# a comment, of sorts") : List.of());
    if (header) {
      lines.addAll(random.nextBoolean() ? List.of("Title", "") : List.of());
      lines.add(
          row.apply(
              List.of(
                  pick(random, "src", "Source", "FROM"),
                  pick(random, "dst", "target", "To"),
                  pick(random, "weight", "Value", "count"))));
    }
    IntFunction<String> id = v -> odd ? ODD_IDS.get(v) : Integer.toString(v);
    IntFunction<String> cell =
        v ->
            !id.apply(v).matches("[\\w-]+") || random.nextInt(5) == 0
                ? '"' + id.apply(v).replace("\"", "\"\"") + '"'
                : id.apply(v);
    Map<List<String>, Double> expected = new HashMap<>();
    graph
        .weights()
        .forEach(
            (pair, weight) -> {
              expected.put(
                  Stream.of(id.apply(pair.u()), id.apply(pair.v())).sorted().toList(), weight);
              lines.add(
                  row.apply(
                      List.of(
                          cell.apply(pair.v()),
                          cell.apply(pair.u()),
                          commas ? weight.toString().replace('.', ',') : weight.toString())));
              lines.addAll(random.nextInt(9) == 0 ? List.of(trailing) : List.of());
            });
    assertThat(read(lines, random)).as(String.join("\n", lines)).isEqualTo(expected);
  }

  @Property(tries = 600, seed = "2")
  void declaredFormats(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    TestGraph graph = TestGraph.random(3 + random.nextInt(15), 0.3, 6, seed);
    int n = graph.order();
    List<String> rows = new ArrayList<>();
    Map<List<String>, Double> expected = new HashMap<>();
    graph
        .weights()
        .forEach(
            (pair, weight) -> {
              rows.add((pair.v() + 1) + " " + (pair.u() + 1) + " " + weight);
              expected.put(
                  Stream.of(pair.u() + 1, pair.v() + 1).map(String::valueOf).sorted().toList(),
                  weight);
            });
    Stream<String> lines =
        switch (random.nextInt(4)) {
          case 0 ->
              Stream.concat(
                  Stream.of(
                      "%%MatrixMarket matrix coordinate real "
                          + pick(random, "general", "symmetric"),
                      n + " " + n + " " + rows.size()),
                  rows.stream());
          case 1 ->
              Stream.concat(
                  Stream.of("c test", "p sp " + n + " " + rows.size()),
                  rows.stream().map(row -> "a " + row));
          case 2 ->
              Stream.concat(
                  Stream.of("*Vertices " + n, pick(random, "*Edges", "*arcs")), rows.stream());
          default ->
              Stream.concat(
                  Stream.of(n + " " + rows.size() + " 001"),
                  IntStream.range(0, n)
                      .mapToObj(
                          u ->
                              IntStream.range(0, n)
                                  .filter(v -> graph.weight(u, v) > 0)
                                  .mapToObj(v -> (v + 1) + " " + graph.weight(u, v))
                                  .collect(Collectors.joining(" "))));
        };
    assertThat(read(lines.toList(), random)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void truncatedCompressionIsRefusedAtAnyLength(boolean gzip) throws IOException {
    byte[] whole =
        compress(String.join("\n", TestGraph.random(12, 1, 3, 1).lines()).getBytes(UTF_8), gzip);
    for (int length = 6; length < whole.length - 1; length += 7) {
      byte[] part = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> TestReader.read("graph", part, 100))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("truncated");
    }
  }

  private static Map<List<String>, Double> read(List<String> lines, Random random)
      throws IOException {
    String end = pick(random, "\n", "\r\n", "\r");
    String charset = pick(random, "UTF-8", "UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE");
    byte[] bytes =
        ((!charset.equals("UTF-8") || random.nextBoolean() ? "\ufeff" : "")
                + String.join(end, lines)
                + pick(random, end, ""))
            .getBytes(charset);
    return TestReader.read(
            "graph",
            random.nextInt(10) == 0 ? compress(bytes, random.nextBoolean()) : bytes,
            1 + bytes.length / 12 + random.nextInt(bytes.length))
        .edges();
  }

  private static byte[] compress(byte[] bytes, boolean gzip) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        gzip ? new GZIPOutputStream(packed) : new BZip2CompressorOutputStream(packed, 1)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Property(tries = 100, seed = "7")
  void plainRowsReadAsThoseWithATrailingBlankDo(@ForAll long seed) {
    Random random = new Random(seed);
    IntFunction<String> digits =
        most ->
            random
                .ints(1 + random.nextInt(most), 0, 10)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining());
    List<String> lines = new ArrayList<>(List.of("src,dst,weight"));
    for (int row = 0; row < 50; row++) {
      String weight = digits.apply(9) + (random.nextBoolean() ? "" : "." + digits.apply(12));
      lines.add(digits.apply(20) + "," + digits.apply(3) + "," + weight);
    }
    assertThat(TestReader.read(String.join("\n", lines)))
        .isEqualTo(TestReader.read(String.join(" \n", lines) + " "));
  }
}
