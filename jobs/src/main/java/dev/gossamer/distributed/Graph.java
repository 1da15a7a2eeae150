package dev.gossamer.distributed;

import dev.gossamer.engine.Exchange;
import dev.gossamer.engine.Home;
import dev.gossamer.engine.Shards;
import dev.gossamer.engine.Workspace;
import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.RowKernel;
import dev.gossamer.linalg.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A weighted graph as cached edge blocks, with a home for numbers about its vertices. */
public final class Graph implements AutoCloseable {
  private final Home home;
  private final Shards<EdgeBlock> blocks;
  private final Exchange exchange;
  private final boolean ownsExchange;
  private final long edges;
  private final double totalWeight;
  private @Nullable Field degrees;
  private @Nullable Forest forest;

  /** Caches the blocks at once. */
  public Graph(Home home, Shards<EdgeBlock> blocks) {
    this(home, blocks, null);
  }

  private Graph(Home home, Shards<EdgeBlock> blocks, @Nullable Exchange shared) {
    this.home = home;
    this.blocks = blocks.persist();
    double[] totals =
        blocks.sum(block -> new double[] {block.size(), Arrays.stream(block.weights()).sum()});
    edges = (long) totals[0];
    totalWeight = totals[1];
    ownsExchange = shared == null;
    exchange = shared != null ? shared : home.connect(blocks.map(EdgeBlock::vertices));
  }

  /** Another graph, whose blocks have the vertex tables of this one's. It must not outlive this. */
  public Graph with(Shards<EdgeBlock> others) {
    return new Graph(home, others, exchange);
  }

  public Graph scaled(double factor) {
    return with(blocks.map(block -> block.scaled(factor)));
  }

  public Home home() {
    return home;
  }

  public Shards<EdgeBlock> blocks() {
    return blocks;
  }

  public Exchange exchange() {
    return exchange;
  }

  public Workspace workspace() {
    return blocks.workspace();
  }

  public int vertices() {
    return home.vertices();
  }

  public long edges() {
    return edges;
  }

  /**
   * The work of one step of a solver, in edges: with each vertex's vectors and each further task.
   */
  public long stepCost() {
    return edges + 20L * vertices() + 50_000L * (blocks.count() - 1);
  }

  public double totalWeight() {
    return totalWeight;
  }

  /** Adds up, by vertex, what each block gives for its local vertices. */
  public Field atVertices(int width, Shards.Fn<EdgeBlock, double[]> kernel) {
    return exchange.scatter(blocks.map(kernel), width, Rows.Merge.SUM);
  }

  /** The weighted degrees. This graph owns the field. */
  public Field degrees() {
    if (degrees == null) {
      degrees = atVertices(1, EdgeBlock::degrees);
    }
    return degrees;
  }

  /** For each block, the degrees in the whole graph of its local vertices. */
  public Shards<double[]> localDegrees() {
    return exchange.gather(degrees(), 1);
  }

  /** A maximum-weight spanning forest. This graph owns it. */
  public Forest forest() {
    if (forest == null) {
      forest = Forest.of(this);
    }
    return forest;
  }

  /** Isolated vertices count. */
  public long components() {
    return forest().components();
  }

  public Field laplacianTimes(Field vectors, int width) {
    return exchange.sweep(
        vectors,
        width,
        local -> blocks.zip(local, (block, x) -> RowKernel.FASTEST.laplacianTimes(block, x, width)),
        width);
  }

  @Override
  public void close() {
    blocks.close();
    if (ownsExchange) {
      exchange.close();
    }
    if (degrees != null) {
      degrees.close();
    }
    if (forest != null) {
      forest.close();
    }
  }
}
