package dev.gossamer.io.advice;

import static dev.gossamer.io.ReadOptions.UNWEIGHTED;
import static dev.gossamer.io.ReadOptions.WEIGHT_COL;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Text;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.Columns;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.line.ColumnValues;
import dev.gossamer.io.line.ColumnValues.Kind;
import dev.gossamer.io.line.FirstRows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Words the questions about a table's columns. It offers a reading only where the names or the
 * first rows speak for it, and otherwise names the flags that take a column's number.
 *
 * @param names of the columns, or none
 * @param rows the first rows below any header, or none
 */
public record ColumnAdvice(List<String> names, FirstRows rows, ReadOptions options) {
  private static final Text BY_NUMBER =
      Text.of(
          "%s, %s and %s take a column's name or number, and %s gives every row the weight 1",
          ReadOptions.SRC_COL, ReadOptions.DST_COL, WEIGHT_COL, UNWEIGHTED);

  private static final int MAX_READINGS = 3;

  private ColumnValues cells(int column) {
    return rows.column(column);
  }

  private int width() {
    return Math.min(
        NumberedRows.MAX_COLUMNS,
        rows.stream().mapToInt(List::size).reduce(names.size(), Math::max));
  }

  /**
   * Offers each of some columns as the weight, unless it counts the rows, and then no weight at
   * all.
   */
  public AmbiguousInput askForWeight(Text doubt, List<Integer> columns) {
    Stream<Integer> likely =
        columns.stream().filter(i -> rows.size() <= 3 || !cells(i).isCounter());
    return new AmbiguousInput(doubt)
        .orEach(
            likely.limit(MAX_READINGS).toList(),
            i -> "weighted by " + Columns.label(names, i),
            i -> WEIGHT_COL.with(Columns.argument(names, i)))
        .or("unweighted", UNWEIGHTED);
  }

  /**
   * The refusal of a table in which the rival pairs of columns could be the ends, in place of the
   * chosen pair.
   */
  public BadInputException askForEnds(String doubt, List<Columns> rivals, Columns chosen) {
    List<Reading> readings =
        new ArrayList<>(repeatedColumns().map(List::of).orElseGet(() -> likeliest(rivals)));
    if (!readings.isEmpty() && areOfOneKind(chosen.src(), chosen.dst())) {
      readings.add(reading(chosen));
    }
    return new BadInputException(offer(doubt, readings));
  }

  /** The same where the whole input shows that one other pair could be the ends. */
  public BadInputException askForEnds(String doubt, Columns rival, Columns chosen) {
    List<Reading> readings =
        List.of(repeatedColumns().orElseGet(() -> reading(rival)), reading(chosen));
    return new BadInputException(NumberedRows.below(offer(doubt, readings), names, rows));
  }

  /** What to tell a user whose third column, which would be the weight, holds no numbers. */
  Text onWordsForWeights(Columns chosen) {
    Optional<Reading> plain =
        areOfOneKind(chosen.src(), chosen.dst())
            ? Optional.of(
                new Reading(
                    "unweighted edges between " + chosen.describeEnds(names), UNWEIGHTED.text()))
            : Optional.empty();
    return offer("", repeatedColumns().or(() -> plain).stream().toList());
  }

  private record Reading(String description, Text flags) {}

  private static Text offer(String doubt, List<Reading> readings) {
    AmbiguousInput question =
        new AmbiguousInput(doubt).orEach(readings, Reading::description, Reading::flags);
    return readings.isEmpty()
        ? Text.of("%s. Choose the columns: %s", doubt, BY_NUMBER)
        : Text.of("%s. For other columns, %s", question.message(), BY_NUMBER);
  }

  /** Whether two columns are both integers or both words, as far as there are rows to show it. */
  private boolean areOfOneKind(int one, int other) {
    ColumnValues first = cells(one);
    return first.isWhole()
        ? cells(other).isWhole()
        : first.kind == cells(other).kind && !first.isNumeric();
  }

  private boolean haveNamesOfEnds(int one, int other) {
    return other < names.size()
        && !ColumnNames.areGeneric(names)
        && ColumnNames.arePair(names.get(one), names.get(other));
  }

  /** Whether two columns are equal in most rows, as the chromosomes of two contacts are. */
  private boolean mostlyAgree(int one, int other) {
    return 2 * cells(one).selfLoops(cells(other)) > rows.size();
  }

