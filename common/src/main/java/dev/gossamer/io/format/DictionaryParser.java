package dev.gossamer.io.format;

import static dev.gossamer.error.BadInputException.require;
import static dev.gossamer.io.ReadOptions.WEIGHT_COL;

import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.ids.End;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.Columns;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.line.Delimiters;
import dev.gossamer.io.line.LineFields;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.line.Preview;
import dev.gossamer.io.row.RowCollector;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An edge list as NetworkX writes it, with a Python dictionary after the ends. */
public final class DictionaryParser extends LineParser {
  private static final Pattern NUMERIC =
      Pattern.compile("['\"](\\w+)['\"]\\s*:\\s*(?:np\\.\\w+\\()?[-\\d]");

  private final LineFields fields;
  private final String marks;
  private final byte delimiter;
  private final Pattern weight;
  private final WeightSyntax syntax;

  public DictionaryParser(Preview preview) {
    super(preview.head(), "a NetworkX edge list, ");
    delimiter = preview.delimiter();
    fields = new LineFields(delimiter);
    marks = preview.commentMarks();
    syntax = WeightSyntax.of(options.decimal);
    List<String> numeric =
        preview.lines().stream()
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
    boolean found = preview.lines().stream().anyMatch(weight.asPredicate());
    require(
        found || options.weightColumn == null,
        "%s names no attribute of the first edges",
        WEIGHT_COL.with(key, key));
    layout.description +=
        options.unweighted ? "unweighted" : "weight '" + key + "' (1 where absent)";
    layout.columns = new Columns(0, 1, -1);
    if (!found && !options.unweighted && !numeric.isEmpty()) {
      layout.warnings =
          List.of(
              Text.of(
                  "the first edges have no 'weight', so they weigh 1; to weigh them by %s, give %s",
                  Strings.excerpt(numeric.get(0)), WEIGHT_COL));
    }
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    if (line.startsWithOneOf(marks, delimiter)) {
      if (Delimiters.endsInDictionary(line.text())) {
        noteIfLikeAnId(line, rows);
      }
      return;
    }
    int brace = line.start();
    while (brace < line.end() && line.bytes()[brace] != '{') {
      brace++;
    }
    String attributes = LineFields.decode(line.bytes(), brace, line.end()).strip();
    fields.split(line.bytes(), line.start(), brace);
    if (fields.count() == 0 && attributes.isEmpty()) {
      return;
    }
    if (fields.count() != 2 || !attributes.endsWith("}")) {
      throw new BadRowException("a row must be two ids and a dictionary");
    }
    Matcher value = weight.matcher(attributes);
    rows.add(
        rows.id(fields, 0, End.SRC),
        rows.id(fields, 1, End.DST),
        !options.unweighted && value.find() ? syntax.parse(value.group(1)) : 1);
  }
}
