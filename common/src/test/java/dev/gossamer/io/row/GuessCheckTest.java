package dev.gossamer.io.row;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.gossamer.error.BadInputException;
import dev.gossamer.io.TestReader;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A layer before the ends is asked about, and graphs that only resemble that are not. */
class GuessCheckTest {
  private static TestReader read(String text, String... flags) {
    return TestReader.read("graph", text.getBytes(UTF_8), 1 + text.length() / 3, flags);
  }

  @Property(tries = 60, seed = "5", shrinking = ShrinkingMode.OFF)
  void aLayerIsNeverTakenForAnEnd(@ForAll long seed) {
    Random random = new Random(seed);
    int order = 12 + random.nextInt(random.nextBoolean() ? 30 : 600);
    int layers = 1 + random.nextInt(order / 4);
    int step = random.nextBoolean() ? 1 : 37;
    boolean weighted = random.nextBoolean();
    boolean between = random.nextInt(4) == 0;
    StringBuilder text = new StringBuilder();
    StringBuilder plain = new StringBuilder("src dst weight\n");
    for (int row = 0, rows = 6 * order; row < rows; row++) {
      int u = 1 + step * random.nextInt(order - 1);
      int v = u + step * (1 + random.nextInt(order - 1 - (u - 1) / step));
      String weight = weighted ? " " + (1 + random.nextInt(3)) + ".5" : "";
      int layer =
          1 + row * Math.min(3, layers) / rows + (layers > 3 ? 3 * random.nextInt(layers / 3) : 0);
      text.append(between ? u + " " + layer : layer + " " + u).append(" " + v + weight + "\n");
      plain.append(u + " " + v + (weighted ? weight : " 1") + "\n");
    }
    BadInputException question =
        catchThrowableOfType(BadInputException.class, () -> read(text.toString()));
    boolean repeats =
        Pattern.compile("(?m)^\\d+ \\d+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .count()
            < 5.5 * order;
    if (repeats || step > 1) {
      assertThat(question).as("%.300s", text).hasMessageContainingAll("ends of an edge", "[3]");
      assertThat(
              read(text.toString(), TestReader.advice(question).get(0).toArray(String[]::new))
                  .edges())
          .as(TestReader.printed(question))
          .isEqualTo(read(plain.toString()).edges());
    }
  }

  @Property(tries = 250, seed = "6", shrinking = ShrinkingMode.OFF)
  void starsAndHubsWithSmallWeightsAreNotAskedAbout(@ForAll long seed) {
    Random random = new Random(seed);
    int hubs = 1 + random.nextInt(3);
    int leaves = 5 + random.nextInt(random.nextBoolean() ? 20 : 300);
    int heaviest = List.of(3, 9, leaves).get(random.nextInt(3));
    boolean hubsFirst = random.nextBoolean();
    StringBuilder text = new StringBuilder();
    for (int hub = 0; hub < hubs; hub++) {
      for (int leaf = hubs + 2; leaf < hubs + 2 + leaves; leaf++) {
        text.append(hubsFirst ? hub + " " + leaf : leaf + " " + hub)
            .append(" " + (1 + random.nextInt(heaviest)) + "\n");
      }
    }
    Throwable question = catchThrowable(() -> read(text.toString()));
    assertThat(String.valueOf(question)).as("%.300s", text).doesNotContain("as a layer");
  }

  @ParameterizedTest
  @CsvSource({
    "'', weight-col=3",
    "'', src-col=1",
    "'', bipartite=yes",
    "src dst weight, ''",
    "u v weight, ''",
    "node1 node2 x, unweighted=yes"
  })
  void whatAFlagOrAHeaderNamesIsNotDoubted(String header, String flag) {
    assertThat(
            read(header + "\n1 501 702\n1 702 903\n1 903 604\n2 501 903\n2 604 702", flag).edges())
        .hasSize(5);
  }

  @ParameterizedTest
  @CsvSource({
    "01 002;02 003;03 001, true",
    "1 02;2 03;3 01, true",
    "+1 2;+2 3;+3 1, true",
    "01 02;02 03;03 01, false",
    "007 7;7 8;8 007, false",
    "0 00;0 01;1 10;1 11;00 000;01 010, false"
  })
  void endsThatMeetOnlyAsNumbersAreAskedAbout(String rows, boolean asked) {
    String text = "src dst\n" + rows.replace(';', '\n');
    BadInputException question = catchThrowableOfType(BadInputException.class, () -> read(text));
    assertThat(question != null && TestReader.printed(question).contains("--ids numbers"))
        .isEqualTo(asked);
    assertThat(read(text, "ids=text").edges()).hasSize(rows.split(";", -1).length);
  }
}
