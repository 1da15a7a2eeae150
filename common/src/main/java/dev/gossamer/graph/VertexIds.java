package dev.gossamer.graph;

import dev.gossamer.random.Seeds;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Vertex ids by position: first the integers, then the names. An id is an integer only if it prints
 * back the same, so {@code 007} is a name and differs from {@code 7}.
 *
 * <p>In a bipartite graph the ids of the second side are names behind {@link #SECOND_SIDE}.
 */
public record VertexIds(long[] numbers, String[] names) implements Serializable {
  /** No id holds this character: readers refuse it. */
  public static final char SECOND_SIDE = '\0';

  private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d{0,18}");

  public static boolean isInteger(String id) {
    return id.charAt(0) <= '9'
        && INTEGER.matcher(id).matches()
        && (id.length() < 19 || new BigInteger(id).bitLength() < 64);
  }

  public int size() {
    return numbers.length + names.length;
  }

  public boolean isSecondSide(int position) {
    return position >= numbers.length && names[position - numbers.length].charAt(0) == SECOND_SIDE;
  }

  /** The id as it came in. */
  public String text(int position) {
    return position < numbers.length
        ? Long.toString(numbers[position])
        : names[position - numbers.length].substring(isSecondSide(position) ? 1 : 0);
  }

  /** The id as an integer, where it is one. */
  public long number(int position) {
    return position < numbers.length ? numbers[position] : Long.parseLong(text(position));
  }

  /** Spreads ids over partitions. It never stands for an id. */
  public long hash(int position) {
    return position < numbers.length
        ? Seeds.derive(0, numbers[position])
        : Seeds.derive(1, names[position - numbers.length]);
  }

  /** The ids at the given ascending positions. */
  public VertexIds select(int[] positions) {
    return new VertexIds(
        Arrays.stream(positions)
            .filter(p -> p < numbers.length)
            .mapToLong(p -> numbers[p])
            .toArray(),
        Arrays.stream(positions)
            .filter(p -> p >= numbers.length)
            .mapToObj(p -> names[p - numbers.length])
            .toArray(String[]::new));
  }

  /** Where each of the given ids is in this table, which is sorted and holds them all. */
  public int[] positionsOf(VertexIds some) {
    int[] positions = new int[some.size()];
    for (int i = 0; i < some.numbers.length; i++) {
      positions[i] = Arrays.binarySearch(numbers, some.numbers[i]);
    }
    for (int i = 0; i < some.names.length; i++) {
      positions[some.numbers.length + i] =
          numbers.length + Arrays.binarySearch(names, some.names[i]);
    }
    return positions;
  }

  /** Every id of the tables once, sorted. */
  public static VertexIds union(List<VertexIds> tables) {
    long[] numbers = tables.stream().flatMapToLong(ids -> Arrays.stream(ids.numbers)).toArray();
    LongArrays.radixSort(numbers);
    int count = 0;
    for (long number : numbers) {
      if (count == 0 || numbers[count - 1] != number) {
        numbers[count++] = number;
      }
    }
    return new VertexIds(
        Arrays.copyOf(numbers, count),
        tables.stream()
            .flatMap(ids -> Arrays.stream(ids.names))
            .sorted()
            .distinct()
            .toArray(String[]::new));
  }
}
