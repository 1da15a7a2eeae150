package dev.gossamer.answer;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.ids.IdKinds;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.write.OutputTable;
import dev.gossamer.linalg.Dense;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.TargetGraph;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;

/**
 * Spectral clustering by rotation, which needs no k-means and no random start.
 *
 * <p>If a graph falls into K clusters, its lowest K eigenvectors are a rotation of their indicator
 * vectors, each over the root of its cluster's volume. Column-pivoted QR picks a typical vertex of
 * each cluster and so a first rotation (Damle, Minden and Ying 2019). Each round then gives every
 * vertex the nearest of the rotated indicators, and fits the rotation to those clusters again.
 * Last, their borders are polished in the graph itself.
 */
public final class SpectralClustering {
  private static final int MAX_ROUNDS = 50;

  private SpectralClustering() {}

  /**
   * A vertex goes to the cluster j in which its row times {@code centres[j]}, less {@code
   * offsets[j]}, is greatest.
   */
  private record Centres(double[][] centres, double[] offsets) implements Serializable {
    double[] assign(double[] rows) {
      int k = offsets.length;
      double[] clusters = new double[rows.length / k];
      for (int v = 0; v < clusters.length; v++) {
        double best = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < k; j++) {
          double fit = Dense.blas.ddot(k, rows, v * k, 1, centres[j], 0, 1) - offsets[j];
          if (fit > best) {
            best = fit;
            clusters[v] = j;
          }
        }
      }
      return clusters;
    }

    /** For each cluster: its size, its volume, and the sum of its rows by degree. */
    double[][] totals(VertexVectors rows, VertexVectors degrees) {
      int k = offsets.length;
      double[] sums =
          rows.sum(
              c -> {
                double[] ones = DoubleStream.generate(() -> 1).limit(c.rows()).toArray();
                double[] terms =
                    RowMajor.beside(
                        RowMajor.beside(ones, 1, c.get("d"), 1),
                        2,
                        RowMajor.scaled(c.values(), c.get("d")),
                        k);
                return NullSpace.sumsByGroup(terms, k + 2, assign(c.values()), k);
              },
              degrees.as("d"));
      return IntStream.range(0, k)
          .mapToObj(j -> Arrays.copyOfRange(sums, j * (k + 2), (j + 1) * (k + 2)))
          .toArray(double[][]::new);
    }

