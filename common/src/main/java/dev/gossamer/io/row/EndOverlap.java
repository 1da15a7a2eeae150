package dev.gossamer.io.row;

import dev.gossamer.error.Text;
import dev.gossamer.ids.VertexIds;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How the sets of ids at the two ends of all rows compare.
 *
 * @param shared the ids that are at both ends
 * @param respelled the numbers that one end spells in one way, and the other end in another
 * @param respelling the question to ask about one of those, or empty
 * @param floatClash the question to ask about a number that is also spelled as a float, or empty
 */
public record EndOverlap(
    Side src, Side dst, long shared, long respelled, Text respelling, Text floatClash)
    implements Serializable {
  /**
   * The ids at one end.
   *
   * @param names those that are no plain integers
   * @param greatest the greatest of the others
   * @param doubled the numbers that have several spellings at this end alone
   */
  public record Side(long ids, long names, long greatest, long doubled) implements Serializable {
    Side plus(Side other) {
      return new Side(
          ids + other.ids,
          names + other.names,
          Math.max(greatest, other.greatest),
          doubled + other.doubled);
    }
  }

  /** Compares the ids of one part of {@link EndIds#split}. */
  public static EndOverlap of(List<EndIds> pieces) {
    EndIds ends = EndIds.union(pieces);
    VertexIds all = VertexIds.union(List.of(ends.src(), ends.dst()));
    Map<Long, String> ofSrc = new TreeMap<>();
    Map<Long, String> ofDst = new TreeMap<>();
    Side src = side(ends.src(), ofSrc);
    Side dst = side(ends.dst(), ofDst);
    Function<Long, List<String>> spellings =
        number ->
            Stream.of(spelling(number, ends.src(), ofSrc), spelling(number, ends.dst(), ofDst))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    List<List<String>> respelled =
        Stream.concat(ofSrc.keySet().stream(), ofDst.keySet().stream())
            .distinct()
            .map(spellings)
            .filter(found -> found.size() == 2)
            .toList();
    Text respelling =
        respelled.isEmpty()
            ? Text.EMPTY
            : IdSpellings.question(respelled.get(0).get(0), respelled.get(0).get(1));
    return new EndOverlap(
        src,
        dst,
        ends.size() - all.size(),
        respelled.size(),
        respelling,
        IdSpellings.floatClash(all));
  }

  /** Counts the ids of one end, and fills in the names among them that stand for numbers. */
  private static Side side(VertexIds ids, Map<Long, String> spellings) {
    long[] numbers = ids.numbers();
    long doubled = 0;
    for (int v = numbers.length; v < ids.size(); v++) {
      Long number = IdSpellings.valueOf(ids, v);
      if (number != null
          && (spellings.put(number, ids.text(v)) != null
              || Arrays.binarySearch(numbers, number) >= 0)) {
        doubled++;
      }
    }
    return new Side(
        ids.size(),
        ids.names().length,
        numbers.length == 0 ? 0 : numbers[numbers.length - 1],
        doubled);
  }

  private static Optional<String> spelling(
      long number, VertexIds ids, Map<Long, String> spellings) {
    return Arrays.binarySearch(ids.numbers(), number) >= 0
        ? Optional.of(Long.toString(number))
        : Optional.ofNullable(spellings.get(number));
  }

  public EndOverlap plus(EndOverlap other) {
    return new EndOverlap(
        src.plus(other.src),
        dst.plus(other.dst),
        shared + other.shared,
        respelled + other.respelled,
        respelling.isEmpty() ? other.respelling : respelling,
        floatClash.isEmpty() ? other.floatClash : floatClash);
  }

  /** The ids that are at either end. */
  long union() {
    return src.ids + dst.ids - shared;
  }
}
