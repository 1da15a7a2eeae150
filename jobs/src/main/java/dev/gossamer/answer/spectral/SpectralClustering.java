package dev.gossamer.answer.spectral;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.answer.AnswerRows;
import dev.gossamer.answer.Problem;
import dev.gossamer.answer.Solved;
import dev.gossamer.error.Strings;
import dev.gossamer.ids.IdKinds;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.write.OutputTable;
import dev.gossamer.linalg.Dense;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.option.Option;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.Progress;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.NamedLaplacian;
import dev.gossamer.targetgraph.TargetGraph;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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

  public static final Option<Integer> CLUSTERS =
      Option.whole("clusters", "K", "The number of clusters.")
          .must("be positive", count -> count > 0)
          .required();

  private SpectralClustering() {}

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
      double[] clusters = new double[rows.length / k];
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
    double[][] totals(SpectralEmbedding embedding) {
      int k = offsets.length;
      double[] sums =
          embedding
              .vectors()
              .sum(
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
                  embedding.graph().laplacian().degrees().as("d"),
                  embedding.components().as("component"));
      return IntStream.range(0, k)
          .mapToObj(j -> Arrays.copyOfRange(sums, j * (k + 2), (j + 1) * (k + 2)))
          .toArray(double[][]::new);
    }

    /** The nearest rotation of the indicators to the clusters that have these totals. */
    Centres fitted(double[][] totals) {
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
          rotation, Arrays.stream(totals).mapToDouble(sums -> 0.5 / sums[1]).toArray(), components);
    }
  }

  public static Problem problem(int clusters) {
    SpectralEmbedding.requireInRange(CLUSTERS, clusters);
    return new Problem(
        "cluster", List.of(), (loader, graph) -> new AnswerRows(of(loader, graph, clusters)));
  }

  private static Solved of(GraphLoader loader, GraphDefinition definition, int clusters) {
    TargetGraph target = SpectralEmbedding.load(loader, definition, clusters - 1);
    ReportData.Input counts = target.summary().counts();
    require(
        clusters <= counts.vertices(),
        "%s must be at most the graph's %s",
        Problem.argument(CLUSTERS),
        Strings.count(counts.vertices(), "vertex"));

    Progress progress = loader.workspace.progress();
    boolean apart = counts.components() >= clusters;
    if (apart && clusters > 1) {
      progress.warn(
          "the graph has %,d components, so no edge is cut: each of the largest is a cluster,"
              + " and the others are the last one together. To split a component, give it alone"
              + " or ask for more clusters",
          counts.components());
    }
    return apart
        ? ofComponents(target, clusters, loader.options)
        : cluster(SpectralEmbedding.of(target, clusters - 1, loader.options));
  }

  /** The largest components as clusters. Nothing is solved for those, and no edge is cut. */
  private static Solved ofComponents(TargetGraph target, int clusters, RunOptions options) {
    NamedLaplacian graph = target.namedLaplacian();
    try (NullSpace components =
        NullSpace.of(target.candidates().graph(), graph.laplacian().degrees(), clusters)) {
      double[] sizes =
          components
              .groups()
              .sum(
                  c ->
                      NullSpace.sumsByGroup(RowMajor.filled(c.rows(), 1), 1, c.values(), clusters));
      return numberedBySize(
          graph,
          components.groups(),
          sizes,
          cluster -> 0,
          SpectralEmbedding.withoutSolving(graph, clusters - 1, options));
    }
  }

  private static Solved cluster(SpectralEmbedding embedding) {
    VertexVectors degrees = embedding.graph().laplacian().degrees();
    try (VertexVectors rows = embedding.vectors();
        VertexVectors components = embedding.components()) {
      Pivots pivots = Pivots.of(rows, degrees, components);
      Centres centres =
          new Centres(
              nearestRotation(pivots.rows()), new double[rows.width()], pivots.components());
      double[][] totals = centres.totals(embedding);
      for (int round = 0; round < MAX_ROUNDS && hasNoEmptyCluster(totals); round++) {
        Centres next = centres.fitted(totals);
        double[][] found = next.totals(embedding);
        if (!hasNoEmptyCluster(found) || Arrays.deepEquals(found, totals)) {
          break;
        }
        centres = next;
        totals = found;
      }
      VertexVectors labels = rows.map(1, centres::assign, components.as("component"));
      try (Clusters clusters = Clusters.of(embedding.graph(), labels, rows.width()).polished()) {
        return numberedBySize(
            embedding.graph(),
            clusters.labels(),
            clusters.sizes(),
            clusters::conductance,
            embedding.solution());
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

  /** Numbers the clusters from the largest down. */
  private static Solved numberedBySize(
      NamedLaplacian graph,
      VertexVectors found,
      double[] sizes,
      IntToDoubleFunction conductance,
      ReportData.Solution solved) {
    List<Integer> order =
        IntStream.range(0, sizes.length)
            .filter(j -> sizes[j] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -sizes[j]))
            .toList();
    if (order.size() < sizes.length) {
      graph
          .progress()
          .warn("the embedding shows only %d of the %d clusters", order.size(), sizes.length);
    }
    int[] numbers = IntStream.range(0, sizes.length).map(order::indexOf).toArray();
    VertexVectors labels =
        found.map(1, c -> Arrays.stream(c.values()).map(j -> numbers[(int) j]).toArray());
    List<ReportData.Cluster> clusters =
        order.stream()
            .map(
                j ->
                    new ReportData.Cluster(
                        numbers[j], (long) sizes[j], conductance.applyAsDouble(j)))
            .toList();
    VertexIds names = new VertexIds(LongStream.range(0, order.size()).toArray(), new String[0]);
    return new Solved(
        graph,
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
