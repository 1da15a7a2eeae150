package dev.gossamer.graph;

import dev.gossamer.block.ContractedBlock;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.IndexTable;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.VertexRanges;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One round of Borůvka: each vertex hooks onto the other end of its heaviest edge, and each tree of
 * hooks becomes a vertex of a graph about a third the size.
 *
 * <p>Hooks are edges of a maximum spanning forest. Their weights rise toward a tree's root, so its
 * vertices move together in smooth vectors, which makes the trees good aggregates to precondition
 * with. Isolated vertices drop out. Edges stay in their blocks.
 */
public final class Contraction implements AutoCloseable {
  /** One vertex in so many does not hook, which breaks up the chains that monotone weights make. */
  private static final int CHAIN_LENGTH = 16;

  /**
   * The width of a row that describes a vertex's heaviest edge: its weight, a tie-breaker that is
   * unique to it, and its other end.
   */
  private static final int CHOICE = 3;

  private final Graph fine;
  private final VertexVectors hooked;
  private final VertexVectors groups;
  private final Shards<ContractedBlock> contracted;
  private final Graph coarse;

  /** How many isolated vertices the chunks before each one have, and last how many all have. */
  private final int[] isolatedBefore;

  /**
   * Contracts a graph. Each vertex chooses its heaviest edge, the choices become parents, pointer
   * jumping finds the roots, and the roots are numbered as the coarse vertices.
   */
  public Contraction(Graph fine, ContractedBlock.Parallel parallel) {
    this.fine = fine;
    Shards<double[]> heaviest = fine.blocks().mapIndexed(Contraction::heaviestEdges);
    try (VertexVectors choices =
            fine.exchange().scatter(heaviest, CHOICE, RowMajor.Merge.GREATEST);
        VertexVectors targets =
            choices.map(1, c -> c.byRow(row -> Math.max(-1, c.values()[CHOICE * row + 2])));
        VertexVectors twoOn = lookUp(targets, targets);
        VertexVectors parents = targets.map(1, Contraction::parents, twoOn.as("target's target"));
        VertexVectors roots = roots(parents)) {
      hooked = choices.map(1, Contraction::hookedChoices, parents.as("parent"));
      List<double[]> counts = parents.collect(Contraction::countRootsAndIsolated);
      isolatedBefore =
          VertexRanges.ofSizes(counts.stream().map(count -> (int) count[1]).toList()).starts();
      VertexRanges ranges =
          VertexRanges.ofSizes(counts.stream().map(count -> (int) count[0]).toList());
      try (VertexVectors numbers = parents.map(1, c -> numberRoots(c, ranges));
          VertexVectors found = lookUp(roots, numbers)) {
        groups = roots.map(1, c -> followed(c, "number"), found.as("number"));
      }
      contracted =
          fine.mapBlocks(
                  groups,
                  (block, local) -> ContractedBlock.of(block, IndexTable.of(local), parallel))
              .persist("contracted edges");
      coarse = new Graph(fine.layout().forGroups(ranges), contracted.map(ContractedBlock::block));
      if (parallel == ContractedBlock.Parallel.ADD) {
        contracted.close();
      }
    }
  }

  public Graph coarse() {
    return coarse;
  }

  /** The fine vertices by the coarse one that they went into. The caller closes it. */
  public Grouping grouping() {
    return new Grouping(fine.layout(), groups, coarse.layout());
  }

  /**
   * Gives each fine vertex the label of its coarse one. Isolated vertices get new labels, from
   * {@code unused} on.
   */
  VertexVectors inherit(VertexVectors labels, long unused) {
    int[] before = isolatedBefore;
    try (Grouping grouping = grouping();
        VertexVectors inherited = grouping.spread(labels)) {
      return inherited.map(
          1,
          c -> {
            double[] all = c.values().clone();
            double[] group = c.get("group");
            long next = unused + before[c.index()];
            for (int row = 0; row < all.length; row++) {
              all[row] = group[row] < 0 ? (double) next++ : all[row];
            }
            return all;
          },
          groups.as("group"));
    }
  }

  long isolated() {
    return isolatedBefore[isolatedBefore.length - 1];
  }

  /** For each coarse edge, the fine edge that it stands for. */
  Shards<int[]> origins() {
    return contracted.map(ContractedBlock::origins);
  }

  /** For each block, the positions of the edges that became hooks. */
  Shards<int[]> hooks() {
    return fine.blocks().zipIndexed(fine.exchange().gather(hooked), Contraction::hooks);
  }

