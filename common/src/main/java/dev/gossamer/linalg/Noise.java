package dev.gossamer.linalg;

import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.random.Seeds;
import java.util.Arrays;

/**
 * Random start vectors for an eigensolver, four columns wide. The values are continuous: random
 * signs would often cancel exactly across a cut of two equal edges, and hide its eigenvector.
 */
public final class Noise {
  private static final int WIDTH = Lobpcg.WIDTH;

  private Noise() {}

  /** A block's share of columns whose covariance is the Laplacian. */
  public static double[] flows(EdgeBlock block, long seed) {
    double[] sums = new double[block.vertexCount() * WIDTH];
    for (int e = 0; e < block.size(); e++) {
      int u = block.tails()[e];
      int v = block.heads()[e];
      long bits = Seeds.ofPair(seed, block.vertices()[u], block.vertices()[v]);
      double root = Math.sqrt(block.weights()[e]);
      for (int j = 0; j < WIDTH; j++) {
        double flow = root * value(bits, j);
        sums[u * WIDTH + j] += flow;
        sums[v * WIDTH + j] -= flow;
      }
    }
    return sums;
  }

  /** Rows of columns whose covariance is the identity. */
  public static double[] white(int firstVertex, int rows, long seed) {
    double[] values = new double[rows * WIDTH];
    Arrays.setAll(values, i -> value(Seeds.derive(seed, firstVertex + i / WIDTH), i % WIDTH));
    return values;
  }

  /** Uniform with variance 1, from a quarter of the bits. */
  private static double value(long bits, int column) {
    return ((short) (bits >>> (16 * column)) + 0.5) * (Math.sqrt(3) / 32768);
  }
}
