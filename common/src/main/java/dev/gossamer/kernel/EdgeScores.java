package dev.gossamer.kernel;

import dev.gossamer.linalg.Precision;
import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** An estimate for each edge of a block, in four bytes. See {@link Precision#SINGLE}. */
public record EdgeScores(int[] bits) implements Serializable {
  public static EdgeScores of(int edges, IntToDoubleFunction score) {
    int[] bits = new int[edges];
    for (int e = 0; e < edges; e++) {
      bits[e] =
          (int) (Double.doubleToRawLongBits(Precision.SINGLE.round(score.applyAsDouble(e))) >> 32);
    }
    return new EdgeScores(bits);
  }

  public int size() {
    return bits.length;
  }

  public double get(int edge) {
    return Double.longBitsToDouble((long) bits[edge] << 32);
  }

  public EdgeScores plus(double factor, EdgeScores others) {
    return of(size(), e -> get(e) + factor * others.get(e));
  }

  public double sum() {
    double sum = 0;
    for (int e = 0; e < bits.length; e++) {
      sum += get(e);
    }
    return sum;
  }

  public double[] toArray() {
    return IntStream.range(0, bits.length).mapToDouble(this::get).toArray();
  }
}