  private static int[] hooks(int index, EdgeBlock block, double[] chosen) {
    IntPredicate isHook =
        e ->
            tieBreaker(index, block, e) == chosen[block.tails()[e]]
                || tieBreaker(index, block, e) == chosen[block.heads()[e]];
    return IntStream.range(0, block.size()).filter(isHook).toArray();
  }

  @Override
  public void close() {
    hooked.close();
    groups.close();
    contracted.close();
    coarse.close();
  }

  private static double[] heaviestEdges(int index, EdgeBlock block) {
    double[] best = RowMajor.Merge.GREATEST.neutral(CHOICE * block.vertexCount());
    for (int e = 0; e < block.size(); e++) {
      offer(best, index, block, e, block.tails()[e], block.heads()[e]);
      offer(best, index, block, e, block.heads()[e], block.tails()[e]);
    }
    return best;
  }

  private static void offer(
      double[] best, int index, EdgeBlock block, int edge, int vertex, int other) {
    int at = CHOICE * vertex;
    int order = Double.compare(block.weight(edge), best[at]);
    if (order > 0 || (order == 0 && tieBreaker(index, block, edge) > best[at + 1])) {
      best[at] = block.weight(edge);
      best[at + 1] = tieBreaker(index, block, edge);
      best[at + 2] = block.vertices()[other];
    }
  }

  /**
   * A random number that orders edges of equal weight. It depends on the block too, because a
   * coarse graph may hold a pair in several blocks.
   */
  private static double tieBreaker(int index, EdgeBlock block, int edge) {
    return Seeds.uniform(block.randomBits(index, edge));
  }

  /**
   * Each vertex's parent in its tree of hooks, or -1 for an isolated one. Of two vertices that
   * choose each other, the smaller is the root.
   */
  private static double[] parents(VertexVectors.Chunk chunk) {
    double[] twoOn = chunk.get("target's target");
    return chunk.byRow(
        row -> {
          int vertex = chunk.firstVertex() + row;
          double target = chunk.values()[row];
          boolean root =
              twoOn[row] == vertex
                  ? vertex < target
                  : Seeds.below(Seeds.derive(chunk.rows(), vertex), CHAIN_LENGTH) == 0;
          return target >= 0 && root ? vertex : target;
        });
  }

  private static double[] hookedChoices(VertexVectors.Chunk chunk) {
    double[] parent = chunk.get("parent");
    return chunk.byRow(
        row ->
            parent[row] < 0 || parent[row] == chunk.firstVertex() + row
                ? 0
                : chunk.values()[CHOICE * row + 1]);
  }

  /** Finds the root of each vertex's tree, by pointer jumping. */
  private VertexVectors roots(VertexVectors parents) {
    VertexVectors current = parents.copy();
    for (boolean moved = true; moved; ) {
      try (VertexVectors before = current;
          VertexVectors jumped = lookUp(before, before)) {
        current = before.map(1, c -> followed(c, "next"), jumped.as("next"));
        VertexVectors.Kernel differs =
            c -> new double[] {Arrays.equals(c.values(), c.get("now")) ? 0 : 1};
        moved = before.sum(differs, current.as("now"))[0] > 0;
      }
    }
    return current;
  }

  /** What was looked up for each pointer, and -1 for a pointer to none. */
  private static double[] followed(VertexVectors.Chunk pointers, String found) {
    double[] values = pointers.get(found);
    return pointers.byRow(row -> pointers.values()[row] < 0 ? -1 : values[row]);
  }

  private static double[] numberRoots(VertexVectors.Chunk chunk, VertexRanges ranges) {
    double[] numbers = new double[chunk.rows()];
    int next = ranges.starts()[chunk.index()];
    for (int row = 0; row < numbers.length; row++) {
      numbers[row] = chunk.values()[row] == chunk.firstVertex() + row ? next++ : -1;
    }
    return numbers;
  }

  /** For each vertex, the value at the vertex that it points to; 0 where it points to none. */
  private VertexVectors lookUp(VertexVectors pointers, VertexVectors values) {
    try (Grouping targets = new Grouping(fine.layout(), pointers, fine.layout())) {
      return targets.spread(values);
    }
  }

  private static double[] countRootsAndIsolated(VertexVectors.Chunk parents) {
    double[] counts = new double[2];
    for (int row = 0; row < parents.rows(); row++) {
      counts[0] += parents.values()[row] == parents.firstVertex() + row ? 1 : 0;
      counts[1] += parents.values()[row] < 0 ? 1 : 0;
    }
    return counts;
  }
}
