package dev.gossamer.graph;

import dev.gossamer.block.AdjacencyBlock;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.linalg.PanelKernel;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.RowSweep;
import dev.gossamer.runtime.exchange.VertexRanges;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Computes L·x for a graph, in one of two ways.
 *
 * <p>By edges, each block multiplies its own edges, and the results for the copies of a vertex are
 * added up. By rows, each task multiplies an {@link AdjacencyBlock}, which is made once, with a
 * copy of all the vectors.
 */
final class LaplacianSweep implements AutoCloseable {
  private final Graph graph;

  /** All graphs with the same vertex tables share this, so that they can share a sweep. */
  final HubsFirst order;

  private @Nullable Shards<AdjacencyBlock> rows;

  LaplacianSweep(Graph graph, HubsFirst order) {
    this.graph = graph;
    this.order = order;
  }

  /** L·x for each of some graphs with the same vertex tables, side by side. */
  static VertexVectors products(List<LaplacianSweep> all, VertexVectors x, Precision ofSums) {
    Graph first = all.get(0).graph;
    int blocks = first.blocks().count();
    int width = x.width();
    if (first.plan().sweepsByRows(first.shape())) {
      RowSweep sweep = new RowSweep(first.layout(), blocks, all.get(0).order.columns(first));
      Shards<List<AdjacencyBlock>> byRange =
          Shards.combine(
              all.stream().map(one -> one.rows(sweep.ranges())).toList(), (index, each) -> each);
      return sweep.apply(
          byRange,
          x,
          PanelKernel.panelWidth(width),
          (each, panels) -> ofSums.roundInPlace(PanelKernel.FASTEST.rowsTimes(each, panels, width)),
          width * all.size());
    }
    Shards<List<PackedBlock>> byBlock =
        Shards.combine(all.stream().map(one -> one.graph.packed()).toList(), (index, each) -> each);
    UnaryOperator<Shards<double[]>> multiply =
        local ->
            byBlock.zip(
                local, (each, own) -> PanelKernel.FASTEST.laplaciansTimes(each, own, width));
    return first.exchange().sweep(x, multiply, width * all.size(), ofSums);
  }

  private Shards<AdjacencyBlock> rows(VertexRanges ranges) {
    if (rows == null) {
      BroadcastValue<int[]> columns = order.columns(graph);
      rows =
          Graph.rowParts(graph.blocks(), ranges, () -> lookUpIn(columns.value()))
              .mapIndexed(
                  (range, parts) ->
                      AdjacencyBlock.of(
                          Message.contents(parts),
                          ranges.starts()[range],
                          ranges.size(range),
                          columns.value()))
              .persist("adjacency rows")
              .markLike(graph.blocks());
      rows.dropShuffleFilesWhenComputed();
    }
    return rows;
  }

  private static IntUnaryOperator lookUpIn(int[] table) {
    return index -> table[index];
  }

  @Override
  public void close() {
    Optional.ofNullable(rows).ifPresent(Shards::close);
    rows = null;
  }
}
