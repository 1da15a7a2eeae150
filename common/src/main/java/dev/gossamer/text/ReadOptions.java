package dev.gossamer.text;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import dev.gossamer.graph.RowMerge;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What the user said about how to read a graph. Null means: detect it. */
public record ReadOptions(
    @Nullable Format format,
    @Nullable String srcColumn,
    @Nullable String dstColumn,
    @Nullable String weightColumn,
    boolean unweighted,
    boolean bipartite,
    boolean skipBadRows,
    @Nullable Byte delimiter,
    @Nullable Boolean header,
    @Nullable DecimalMark decimal,
    @Nullable String encoding,
    @Nullable String comments,
    @Nullable Double emptyWeight,
    RowMerge merge)
    implements Serializable {

  /** The formats that can be read. */
  public enum Format {
    TEXT,
    CSV,
    TSV,
    MTX,
    DIMACS,
    METIS,
    PAJEK,
    PARQUET,
    ORC,
    JSON,
    TABLE
  }

  /** The character between a weight's whole part and its fraction. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  private enum BadRows {
    ERROR,
    SKIP
  }

  public static final List<String> NAMES =
      List.of(
          "format",
          "src-col",
          "dst-col",
          "weight-col",
          "unweighted",
          "bipartite",
          "on-bad-row",
          "delimiter",
          "header",
          "decimal",
          "encoding",
          "comments",
          "empty-weight",
          "duplicates",
          "symmetrize");

  /** From the names and values of the command line's flags. */
  public static ReadOptions of(Map<String, String> flags) {
    for (String name : flags.keySet()) {
      if (!NAMES.contains(name)) {
        throw new BadInputException(
            "there is no input option '" + name + "': use " + String.join(", ", NAMES));
      }
    }
    boolean unweighted = Boolean.TRUE.equals(parse(flags, "unweighted", ReadOptions::truth));
    if (unweighted && flags.containsKey("weight-col")) {
      throw new BadInputException("--unweighted and --weight-col contradict each other: give one");
    }
    Format format =
        parse(flags, "format", (flag, value) -> Words.choice(Format.class, flag, value));
    Byte delimiter = parse(flags, "delimiter", ReadOptions::delimiter);
    if (delimiter == null && format == Format.TSV) {
      delimiter = '\t';
    }
    return new ReadOptions(
        format,
        flags.get("src-col"),
        flags.get("dst-col"),
        flags.get("weight-col"),
        unweighted,
        Boolean.TRUE.equals(parse(flags, "bipartite", ReadOptions::truth)),
        Words.choice(BadRows.class, "--on-bad-row", flags.getOrDefault("on-bad-row", "error"))
            == BadRows.SKIP,
        delimiter,
        parse(flags, "header", ReadOptions::truth),
        parse(flags, "decimal", (flag, value) -> Words.choice(DecimalMark.class, flag, value)),
        parse(flags, "encoding", ReadOptions::charset),
        parse(flags, "comments", (flag, value) -> value.equals("none") ? "" : value),
        parse(flags, "empty-weight", ReadOptions::weight),
        new RowMerge(
            Words.choice(
                RowMerge.Duplicates.class, "--duplicates", flags.getOrDefault("duplicates", "sum")),
            Words.choice(
                RowMerge.Symmetrize.class,
                "--symmetrize",
                flags.getOrDefault("symmetrize", "max"))));
  }

  private static <T> @Nullable T parse(
      Map<String, String> flags, String name, BiFunction<String, String, T> parser) {
    String value = flags.get(name);
    return value == null ? null : parser.apply("--" + name, value);
  }

  private static boolean truth(String flag, String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default -> throw new BadInputException(flag + " must be yes or no, not '" + value + "'");
    };
  }

  private static byte delimiter(String flag, String value) {
    String character =
        Map.of("blank", " ", "tab", "\t", "\\t", "\t", "comma", ",", "semicolon", ";")
            .getOrDefault(value, value);
    if (!character.matches("[\\p{Punct} \t&&[^\"]]")) {
      throw new BadInputException(
          flag
              + " must be blank, tab, comma, semicolon or one punctuation mark, not '"
              + value
              + "'");
    }
    return (byte) character.charAt(0);
  }

  private static String charset(String flag, String value) {
    try {
      return Charset.forName(value).name();
    } catch (IllegalArgumentException unknown) {
      throw new BadInputException(
          flag + " must name a character set, such as UTF-8 or windows-1251, not '" + value + "'",
          unknown);
    }
  }

  private static double weight(String flag, String value) {
    double weight = WeightSyntax.PLAIN.parseOrNaN(value);
    if (!(weight >= 0)) {
      throw new BadInputException(
          flag + " must be a number that is not negative, not '" + value + "'");
    }
    return weight;
  }
}
