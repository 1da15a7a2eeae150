package dev.gossamer.graph;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.block.WeightUnit;
import dev.gossamer.ids.EdgeLookup;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.plan.GraphShape;
import dev.gossamer.plan.ModeChooser;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.VertexLayout;
import java.util.Iterator;
import java.util.List;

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
      Shards<NamedEdges.Packed> read,
      long edges,
      WeightUnit unit,
      int eigenvectors,
      ExecutionMode asked) {
    Shards<VertexIds> ids = read.map(NamedEdges.Packed::ids).persist("vertex ids");
    Numbering numbering = Numbering.of(ids);

    GraphShape shape =
        new GraphShape(numbering.ranges().vertices(), edges, read.count(), read.isLocal());
    ExecutionMode mode = read.workspace().modeChooser().choose(shape, eigenvectors, asked);
    read.workspace().requireStorageFor(mode);
    Shards<PackedBlock> blocks =
        read.map(NamedEdges.Packed::rows)
            .zip(
                numbering.indices(),
                (rows, indices) -> rows.with(indices, unit.scale(rows.storedWeights())));
    if (read.isLocal() && mode != ExecutionMode.LOCAL) {
      ids = ids.onExecutors();
      blocks = blocks.onExecutors().viaShuffle();
    }
    VertexLayout layout = VertexLayout.of(read.workspace().plan(), mode, numbering.ranges());
    return new NamedGraph(
        new Graph(layout, blocks, /* shared= */ null, new HubsFirst()), ids, numbering, unit);
  }

  /** The sum of the weights, in the input's terms. */
  public double totalWeight() {
    return unit.restoreTotal(graph.totalWeight());
  }

  /** For each of some pairs, the weight of its edge or 0. A pair goes to its block by its ids. */
  public Shards<double[]> weightsOf(Shards<NamedEdges> pairs) {
    int count = graph.blocks().count();
    Shards<List<Message<NamedEdges>>> asked =
        pairs.shuffle(count, own -> Message.toEach(EdgeLookup.route(own, count), NamedEdges::size));
    Shards<List<Message<EdgeLookup.Found>>> found =
        graph
            .blocks()
            .zip(ids, asked, NamedGraph::lookUp)
            .shuffle(pairs.count(), messages -> messages);
    return pairs.zip(
        found, (own, messages) -> EdgeLookup.weights(own.size(), Message.contents(messages)));
  }

  private static List<Message<EdgeLookup.Found>> lookUp(
      EdgeBlock block, VertexIds ids, List<Message<NamedEdges>> asked) {
    Iterator<EdgeLookup.Found> found =
        EdgeLookup.find(new NamedEdges(ids, block), Message.contents(asked)).iterator();
    return asked.stream().map(message -> new Message<>(message.peer(), found.next())).toList();
  }

  /** Another graph over the same vertex tables. */
  public NamedGraph with(Graph other) {
    return new NamedGraph(other, ids, numbering, unit);
  }
}
