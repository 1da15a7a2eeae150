package dev.gossamer.targetgraph.cooccurrence;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.DegreeFitter;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.LabelSweep;
import dev.gossamer.graph.Laplacian;
import dev.gossamer.kernel.DegreeFit;
import dev.gossamer.kernel.cooccurrence.GroupRows;
import dev.gossamer.kernel.cooccurrence.Stars;
import dev.gossamer.linalg.AnchoredMean;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.Exchange;
import dev.gossamer.runtime.exchange.VertexLayout;
import java.util.Arrays;

/**
 * The Laplacian of a co-occurrence graph. A sweep has two halves: from the members to their groups'
 * centres, and back.
 */
public final class StarLaplacian implements Laplacian {
  private static final DegreeFit FIT = new DegreeFit(/* rounds= */ 4);

  private final Shards<Stars> stars;
  private final Shards<int[]> indices;
  private final VertexLayout layout;
  private final Exchange members;
  private final Exchange groups;
  private final VertexVectors degrees;

  /** {@code indices} has the vertex in the {@code layout} of each block's members. */
  StarLaplacian(Shards<Stars> stars, Shards<int[]> indices, VertexLayout layout, Exchange groups) {
    this.stars = stars;
    this.indices = indices;
    this.layout = layout;
    this.groups = groups;
    members = layout.connect(indices);
    degrees = members.sum(stars.map(Stars::degrees), 1, Precision.FULL);
  }

  @Override
  public VertexVectors degrees() {
    return degrees;
  }

  /** Shuffles the memberships, so that each group is whole in one block. */
  @Override
  public LabelSweep labelSweep() {
    int parts = stars.count();
    Shards<GroupRows> rows =
        stars
            .zip(
                indices,
                (block, own) -> Message.toEach(GroupRows.split(block, own, parts), EdgeBlock::size))
            .shuffle(parts, messages -> messages)
            .map(messages -> GroupRows.of(Message.contents(messages)))
            .persist("whole groups")
            .markAsInput();
    return new LabelSweep(
        layout, rows.map(kernel -> kernel), layout.connect(rows.map(GroupRows::table)));
  }

  @Override
  public LinearMap laplacian(Precision directions) {
    return x -> {
      int width = x.width();
      Shards<double[]> rows = members.gather(x);
      try (VertexVectors centres = centres(rows, width)) {
        Shards<double[]> means = groups.gather(centres);
        Shards<double[]> flows =
            stars.zip(rows, means, (block, own, mean) -> block.flows(own, mean, width));
        return members.sum(flows, width, directions.ofSums());
      }
    };
  }

  @Override
  public double[] energies(VertexVectors x) {
    int width = x.width();
    Shards<double[]> rows = members.gather(x);
    try (VertexVectors centres = centres(rows, width)) {
      Shards<double[]> means = groups.gather(centres);
      return RowMajor.sum(
          stars.zip(rows, means, (block, own, mean) -> block.energies(own, mean, width)).collect());
    }
  }

  /**
   * Each group's centre. They travel at full precision, as their errors would not cancel across a
   * weak cut.
   */
  private VertexVectors centres(Shards<double[]> rows, int width) {
    return groups.scatter(
        stars.zip(rows, (block, own) -> block.centres(own, width)),
        AnchoredMean.rowWidth(width),
        RowMajor.Merge.MEAN);
  }

  /**
   * The offset of a centre is a sum over a group of k, and loses a further √k where its anchor lies
   * far from all other members. A member then adds up a flow for each of its groups.
   */
  @Override
  public double rounding() {
    double largestGroup =
        stars.map(block -> Arrays.stream(block.sizes()).reduce(0, Math::max)).reduce(Math::max);
    try (VertexVectors counts = members.sum(stars.map(Stars::groupCounts), 1, Precision.FULL)) {
      return UNIT_ROUNDOFF
          * 2
          * (4 + largestGroup + Math.sqrt(counts.max(VertexVectors.Chunk::values)));
    }
  }

  /**
   * Returns the sample with its weights scaled toward this graph's degrees, and releases the
   * sample's own blocks.
   */
  public Graph fitDegrees(Graph sample) {
    try (VertexVectors factors =
        DegreeFitter.factors(FIT, sample.exchange(), sample.blocks(), degrees, Precision.FULL)) {
      Graph fitted = sample.spanningSubgraph(sample.mapBlocks(factors, FIT::scaled).viaShuffle());
      sample.closeBlocks();
      return fitted;
    }
  }
}
