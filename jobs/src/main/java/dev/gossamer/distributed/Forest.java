package dev.gossamer.distributed;

import dev.gossamer.engine.Shards;
import dev.gossamer.engine.Workspace;
import dev.gossamer.graph.Buckets;
import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.graph.EdgeList;
import dev.gossamer.graph.MaximumForest;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A maximum-weight spanning forest, and with it the connected components.
 *
 * <p>Each block first keeps only its own forest. On the driver these are merged; partitioned, they
 * are contracted until they are small enough for that. Contraction takes O(log n) rounds where
 * label propagation, as in GraphX, takes as many as the diameter: over a thousand on roads.
 *
 * @param edges for each block, the positions of its edges in the forest, ascending
 * @param roots where vertex state is on the driver, the least vertex of each vertex's component
 */
public record Forest(long components, Shards<int[]> edges, int @Nullable [] roots)
    implements AutoCloseable {

  private record Piece(int block, int[] positions, EdgeBlock edges) implements Serializable {}

  static Forest of(Graph graph) {
    Shards<int[]> local = graph.blocks().map(block -> MaximumForest.of(block).edges());
    return graph.home().isOnDriver() ? merge(graph, local) : contract(graph, local);
  }

  private static Forest merge(Graph graph, Shards<int[]> local) {
    Merger merger = new Merger(graph.vertices());
    int atOnce =
        (int)
            Math.max(
                1,
                Math.min(
                    local.count(),
                    graph.workspace().resultBudget() / (20L * graph.vertices() + 1)));
    graph
        .blocks()
        .zipIndexed(
            local,
            (index, block, positions) ->
                new Piece(index, positions, block.select(positions).global()))
        .forEach(atOnce, merger::add);
    int[] roots = merger.prune();
    Buckets byBlock =
        Buckets.of(
            merger.origins.longStream().mapToInt(origin -> (int) (origin >> 32)).toArray(),
            local.count());
    int[][] chosen = new int[local.count()][];
    Arrays.setAll(
        chosen,
        b -> Arrays.stream(byBlock.bucket(b)).map(i -> (int) merger.origins.getLong(i)).toArray());
    Workspace.Shared<int[][]> shared = graph.workspace().share(chosen);
    return new Forest(
        graph.vertices() - merger.origins.size(),
        Shards.generate(graph.workspace(), local.count(), index -> shared.value()[index]),
        roots);
  }

  private static Forest contract(Graph graph, Shards<int[]> local) {
    try (Shards<int[]> kept = local.persist();
        Graph thinned = graph.with(graph.blocks().zip(kept, EdgeBlock::select));
        Contraction contraction = new Contraction(thinned, false)) {
      Forest coarse = contraction.coarse().forest();
      Shards<int[]> edges =
          kept.zip(
              contraction.hooks(),
              contraction.origins(),
              coarse.edges,
              (positions, hooks, origins, above) ->
                  IntStream.concat(Arrays.stream(hooks), Arrays.stream(above).map(e -> origins[e]))
                      .map(e -> positions[e])
                      .sorted()
                      .toArray());
      return new Forest(contraction.isolated() + coarse.components, edges.cache(), null);
    }
  }

  @Override
  public void close() {
    edges.close();
  }

  /** The forest of the pieces so far, in O(n) memory. */
  private static final class Merger {
    private final int vertices;
    private EdgeList edges = new EdgeList(16);

    /** For each edge, its block above its position there. */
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
