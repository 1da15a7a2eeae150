package dev.gossamer.generate;

import dev.gossamer.random.Seeds;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Sparsifiers of the clique that never build it. By the matrix Chernoff bound, at the sizes given
 * here each is within ε of the clique with probability at least 1 − 2/n.
 */
public final class Expanders {
  private Expanders() {}

  /** The union of random perfect matchings. Every weighted degree is n − 1. */
  public record Matchings(int vertices, long pieces, long seed) implements Generator {
    public static long neededFor(int vertices, double epsilon) {
      return (long) Math.ceil(12 * Math.log(vertices) / (epsilon * epsilon));
    }

    @Override
    public double rows() {
      return vertices / 2.0 * pieces;
    }

    @Override
    public void emit(long matching, Sink sink) {
      int[] order = IntStream.range(0, vertices).toArray();
      ArraySampler.shuffle(Seeds.stream(Seeds.derive(seed, matching)), order);
      for (int i = 0; i < vertices; i += 2) {
        sink.add(order[i], order[i + 1], (vertices - 1.0) / pieces);
      }
    }
  }

  /** Uniform random pairs. */
  public record RandomEdges(int vertices, long pieces, long seed) implements Generator {
    public static long neededFor(int vertices, double epsilon) {
      return (long) Math.ceil(6 * (vertices - 1.0) * Math.log(vertices) / (epsilon * epsilon));
    }

    @Override
    public void emit(long draw, Sink sink) {
      UniformRandomProvider random = Seeds.stream(Seeds.derive(seed, draw));
      long u = random.nextLong(vertices);
      sink.add(
          u,
          (u + 1 + random.nextLong(vertices - 1)) % vertices,
          vertices * (vertices - 1.0) / (2.0 * pieces));
    }
  }
}
