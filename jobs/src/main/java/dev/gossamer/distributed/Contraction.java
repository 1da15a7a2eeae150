package dev.gossamer.distributed;

import dev.gossamer.engine.Exchange;
import dev.gossamer.engine.Home;
import dev.gossamer.engine.Ranges;
import dev.gossamer.engine.ShardedField;
import dev.gossamer.engine.Shards;
import dev.gossamer.graph.Contracted;
import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.graph.IndexTable;
import dev.gossamer.linalg.Dense;
import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Rows;
import dev.gossamer.random.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One round of Borůvka on a partitioned graph: each vertex hooks onto the other end of its heaviest
 * edge, and each tree of hooks becomes a vertex of a graph about a third the size.
 *
 * <p>Hooks are edges of a maximum spanning forest. Their weights rise toward a tree's root, so its
 * vertices move together in smooth vectors, which makes the trees good aggregates to precondition
 * with. Isolated vertices drop out. Edges stay in their blocks.
 */
public final class Contraction implements AutoCloseable {
  /** The largest coarse graph that goes to the driver. */
  private static final int DRIVER_VERTICES = 100_000;

  /** One vertex in so many does not hook, which breaks up the chains that monotone weights make. */
  private static final int CHAIN_LENGTH = 16;

  /**
   * A vertex's heaviest edge: its weight, a tie-breaker that is unique to it, and its other end.
   */
  private static final int CHOICE = 3;

  private final Graph fine;
  private final Field hooked;
  private final Field groups;
  private final Shards<Contracted> contracted;
  private final Graph coarse;
  private final long isolated;

  /** {@code add} says whether parallel edges add up or the heaviest stands for them all. */
  public Contraction(Graph fine, boolean add) {
    this.fine = fine;
    try (Field choices =
            fine.exchange()
                .scatter(
                    fine.blocks().mapIndexed(Contraction::heaviestEdges),
                    CHOICE,
                    Rows.Merge.GREATEST);
        Field targets =
            choices.map(c -> byRow(c, row -> Math.max(-1, c.field(0)[CHOICE * row + 2])));
        Field twoOn = lookUp(targets, targets);
        Field parents = targets.map(Contraction::parents, twoOn);
        Field roots = roots(parents)) {
      hooked = choices.map(Contraction::hookedChoices, parents);
      List<double[]> counts =
          parents.collect(
              c ->
                  new double[] {
                    count(c, row -> c.field(0)[row] == c.firstVertex() + row),
                    count(c, row -> c.field(0)[row] < 0)
                  });
      isolated = (long) Dense.sum(counts)[1];
      Ranges ranges = Ranges.ofSizes(counts.stream().map(count -> (int) count[0]).toList());
      try (Field numbers = parents.map(c -> numberRoots(c, ranges));
          Field found = lookUp(roots, numbers)) {
        groups = found.map(c -> byRow(c, row -> c.field(1)[row] < 0 ? -1 : c.field(0)[row]), roots);
      }
      contracted =
          fine.blocks()
              .zip(
                  fine.exchange().gather(groups, 1),
                  (block, local) -> Contracted.of(block, IndexTable.of(local), add));
      coarse =
          new Graph(
              new Home(
                  ranges.vertices() <= DRIVER_VERTICES ? Home.Kind.COARSE : Home.Kind.PARTITIONED,
                  ranges),
              contracted.map(Contracted::block));
    }
  }

  public Graph coarse() {
    return coarse;
  }

  /** An exchange between the coarse graph's fields and the chunks of the fine one's. */
  public Exchange connectLevels() {
    return coarse.home().connect(indices(groups));
  }

  long isolated() {
    return isolated;
  }

  /** For each coarse edge, the fine edge that it stands for. */
  Shards<int[]> origins() {
    return contracted.map(Contracted::origins);
  }

  /** For each block, the positions of the edges that became hooks. */
  Shards<int[]> hooks() {
    return fine.blocks()
        .zipIndexed(
            fine.exchange().gather(hooked, 1),
            (index, block, ties) ->
                IntStream.range(0, block.size())
                    .filter(
                        e ->
                            tieBreaker(index, block, e) == ties[block.tails()[e]]
                                || tieBreaker(index, block, e) == ties[block.heads()[e]])
                    .toArray());
  }

