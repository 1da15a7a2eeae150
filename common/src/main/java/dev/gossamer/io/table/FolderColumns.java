package dev.gossamer.io.table;

import dev.gossamer.error.Strings;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.Columns;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.line.ColumnValues;
import dev.gossamer.io.line.ColumnValues.Kind;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Decides which folders such as {@code src=7} are columns of the text files below them. */
final class FolderColumns {
  private FolderColumns() {}

  /**
   * The names of the folders that a flag asks for, or that the file needs. Throws where that is
   * ambiguous.
   */
  static List<String> needed(
      Map<String, String> folders,
      List<String> header,
      List<List<String>> body,
      ReadOptions options) {
    List<String> own = header.stream().map(ColumnNames::key).toList();
    List<String> keys =
        folders.keySet().stream().filter(key -> !own.contains(ColumnNames.key(key))).toList();
    List<String> asked = options.namedColumns();
    boolean settled =
        (options.srcColumn != null && options.dstColumn != null) || ColumnNames.haveEnds(header);
    Predicate<String> wanted =
        key ->
            asked.contains(key)
                || givesTheWeight(key, header)
                || (!settled && pairsUp(key, keys, header));
    List<String> needed = keys.stream().filter(wanted).toList();
    if (settled || !needed.isEmpty() || body.isEmpty() || options.srcColumn != null) {
      return needed;
    }
    boolean lacksEnd = lacksAnEnd(header, body);
    List<String> likely =
        keys.stream()
            .filter(key -> lacksEnd || couldBeAnEnd(key, folders.getOrDefault(key, ""), body))
            .toList();
    if (likely.isEmpty()
        || (lacksEnd
            && header.isEmpty()
            && likely.size() == 1
            && ColumnNames.namesEnd(likely.get(0)))) {
      return likely;
    }
    throw new AmbiguousInput("one end of each edge could be in the names of the folders")
        .orEach(
            likely,
            key -> "edges from the folders' " + Strings.excerpt(key),
            ReadOptions.SRC_COL::with)
        .or("edges between the first two columns", Columns.flagsOfEnds(0, 1))
        .toException();
  }

  /** Whether a folder is named {@code weight=…}, above a header that has no weight. */
  private static boolean givesTheWeight(String key, List<String> header) {
    return ColumnNames.key(key).equals("weight")
        && !header.isEmpty()
        && !ColumnNames.namesWeight(header);
  }

  /**
   * Whether a folder's name, such as {@code node1=7}, makes a pair of ends with another name.
   *
   * <pre>
   * node2,weight
   * 9,0.5
   * </pre>
   */
  private static boolean pairsUp(String key, List<String> keys, List<String> header) {
    Predicate<String> partner =
        name ->
            ColumnNames.haveEnds(List.of(key, name)) || ColumnNames.haveEnds(List.of(name, key));
    return !header.isEmpty() && Stream.concat(keys.stream(), header.stream()).anyMatch(partner);
  }

  /**
   * Whether the rows have one id and at most a weight.
   *
   * <pre>
   * 9,0.5
   * 4,1.5
   * </pre>
   */
  private static boolean lacksAnEnd(List<String> header, List<List<String>> body) {
    Kind second = new ColumnValues(body, 1).kind;
    boolean weights =
        second != new ColumnValues(body, 0).kind
            && (second == Kind.FRACTIONS || second == Kind.FLOATS);
    return body.stream().allMatch(row -> row.size() <= 2)
        && (second == Kind.EMPTY || ColumnNames.namesWeight(header) || weights);
  }

  /**
   * Whether a folder such as {@code user=7} names a vertex, above rows that could be a like id and
   * a weight.
   *
   * <pre>
   * 9,2
   * 4,1
   * </pre>
   */
  private static boolean couldBeAnEnd(String key, String value, List<List<String>> body) {
    int width = body.get(0).size();
    boolean named =
        ColumnNames.namesEnd(key) || (width <= 2 && !ColumnNames.vertexWords(key).isEmpty());
    return named
        && ColumnValues.isInteger(value) == new ColumnValues(body, 0).isWhole()
        && (width == 1 || new ColumnValues(body, 1).isNumeric());
  }
}
