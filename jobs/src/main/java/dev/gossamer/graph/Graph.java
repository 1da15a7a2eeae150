package dev.gossamer.graph;

import dev.gossamer.block.AdjacencyBlock;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.kernel.LabelKernel;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.plan.GraphShape;
import dev.gossamer.plan.Plan;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.Progress;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.runtime.exchange.Exchange;
import dev.gossamer.runtime.exchange.VertexLayout;
import dev.gossamer.runtime.exchange.VertexRanges;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A weighted graph as cached blocks of edges, with the layout of its vertex vectors. */
public final class Graph implements Laplacian, AutoCloseable {
  private final VertexLayout layout;
  private final Shards<PackedBlock> packed;
  private final Shards<EdgeBlock> blocks;
  private final Exchange exchange;
  private final boolean ownsExchange;
  private final long edges;
  private final double totalWeight;
  private @Nullable VertexVectors degrees;
  private final boolean uniform;
  private @Nullable Shards<double[]> localDegrees;
  private final LaplacianSweep sweep;
  private @Nullable Forest forest;
  private @Nullable Forest anyForest;
  private long components = -1;

  /**
   * What the driver learns of a block. {@code each} is the weight that all its edges have, or NaN.
   */
  private record Totals(int edges, double weight, double each) implements Serializable {
    Totals(PackedBlock block) {
      this(block.size(), block.totalWeight(), block.isUniform() ? block.weight(0) : Double.NaN);
    }
  }

  /** Packs the blocks, and caches them at once. */
  public Graph(VertexLayout layout, Shards<EdgeBlock> blocks) {
    this(layout, blocks.map(PackedBlock::of), /* shared= */ null, new HubsFirst());
  }

  /**
   * Caches blocks that are packed already.
   *
   * @param shared an exchange for the blocks' vertex tables, if one exists already
   */
  Graph(
      VertexLayout layout, Shards<PackedBlock> packed, @Nullable Exchange shared, HubsFirst order) {
    this.layout = layout;
    this.packed = packed.persist("edges");
    blocks = packed.map(PackedBlock::unpack);
    List<Totals> totals = packed.map(Totals::new).collect();
    edges = totals.stream().mapToLong(Totals::edges).sum();
    totalWeight = totals.stream().mapToDouble(Totals::weight).reduce(0, Double::sum);
    uniform = totals.stream().allMatch(block -> block.each == totals.get(0).each);
    ownsExchange = shared == null;
    exchange = shared != null ? shared : layout.connect(packed.map(PackedBlock::vertices));
    sweep = new LaplacianSweep(this, order);
  }

  /** Another graph, whose blocks have the vertex tables of this one's. It must not outlive this. */
  public Graph withBlocks(Shards<EdgeBlock> others) {
    return new Graph(layout, others.map(PackedBlock::of), exchange, sweep.order);
  }

  /**
   * As {@link #withBlocks}, for a graph that is known to have the components of this one, so that
   * they are not counted again.
   */
  public Graph spanningSubgraph(Shards<EdgeBlock> others) {
    Graph graph = withBlocks(others);
    graph.components = components;
    return graph;
  }

  public Graph scaled(double factor) {
    return spanningSubgraph(blocks.map(block -> block.scaled(factor)));
  }

  public VertexLayout layout() {
    return layout;
  }

  /** The blocks, which each use unpacks from the cache. */
  public Shards<EdgeBlock> blocks() {
    return blocks;
  }

  /** The blocks as they are cached. */
  public Shards<PackedBlock> packed() {
    return packed;
  }

  /** Says that these are the input's edges, so that the report counts the passes over them. */
  public void markAsInput() {
    packed.markAsInput();
    blocks.markAsInput();
  }

  /** Frees the cache of the blocks early. The exchange and the vertex vectors stay. */
  public void closeBlocks() {
    packed.close();
  }

  /** Frees the adjacency rows early, if there are any. A further sweep would make them again. */
  public void closeRows() {
    sweep.close();
  }

  public Exchange exchange() {
    return exchange;
  }

  public Workspace workspace() {
    return blocks.workspace();
  }

  public Progress progress() {
    return workspace().progress();
  }

  public int vertices() {
    return layout.vertices();
  }

  public long edges() {
    return edges;
  }

  public Plan plan() {
    return layout.plan();
  }

  public GraphShape shape() {
    return new GraphShape(vertices(), edges, blocks.count(), layout.isOnDriver());
  }

  public double totalWeight() {
    return totalWeight;
  }

  /** The precision to which this graph's vertex rows are rounded, where {@code enough} would do. */
  public Precision precision(Precision enough) {
    return plan().rounds(shape()) ? enough : Precision.FULL;
  }

  /** Adds up, by vertex, what each block gives for its local vertices. */
  public VertexVectors sumAtVertices(
      int width, Shards.Fn<PackedBlock, double[]> kernel, Precision precision) {
    return exchange.sum(packed.map(kernel), width, precision);
  }

  /** A function of each block and of the rows that its local vertices have in some vectors. */
  public <R> Shards<R> mapBlocks(VertexVectors x, Shards.Fn2<EdgeBlock, double[], R> function) {
    return blocks.zip(exchange.gather(x), function);
  }

