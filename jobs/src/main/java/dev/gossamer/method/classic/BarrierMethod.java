package dev.gossamer.method.classic;

import static dev.gossamer.error.BadInputException.require;
import static dev.gossamer.error.OptionNames.method;

import dev.gossamer.block.Buckets;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.EdgeList;
import dev.gossamer.block.IndexTable;
import dev.gossamer.block.MaximumForest;
import dev.gossamer.error.Strings;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.Barrier;
import dev.gossamer.method.Algorithm;
import dev.gossamer.method.EdgeValues;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.Sample;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.Slots;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.ShardedVectors;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs {@link Barrier} on each component, as Spark tasks. The seed plays no part. */
public final class BarrierMethod implements Algorithm {
  /** The run is cut into this many jobs, between which progress is reported. */
  private static final int STAGES = 25;

  /** Edges of one component, and their positions in the block that they came from. */
  private record Piece(int root, EdgeBlock edges, int[] positions) implements Serializable {}

  /** One component: its pieces, and either a running method or the weights that needed none. */
  private record Component(List<Message<Piece>> pieces, @Nullable Barrier barrier, double[] weights)
      implements Serializable {
    List<Message<EdgeValues>> answers() {
      double[] result = barrier == null ? weights : barrier.result().weights();
      return Message.replies(
          pieces,
          piece -> piece.positions.length,
          result,
          (piece, slice) -> new EdgeValues(piece.positions, slice));
    }

    Component advancedTo(double share) {
      return barrier == null ? this : new Component(pieces, barrier.advancedTo(share), weights);
    }
  }

  @Override
  public Traits traits() {
    return new Traits(Epsilon.THEOREM);
  }

  @Override
  public Sample sample(RunContext context, Size size, RunOptions options) {
    Graph graph = context.graph();
    require(
        graph.layout().isOnDriver(),
        "%s needs the vertices on the driver: give %s, or use %s",
        method("barrier"),
        RunOptions.OPERATOR.with("broadcast"),
        method("balanced"));
    int[] roots =
        Arrays.stream(ShardedVectors.rowsOf(graph.componentLabels()))
            .mapToInt(label -> (int) label)
            .toArray();
    int[] sizes = new int[roots.length];
    Arrays.stream(roots).forEach(root -> sizes[root]++);
    int largest = Arrays.stream(sizes).max().orElseThrow();
    require(
        largest <= Barrier.MAX_VERTICES,
        "%s takes components of at most %,d vertices, and this graph has one of %,d: use %s",
        method("barrier"),
        Barrier.MAX_VERTICES,
        largest,
        method("balanced"));
    context.requireForestWithin(size);
    long rank = context.forestEdges();
    boolean capped = size instanceof Size.Edges;
    double density =
        size instanceof Size.Edges edges
            ? (double) edges.count() / rank
            : Barrier.densityFor(((Size.Epsilon) size).value());
    Shards.Fn<Integer, Integer> steps =
        p -> (int) (capped ? Math.floor(density * p * (1 + 1e-15)) : Math.ceil(density * p));
    Shards<List<Component>> state = distribute(graph, roots, steps).persist("barrier");
    double bound =
        state
            .map(all -> all.stream().mapToDouble(each -> bound(each, steps)).max().orElse(0))
            .reduce(Math::max);
    for (int stage = 1; stage <= STAGES; stage++) {
      double share = (double) stage / STAGES;
      try (Shards<List<Component>> before = state) {
        Shards<List<Component>> advanced =
            before.map(all -> all.stream().map(each -> each.advancedTo(share)).toList());
        state = advanced.persist("barrier").materialize();
      }
      context.progress().tick("%.0f%% of the barrier steps", 100 * share);
    }
    try (Shards<List<Component>> done = state) {
      Shards<double[]> weights =
          graph
              .blocks()
              .zip(done.shuffle(graph.blocks().count(), BarrierMethod::answers), EdgeValues::merge);
      Shards<EdgeBlock> kept =
          graph.blocks().zip(weights, (block, of) -> block.reweighted(e -> of[e]));
      return new Sample(graph.withBlocks(kept), guarantee(bound));
    }
  }

  /**
   * The guarantee in words. {@code bound} is NaN where rounding leaves the theorem's bound
   * undecided.
   */
  private static String guarantee(double bound) {
    if (Double.isNaN(bound)) {
      return "undecided: some cut is too faint for the theorem to hold in double precision";
    }
    return bound < 1
        ? Strings.format("proved, and deterministic: error at most %.3g", bound)
        : "none at this size: some component has only a spanning tree";
  }

  private static Shards<List<Component>> distribute(
      Graph graph, int[] roots, Shards.Fn<Integer, Integer> steps) {
    int tasks = (int) Math.min(graph.components(), 4L * Slots.of(graph.workspace().context()));
    BroadcastValue<int[]> components = graph.blocks().broadcast(roots);
    return graph
        .blocks()
        .shuffle(tasks, block -> pieces(block, components.value(), tasks))
        .map(messages -> byComponent(messages).map(pieces -> start(pieces, steps)).toList());
  }

  private static List<Message<Piece>> pieces(EdgeBlock block, int[] componentOf, int tasks) {
    IndexTable present =
        IndexTable.of(
            Arrays.stream(block.tails()).map(v -> componentOf[block.vertices()[v]]).toArray());
    Buckets edges = Buckets.of(present.positions(), present.distinct().length);
    List<Message<Piece>> pieces = new ArrayList<>();
    for (int i = 0; i < present.distinct().length; i++) {
      int root = present.distinct()[i];
      int[] positions = edges.bucket(i);
      pieces.add(
          new Message<>(
              root % tasks, new Piece(root, block.select(positions).global(), positions)));
    }
    return pieces;
  }

  private static Stream<List<Message<Piece>>> byComponent(List<Message<Piece>> messages) {
    return new TreeMap<>(
            messages.stream().collect(Collectors.groupingBy(message -> message.content().root)))
        .values().stream();
  }

  private static EdgeBlock join(List<Message<Piece>> pieces) {
    EdgeList all = new EdgeList(16);
    pieces.forEach(piece -> all.addAll(piece.content().edges));
    return all.toBlock(new int[0]).local();
  }

  private static Component start(List<Message<Piece>> pieces, Shards.Fn<Integer, Integer> steps) {
    EdgeBlock graph = join(pieces);
    int rank = graph.vertexCount() - 1;
    if (steps.apply(rank) >= graph.size()) {
      return new Component(pieces, /* barrier= */ null, graph.weights());
    }
    double[] tree = new double[graph.size()];
    if (steps.apply(rank) > rank) {
      return new Component(pieces, new Barrier(graph, steps.apply(rank)), tree);
    }
    Arrays.stream(MaximumForest.of(graph).edges()).forEach(e -> tree[e] = graph.weight(e));
    return new Component(pieces, /* barrier= */ null, tree);
  }

  private static double bound(Component component, Shards.Fn<Integer, Integer> steps) {
    if (component.barrier != null && !component.barrier.isAccurate()) {
      return Double.NaN;
    }
    int rank = join(component.pieces).vertexCount() - 1;
    return steps.apply(rank) >= component.weights.length
        ? 0
        : Barrier.bound((double) steps.apply(rank) / rank);
  }

  /** The new weights of the components' edges, addressed to the blocks that they came from. */
  private static List<Message<EdgeValues>> answers(List<Component> components) {
    return components.stream().flatMap(component -> component.answers().stream()).toList();
  }
}
