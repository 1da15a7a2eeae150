package dev.gossamer.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionSpellingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "bad (--on-bad-row skip omits it)#bad (option(\"on-bad-row\", \"skip\") omits it)#bad"
            + " (on_bad_row='skip' omits it)",
        "--avg-degree must be positive, not 0#avgDegree() must be positive, not 0#avg_degree must"
            + " be positive, not 0",
        "give --method cut --no-measure, which#give method(CUT) measure(false), which#give"
            + " method='cut' measure=False, which",
        "within --epsilon 0.3: give --operator auto.#within epsilon(0.3): give"
            + " operator(\"auto\").#within epsilon=0.3: give operator='auto'.",
        "g. Read it as x (--src-col to --delimiter '::' --unweighted)#g. Read it as x"
            + " (option(\"src-col\", \"to\").option(\"delimiter\", \"::\").option(\"unweighted\","
            + " \"true\"))#g. Read it as x (src_col='to', delimiter='::', unweighted=True)",
        "the driver's id 'a --edges 3' in /b/--seed: give --overwrite to#the driver's id 'a --edges"
            + " 3' in /b/--seed: give overwrite() to#the driver's id 'a --edges 3' in /b/--seed:"
            + " give overwrite=True to"
      })
  void flagsBecomeTheCallersOptionsAndTheUsersTextStays(String flags, String java, String python) {
    assertThat(OptionSpelling.JAVA.rewrite(flags + "\n--edges")).isEqualTo(java + "\n--edges");
    assertThat(OptionSpelling.PYTHON.rewrite(flags)).isEqualTo(python);
  }

  @Test
  void everyFlagThatTheApiCanNameHasASpelling() throws IOException {
    List<String> flags = new ArrayList<>();
    for (String module : List.of("../common/src/main", "src/main")) {
      try (Stream<Path> files = Files.walk(Path.of(module))) {
        for (Path file :
            files
                .filter(Files::isRegularFile)
                .filter(each -> !each.toString().matches(".*(/cli/|ReportFile).*"))
                .toList()) {
          Pattern.compile("(?<=[\" (])--[a-z]{2}[a-z-]*")
              .matcher(Files.readString(file))
              .results()
              .forEach(flag -> flags.add(flag.group()));
        }
      }
    }
    // These are decrements in the code, and a placeholder in a comment.
    flags.removeAll(List.of("--lines", "--holders", "--name"));
    assertThat(flags)
        .hasSizeGreaterThan(100)
        .allSatisfy(flag -> assertThat(OptionSpelling.PYTHON.rewrite(flag)).doesNotContain("--"));
  }

  @Test
  void theApiNamesItsOwnOptions() {
    assertThatThrownBy(() -> Sparsifier.builder().maxError(-1))
        .hasMessageStartingWith("maxError() must");
    assertThatThrownBy(
            () ->
                Sparsifier.builder()
                    .build()
                    .describe(
                        GraphInput.of(Local.frame(TestGraph.path(3))).option("weight-col", "km")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("option(\"weight-col\", \"km\") names no column");
  }
}
