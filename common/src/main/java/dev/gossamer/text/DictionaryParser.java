package dev.gossamer.text;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An edge list as NetworkX writes it, with a Python dictionary after the ends. */
final class DictionaryParser implements Parser {
  private static final Pattern ROW = Pattern.compile("[^{]+[\\s,;]\\{(['\"].*)?}\\s*");
  private static final Pattern NUMERIC =
      Pattern.compile("['\"](\\w+)['\"]\\s*:\\s*(?:np\\.\\w+\\()?[-\\d]");

  private final Fields fields;
  private final String marks;
  private final byte delimiter;
  private final boolean unweighted;
  private final Pattern weight;
  private final WeightSyntax syntax;
  private final Layout layout;

  static boolean isRow(String line) {
    return line.indexOf('{') >= 0 && ROW.matcher(line).matches();
  }

  DictionaryParser(TopRows sample, ReadOptions options) {
    delimiter = sample.delimiter();
    fields = new Fields(delimiter);
    marks = sample.marks();
    unweighted = options.unweighted;
    syntax = WeightSyntax.of(options.decimal, List.of(), false);
    List<String> numeric =
        sample.lines().stream()
            .flatMap(line -> NUMERIC.matcher(line).results())
            .map(found -> found.group(1))
            .distinct()
            .toList();
    String key =
        options.weightColumn != null
            ? options.weightColumn
            : numeric.contains("weight")
                ? "weight"
                : numeric.stream().filter("weight"::equalsIgnoreCase).findFirst().orElse("weight");
    weight =
        Pattern.compile(
            "['\"]" + Pattern.quote(key) + "['\"]\\s*:\\s*(?:np\\.\\w+\\()?['\"]?([^,})'\"]*)");
    boolean found = sample.lines().stream().anyMatch(weight.asPredicate());
    BadInputException.require(
        found || options.weightColumn == null,
        "--weight-col " + key + " names no attribute of the first edges");
    layout =
        Layout.of(
                "a NetworkX edge list, "
                    + (unweighted ? "unweighted" : "weight '" + key + "' (1 where absent)"))
            .with(new Columns(0, 1, -1), false)
            .warning(
                found || unweighted || numeric.isEmpty()
                    ? List.of()
                    : List.of(
                        "the first edges have no 'weight', so they weigh 1; to weigh them by "
                            + Words.excerpt(numeric.get(0))
                            + ", give --weight-col"));
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    if (line.startsWithOneOf(marks, delimiter)) {
      if (line.text().matches("\\s*.[\\p{L}\\p{N}_].*") && isRow(line.text())) {
        rows.tally().add(Tally.Count.DOUBTFUL_COMMENTS);
      }
      return;
    }
    int brace = line.start();
    while (brace < line.end() && line.bytes()[brace] != '{') {
      brace++;
    }
    String attributes = Fields.decode(line.bytes(), brace, line.end()).strip();
    fields.cut(line.bytes(), line.start(), brace);
    if (fields.count() == 0 && attributes.isEmpty()) {
      return;
    }
    if (fields.count() != 2 || !attributes.endsWith("}")) {
      throw new BadRow("a row must be two ids and a dictionary");
    }
    Matcher value = weight.matcher(attributes);
    rows.add(
        rows.id(fields, 0, false),
        rows.id(fields, 1, true),
        !unweighted && value.find() ? syntax.parse(value.group(1)) : 1);
  }
}