    /** The nearest rotation of the indicators to the clusters that have these totals. */
    static Centres fitted(double[][] totals) {
      double[][] rotation =
          nearestRotation(
              Arrays.stream(totals)
                  .map(
                      sums ->
                          MathArrays.scale(
                              1 / Math.sqrt(sums[1]), Arrays.copyOfRange(sums, 2, sums.length)))
                  .toArray(double[][]::new));
      Arrays.setAll(rotation, j -> MathArrays.scale(1 / Math.sqrt(totals[j][1]), rotation[j]));
      return new Centres(
          rotation, Arrays.stream(totals).mapToDouble(sums -> 0.5 / sums[1]).toArray());
    }
  }

  public static Solved of(GraphLoader loader, GraphDefinition definition, int clusters) {
    require(
        clusters <= SpectralEmbedding.MAX_DIMENSIONS,
        "--clusters must be at most %,d",
        SpectralEmbedding.MAX_DIMENSIONS);
    TargetGraph target = SpectralEmbedding.load(loader, definition, clusters - 1);
    ReportData.Input counts = target.summary().counts();
    require(
        clusters <= counts.vertices(),
        "--clusters must be at most the graph's %s",
        Strings.count(counts.vertices(), "vertex"));

    if (clusters > 1 && counts.components() >= clusters) {
      loader
          .workspace
          .progress()
          .warn(
              "the graph has %,d components, so no edge is cut: each of the largest is a cluster,"
                  + " and the others are the last one together. To split a component, give it alone"
                  + " or ask for more clusters",
              counts.components());
    }
    return loader
        .workspace
        .progress()
        .in(Phase.SOLVE, () -> cluster(SpectralEmbedding.of(target, clusters - 1, loader.options)));
  }

  private static Solved cluster(SpectralEmbedding embedding) {
    VertexVectors degrees = embedding.graph().laplacian().degrees();
    try (VertexVectors rows = embedding.vectors()) {
      Centres centres = new Centres(nearestRotation(pivots(rows)), new double[rows.width()]);
      double[][] totals = centres.totals(rows, degrees);
      for (int round = 0; round < MAX_ROUNDS && hasNoEmptyCluster(totals); round++) {
        Centres next = Centres.fitted(totals);
        double[][] found = next.totals(rows, degrees);
        if (!hasNoEmptyCluster(found) || Arrays.deepEquals(found, totals)) {
          break;
        }
        centres = next;
        totals = found;
      }
      Centres chosen = centres;
      VertexVectors labels = rows.map(1, c -> chosen.assign(c.values()));
      try (Clusters clusters = Clusters.of(embedding.graph(), labels, rows.width()).polished()) {
        return numberedBySize(clusters, embedding.solution());
      }
    }
  }

  private static boolean hasNoEmptyCluster(double[][] totals) {
    return Arrays.stream(totals).allMatch(sums -> sums[0] > 0);
  }

  private static double[][] nearestRotation(double[][] matrix) {
    SingularValueDecomposition parts =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(matrix));
    return parts.getU().multiply(parts.getVT()).getData();
  }

  /**
   * As many rows as there are vectors. Each is the one that lies farthest from the span of those
   * before it.
   */
  private static double[][] pivots(VertexVectors rows) {
    int k = rows.width();
    double[][] pivots = new double[k][];
    double[] basis = {};
    for (int j = 0; j < k; j++) {
      double[] known = basis;
      double[] candidates =
          rows.collect(c -> farthest(c.values(), k, known)).stream()
              .flatMapToDouble(Arrays::stream)
              .toArray();
      pivots[j] = farthest(candidates, k, known);
      double[] rest = rest(pivots[j].clone(), known);
      basis = ArrayUtils.addAll(known, MathArrays.scale(1 / MathArrays.safeNorm(rest), rest));
    }
    return pivots;
  }

  /**
   * The row that lies farthest from the span of an orthonormal basis, or none if there are no rows.
   */
  private static double[] farthest(double[] rows, int k, double[] basis) {
    int best = 0;
    double most = -1;
    for (int at = 0; at < rows.length; at += k) {
      double[] rest = rest(Arrays.copyOfRange(rows, at, at + k), basis);
      double square = Dense.blas.ddot(k, rest, 1, rest, 1);
      if (square > most) {
        most = square;
        best = at;
      }
    }
    return Arrays.copyOfRange(rows, best, Math.min(rows.length, best + k));
  }

  /** Takes from a row, in place, its parts along an orthonormal basis. */
  private static double[] rest(double[] row, double[] basis) {
    for (int at = 0; at < basis.length; at += row.length) {
      Dense.blas.daxpy(
          row.length,
          -Dense.blas.ddot(row.length, basis, at, 1, row, 0, 1),
          basis,
          at,
          1,
          row,
          0,
          1);
    }
    return row;
  }

  /** Numbers the clusters from the largest down. */
  private static Solved numberedBySize(Clusters found, ReportData.Solution solved) {
    double[] sizes = found.sizes();
    List<Integer> order =
        IntStream.range(0, sizes.length)
            .filter(j -> sizes[j] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -sizes[j]))
            .toList();
    if (order.size() < sizes.length) {
      found
          .graph()
          .progress()
          .warn("the embedding shows only %d of the %d clusters", order.size(), sizes.length);
    }
    int[] numbers = IntStream.range(0, sizes.length).map(order::indexOf).toArray();
    VertexVectors labels =
        found.labels().map(1, c -> Arrays.stream(c.values()).map(j -> numbers[(int) j]).toArray());
    List<ReportData.Cluster> clusters =
        order.stream()
            .map(j -> new ReportData.Cluster(numbers[j], (long) sizes[j], found.conductance(j)))
            .toList();
    VertexIds names = new VertexIds(LongStream.range(0, order.size()).toArray(), new String[0]);
    return new Solved(
        found.graph(),
        labels,
        List.of(OutputTable.Column.ofIds("cluster", IdKinds.of(names))),
        names,
        new ReportData.Solution(
            solved.tolerance(),
            solved.residual(),
            solved.sweeps(),
            solved.eigenvalues(),
            clusters,
            null));
  }
}
