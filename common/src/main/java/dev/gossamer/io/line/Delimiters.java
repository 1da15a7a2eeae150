package dev.gossamer.io.line;

import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.ReadOptions;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the delimiter of a table from its first lines. */
public final class Delimiters {
  private static final Pattern BLANKS_WITH_COMMA_WEIGHT =
      Pattern.compile("[^\\s,;]+ +[^\\s,;]+ +[-\\d.]+(,\\d+)*+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern SEVERAL_NUMBERS = Pattern.compile("\\d+ +[\\d.eE+\\- ]+");

  private static final Pattern DICTIONARY_ROW = Pattern.compile("[^{]+[\\s,;]\\{(['\"].*)?}\\s*");
  private static final int MAX_LINE_LENGTH = 1 << 16;

  private Delimiters() {}

  /**
   * Returns the delimiter of some lines. Rules run from the strongest evidence to the weakest, and
   * blanks are what is left. {@code named} is the format that the user gave, if any.
   */
  public static byte detect(List<String> whole, @Nullable InputFormat named) {
    List<String> lines = whole.stream().map(Delimiters::shortened).toList();
    for (byte delimiter : new byte[] {'\t', ';', ','}) {
      if (cutsAHeader(lines, delimiter)) {
        return delimiter;
      }
    }
    if (named == InputFormat.CSV && fits(lines, ',') && !fits(lines, ';')) {
      return ',';
    }
    if (most(lines, Delimiters::endsInDictionary)) {
      return beforeDictionary(lines);
    }
    if (fits(lines, '\t')) {
      return most(lines, Delimiters::mixesBlanksAndTabs) ? LineFields.BLANKS : (byte) '\t';
    }
    if (fits(lines, ';')) {
      return ';';
    }
    if (fits(lines, ',') && !most(lines, Delimiters::hasDecimalComma)) {
      return ',';
    }
    return fits(lines, '|') && !fits(lines, LineFields.BLANKS) ? (byte) '|' : LineFields.BLANKS;
  }

  /**
   * Whether the delimiter cuts the usual names of the ends out of one of the first lines.
   *
   * <pre>
   * source;target;weight
   * a,b;c,d;1,5
   * </pre>
   */
  private static boolean cutsAHeader(List<String> lines, byte delimiter) {
    return lines.stream()
            .limit(10)
            .anyMatch(line -> ColumnNames.namesEnds(LineFields.of(line, delimiter)))
        && fits(lines, delimiter);
  }

  /** Whether a line ends in a Python dictionary, as NetworkX writes an edge's attributes. */
  public static boolean endsInDictionary(String line) {
    return line.indexOf('{') >= 0 && DICTIONARY_ROW.matcher(line).matches();
  }

  /**
   * A dictionary has commas and blanks of its own, so the delimiter is the mark that precedes it.
   *
   * <pre>
   * 1 2 {'weight': 3, 'kind': 'x'}
   * 2 3 {}
   * </pre>
   */
  private static byte beforeDictionary(List<String> lines) {
    String first = lines.stream().filter(Delimiters::endsInDictionary).findFirst().orElseThrow();
    String ends = first.substring(0, first.indexOf('{')).replaceFirst(" +$", "");
    char last = ends.isEmpty() ? ' ' : ends.charAt(ends.length() - 1);
    return ",;".indexOf(last) >= 0
        ? (byte) last
        : fits(lines, '\t') ? (byte) '\t' : LineFields.BLANKS;
  }

  /**
   * Whether a blank parts the ids, and a tab (here →) only the weight.
   *
   * <pre>
   * 1 2→0.5
   * 2 3→1.5
   * </pre>
   */
  private static boolean mixesBlanksAndTabs(String line) {
    return LineFields.of(line, (byte) '\t').stream()
        .limit(2)
        .anyMatch(SEVERAL_NUMBERS.asMatchPredicate());
  }

  /**
   * Whether the line's only commas are in its weight.
   *
   * <pre>
   * 1 2 0,5
   * 2 3 1,25
   * </pre>
   */
  private static boolean hasDecimalComma(String line) {
    return BLANKS_WITH_COMMA_WEIGHT.matcher(line.strip()).matches();
  }

  /** The start of a very long line, with no quote left open. */
  private static String shortened(String line) {
    if (line.length() <= MAX_LINE_LENGTH || line.endsWith("}")) {
      return line;
    }
    String start = line.substring(0, MAX_LINE_LENGTH);
    return start.chars().filter(c -> c == '"').count() % 2 == 0 ? start : start + '"';
  }

  public static String describe(byte delimiter) {
    return switch (delimiter) {
      case LineFields.BLANKS -> "blanks";
      case '\t' -> "tabs";
      case ',' -> "commas";
      case ';' -> "semicolons";
      case ReadOptions.LONG_DELIMITER -> "several marks";
      default -> "'" + (char) delimiter + "'";
    };
  }

  /**
   * Whether a delimiter cuts most lines into fields, and is not just padding beside another one.
   */
  private static boolean fits(List<String> lines, int delimiter) {
    return most(
        lines,
        line ->
            (delimiter == LineFields.BLANKS || line.indexOf(delimiter) >= 0)
                && cuts(line, (byte) delimiter));
  }

  private static boolean cuts(String line, byte delimiter) {
    List<String> fields = LineFields.of(line, delimiter);
    return fields.size() >= 2 && !(delimiter <= ' ' && isPadded(line, fields));
  }

  /**
   * Whether the blanks or tabs that gave these fields stand beside the real delimiter.
   *
   * <pre>
   * a, b, 1
   * b | c | 2
   * </pre>
   */
  private static boolean isPadded(String line, List<String> fields) {
    return !line.strip().startsWith("\"")
        && (fields.get(0).matches("(?s).*[,;]") || fields.get(1).matches("[,;|]"));
  }

  private static boolean most(List<String> lines, Predicate<String> test) {
    return !lines.isEmpty() && 2 * lines.stream().filter(test).count() >= lines.size();
  }
}