  /**
   * Of several rivals, those whose columns share ids and tell the most rows apart. A coarser pair,
   * such as the states of two counties, only describes the ends.
   */
  private List<Reading> likeliest(List<Columns> rivals) {
    ToLongFunction<Columns> edges = pair -> cells(pair.src()).distinctPairs(cells(pair.dst()));
    long most = rivals.stream().mapToLong(edges).max().orElse(0);
    return rivals.stream()
        .filter(pair -> rivals.size() == 1 || cells(pair.src()).overlaps(cells(pair.dst())))
        .filter(pair -> edges.applyAsLong(pair) == most && !mostlyAgree(pair.src(), pair.dst()))
        .sorted(Comparator.comparing(pair -> -cells(pair.src()).sharedValues(cells(pair.dst()))))
        .limit(MAX_READINGS)
        .map(this::reading)
        .toList();
  }

  /**
   * The reading of a table in which a run of columns comes twice, once for each end.
   *
   * <pre>
   * chr1 20000 chr1 60000 5
   * chr1 60000 chr2 20000 3
   * </pre>
   */
  private Optional<Reading> repeatedColumns() {
    for (int first = 0; first < width(); first++) {
      for (int length = 2; first + 2 * length <= width(); length++) {
        if (repeats(first, length)) {
          return Optional.of(readingOfRun(first, length));
        }
      }
    }
    return Optional.empty();
  }

  private boolean repeats(int first, int length) {
    boolean agree = mostlyAgree(first, first + length) && cells(first).kind != Kind.EMPTY;
    IntPredicate shared = i -> areOfOneKind(i, i + length) && cells(i).overlaps(cells(i + length));
    // Small integers overlap by chance, so a run must start with stronger evidence than that.
    boolean starts =
        agree
            || haveNamesOfEnds(first, first + length)
            || (cells(first).kind == Kind.TEXT && shared.test(first));
    return starts
        && IntStream.range(first + 1, first + length)
            .allMatch(
                i ->
                    haveNamesOfEnds(i, i + length)
                        || shared.test(i)
                        || (agree && cells(i).isWhole() && cells(i + length).isWhole()));
  }

  /** The ids span the whole run, unless its first column alone tells them all apart. */
  private Reading readingOfRun(int first, int length) {
    Function<Integer, Columns> spanning =
        count ->
            new Columns(
                IntStream.range(first, first + count).boxed().toList(),
                IntStream.range(first + length, first + length + count).boxed().toList(),
                -1);
    boolean firstWillDo =
        !rows.isEmpty()
            && !mostlyAgree(first, first + length)
            && vertices(spanning.apply(1)) == vertices(spanning.apply(length));
    return reading(spanning.apply(firstWillDo ? 1 : length), first + 2 * length);
  }

  private long vertices(Columns ends) {
    return rows.stream()
        .flatMap(
            row ->
                Stream.of(ends.srcParts(), ends.dstParts())
                    .map(
                        parts -> parts.stream().filter(i -> i < row.size()).map(row::get).toList()))
        .distinct()
        .count();
  }

  private Reading reading(Columns ends) {
    return reading(ends, Math.max(ends.src(), ends.dst()) + 1);
  }

  /**
   * In a table without names the flags also say what the weight is. {@code next} is the column
   * after the ends.
   */
  private Reading reading(Columns ends, int next) {
    Reading bare =
        new Reading("edges between " + ends.describeEnds(names), ends.flagsOfEnds(names));
    boolean named = !String.join("", names).isEmpty() && !ColumnNames.areGeneric(names);
    if (options.unweighted || options.weightColumn != null || named) {
      return bare;
    }
    ColumnValues after = cells(next);
    List<Integer> weights =
        after.isNumeric() && !after.holdsTimes() && !after.mostly(row -> after.number(row) == 0)
            ? List.of(next)
            : IntStream.range(0, width())
                .filter(i -> i != ends.src() && i != ends.dst() && cells(i).kind == Kind.FRACTIONS)
                .boxed()
                .toList();
    return weights.size() == 1
        ? new Reading(
            bare.description + ", weighted by " + Columns.label(names, weights.get(0)),
            Text.together(bare.flags, WEIGHT_COL.with(Columns.argument(names, weights.get(0)))))
        : new Reading(bare.description + ", unweighted", Text.together(bare.flags, UNWEIGHTED));
  }
}
