package dev.gossamer.io.table;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.io.VertexOptions;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.line.Delimiters;
import dev.gossamer.io.line.LineFields;
import dev.gossamer.io.line.Preview;
import dev.gossamer.io.table.VertexRow.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table of vertices as delimited text. Its layout is found from its first lines. */
public final class VertexText {
  /** An id may start with a comment mark, as a hashtag does, but a letter or digit follows it. */
  private static final Pattern COMMENT = Pattern.compile("\\s*[#%]+(?![\\p{L}\\p{N}_])\\s*");

  private static final Pattern JSON = Pattern.compile("\\s*(\\{|\\[\\s*(\\{.*)?)\\s*");
  private static final Pattern EMPTY_ROW = Pattern.compile("[\\s,;]*");

  private final String name;
  private final VertexOptions options;
  private final byte delimiter;
  private final VertexHeader header;
  private final int width;
  private final VertexColumns columns;
  private final WeightSyntax syntax;

  /** How many lines were read that are no comments. */
  private long position;

  /**
   * Reads the rows of a text.
   *
   * @param lines opens the text from its start, each time that it is called
   */
  public static Stream<VertexRow> rows(
      String name, Supplier<Stream<String>> lines, VertexOptions options) {
    Supplier<Stream<String>> filled =
        () -> lines.get().filter(line -> !EMPTY_ROW.matcher(line).matches());
    List<String> first =
        filled.get().filter(line -> !isComment(line)).limit(Preview.MAX_ROWS).toList();
    require(
        first.isEmpty() || !JSON.matcher(first.get(0)).matches(),
        "%s is one JSON document: write one object on each line, or a CSV file",
        name);
    String comment = filled.get().takeWhile(VertexText::isComment).reduce("", (a, last) -> last);
    VertexText text =
        new VertexText(name, first, COMMENT.matcher(comment).replaceFirst(""), options);
    return filled.get().flatMap(text::parse);
  }

  private static boolean isComment(String line) {
    return COMMENT.matcher(line).lookingAt();
  }

  private VertexText(String name, List<String> lines, String comment, VertexOptions options) {
    this.name = name;
    this.options = options;
    delimiter = delimiter(name, lines, options);
    List<List<String>> rows = lines.stream().map(line -> LineFields.of(line, delimiter)).toList();
    header = VertexHeader.find(rows, LineFields.of(comment, delimiter), options);
    List<List<String>> body = rows.subList(header.row() + 1, rows.size());
    List<String> names = new ArrayList<>(header.names());
    if (names.isEmpty()) {
      boolean chosen = options.idColumn != null || options.labelColumn != null;
      int widest = chosen ? body.stream().mapToInt(List::size).max().orElse(0) : 0;
      names.addAll(Collections.nCopies(Math.max(2, widest), ""));
    } else if (HeaderDetector.hasRowNames(names, body)
        && lines.get(header.row() + 1).startsWith("\"")) {
      names.add(0, "");
    }
    width = names.size();
    columns = VertexColumns.of(names, options, () -> body);
    syntax =
        WeightSyntax.of(
            /* named= */ null,
            HeaderDetector.cells(body, columns.value()),
            /* semicolons= */ false);
  }

  private static byte delimiter(String name, List<String> lines, VertexOptions options) {
    byte found = Delimiters.detect(lines, /* named= */ null);
    if (found != LineFields.BLANKS) {
      return found;
    }
    // Titles, and rows whose label is empty, may outnumber the rows that show the delimiter.
    for (byte mark : new byte[] {'\t', ';', ',', LineFields.BLANKS}) {
      if (lines.stream()
          .anyMatch(line -> VertexHeader.namesBoth(LineFields.of(line, mark), options))) {
        return mark;
      }
    }
    List<String> filled =
        lines.stream().map(line -> line.replaceFirst("[,;\t] *$", "$0x")).toList();
    found = Delimiters.detect(filled, /* named= */ null);
    // One column has no delimiter to find, and in a CSV file its ids may hold blanks.
    return found == LineFields.BLANKS && name.toLowerCase(Locale.ROOT).endsWith(".csv")
        ? (byte) ','
        : found;
  }

  /** The row of the next line, if it has one. */
  private Stream<VertexRow> parse(String line) {
    List<String> cells = LineFields.of(line, delimiter);
    if (isComment(line)) {
      return cells.size() > width ? Stream.empty() : Stream.of(columns.row(cells, Kind.COMMENT));
    }
    boolean isAboveRows = position++ <= header.row();
    // Files that were joined repeat their header.
    if (header.isCertain() && cells.equals(header.names())) {
      return Stream.empty();
    }
    if (isAboveRows) {
      return Stream.of(columns.row(cells, Kind.HEADER));
    }
    require(
        !(cells.isEmpty() && line.contains("\"") && !line.matches("[\\s,;|\"]*")),
        "%s has the line %s, whose quotes do not enclose whole cells. For text with line breaks,"
            + " use Parquet",
        name,
        Strings.excerpt(line));
    if (cells.size() > width) {
      throw badInput(
          "%s has the line %s, which has more than %s separated by %s. Quote cells that hold the"
              + " separator, and give further columns a header with id and %s, or choose with %s",
          name,
          Strings.excerpt(line),
          Strings.count(width, "cell"),
          Delimiters.describe(delimiter),
          options.valueName(),
          options.columnFlags());
    }
    VertexRow row = columns.row(cells, Kind.ROW);
    return Stream.of(
        options.content == VertexOptions.Content.RESTARTS
            ? row.withValue(plain(row.value()))
            : row);
  }

  /** A weight with a decimal point, whatever the file's mark is. Other text stays as it is. */
  private String plain(String weight) {
    if (!WeightSyntax.isNumber(weight)) {
      return weight;
    }
    double value = syntax.parseOrNaN(weight);
    require(
        !Double.isNaN(value),
        "%s has the weight %s, whose mark may be a decimal mark or set thousands apart: write it"
            + " as %s or as %s",
        name,
        Strings.excerpt(weight),
        weight.replace(',', '.') + "0",
        weight.replaceAll("[.,]", ""));
    return syntax.isPlain() ? weight : Double.toString(value);
  }
}
