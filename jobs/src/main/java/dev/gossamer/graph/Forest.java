package dev.gossamer.graph;

import dev.gossamer.block.Buckets;
import dev.gossamer.block.ContractedBlock;
import dev.gossamer.block.DisjointSets;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.EdgeList;
import dev.gossamer.block.MaximumForest;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.data.Shards;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A maximum-weight spanning forest, and with it the connected components.
 *
 * <p>Each block first keeps only its own forest. The driver merges these if it can hold the result.
 * Otherwise they are contracted until they are small enough for that. Contraction takes O(log n)
 * rounds where label propagation, as in GraphX, takes as many as the diameter: over a thousand on
 * roads.
 *
 * @param edges for each block, the positions of its edges in the forest, ascending
 * @param labels each vertex's component, numbered from 0
 */
public record Forest(long components, Shards<int[]> edges, VertexVectors labels)
    implements AutoCloseable {

  private record Piece(int block, int[] positions, EdgeBlock edges) implements Serializable {
    static Piece of(int index, EdgeBlock block) {
      int[] positions = MaximumForest.of(block).edges();
      return new Piece(index, positions, block.select(positions).global());
    }

    /**
     * Joins the trees at the ends of each edge, and returns the positions of those that were apart.
     */
    int[] joining(DisjointSets trees) {
      IntArrayList joined = new IntArrayList();
      for (int e = 0; e < positions.length; e++) {
        if (trees.join(edges.tails()[e], edges.heads()[e])) {
          joined.add(positions[e]);
        }
      }
      return joined.toIntArray();
    }
  }

  /** Finds a maximum-weight spanning forest. */
  static Forest heaviest(Graph graph) {
    return graph.layout().isOnDriver() ? merge(graph) : contract(graph, graph.blocks());
  }

  /**
   * Finds a spanning forest whatever the weights, for which the driver needs only a few bytes a
   * vertex.
   */
  static Forest any(Graph graph) {
    return graph.plan().joinsForests(graph.shape())
        ? join(graph)
        : contract(graph, graph.blocks().map(EdgeBlock::unweighted));
  }

  private static void forEachPiece(
      Graph graph, Shards.Fn<EdgeBlock, EdgeBlock> weighted, Consumer<Piece> consumer) {
    long bytes = 20 * Math.min(graph.edges(), (long) graph.vertices() * graph.blocks().count());
    graph
        .blocks()
        .mapIndexed((index, block) -> Piece.of(index, weighted.apply(block)))
        .forEachWithin(bytes, consumer);
  }

  /** Takes each edge of the blocks' forests that joins two trees. */
  private static Forest join(Graph graph) {
    DisjointSets trees = new DisjointSets(graph.vertices());
    int[][] chosen = new int[graph.blocks().count()][];
    forEachPiece(graph, EdgeBlock::unweighted, piece -> chosen[piece.block] = piece.joining(trees));
    return assembled(graph, chosen, trees::find);
  }

  private static Forest merge(Graph graph) {
    Merger merger = new Merger(graph.vertices());
    forEachPiece(graph, block -> block, merger::add);
    int[] roots = merger.prune();
    Buckets byBlock =
        Buckets.of(
            merger.origins.longStream().mapToInt(origin -> (int) (origin >> 32)).toArray(),
            graph.blocks().count());
    int[][] chosen = new int[graph.blocks().count()][];
    Arrays.setAll(
        chosen,
        b -> Arrays.stream(byBlock.bucket(b)).map(i -> (int) merger.origins.getLong(i)).toArray());
    return assembled(graph, chosen, v -> roots[v]);
  }

  /**
   * The forest of each block's chosen edges. A vertex's root is the smallest vertex of its tree.
   */
  private static Forest assembled(Graph graph, int[][] chosen, IntUnaryOperator rootOf) {
    BroadcastValue<int[][]> shared = graph.blocks().broadcast(chosen);
    int[] labels = new int[graph.vertices()];
    int count = 0;
    for (int v = 0; v < labels.length; v++) {
      int root = rootOf.applyAsInt(v);
      labels[v] = root == v ? count++ : labels[root];
    }
    return new Forest(
        count,
        graph.blocks().byIndex(index -> shared.value()[index]),
        graph.layout().vectorOf(graph.blocks(), labels));
  }

  /** {@code blocks} are the graph's edges, at the weights that the forest is to go by. */
  private static Forest contract(Graph graph, Shards<EdgeBlock> blocks) {
    try (Shards<int[]> kept =
            blocks.map(block -> MaximumForest.of(block).edges()).persist("forests of blocks");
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
