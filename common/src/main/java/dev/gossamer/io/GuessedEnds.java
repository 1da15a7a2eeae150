package dev.gossamer.io;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ends that were chosen by their place alone, and are therefore checked against the graph once it
 * is read.
 *
 * @param names of the table's columns, which are blank where it has none
 * @param spare the other columns that could hold ids: a weight that was guessed too, and unused
 *     ones
 */
public record GuessedEnds(List<String> names, Columns columns, List<Integer> spare)
    implements Serializable {
  /** Returns null if a flag or a header named the ends, or if no other column could be one. */
  public static @Nullable GuessedEnds of(
      List<String> names, Columns columns, ReadOptions options, IntPredicate couldHoldIds) {
    int width = Math.min(names.size(), ColumnNames.MAX_END_COLUMNS);
    if (!options.detectsEnds()
        || options.bipartite
        || Math.max(columns.src(), columns.dst()) >= width) {
      return null;
    }
    List<String> ends = List.of(names.get(columns.src()), names.get(columns.dst()));
    boolean named =
        ends.stream().anyMatch(ColumnNames::namesEnd)
            || (ColumnNames.haveEnds(ends) && !ColumnNames.areGeneric(names));
    IntPredicate free =
        i -> !columns.uses(i) || (i == columns.weight() && options.weightColumn == null);
    List<Integer> spare =
        IntStream.range(0, width)
            .filter(i -> free.test(i) && !hasKnownName(names.get(i)) && couldHoldIds.test(i))
            .boxed()
            .toList();
    return named || spare.isEmpty() ? null : new GuessedEnds(List.copyOf(names), columns, spare);
  }

  private static boolean hasKnownName(String name) {
    return !name.isBlank() && ColumnNames.isKnown(name);
  }
}
