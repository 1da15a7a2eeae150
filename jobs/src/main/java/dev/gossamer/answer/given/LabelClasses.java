package dev.gossamer.answer.given;

import static dev.gossamer.error.OptionNames.LABELS;
import static dev.gossamer.io.VertexOptions.UNLABELLED;

import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.row.IdSpellings;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which labels mean "not known", and which are spellings of one class. */
final class LabelClasses {
  /**
   * How R, pandas, NumPy, spreadsheets and databases write a missing value. Case counts, since Na
   * and none are likely to be classes.
   */
  private static final Set<String> MISSING =
      Set.of(
          "NA", "N/A", "n/a", "#N/A", "#NA", "<NA>", "NaN", "nan", "NAN", "-nan", "NULL", "null",
          "None", "\\N");

  /** What people type for a missing label, and what may also be a class. */
  private static final Pattern DOUBTFUL =
      Pattern.compile("\\?|-|\\.|na|none|(?i:unknown|unlabell?ed|missing)");

  /** scikit-learn's label for a vertex that has none. */
  private static final String MINUS_ONE = "-1";

  private static final Pattern INVISIBLE = Pattern.compile("[\\u200b\\u2060\\ufeff\\x00]");
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

  private LabelClasses() {}

  /**
   * Returns the class of each label. One that means "not known" has none.
   *
   * @param counts how many of the graph's rows have each label
   * @param others the labels of the table's other rows, which also show how its classes count
   * @param unlabelled the label that the user calls unknown
   */
  static Map<String, String> of(
      Map<String, Long> counts,
      Collection<String> others,
      @Nullable String unlabelled,
      Consumer<Text> warn) {
    Map<String, List<String>> spellings =
        counts.keySet().stream()
            .sorted()
            .collect(Collectors.groupingBy(LabelClasses::key, TreeMap::new, Collectors.toList()));
    Set<String> all =
        Stream.concat(spellings.keySet().stream(), others.stream().map(LabelClasses::key))
            .collect(Collectors.toSet());
    spellings.remove("");
    if (unlabelled == null) {
      removeUsualUnknowns(spellings, counts, all, warn);
    } else {
      spellings.remove(key(unlabelled));
      if (!unlabelled.isEmpty() && !all.contains(key(unlabelled))) {
        warn.accept(
            Text.of("no label is %s, so every label is a class", Strings.excerpt(unlabelled)));
      }
    }
    Map<String, String> classes = new HashMap<>();
    spellings.forEach(
        (key, alike) ->
            alike.forEach(label -> classes.put(label, alike.contains(key) ? key : alike.get(0))));
    List<List<String>> merged =
        spellings.values().stream().filter(alike -> alike.size() > 1).toList();
    if (!merged.isEmpty()) {
      warn.accept(
          Text.of(
              "%s spells %s in several ways, such as %s and %s. Labels that differ only in"
                  + " their spaces, the encoding of an accent or a fraction of zero are one class",
              LABELS,
              Strings.count(merged.size(), "label"),
              Strings.excerpt(merged.get(0).get(0)),
              Strings.excerpt(merged.get(0).get(1))));
    }
    return classes;
  }

  /** Removes the usual marks of an unknown label, and warns of a class that could be another. */
  private static void removeUsualUnknowns(
      Map<String, List<String>> spellings,
      Map<String, Long> counts,
      Set<String> all,
      Consumer<Text> warn) {
    List<String> classes =
        all.stream()
            .filter(key -> !key.isEmpty() && !key.equals(MINUS_ONE) && !MISSING.contains(key))
            .toList();
    boolean fromZero =
        classes.contains("0") && classes.stream().allMatch(key -> key.matches("\\d+"));
    Predicate<String> isUnknown =
        key -> MISSING.contains(key) || (fromZero && key.equals(MINUS_ONE));
    List<String> unknown =
        counts.keySet().stream().filter(label -> isUnknown.test(key(label))).sorted().toList();
    spellings.keySet().removeIf(isUnknown);
    if (!unknown.isEmpty()) {
      warn.accept(
          Text.of(
              "%s has %s with the label %s, which is taken to mean not known. If it is a"
                  + " class, give %s",
              LABELS,
              Strings.count(
                  unknown.stream().mapToLong(label -> counts.getOrDefault(label, 0L)).sum(), "row"),
              String.join(" or ", unknown.stream().map(Strings::excerpt).toList()),
              UNLABELLED.with("")));
    }
    // Beside 1 alone or beside other signed numbers, -1 is a class like them.
    boolean signed =
        classes.equals(List.of("1")) || classes.stream().anyMatch(key -> key.matches("[-+]\\d.*"));
    List<String> words = classes.stream().filter(key -> !WeightSyntax.isNumber(key)).toList();
    spellings.keySet().stream()
        .filter(
            key ->
                (key.equals(MINUS_ONE) && !signed)
                    || DOUBTFUL.matcher(key).matches()
                    || (classes.size() > 2 && words.equals(List.of(key))))
        .findFirst()
        .ifPresent(
            label ->
                warn.accept(
                    Text.of(
                        "the label %s is spread as a class. If it means not known, give %s",
                        Strings.excerpt(label), UNLABELLED.with(label, Strings.excerpt(label)))));
  }

  /** A label as it looks on a screen, and a whole number without a fraction of zero. */
  private static String key(String label) {
    String visible = INVISIBLE.matcher(label).replaceAll("");
    String text =
        Normalizer.normalize(SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
    String number = text.replace('\u2212', '-');
    return !number.isEmpty() && (VertexIds.isInteger(number) || IdSpellings.isFloat(number))
        ? String.valueOf(IdSpellings.valueOf(number))
        : text;
  }
}