  @Override
  public void close() {
    hooked.close();
    groups.close();
    coarse.close();
  }

  private static double[] heaviestEdges(int index, EdgeBlock block) {
    double[] best = Rows.Merge.GREATEST.neutral(CHOICE * block.vertexCount());
    for (int e = 0; e < block.size(); e++) {
      offer(best, index, block, e, block.tails()[e], block.heads()[e]);
      offer(best, index, block, e, block.heads()[e], block.tails()[e]);
    }
    return best;
  }

  private static void offer(
      double[] best, int index, EdgeBlock block, int edge, int vertex, int other) {
    int at = CHOICE * vertex;
    int order = Double.compare(block.weights()[edge], best[at]);
    if (order > 0 || (order == 0 && tieBreaker(index, block, edge) > best[at + 1])) {
      best[at] = block.weights()[edge];
      best[at + 1] = tieBreaker(index, block, edge);
      best[at + 2] = block.vertices()[other];
    }
  }

  /** The block is part of it because a coarse graph may hold a pair in several blocks. */
  private static double tieBreaker(int index, EdgeBlock block, int edge) {
    return Seeds.uniform(
        Seeds.ofPair(
            index, block.vertices()[block.tails()[edge]], block.vertices()[block.heads()[edge]]));
  }

  /** Of two vertices that choose each other the smaller is the root. An isolated one has -1. */
  private static double[] parents(Field.Chunk chunk) {
    return byRow(
        chunk,
        row -> {
          int vertex = chunk.firstVertex() + row;
          double target = chunk.field(0)[row];
          boolean root =
              chunk.field(1)[row] == vertex
                  ? vertex < target
                  : Seeds.below(Seeds.derive(chunk.rows(), vertex), CHAIN_LENGTH) == 0;
          return target >= 0 && root ? vertex : target;
        });
  }

  private static double[] hookedChoices(Field.Chunk chunk) {
    return byRow(
        chunk,
        row ->
            chunk.field(1)[row] < 0 || chunk.field(1)[row] == chunk.firstVertex() + row
                ? 0
                : chunk.field(0)[CHOICE * row + 1]);
  }

  /** By pointer jumping. */
  private Field roots(Field parents) {
    Field current = parents.map(c -> c.field(0));
    for (boolean moved = true; moved; ) {
      try (Field before = current;
          Field jumped = lookUp(before, before)) {
        current =
            before.map(c -> byRow(c, row -> c.field(0)[row] < 0 ? -1 : c.field(1)[row]), jumped);
        moved =
            before
                    .sum(
                        c -> new double[] {Arrays.equals(c.field(0), c.field(1)) ? 0 : 1}, current)[
                    0]
                > 0;
      }
    }
    return current;
  }

  private static double[] numberRoots(Field.Chunk chunk, Ranges ranges) {
    double[] numbers = new double[chunk.rows()];
    int next = ranges.starts()[chunk.index()];
    for (int row = 0; row < numbers.length; row++) {
      numbers[row] = chunk.field(0)[row] == chunk.firstVertex() + row ? next++ : -1;
    }
    return numbers;
  }

  /** For each vertex, the value at the vertex that it points to; 0 where it points to none. */
  private Field lookUp(Field pointers, Field values) {
    try (Exchange exchange = fine.home().connect(indices(pointers))) {
      return new ShardedField(fine.home().ranges(), exchange.gather(values, 1));
    }
  }

  private static Shards<int[]> indices(Field field) {
    return ShardedField.chunksOf(field)
        .map(chunk -> Arrays.stream(chunk).mapToInt(index -> (int) index).toArray());
  }

  private static double[] byRow(Field.Chunk chunk, IntToDoubleFunction value) {
    return IntStream.range(0, chunk.rows()).mapToDouble(value).toArray();
  }

  private static double count(Field.Chunk chunk, IntPredicate test) {
    return (double) IntStream.range(0, chunk.rows()).filter(test).count();
  }
}
