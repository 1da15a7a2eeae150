package dev.gossamer.kernel;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An estimate for each edge of a block, in two bytes. The estimates keep as many leading bits as
 * their range leaves room for: they are good to 0.03% over 9 decades, and to 2% over any range.
 * Powers of two stay exact, and so do estimates that were rounded like this before.
 *
 * @param codes the high half of each estimate's bits, rounded, shifted, and less the {@code base}
 */
public record EdgeScores(char[] codes, int base, int shift) implements Serializable {

  /**
   * Takes the estimates one by one, which are 0 until they are set. A loop over this is quicker
   * than a call of {@link #of}.
   */
  public static final class Builder {
    private final int[] halves;

    public Builder(int edges) {
      halves = new int[edges];
    }

    public void set(int edge, double score) {
      halves[edge] = (int) ((Double.doubleToRawLongBits(score) + (1L << 31)) >> Integer.SIZE);
    }

    public EdgeScores build() {
      int least = Integer.MAX_VALUE;
      int greatest = Integer.MIN_VALUE;
      for (int half : halves) {
        least = Math.min(least, half);
        greatest = Math.max(greatest, half);
      }
      int shift = 0;
      while ((long) shifted(greatest, shift) - shifted(least, shift) > Character.MAX_VALUE) {
        shift++;
      }
      int base = shifted(least, shift);
      char[] codes = new char[halves.length];
      for (int e = 0; e < codes.length; e++) {
        codes[e] = (char) (shifted(halves[e], shift) - base);
      }
      return new EdgeScores(codes, base, shift);
    }
  }

  public static EdgeScores of(int edges, IntToDoubleFunction score) {
    Builder scores = new Builder(edges);
    for (int e = 0; e < edges; e++) {
      scores.set(e, score.applyAsDouble(e));
    }
    return scores.build();
  }

  /** Drops some low bits, and rounds to the nearest. */
  private static int shifted(int half, int shift) {
    return (half + (1 << shift >> 1)) >> shift;
  }

  public int size() {
    return codes.length;
  }

  public double get(int edge) {
    return valueOf(codes[edge]);
  }

  private double valueOf(int code) {
    return Double.longBitsToDouble((long) (base + code) << (shift + Integer.SIZE));
  }

  /** The estimates at the given positions, unchanged. */
  public EdgeScores select(int[] edges) {
    char[] some = new char[edges.length];
    for (int i = 0; i < some.length; i++) {
      some[i] = codes[edges[i]];
    }
    return new EdgeScores(some, base, shift);
  }

  public double sum() {
    double sum = 0;
    for (int e = 0; e < codes.length; e++) {
      sum += get(e);
    }
    return sum;
  }

  /** The histogram of estimates that are all positive. */
  public Histogram histogram() {
    int[] counts = new int[Character.MAX_VALUE + 1];
    for (char code : codes) {
      counts[code]++;
    }
    int[] used = IntStream.range(0, counts.length).filter(code -> counts[code] > 0).toArray();
    return Histogram.of(used.length, i -> valueOf(used[i]), i -> counts[used[i]]);
  }

  public double[] toArray() {
    return IntStream.range(0, codes.length).mapToDouble(this::get).toArray();
  }
}
