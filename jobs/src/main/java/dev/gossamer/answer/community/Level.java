package dev.gossamer.answer.community;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.Grouping;
import dev.gossamer.kernel.community.LocalMoves;
import dev.gossamer.kernel.community.NeighbourLists;
import dev.gossamer.kernel.community.Proposals;
import dev.gossamer.kernel.community.Subcommunities;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.plan.GraphShape;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.Exchange;
import dev.gossamer.runtime.exchange.ShardedVectors;
import dev.gossamer.runtime.exchange.VertexLayout;
import dev.gossamer.runtime.exchange.VertexRanges;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One graph of the Leiden algorithm, as {@link NeighbourLists}, and the steps that are taken on it.
 * A label is the index of a vertex of this graph.
 */
final class Level implements AutoCloseable {
  /** Blocks that move at the same time disturb each other, so none has fewer edges than this. */
  private static final long LEAST_EDGES_OF_A_BLOCK = 250_000;

  /** Parallel moves end once a round gains less modularity than this, or after so many rounds. */
  private static final double LEAST_GAIN = 2e-4;

  private static final int MAX_MOVING_ROUNDS = 20;

  /** In each round of a parallel refinement, half of the lone vertices may join a part. */
  private static final int REFINING_ROUNDS = 3;

  final VertexLayout layout;
  private final Modularity modularity;
  private final VertexVectors volumes;
  private final Shards<NeighbourLists> lists;

  /** For the lists' tables, and for their own rows. */
  private final Exchange tables;

  private final Exchange rows;

  /** The first level, with the vertices of the whole graph and all or some of its edges. */
  static Level of(Graph graph, VertexVectors degrees, Modularity modularity) {
    return new Level(graph.layout(), graph.blocks(), graph.shape(), degrees.copy(), modularity);
  }

  /** Takes the volumes over. */
  private Level(
      VertexLayout layout,
      Shards<EdgeBlock> edges,
      GraphShape shape,
      VertexVectors volumes,
      Modularity modularity) {
    this.layout = layout;
    this.modularity = modularity;
    this.volumes = volumes;
    long useful = Math.max(2, (shape.edges() + shape.vertices()) / LEAST_EDGES_OF_A_BLOCK);
    int blocks = layout.plan().movesInParallel(shape) ? (int) Math.min(shape.blocks(), useful) : 1;
    VertexRanges ranges = VertexRanges.spread(layout.vertices(), blocks);
    lists =
        Graph.rowParts(edges, ranges, IntUnaryOperator::identity)
            .mapIndexed(
                (range, parts) ->
                    NeighbourLists.of(
                        Message.contents(parts), ranges.starts()[range], ranges.size(range)))
            .persist("neighbour lists")
            .markLike(edges);
    tables = layout.connect(lists.map(NeighbourLists::table));
    rows = layout.connect(lists.map(NeighbourLists::ownVertices));
  }

  private boolean isOneBlock() {
    return lists.count() == 1;
  }

  /** Each vertex alone, with its own index as its label. */
  VertexVectors singletons() {
    return volumes.map(1, c -> c.byRow(row -> c.firstVertex() + row));
  }

  /** For each vertex, the greatest of some names among those with its label. */
  VertexVectors named(VertexVectors labels, VertexVectors names) {
    try (Grouping groups = new Grouping(layout, labels, layout);
        VertexVectors greatest = groups.greatest(names)) {
      return groups.spread(greatest);
    }
  }

  /** The labels after {@link LocalMoves}. Each given label must be that of one of its vertices. */
  VertexVectors moved(VertexVectors start, long seed) {
    VertexVectors labels = start.copy();
    for (int round = 0; round < MAX_MOVING_ROUNDS; round++) {
      LocalMoves kernel =
          new LocalMoves(modularity.scale(), isOneBlock(), Seeds.derive(seed, round));
      try (VertexVectors before = labels;
          Grouping communities = new Grouping(layout, before, layout);
          VertexVectors sums = communities.sum(volumes, Precision.FULL);
          VertexVectors state = besideVolumes(before, communities, sums);
          VertexVectors own = volumes.beside(sums);
          VertexVectors moves =
              rows.sum(
                  lists.zip(tables.gather(state), rows.gather(own), kernel::apply),
                  2,
                  Precision.FULL)) {
        labels = moves.slice(0, 1);
        if (isOneBlock() || 2 * moves.columnSums()[1] < LEAST_GAIN * modularity.volume()) {
          break;
        }
      }
    }
    return labels;
  }