  /** The number of edges at each vertex. The caller closes the result. */
  public VertexVectors neighbourCounts() {
    if (uniform) {
      double weight = totalWeight / edges;
      return degrees()
          .map(1, c -> c.byRow(v -> c.values()[v] > 0 ? Math.rint(c.values()[v] / weight) : 0));
    }
    return sumAtVertices(1, block -> block.unweighted().degrees(), Precision.FULL);
  }

  @Override
  public VertexVectors degrees() {
    if (degrees == null) {
      degrees = sumAtVertices(1, PackedBlock::degrees, Precision.FULL);
    }
    return degrees;
  }

  public long verticesWithEdges() {
    return (long)
        degrees().sum(c -> new double[] {Arrays.stream(c.values()).filter(d -> d > 0).count()})[0];
  }

  /** For each block, the degrees in the whole graph of its local vertices. */
  public Shards<double[]> localDegrees() {
    if (localDegrees == null) {
      localDegrees = exchange.gather(degrees()).persist("degrees by block");
    }
    return localDegrees;
  }

  /** A maximum-weight spanning forest. This graph owns it. */
  public Forest forest() {
    if (uniform) {
      return anyForest();
    }
    if (forest == null) {
      forest = Forest.heaviest(this);
    }
    return forest;
  }

  /** A spanning forest that ignores the weights, which takes a single pass. This graph owns it. */
  public Forest anyForest() {
    if (anyForest == null) {
      anyForest = Forest.any(this);
    }
    return anyForest;
  }

  /** The number of connected components. An isolated vertex is one. */
  public long components() {
    if (components < 0) {
      components = anyForest().components();
    }
    return components;
  }

  /** Each vertex's component, numbered from 0. This graph owns the result. */
  public VertexVectors componentLabels() {
    return anyForest().labels();
  }

  /** Four columns D^½·g for Gaussian g, less what lies along the components' constant vectors. */
  public VertexVectors centredNoise(long seed) {
    int k = Noise.MAX_WIDTH;
    VertexLayout labels = layout.forGroups(VertexRanges.spread((int) components(), blocks.count()));
    try (VertexVectors drawn = degrees().map(k + 1, c -> Noise.besideDegrees(c, seed));
        Grouping groups = new Grouping(layout, componentLabels(), labels);
        VertexVectors sums = groups.sum(drawn, Precision.FULL);
        VertexVectors totals = groups.spread(sums)) {
      return drawn.map(k, c -> Noise.centred(c.values(), c.get("total")), totals.as("total"));
    }
  }

  @Override
  public double[] energies(VertexVectors x) {
    int width = x.width();
    return RowMajor.sum(
        packed.zip(exchange.gather(x), (block, rows) -> block.energies(rows, width)).collect());
  }

  /** Each flow is rounded twice, and is then added up at both of its ends. */
  @Override
  public double rounding() {
    try (VertexVectors counts = neighbourCounts()) {
      return UNIT_ROUNDOFF
          * Math.sqrt(2)
          * (2 + Math.sqrt(counts.max(VertexVectors.Chunk::values)));
    }
  }

  @Override
  public LinearMap laplacian(Precision directions) {
    return laplacians(List.of(this), directions);
  }

  @Override
  public <T> T withRowsAt(VertexVectors marks, Function<LinearMap, T> work) {
    try (Graph near = withBlocks(mapBlocks(marks, Graph::edgesAtMarks))) {
      return work.apply(near.laplacian(Precision.FULL));
    }
  }

  private static EdgeBlock edgesAtMarks(EdgeBlock block, double[] marks) {
    return block.reweighted(
        e -> marks[block.tails()[e]] > 0 || marks[block.heads()[e]] > 0 ? block.weight(e) : 0);
  }

  @Override
  public LabelSweep labelSweep() {
    return new LabelSweep(layout, blocks.map(LabelKernel.OfEdges::new), exchange);
  }

  /**
   * Shuffles each edge to both of its ends, with a shard for each of some ranges of vertices.
   *
   * @param columnOf gives the number by which the parts are to name a vertex as a neighbour
   */
  public static Shards<List<Message<AdjacencyBlock.Part>>> rowParts(
      Shards<EdgeBlock> blocks, VertexRanges ranges, BroadcastValue<IntUnaryOperator> columnOf) {
    int count = ranges.chunks();
    return blocks
        .map(
            block ->
                Message.toEach(
                    AdjacencyBlock.split(block, ranges::chunkOf, count, columnOf.value()),
                    AdjacencyBlock.Part::size))
        .shuffle(count, messages -> messages);
  }

  /** L·x for each of some graphs with the same vertex tables, side by side and in one sweep. */
  public static LinearMap laplacians(List<Graph> graphs, Precision directions) {
    List<LaplacianSweep> sweeps = graphs.stream().map(graph -> graph.sweep).toList();
    return x -> LaplacianSweep.products(sweeps, x, directions.ofSums());
  }

  @Override
  public void close() {
    closeBlocks();
    if (ownsExchange) {
      exchange.close();
    }
    Optional.ofNullable(degrees).ifPresent(VertexVectors::close);
    Optional.ofNullable(localDegrees).ifPresent(Shards::close);
    sweep.close();
    Stream.of(forest, anyForest).filter(Objects::nonNull).forEach(Forest::close);
  }
}
