package dev.gossamer.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.error.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/**
 * For Jazzer, through scripts/fuzz: any bytes are read or refused with a message, with the same
 * outcome whole and in ranges. The first byte picks the flags.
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
          "format=csv");

  private ParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length > 1) {
      byte[] file = Arrays.copyOfRange(data, 1, data.length);
      String flag = FLAGS.get(data[0] & 15);
      assertThat(outcome(file, 1 + file.length / 3, flag))
          .isEqualTo(outcome(file, file.length, flag));
    }
  }

  private static String outcome(byte[] file, int range, String flag) {
    try {
      Texts graph = Texts.read("graph", file, range, flag);
      assertThat(graph.edges().values()).allMatch(weight -> weight > 0 && Double.isFinite(weight));
      return graph.spelled();
    } catch (BadInputException refusal) {
      return refusal.getMessage();
    }
  }

  /** Writes the cases of the other tests into a folder, for the fuzzer to start from. */
  public static void main(String[] arguments) throws IOException {
    for (Arguments each : Stream.concat(FormatsTest.readable(), FormatsTest.refused()).toList()) {
      Files.writeString(
          Path.of(arguments[0], "seed" + each.get()[0].hashCode()),
          "0" + each.get()[0].toString().replace(" / ", "\n"));
    }
  }
}
