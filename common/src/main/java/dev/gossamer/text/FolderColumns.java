package dev.gossamer.text;

import dev.gossamer.error.Words;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Decides which folders such as {@code src=7} are columns of the text files below them. */
final class FolderColumns {
  private FolderColumns() {}

  /** The names of those that a flag asks for, or that the file needs. Throws where that is open. */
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
    List<String> all = Stream.concat(keys.stream(), header.stream()).toList();
    List<String> needed =
        keys.stream()
            .filter(
                key ->
                    asked.contains(key)
                        || (ColumnNames.key(key).equals("weight")
                            && !header.isEmpty()
                            && !ColumnNames.namesWeight(header))
                        || (!settled
                            && !header.isEmpty()
                            && all.stream()
                                .anyMatch(
                                    name ->
                                        ColumnNames.haveEnds(List.of(key, name))
                                            || ColumnNames.haveEnds(List.of(name, key)))))
            .toList();
    if (settled || !needed.isEmpty() || body.isEmpty() || options.srcColumn != null) {
      return needed;
    }
    Cells first = new Cells(body, 0);
    Cells second = new Cells(body, 1);
    boolean lacksEnd =
        body.stream().allMatch(row -> row.size() <= 2)
            && (second.kind == Cells.Kind.EMPTY
                || ColumnNames.namesWeight(header)
                || (second.kind != first.kind
                    && (second.kind == Cells.Kind.FRACTIONS || second.kind == Cells.Kind.FLOATS)));
    List<String> likely =
        keys.stream()
            .filter(
                key ->
                    lacksEnd
                        || ((ColumnNames.namesEnd(key) || !ColumnNames.vertexWords(key).isEmpty())
                            && Cells.isInteger(folders.getOrDefault(key, "")) == first.isWhole()
                            && (second.isNumeric() || body.get(0).size() == 1)
                            && (body.get(0).size() <= 2 || ColumnNames.namesEnd(key))))
            .toList();
    if (likely.isEmpty()
        || (lacksEnd
            && header.isEmpty()
            && likely.size() == 1
            && ColumnNames.namesEnd(likely.get(0)))) {
      return likely;
    }
    throw new Question("one end of each edge could be in the names of the folders")
        .orEach(
            likely,
            key -> "edges from the folders' " + Words.excerpt(key),
            key -> "--src-col " + Question.argument(key))
        .or("edges between the first two columns", "--src-col 1 --dst-col 2")
        .refusal();
  }
}
