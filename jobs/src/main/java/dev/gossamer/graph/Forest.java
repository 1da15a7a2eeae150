package dev.gossamer.graph;

import dev.gossamer.block.Buckets;
import dev.gossamer.block.ContractedBlock;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.EdgeList;
import dev.gossamer.block.MaximumForest;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.data.Shards;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A maximum-weight spanning forest, and with it the connected components.
 *
 * <p>Each block first keeps only its own forest. On the driver these are merged; partitioned, they
 * are contracted until they are small enough for that. Contraction takes O(log n) rounds where
 * label propagation, as in GraphX, takes as many as the diameter: over a thousand on roads.
 *
 * @param edges for each block, the positions of its edges in the forest, ascending
 * @param labels each vertex's component, numbered from 0
 */
public record Forest(long components, Shards<int[]> edges, VertexVectors labels)
    implements AutoCloseable {

  private record Piece(int block, int[] positions, EdgeBlock edges) implements Serializable {
    static Piece of(int index, EdgeBlock block, int[] positions) {
      return new Piece(index, positions, block.select(positions).global());
    }
  }

  /**
   * Finds the forest of a graph. {@code blocks} are its edges, at the weights that the forest is to
   * go by.
   */
  static Forest of(Graph graph, Shards<EdgeBlock> blocks) {
    Shards<int[]> local = blocks.map(block -> MaximumForest.of(block).edges());
    return graph.layout().isOnDriver()
        ? merge(graph, blocks, local)
        : contract(graph, blocks, local);
  }

  private static Forest merge(Graph graph, Shards<EdgeBlock> blocks, Shards<int[]> local) {
    Merger merger = new Merger(graph.vertices());
    long bytes = 20 * Math.min(graph.edges(), (long) graph.vertices() * blocks.count());
    blocks.zipIndexed(local, Piece::of).forEachWithin(bytes, merger::add);
    int[] roots = merger.prune();
    Buckets byBlock =
        Buckets.of(
            merger.origins.longStream().mapToInt(origin -> (int) (origin >> 32)).toArray(),
            local.count());
    int[][] chosen = new int[local.count()][];
    Arrays.setAll(
        chosen,
        b -> Arrays.stream(byBlock.bucket(b)).map(i -> (int) merger.origins.getLong(i)).toArray());
    BroadcastValue<int[][]> shared = blocks.broadcast(chosen);
    double[] labels = new double[roots.length];
    int count = 0;
    for (int v = 0; v < roots.length; v++) {
      labels[v] = roots[v] == v ? count++ : labels[roots[v]];
    }
    return new Forest(
        count,
        blocks.mapIndexed((index, block) -> shared.value()[index]),
        graph.layout().vectorsOf(graph.workspace(), 1, labels));
  }

  private static Forest contract(Graph graph, Shards<EdgeBlock> blocks, Shards<int[]> local) {
    try (Shards<int[]> kept = local.persist("forests of blocks");
        Graph thinned = graph.withBlocks(blocks.zip(kept, EdgeBlock::select));
        Contraction contraction =
            new Contraction(thinned, ContractedBlock.Parallel.KEEP_HEAVIEST)) {
      Forest coarse = contraction.coarse().forest();
      Shards<int[]> edges =
          kept.zip(contraction.hooks(), contraction.origins(), coarse.edges, Forest::expanded);
      return new Forest(
          contraction.isolated() + coarse.components,
          edges.persist("forest"),
          contraction.inherit(coarse.labels, coarse.components));
    }
  }

  /** A block's forest edges: its hooks, and the edges that those of the coarse forest stand for. */
  private static int[] expanded(int[] positions, int[] hooks, int[] origins, int[] coarse) {
    IntStream chosen =
        IntStream.concat(Arrays.stream(hooks), Arrays.stream(coarse).map(e -> origins[e]));
    return chosen.map(e -> positions[e]).sorted().toArray();
  }

  @Override
  public void close() {
    edges.close();
    labels.close();
  }

  /** The forest of the pieces so far, in O(n) memory. */
  private static final class Merger {
    private final int vertices;
    private EdgeList edges = new EdgeList(16);

    /**
     * For each edge, its block in the high half of a long, and its position there in the low half.
     */
    private LongArrayList origins = new LongArrayList();

    Merger(int vertices) {
      this.vertices = vertices;
    }

    void add(Piece piece) {
      edges.addAll(piece.edges);
      for (int position : piece.positions) {
        origins.add((long) piece.block << 32 | position);
      }
      if (edges.size() > 4L * vertices) {
        prune();
      }
    }

    int[] prune() {
      EdgeBlock all = edges.toGraph(vertices);
      MaximumForest forest = MaximumForest.of(all);
      edges = new EdgeList(forest.edges().length);
      edges.addAll(all.select(forest.edges()));
      origins =
          LongArrayList.wrap(Arrays.stream(forest.edges()).mapToLong(origins::getLong).toArray());
      return forest.roots();
    }
  }
}
