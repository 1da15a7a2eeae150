package dev.gossamer.targetgraph.cooccurrence;

import dev.gossamer.graph.DegreeFitter;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.Laplacian;
import dev.gossamer.kernel.DegreeFit;
import dev.gossamer.kernel.cooccurrence.Stars;
import dev.gossamer.linalg.AnchoredMean;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.Exchange;
import java.util.Arrays;

/**
 * The Laplacian of a co-occurrence graph. A sweep has two halves: from the members to their groups'
 * centres, and back.
 */
public record StarLaplacian(
    Shards<Stars> stars, Exchange members, Exchange groups, VertexVectors degrees)
    implements Laplacian {
  private static final DegreeFit FIT = new DegreeFit(/* rounds= */ 4);

  StarLaplacian(Shards<Stars> stars, Exchange members, Exchange groups) {
    this(stars, members, groups, members.sum(stars.map(Stars::degrees), 1, Precision.FULL));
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
      sample.blocks().close();
      return fitted;
    }
  }
}
