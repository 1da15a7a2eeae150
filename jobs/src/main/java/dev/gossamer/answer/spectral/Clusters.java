package dev.gossamer.answer.spectral;

import dev.gossamer.graph.Batches;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.targetgraph.NamedLaplacian;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A division of the vertices into clusters, and the cut around each.
 *
 * @param labels each vertex's cluster
 * @param flows L times the clusters' indicator vectors
 * @param volumes the sum of the degrees in each cluster
 */
record Clusters(
    NamedLaplacian graph,
    VertexVectors labels,
    VertexVectors flows,
    double[] sizes,
    double[] volumes,
    double[] cuts)
    implements AutoCloseable {
  /** The most rounds of one kind in {@link #polished()}, each of which takes a sweep. */
  private static final int MAX_ROUNDS = 8;

  /** A vertex belongs clearly to a cluster that has this share of its degree. */
  private static final double CLEAR_SHARE = 0.9;

  /** The relative error of a normalized cut. */
  private static final double ROUNDING = 1e-12;

  /** Takes the labels over, and measures the cuts in one sweep. */
  static Clusters of(NamedLaplacian graph, VertexVectors labels, int k) {
    try (VertexVectors indicators =
        labels.map(
            k,
            c ->
                IntStream.range(0, c.rows() * k)
                    .mapToDouble(at -> c.values()[at / k] == at % k ? 1 : 0)
                    .toArray())) {
      VertexVectors flows =
          Batches.apply(graph.layout(), graph.laplacian().laplacian(Precision.FULL), indicators);
      double[] sums =
          labels.sum(c -> totals(c, k), flows.as("flows"), graph.laplacian().degrees().as("d"));
      return new Clusters(
          graph,
          labels,
          flows,
          RowMajor.columns(sums, 3, 0, 1),
          RowMajor.columns(sums, 3, 1, 1),
          RowMajor.columns(sums, 3, 2, 1));
    }
  }

  /** A chunk's part of each cluster's size, volume and cut. */
  private static double[] totals(VertexVectors.Chunk labels, int k) {
    double[] degrees = labels.get("d");
    double[] flows = labels.get("flows");
    double[] totals = new double[3 * k];
    for (int v = 0; v < labels.rows(); v++) {
      int own = (int) labels.values()[v];
      totals[3 * own]++;
      totals[3 * own + 1] += degrees[v];
      totals[3 * own + 2] += flows[v * k + own];
    }
    return totals;
  }

  /**
   * The share of the weight that lies within clusters, less the resolution times what their volumes
   * would explain.
   */
  double modularity(double resolution) {
    double total = Arrays.stream(volumes).sum();
    return IntStream.range(0, cuts.length)
        .mapToDouble(
            j -> (volumes[j] - cuts[j]) / total - resolution * Math.pow(volumes[j] / total, 2))
        .sum();
  }

  /** It is NaN if a cluster is empty. */
  private double normalizedCut() {
    return Arrays.stream(MathArrays.ebeDivide(cuts, volumes)).sum();
  }

  /**
   * Moves vertices on the borders for as long as that lowers the normalized cut. An embedding
   * places them only roughly, above all that of a sparsifier. A leaf may be left behind by the last
   * such round, so further ones move only the vertices that belong clearly elsewhere. This is
   * closed unless it is returned.
   */
  Clusters polished() {
    return polished(0).polished(CLEAR_SHARE);
  }

  /** Moves only vertices that have more than a share of their degree in their new cluster. */
  private Clusters polished(double share) {
    Clusters best = this;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] volume = best.volumes;
      double[] cut = best.cuts;
      VertexVectors moved =
          best.labels.map(
              1,
              c -> moves(c, volume, cut, share),
              best.flows.as("flows"),
              graph.laplacian().degrees().as("d"));
      if (moved.max(
              c -> new double[] {MathArrays.distance1(c.values(), c.get("old"))},
              best.labels.as("old"))
          == 0) {
        moved.close();
        break;
      }
      Clusters next = of(graph, moved, cut.length);
      // The move of a faint vertex changes the cut by less than its rounding.
      if (!(next.normalizedCut() <= best.normalizedCut() * (1 + ROUNDING))) {
        next.close();
        break;
      }
      best.close();
      best = next;
    }
    return best;
  }

  /**
   * For each vertex, the cluster in which it adds least to the normalized cut, to first order,
   * among those that have more than a share of its degree.
   */
  private static double[] moves(
      VertexVectors.Chunk labels, double[] volumes, double[] cuts, double share) {
    int k = cuts.length;
    double[] degrees = labels.get("d");
    double[] flows = labels.get("flows");
    double[] moved = labels.values().clone();
    for (int v = 0; v < moved.length; v++) {
      double most = Double.NEGATIVE_INFINITY;
      for (int j = 0; j < k; j++) {
        double toCluster = (labels.values()[v] == j ? degrees[v] : 0) - flows[v * k + j];
        double gain = (2 * toCluster - degrees[v] * (1 - cuts[j] / volumes[j])) / volumes[j];
        if (toCluster > share * degrees[v] && gain > most) {
          most = gain;
          moved[v] = j;
        }
      }
    }
    return moved;
  }

  double conductance(int cluster) {
    double outside =
        IntStream.range(0, cuts.length)
            .filter(j -> j != cluster)
            .mapToDouble(j -> volumes[j])
            .sum();
    return outside == 0 ? 0 : cuts[cluster] / Math.min(volumes[cluster], outside);
  }

  @Override
  public void close() {
    labels.close();
    flows.close();
  }
}