  private static VertexVectors besideVolumes(
      VertexVectors labels, Grouping communities, VertexVectors volumesOfCommunities) {
    try (VertexVectors spread = communities.spread(volumesOfCommunities)) {
      return labels.beside(spread);
    }
  }

  /** Each vertex's part of its community: see {@link Subcommunities}. */
  VertexVectors refined(VertexVectors communities, long seed) {
    VertexVectors parts = singletons();
    try (VertexVectors volumeAndOne =
        volumes.map(2, c -> RowMajor.beside(c.values(), 1, RowMajor.filled(c.rows(), 1), 1))) {
      for (int round = 0; round < (isOneBlock() ? 1 : REFINING_ROUNDS); round++) {
        Subcommunities kernel =
            new Subcommunities(modularity.scale(), isOneBlock(), Seeds.derive(seed, round));
        try (VertexVectors before = parts;
            Grouping groups = new Grouping(layout, before, layout);
            VertexVectors sums = groups.sum(volumeAndOne, Precision.FULL);
            VertexVectors ofPart = groups.spread(sums);
            VertexVectors state = VertexVectors.joined(List.of(before, ofPart, communities))) {
          parts = rows.sum(lists.zip(tables.gather(state), kernel::apply), 1, Precision.FULL);
        }
      }
    }
    return parts;
  }

  /**
   * Takes some labels over, and finds their modularity on this level's edges. A coarse level lacks
   * the edges within its vertices, so there it is too low by the same amount for any labels.
   */
  Candidate measured(VertexVectors labels) {
    double within =
        lists.zip(tables.gather(labels), NeighbourLists::weightWithin).reduce(Double::sum);
    return new Candidate(labels, modularity.of(within, layout, labels, volumes));
  }

  /** Each vertex's row of {@link Proposals}. */
  VertexVectors proposals(VertexVectors labels) {
    Proposals kernel = new Proposals(modularity.scale());
    try (Grouping communities = new Grouping(layout, labels, layout);
        VertexVectors sums = communities.sum(volumes, Precision.FULL);
        VertexVectors state = besideVolumes(labels, communities, sums)) {
      return rows.sum(
          lists.zip(tables.gather(state), rows.gather(volumes), kernel::of),
          2 * Proposals.CHOICES,
          Precision.FULL);
    }
  }

  /** The vertices of the next level, and the one that each vertex of this level goes into. */
  record Merged(VertexLayout coarse, VertexVectors indices) implements AutoCloseable {
    @Override
    public void close() {
      indices.close();
    }
  }

  /** Numbers the labels that are in use, in their order. */
  Merged merged(VertexVectors labels) {
    try (Grouping groups = new Grouping(layout, labels, layout);
        VertexVectors sizes = groups.sizes()) {
      VertexRanges ranges =
          VertexRanges.ofSizes(
              ShardedVectors.chunksOf(sizes)
                  .map(all -> (int) Arrays.stream(all).filter(size -> size > 0).count())
                  .collect());
      try (VertexVectors numbers = sizes.map(1, c -> numbered(c, ranges.starts()[c.index()]))) {
        return new Merged(layout.forGroups(ranges), groups.spread(numbers));
      }
    }
  }

  private static double[] numbered(VertexVectors.Chunk sizes, int first) {
    double[] numbers = new double[sizes.rows()];
    for (int row = 0, next = first; row < numbers.length; row++) {
      numbers[row] = sizes.values()[row] > 0 ? next++ : -1;
    }
    return numbers;
  }

  /** The next level. It goes to the driver once its vectors are there and it is one block. */
  Level contracted(Merged merged, Grouping grouping) {
    try (Shards<EdgeBlock> edges =
        lists
            .zip(tables.gather(merged.indices), NeighbourLists::contracted)
            .persist("edges between parts")) {
      long count = edges.map(block -> (long) block.size()).reduce(Long::sum);
      VertexLayout coarse = merged.coarse;
      GraphShape next =
          new GraphShape(coarse.vertices(), count, lists.count(), coarse.isOnDriver());
      boolean toDriver = coarse.isOnDriver() && !coarse.plan().movesInParallel(next);
      return new Level(
          coarse,
          toDriver ? edges.toDriver(16 * count) : edges,
          next,
          grouping.sum(volumes, Precision.FULL),
          modularity);
    }
  }

  @Override
  public void close() {
    volumes.close();
    lists.close();
    tables.close();
    rows.close();
  }
}
