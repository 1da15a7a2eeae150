package dev.gossamer.distributed;

import dev.gossamer.engine.Home;
import dev.gossamer.engine.Shards;
import dev.gossamer.graph.NamedEdges;
import dev.gossamer.graph.VertexIds;
import org.jspecify.annotations.Nullable;

/**
 * A graph and the ids of its vertices.
 *
 * @param ids for each block, the ids of its local vertices, so that output needs no join
 */
public record NamedGraph(Graph graph, Shards<VertexIds> ids, Numbering numbering) {
  /** Measured: the solver's vectors, their copies in transit, and the factor while it is built. */
  private static final long DRIVER_BYTES_PER_VERTEX = 3500;

  /**
   * Numbers the vertices. With no {@code kind} given, they live on the driver if they fit its heap.
   */
  public static NamedGraph of(Shards<NamedEdges> edges, Home.@Nullable Kind kind) {
    Shards<VertexIds> ids = edges.map(NamedEdges::ids).persist();
    Numbering numbering = Numbering.of(ids);
    boolean fits =
        numbering.ranges().vertices()
            <= Math.min(
                Integer.MAX_VALUE / 64, Runtime.getRuntime().maxMemory() / DRIVER_BYTES_PER_VERTEX);
    Home home =
        new Home(
            kind != null ? kind : fits ? Home.Kind.BROADCAST : Home.Kind.PARTITIONED,
            numbering.ranges());
    return new NamedGraph(
        new Graph(home, edges.zip(numbering.indices(), NamedEdges::numbered)), ids, numbering);
  }

  /** Another graph over the same vertex tables. */
  public NamedGraph with(Graph other) {
    return new NamedGraph(other, ids, numbering);
  }
}
