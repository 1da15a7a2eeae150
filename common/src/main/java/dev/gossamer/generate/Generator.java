package dev.gossamer.generate;

import dev.gossamer.random.Seeds;
import java.io.Serializable;

/**
 * A graph as a number of slices of rows, each of which can be made on its own. A pair may occur in
 * several rows, always with the smaller end first, and their weights then add up.
 */
public interface Generator extends Serializable {
  /** About how many rows a slice has. */
  long SLICE = 1 << 20;

  /** Takes the rows that a generator emits. */
  @FunctionalInterface
  interface Sink {
    void add(long u, long v, double weight);
  }

  /** How many independent pieces the graph has: rows of its matrix, draws or matchings. */
  long pieces();

  /**
   * The number of rows, or a close estimate. Unless a generator says otherwise, a piece is one row.
   */
  default double rows() {
    return (double) pieces();
  }

  /** Emits one piece. */
  void emit(long piece, Sink sink);

  default int slices() {
    return (int) Math.max(1, Math.min((double) pieces(), Math.ceil(rows() / SLICE)));
  }

  /**
   * Emits the pieces of one slice. Slices take pieces in turn, which evens out pieces of falling
   * size.
   */
  default void emitSlice(int slice, Sink sink) {
    int step = slices();
    for (long piece = slice; piece < pieces(); piece += step) {
      emit(piece, (u, v, weight) -> sink.add(Math.min(u, v), Math.max(u, v), weight));
    }
  }

  /** The same edges, each weight multiplied by a factor that depends on its pair alone. */
  record Weighted(Generator shape, double decades, long maxInteger, long seed)
      implements Generator {
    @Override
    public long pieces() {
      return shape.pieces();
    }

    @Override
    public double rows() {
      return shape.rows();
    }

    @Override
    public void emit(long piece, Sink sink) {
      shape.emit(
          piece,
          (u, v, weight) -> {
            long bits = Seeds.derive(Seeds.derive(seed, Math.min(u, v)), Math.max(u, v));
            double whole = 1 + Math.floor(maxInteger * Seeds.uniform(Seeds.derive(bits, 0)));
            sink.add(u, v, weight * whole * Math.pow(10, decades * (Seeds.uniform(bits) - 0.5)));
          });
    }
  }
}
