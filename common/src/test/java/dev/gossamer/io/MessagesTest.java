package dev.gossamer.io;

import static dev.gossamer.error.FrontEnd.COMMAND_LINE;
import static dev.gossamer.error.FrontEnd.JAVA;
import static dev.gossamer.error.FrontEnd.PYTHON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.FrontEnd;
import dev.gossamer.error.OptionNames;
import dev.gossamer.error.Text;
import dev.gossamer.option.Option;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Messages as each front end renders them. */
class MessagesTest {
  static Stream<Arguments> options() {
    Option<Double> degree = Option.real("avg-degree", "D", "");
    Option<Boolean> noMeasure = Option.ofSwitch("no-measure", "");
    return Stream.of(
        arguments(degree, "--avg-degree", "avgDegree()", "avg_degree"),
        arguments(degree.with(0.5), "--avg-degree 0.5", "avgDegree(0.5)", "avg_degree=0.5"),
        arguments(
            Option.text("operator", "NAME", "").with("auto"),
            "--operator auto",
            "operator(\"auto\")",
            "operator='auto'"),
        arguments(
            Option.ofSwitch("both-directions", ""),
            "--both-directions",
            "bothDirections(true)",
            "both_directions=True"),
        arguments(
            Text.together(OptionNames.method("cut"), noMeasure),
            "--method cut --no-measure",
            "method(CUT).measure(false)",
            "method='cut', measure=False"),
        arguments(ReadOptions.WEIGHT_COL, "--weight-col", "option(\"weight-col\")", "weight_col"),
        arguments(
            ReadOptions.WEIGHT_COL.with(3),
            "--weight-col 3",
            "option(\"weight-col\", \"3\")",
            "weight_col=3"),
        arguments(
            VertexOptions.ID_COL.with("007"),
            "--id-col 007",
            "option(\"id-col\", \"007\")",
            "id_col='007'"),
        arguments(
            InputFormat.EDGE_INDEX.asOption(),
            "--format edge-index",
            "option(\"format\", \"edge-index\")",
            "format='edge-index'"),
        arguments(
            Text.together(ReadOptions.DELIMITER.with("::"), Text.EMPTY, ReadOptions.UNWEIGHTED),
            "--delimiter '::' --unweighted",
            "option(\"delimiter\", \"::\").option(\"unweighted\", \"true\")",
            "delimiter='::', unweighted=True"),
        arguments(
            ReadOptions.MEMBER.with("a'b\"c\\\n"),
            "--member 'a'\\''b\"c\\?'",
            "option(\"member\", \"a'b\\\"c\\\\?\")",
            "member='a\\'b\"c\\\\?'"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("options")
  void anOptionHasThreeSpellings(Object option, String commandLine, String java, String python) {
    Text text = SerializationUtils.clone(Text.of("give %s", option));
    assertThat(text.render(COMMAND_LINE)).isEqualTo("give " + commandLine);
    assertThat(text.render(JAVA)).isEqualTo("give " + java);
    assertThat(text.render(PYTHON)).isEqualTo("give " + python);
  }

  private static BadInputException refusal(String file, String... flags) {
    return catchThrowableOfType(BadInputException.class, () -> TestReader.read(file, flags));
  }

  @Test
  void aRefusalKeepsItsOptionsFromTheRowToTheVerdict() {
    BadInputException refusal = refusal("a,b,1\nb,c,\nc,a,2");
    assertThat(refusal.text().render(COMMAND_LINE))
        .contains("; --empty-weight W gives")
        .endsWith("(--on-bad-row skip leaves such rows out)");
    assertThat(refusal)
        .hasMessageContaining("; option(\"empty-weight\", \"W\") gives")
        .hasMessageEndingWith("(option(\"on-bad-row\", \"skip\") leaves such rows out)");
    assertThat(refusal.text().render(PYTHON))
        .contains("; empty_weight=W gives")
        .endsWith("(on_bad_row='skip' leaves such rows out)");
  }

  @ParameterizedTest
  @EnumSource(FrontEnd.class)
  void aUsersTextIsNeitherAFlagNorATemplate(FrontEnd frontEnd) {
    String words = "it's --edges 3 (--unweighted) %s";
    assertThat(Text.of("%s, %,d", Text.plain(words), 1000).render(frontEnd))
        .isEqualTo(words + ", 1,000");
    assertThat(
            refusal("src,dst,--unweighted\na,b,1", "weight-col=--edges 3%").text().render(frontEnd))
        .contains("--edges 3%", "the columns are 'src', 'dst', '--unweighted'");
  }

  @Test
  void theRowsOfARefusalComeLastInAnyMessageThatHoldsIt() {
    Text text = Text.of("first %s, last", refusal("src,dst\na,b", "weight-col=km"));
    assertThat(text.renderWithoutRows(PYTHON)).doesNotContain("\n").endsWith("'dst', last");
    assertThat(text.rows().lines())
        .containsExactly(
            "The first rows, under the numbers of their columns:",
            "  [1]  [2]",
            "  src  dst",
            "  a    b");
    assertThat(text.render(PYTHON)).isEqualTo(text.renderWithoutRows(PYTHON) + "\n" + text.rows());
  }

  @Test
  void anOptionIsReplacedAsAnArgumentAndNeverAsWords() {
    Text text = refusal("src,dst,--weight-col km\na,b,1", "weight-col=km").text();
    assertThat(
            text.replacing(ReadOptions.WEIGHT_COL.with("km"), Text.plain("km"))
                .render(COMMAND_LINE))
        .startsWith("graph: km names no column: the columns are 'src', 'dst', '--weight-col km'");
  }
}
