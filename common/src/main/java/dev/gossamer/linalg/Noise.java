package dev.gossamer.linalg;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.random.Seeds;
import java.util.Arrays;

/**
 * Random start vectors, at most four columns wide. The values are continuous: random signs would
 * often cancel exactly across a cut of two equal edges, and hide its eigenvector.
 */
public final class Noise {
  /** The most columns of noise, as each takes a quarter of a hash. */
  public static final int MAX_WIDTH = 4;

  private Noise() {}

  /** A block's share of columns whose covariance is the Laplacian. */
  public static double[] flows(PackedBlock block, int width, long seed) {
    double[] sums = new double[block.vertexCount() * width];
    block.forEachStretch((edges, first) -> addFlows(edges, width, seed, sums));
    return sums;
  }

  private static void addFlows(EdgeBlock edges, int width, long seed, double[] sums) {
    for (int e = 0; e < edges.size(); e++) {
      int u = edges.tails()[e];
      int v = edges.heads()[e];
      long bits = edges.randomBits(seed, e);
      double root = Math.sqrt(edges.weight(e));
      for (int j = 0; j != width; j++) {
        double flow = root * value(bits, j);
        sums[u * width + j] += flow;
        sums[v * width + j] -= flow;
      }
    }
  }

  /** A chunk's rows of independent standard Gaussians. */
  public static double[] white(VertexVectors.Chunk chunk, int width, long seed) {
    double[] values = new double[chunk.rows() * width];
    Arrays.setAll(
        values,
        i ->
            Seeds.gaussian(
                Seeds.derive(Seeds.derive(seed, chunk.firstVertex() + i / width), i % width)));
    return values;
  }

  /** For a chunk of the degrees, the widest D^½·g with the degrees as a further column. */
  public static double[] besideDegrees(VertexVectors.Chunk degrees, long seed) {
    double[] roots = Arrays.stream(degrees.values()).map(Math::sqrt).toArray();
    return RowMajor.beside(
        RowMajor.scaled(white(degrees, MAX_WIDTH, seed), roots), MAX_WIDTH, degrees.values(), 1);
  }

  /**
   * The noise of {@link #besideDegrees}, less each vertex's share, by degree, of the {@code totals}
   * over its component.
   */
  public static double[] centred(double[] rows, double[] totals) {
    double[] centred = new double[rows.length / (MAX_WIDTH + 1) * MAX_WIDTH];
    for (int at = 0, to = 0; at < rows.length; at += MAX_WIDTH + 1) {
      double share = rows[at + MAX_WIDTH] > 0 ? rows[at + MAX_WIDTH] / totals[at + MAX_WIDTH] : 0;
      for (int j = 0; j < MAX_WIDTH; j++) {
        centred[to++] = rows[at + j] - share * totals[at + j];
      }
    }
    return centred;
  }

  /** One column's quarter of a hash, as a uniform number of variance 1. */
  private static double value(long bits, int column) {
    return ((short) (bits >>> (16 * column)) + 0.5) * (Math.sqrt(3) / 32768);
  }
}
