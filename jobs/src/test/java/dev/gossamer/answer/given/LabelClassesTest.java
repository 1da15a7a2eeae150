package dev.gossamer.answer.given;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.error.FrontEnd;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelClassesTest {
  private final List<String> warnings = new ArrayList<>();

  /** The class of each label, with a dot for one that is not known. */
  private List<String> classes(List<String> labels, List<String> others, @Nullable String unknown) {
    Map<String, String> classes =
        LabelClasses.of(
            labels.stream().collect(groupingBy(label -> label, counting())),
            others,
            unknown,
            warning -> warnings.add(warning.render(FrontEnd.COMMAND_LINE)));
    return labels.stream().map(label -> classes.getOrDefault(label, ".")).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a NA NA b | | a . . b | 2 rows with the label 'NA'
          0.0 nan NaN <NA> #N/A None 1.0 | | 0.0 . . . . . 1.0 | 5 rows
          Na K | | Na K |
          a ? b | | a ? b | give --unlabelled '?'
          0 (1) 1 | | 0 (1) 1 | give --unlabelled '(1)'
          0 -1 -1 -1 1 | | 0 . . . 1 | 3 rows with the label '-1'
          0.0 -1.0 NA 2.0 | | 0.0 . . 2.0 | give --unlabelled ''
          -1 1 | | -1 1 |
          -1.0 1.0 nan | | -1.0 1.0 . | 1 row with the label 'nan'
          -2 -1 0 1 | | -2 -1 0 1 |
          -1 1 2 | | -1 1 2 | give --unlabelled '-1'
          -1 a b | | -1 a b | give --unlabelled '-1'
          -1.0 1 2 | -1 | . 1 2 |
          NA EU ? | ? | NA EU . |
          NA -1 0 1 | `` | NA -1 0 1 |
          a b | x | a b | no label is 'x'
          1 1.0 01 1.5 | | 1 1 01 1.5 | such as '1' and '1.0'
          """)
  void unknownLabelsHaveNoClass(
      String labels, @Nullable String unknown, String classes, @Nullable String warning) {
    assertThat(classes(List.of(labels.split(" ", -1)), List.of(), unknown))
        .containsExactly(classes.split(" ", -1));
    if (warning == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).singleElement().asString().contains(warning);
    }
  }

  @Test
  void rowsWithoutAVertexShowThatTheClassesCountFromZero() {
    assertThat(classes(List.of("-1", "1"), List.of("0"), null)).containsExactly(".", "1");
  }

  @Test
  void labelsThatLookAlikeAreOneClassAndALoneSpellingStays() {
    List<String> labels =
        List.of("a b", "a\u00a0b", " a b\u200b", "Zo\u00eb", "Zoe\u0308", "c\u00a0d", "\u00a0");
    assertThat(classes(labels, List.of(), null))
        .containsExactly("a b", "a b", "a b", "Zo\u00eb", "Zo\u00eb", "c\u00a0d", ".");
    assertThat(warnings).singleElement().asString().contains("spells 2 labels in several ways");
  }
}
