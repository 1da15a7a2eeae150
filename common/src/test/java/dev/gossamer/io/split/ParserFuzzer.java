package dev.gossamer.io.split;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.error.BadInputException;
import dev.gossamer.io.TestReader;
import dev.gossamer.io.archive.Packers;
import dev.gossamer.io.detect.LineFormatDetectorTest;
import dev.gossamer.io.document.DocumentRowsTest;
import dev.gossamer.io.document.NpzWriter;
import dev.gossamer.io.format.LineParserTest;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * For Jazzer, through scripts/fuzz: any bytes are read or refused with a message, with the same
 * outcome whole and in ranges. The first byte and the length pick the flags and the name.
 */
public final class ParserFuzzer {
  private static final List<String> FLAGS =
      List.of(
          "",
          "on-bad-row=skip",
          "bipartite=yes",
          "unweighted=yes",
          "format=mtx",
          "format=metis",
          "format=pajek",
          "format=dimacs",
          "weight-col=3",
          "header=yes",
          "decimal=comma",
          "empty-weight=1",
          "src-col=2",
          "comments=none",
          "encoding=UTF-16",
          "format=csv",
          "format=matrix",
          "format=adjlist",
          "format=edge-index",
          "format=sif",
          "format=lgl",
          "format=tgf",
          "format=graphml",
          "format=gml",
          "format=json",
          "format=npz",
          "ids=numbers",
          "skip-lines=1",
          "member=a",
          "header=no",
          "symmetrize=mean",
          "delimiter=comma",
          "delimiter=::",
          "format=baskets",
          "format=npy",
          "src-col=1+2",
          "negative-weights=abs");

  /** Some formats go by the name, and folders may be columns. */
  private static final List<String> NAMES =
      List.of("graph", "g.sif", "g.adjlist", "g.lgl", "g.tgf", "src=1/g", "g.lz4", "g.snappy");

  private ParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length > 1) {
      byte[] file = Arrays.copyOfRange(data, 1, data.length);
      String flag = FLAGS.get(((data[0] & 31) + data.length) % FLAGS.size());
      String name = NAMES.get(data[0] >> 5 & 7);
      assertThat(outcome(name, file, 1 + file.length / 3, flag))
          .isEqualTo(outcome(name, file, file.length, flag));
    }
  }

  private static String outcome(String name, byte[] file, int range, String flag) {
    try {
      TestReader graph = TestReader.read(name, file, range, flag);
      assertThat(graph.edges().values()).allMatch(weight -> weight > 0 && Double.isFinite(weight));
      return graph.spelled();
    } catch (BadInputException refusal) {
      return TestReader.printed(refusal);
    }
  }

  /** Writes the cases of the other tests into a folder, for the fuzzer to start from. */
  public static void main(String[] arguments) throws IOException {
    List<byte[]> seeds = new ArrayList<>(Packers.samples());
    seeds.add(NpzWriter.of("csr", "<f8", TestGraph.path(3)));
    Stream.of(
            LineParserTest.readable(),
            LineParserTest.refused(),
            LineFormatDetectorTest.readable(),
            LineFormatDetectorTest.doubtful(),
            DocumentRowsTest.readable(),
            DocumentRowsTest.refused())
        .flatMap(cases -> cases)
        .forEach(
            each ->
                seeds.add(
                    each.get()[0]
                        .toString()
                        .replace(" / ", "\n")
                        .getBytes(StandardCharsets.UTF_8)));
    for (byte[] seed : seeds) {
      Files.write(
          Path.of(arguments[0], "seed" + Arrays.hashCode(seed)),
          ByteBuffer.allocate(1 + seed.length).put(1, seed).array());
    }
  }
}
