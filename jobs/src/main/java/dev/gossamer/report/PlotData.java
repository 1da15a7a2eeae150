package dev.gossamer.report;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.kernel.EdgeScores;
import dev.gossamer.kernel.Histogram;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.solve.Leverages;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Small summaries for the plots of the report page: none, or one for each graph. None grows with
 * it.
 */
public record PlotData(
    List<double[]> degrees,
    List<double[]> adjacency,
    List<double[]> leverages,
    @Nullable Groups groups) {
  public static final PlotData EMPTY =
      new PlotData(List.of(), List.of(), List.of(), /* groups= */ null);

  /**
   * The largest clusters or communities, by descending size.
   *
   * @param weights those within and between the first few, as a square table in any unit
   */
  public record Groups(int[] numbers, double[] sizes, double[] weights) {}

  /** Histograms have a bin for each power of two. */
  private static final int BINS = 32;

  /** Up to this many vertices, the adjacency matrix is drawn. */
  private static final int PICTURED_VERTICES = 5000;

  /** The picture has so many cells on a side, which is about one for each pixel and a half. */
  private static final int PICTURE_SIDE = 96;

  /** Computes the summaries. {@code graphs} is empty, or a graph and its sparsifier. */
  public static PlotData of(List<NamedGraph> graphs, @Nullable Leverages known) {
    return new PlotData(
        graphs.stream().map(named -> degrees(named.graph())).toList(),
        graphs.stream()
            .filter(named -> named.graph().vertices() <= PICTURED_VERTICES)
            .map(PlotData::adjacency)
            .toList(),
        known == null ? List.of() : List.of(leverages(known.scores())),
        /* groups= */ null);
  }

  public static PlotData of(Groups groups) {
    return new PlotData(List.of(), List.of(), List.of(), groups);
  }

  /** Bin b counts the vertices with at least 2^(b − 1) and fewer than 2^b edges. */
  private static double[] degrees(Graph graph) {
    try (VertexVectors counts = graph.neighbourCounts()) {
      return counts.sum(c -> histogram(c.rows(), v -> Math.getExponent(c.values()[v]) + 1));
    }
  }

  /** Bin b counts the edges whose leverage is at least 2^−(b + 1) and below 2^−b. */
  private static double[] leverages(Shards<EdgeScores> leverages) {
    Histogram fine = leverages.map(EdgeScores::histogram).reduce(Histogram::plus);
    return IntStream.range(0, BINS)
        .mapToDouble(
            bin -> fine.total(value -> clamped(-1 - Math.getExponent(value)) == bin ? 1 : 0))
        .toArray();
  }

  /**
   * The edges in each cell of the adjacency matrix, row by row, with the vertices in order of id.
   */
  private static double[] adjacency(NamedGraph named) {
    int n = named.graph().vertices();

    List<VertexIds> chunks = named.numbering().chunks().collect();
    VertexIds sorted = VertexIds.union(chunks);
    int side = Math.min(n, PICTURE_SIDE);
    int[] cells =
        sorted.positionsOf(chunks).stream()
            .flatMapToInt(Arrays::stream)
            .map(rank -> rank * side / n)
            .toArray();
    return named.graph().blocks().sum(block -> picture(block, cells, side));
  }

  private static double[] picture(EdgeBlock block, int[] cells, int side) {
    double[] picture = new double[side * side];
    for (int e = 0; e < block.size(); e++) {
      int u = cells[block.vertices()[block.tails()[e]]];
      int v = cells[block.vertices()[block.heads()[e]]];
      picture[u * side + v]++;
      picture[v * side + u]++;
    }
    return picture;
  }

  private static double[] histogram(int size, IntUnaryOperator bin) {
    double[] counts = new double[BINS];
    for (int i = 0; i < size; i++) {
      counts[clamped(bin.applyAsInt(i))]++;
    }
    return counts;
  }

  private static int clamped(int bin) {
    return Math.max(0, Math.min(BINS - 1, bin));
  }
}
