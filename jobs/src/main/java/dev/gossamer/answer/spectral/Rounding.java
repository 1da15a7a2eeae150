package dev.gossamer.answer.spectral;

import dev.gossamer.linalg.Dense;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Turns an embedding into clusters, with no random start.
 *
 * <p>If a graph falls into K clusters, its lowest K eigenvectors are a rotation of their indicator
 * vectors, each over the root of its cluster's volume. Column-pivoted QR picks a typical vertex of
 * each cluster and so a first rotation (Damle, Minden and Ying 2019). Each round then gives every
 * vertex the nearest of the rotated indicators, and fits the rotation to those clusters again.
 *
 * <p>Regularized vectors shrink with a vertex's degree, so only the direction of a row tells its
 * cluster. There the rounds are those of k-means, on rows of length 1.
 */
final class Rounding {
  private static final int MAX_ROUNDS = 50;

  private Rounding() {}

  /**
   * A vertex goes to the cluster j in which its row times {@code centres[j]}, less {@code
   * offsets[j]}, is greatest, among those whose {@code components[j]} is its own.
   */
  private record Centres(double[][] centres, double[] offsets, double[] components)
      implements Serializable {
    double[] assign(VertexVectors.Chunk chunk) {
      double[] rows = chunk.values();
      double[] own = chunk.get("component");
      int k = offsets.length;
      double[] clusters = RowMajor.filled(rows.length / k, -1);
      for (int v = 0; v < clusters.length; v++) {
        double best = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < k; j++) {
          double fit =
              components[j] == own[v]
                  ? Dense.blas.ddot(k, rows, v * k, 1, centres[j], 0, 1) - offsets[j]
                  : best;
          if (fit > best) {
            best = fit;
            clusters[v] = j;
          }
        }
      }
      return clusters;
    }

    /** For each cluster: its size, its volume, and the sum of its rows by degree. */
    double[][] totals(VertexVectors rows, VertexVectors degrees, VertexVectors ofVertices) {
      int k = offsets.length;
      double[] sums =
          rows.sum(
              c -> {
                double[] ones = RowMajor.filled(c.rows(), 1);
                double[] terms =
                    RowMajor.beside(
                        RowMajor.beside(ones, 1, c.get("d"), 1),
                        2,
                        RowMajor.scaled(c.values(), c.get("d")),
                        k);
                return NullSpace.sumsByGroup(terms, k + 2, assign(c), k);
              },
              degrees.as("d"),
              ofVertices.as("component"));
      return IntStream.range(0, k)
          .mapToObj(j -> Arrays.copyOfRange(sums, j * (k + 2), (j + 1) * (k + 2)))
          .toArray(double[][]::new);
    }

    /** The nearest rotation of the indicators to the clusters that have these totals. */
    Centres rotated(double[][] totals) {
      double[][] rotation = Rotations.nearest(scaledSums(totals, volume -> 1 / Math.sqrt(volume)));
      Arrays.setAll(rotation, j -> MathArrays.scale(1 / Math.sqrt(totals[j][1]), rotation[j]));
      return new Centres(
          rotation, Arrays.stream(totals).mapToDouble(sums -> 0.5 / sums[1]).toArray(), components);
    }

    /** The means of the clusters that have these totals. */
    Centres means(double[][] totals) {
      double[][] means = scaledSums(totals, volume -> 1 / volume);
      return new Centres(
          means,
          Arrays.stream(means)
              .mapToDouble(mean -> MathArrays.linearCombination(mean, mean) / 2)
              .toArray(),
          components);
    }

    private static double[][] scaledSums(double[][] totals, DoubleUnaryOperator ofVolume) {
      return Arrays.stream(totals)
          .map(
              sums ->
                  MathArrays.scale(
                      ofVolume.applyAsDouble(sums[1]), Arrays.copyOfRange(sums, 2, sums.length)))
          .toArray(double[][]::new);
    }
  }

  /** Each vertex's cluster. The strays join the one that has the fewest vertices. */
  static VertexVectors of(SpectralEmbedding embedding, VertexVectors degrees, boolean regularized) {
    VertexVectors components = embedding.components();
    int k = embedding.vectors().width();
    Pivots pivots = Pivots.of(embedding.vectors(), degrees, components);
    Centres centres =
        new Centres(Rotations.nearest(pivots.rows()), new double[k], pivots.components());
    try (VertexVectors rows =
        embedding.vectors().map(k, c -> regularized ? directions(c, k) : c.values())) {
      double[][] totals = centres.totals(rows, degrees, components);
      for (int round = 0; round < MAX_ROUNDS && hasNoEmptyCluster(totals); round++) {
        Centres next = regularized ? centres.means(totals) : centres.rotated(totals);
        double[][] found = next.totals(rows, degrees, components);
        if (!hasNoEmptyCluster(found) || Arrays.deepEquals(found, totals)) {
          break;
        }
        centres = next;
        totals = found;
      }
      return withStrays(rows, centres, totals, components);
    }
  }

  private static VertexVectors withStrays(
      VertexVectors rows, Centres centres, double[][] totals, VertexVectors components) {
    int smallest =
        IntStream.range(0, totals.length)
            .boxed()
            .min(Comparator.comparingDouble(j -> totals[j][0]))
            .orElseThrow();
    return rows.map(
        1,
        c -> Arrays.stream(centres.assign(c)).map(j -> j < 0 ? smallest : j).toArray(),
        components.as("component"));
  }

  private static double[] directions(VertexVectors.Chunk x, int k) {
    return RowMajor.divided(x.values(), x.byRow(v -> Dense.blas.dnrm2(k, x.values(), v * k, 1)));
  }

  private static boolean hasNoEmptyCluster(double[][] totals) {
    return Arrays.stream(totals).allMatch(sums -> sums[0] > 0);
  }
}
