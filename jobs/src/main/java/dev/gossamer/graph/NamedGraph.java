package dev.gossamer.graph;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.WeightUnit;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.plan.GraphShape;
import dev.gossamer.plan.ModeChooser;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.VertexLayout;

/**
 * A graph and the ids of its vertices.
 *
 * @param ids for each block, the ids of its local vertices, so that output needs no join
 * @param unit of the graph's weights
 */
public record NamedGraph(Graph graph, Shards<VertexIds> ids, Numbering numbering, WeightUnit unit) {
  /**
   * Numbers the vertices and caches the blocks. {@link ModeChooser} turns the mode that was {@code
   * asked} for into the one to use, with room for so many {@code eigenvectors}.
   */
  public static NamedGraph of(
      Shards<NamedEdges> read, long edges, WeightUnit unit, int eigenvectors, ExecutionMode asked) {
    Shards<VertexIds> ids = read.map(NamedEdges::ids).persist("vertex ids");
    Numbering numbering = Numbering.of(ids);

    GraphShape shape =
        new GraphShape(numbering.ranges().vertices(), edges, read.count(), read.isLocal());
    ExecutionMode mode = read.workspace().modeChooser().choose(shape, eigenvectors, asked);
    read.workspace().requireStorageFor(mode);
    Shards<EdgeBlock> blocks =
        read.zip(numbering.indices(), (block, indices) -> unit.scale(block.numbered(indices)));
    if (read.isLocal() && mode != ExecutionMode.LOCAL) {
      ids = ids.onExecutors();
      blocks = blocks.onExecutors().viaShuffle();
    }
    return new NamedGraph(
        new Graph(VertexLayout.of(read.workspace().plan(), mode, numbering.ranges()), blocks),
        ids,
        numbering,
        unit);
  }

  /** The sum of the weights, in the input's terms. */
  public double totalWeight() {
    return unit.restoreTotal(graph.totalWeight());
  }

  /** Another graph over the same vertex tables. */
  public NamedGraph with(Graph other) {
    return new NamedGraph(other, ids, numbering, unit);
  }
}
