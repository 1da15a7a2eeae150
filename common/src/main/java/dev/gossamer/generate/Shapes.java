package dev.gossamer.generate;

import dev.gossamer.random.Seeds;
import org.apache.commons.rng.UniformRandomProvider;

/** Graphs with closed forms, or with the structure that is hard on sparsifiers. Ids start at 0. */
public final class Shapes {
  private Shapes() {}

  /**
   * Two cliques joined through a path of further vertices. With no path it is a dumbbell, and with
   * no second clique either, a clique.
   */
  public record Barbell(long left, long path, long right) implements Generator {
    @Override
    public long pieces() {
      return left + path + right;
    }

    @Override
    public double rows() {
      return left * (left - 1.0) / 2 + path + right * (right - 1.0) / 2;
    }

    @Override
    public void emit(long u, Sink sink) {
      long end = u < left - 1 ? left : u < left + path ? Math.min(u + 2, pieces()) : pieces();
      for (long v = u + 1; v < end; v++) {
        sink.add(u, v, 1);
      }
    }
  }

  /** A rectangular grid, row after row. */
  public record Grid(long height, long width) implements Generator {
    @Override
    public long pieces() {
      return height * width;
    }

    @Override
    public double rows() {
      return 2.0 * pieces();
    }

    @Override
    public void emit(long u, Sink sink) {
      if ((u + 1) % width != 0) {
        sink.add(u, u + 1, 1);
      }
      if (u + width < pieces()) {
        sink.add(u, u + width, 1);
      }
    }
  }

  /**
   * Clusters of consecutive vertices, each a random graph of the given average degree.
   *
   * @param mixing the chance, for each edge, of a further one from its vertex to anywhere
   * @param hubs how many vertices of each cluster are joined to all the rest of it
   */
  public record Clustered(
      long vertices, long clusters, double degree, double mixing, long hubs, long seed)
      implements Generator {
    @Override
    public long pieces() {
      return vertices;
    }

    @Override
    public double rows() {
      return vertices * (degree / 2 * (1 + mixing) + hubs);
    }

    @Override
    public void emit(long u, Sink sink) {
      UniformRandomProvider random = Seeds.stream(Seeds.derive(seed, u));
      long cluster = u * clusters / vertices;
      long start = (cluster * vertices + clusters - 1) / clusters;
      long end = ((cluster + 1) * vertices + clusters - 1) / clusters;
      double logMiss =
          u - start < hubs
              ? Double.NEGATIVE_INFINITY
              : Math.log1p(-Math.min(1, degree / Math.max(1, end - start - 1)));
      for (double v = u + gap(logMiss, random); v < end; v += gap(logMiss, random)) {
        sink.add(u, (long) v, 1);
        if (random.nextDouble() < mixing) {
          sink.add(u, random.nextLong(vertices), 1);
        }
      }
      if (u == end - 1 && end < vertices) {
        sink.add(u, end, 1); // The clusters form a chain, however little they mix.
      }
    }

    private static double gap(double logMiss, UniformRandomProvider random) {
      return 1 + Math.floor(Math.log(Seeds.uniform(random.nextLong())) / logMiss);
    }
  }

  /** R-MAT (Chakrabarti, Zhan and Faloutsos 2004) with quadrant chances 0.57, 0.19, 0.19, 0.05. */
  public record Rmat(long vertices, long draws, long seed) implements Generator {
    @Override
    public long pieces() {
      return draws;
    }

    @Override
    public void emit(long draw, Sink sink) {
      UniformRandomProvider random = Seeds.stream(Seeds.derive(seed, draw));
      long u;
      long v;
      do {
        u = 0;
        v = 0;
        for (long span = 1; span < vertices; span *= 2) {
          double quadrant = random.nextDouble();
          u = 2 * u + (quadrant >= 0.76 ? 1 : 0);
          v = 2 * v + ((quadrant >= 0.57 && quadrant < 0.76) || quadrant >= 0.95 ? 1 : 0);
        }
      } while (u == v || Math.max(u, v) >= vertices);
      sink.add(u, v, 1);
    }
  }
}
