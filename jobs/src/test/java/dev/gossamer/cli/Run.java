package dev.gossamer.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A run of the command line in this process. */
record Run(int code, String out, String err) {

  /** A string is split at blanks, and anything else is one argument. */
  static Run of(Object... words) {
    requireNonNull(Local.SPARK);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments =
        Arrays.stream(words)
            .flatMap(
                word ->
                    word instanceof String text
                        ? Pattern.compile(" ").splitAsStream(text)
                        : Stream.of(word.toString()))
            .filter(word -> !word.isEmpty())
            .toArray(String[]::new);
    return new Run(
        Main.run(arguments, new PrintWriter(out), new PrintWriter(err)).code(),
        out.toString(),
        err.toString());
  }

  static Run succeeding(Object... words) {
    Run run = of(words);
    assertThat(run.code).as(run.err).isZero();
    return run;
  }

  /** Writes a graph as it was read. */
  static Run copy(Object input, Path output, String flags) {
    return succeeding(
        "sparsify --fraction 1 --overwrite --input", input, "--output", output, flags);
  }

  void assertRefused(String... causes) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(
            err.lines().filter(line -> !line.matches("(gossamer: (detected|the first rows)|  ).*")))
        .singleElement()
        .asString()
        .startsWith("gossamer: error: ")
        .contains(causes)
        .doesNotContain("Exception");
  }
}
