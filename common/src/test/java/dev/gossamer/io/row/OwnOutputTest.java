package dev.gossamer.io.row;

import static dev.gossamer.io.TestReader.assertThatRefusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.gossamer.io.TestReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No question of the reader stops a file that Gossamer could have written. */
class OwnOutputTest {
  /** Each list holds ids that would be doubted in some other program's file. */
  private static final List<List<String>> IDS =
      List.of(
          List.of("0", "1", "2", "3", "4", "5"),
          List.of("1001", "1003", "1005", "01001", "01003", "01005", "+1001"),
          List.of("1.5", "2.5", "1.0", "2.0", "0.5", "1e+05"),
          List.of("src", "dst", "weight", "resistance", "leverage", "1", "2"),
          List.of("#a", "%b", "#1", "a;b", "a,b", "a b", "a\tb", "{}", "*Edges", "NA"),
          List.of("1999", "2000", "1700000000", "1700000060", "2020-01-01", "2020-01-02"));

  private static String cell(String id) {
    return id.matches("[\\w.+-]+") ? id : '"' + id + '"';
  }

  @Property(tries = 500, seed = "12", shrinking = ShrinkingMode.OFF)
  void anySmallOutputReadsBack(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> ids = IDS.get(random.nextInt(IDS.size()));
    String delimiter = random.nextBoolean() ? "," : "\t";
    boolean scores = random.nextBoolean();
    List<Double> weights = List.of(1.0, 2.0, 1.234, 1999.0, 1.7e9, 1e-30);
    int kinds = 1 + random.nextInt(weights.size());
    int first = random.nextInt(weights.size());
    String header = scores ? "src dst weight resistance leverage\n" : "src dst weight\n";
    StringBuilder text = new StringBuilder(header.replace(" ", delimiter));
    Map<List<String>, Double> edges = new HashMap<>();
    for (int rows = 1 + random.nextInt(6); edges.size() < rows; ) {
      String src = ids.get(random.nextInt(ids.size()));
      String dst = ids.get(random.nextInt(ids.size()));
      double weight = weights.get((first + random.nextInt(kinds)) % weights.size());
      if (!src.equals(dst)
          && edges.putIfAbsent(Stream.of(src, dst).sorted().toList(), weight) == null) {
        text.append(cell(src) + delimiter + cell(dst) + delimiter + weight);
        text.append((delimiter + "1.0").repeat(scores ? 2 : 0)).append('\n');
      }
    }
    String file = text.toString();
    assertThatCode(() -> assertThat(TestReader.read(file).edges()).isEqualTo(edges))
        .as(file)
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1001,01003,5.0;1003,01001,1.0E-4", "1,1.0,2.0;1.0,1.1,0.5"})
  void twoSpellingsOfANumberGetAWarningWhereOtherFilesGetAQuestion(String rows) {
    String body = rows.replace(';', '\n');
    TestReader own = TestReader.read("src,dst,weight\n" + body);
    assertThat(own.edges()).hasSize(2);
    assertThat(own.warnings()).singleElement().asString().contains("--ids numbers", "--ids text");
    assertThat(TestReader.read("src,dst,weight\n" + body, "ids=text").warnings()).isEmpty();
    for (String foreign :
        List.of(
            "from,to,weight\n" + body, "src,dst,weight\n" + body.replaceFirst("\\.0\n", "\n"))) {
      assertThatRefusal(() -> TestReader.read(foreign)).contains("--ids numbers");
    }
  }
}
