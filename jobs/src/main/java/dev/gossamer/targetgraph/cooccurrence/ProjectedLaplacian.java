package dev.gossamer.targetgraph.cooccurrence;

import dev.gossamer.kernel.cooccurrence.Stars;
import dev.gossamer.distributed.Graph;
import dev.gossamer.distributed.Laplacian;
import dev.gossamer.engine.Exchange;
import dev.gossamer.engine.Shards;
import dev.gossamer.graph.EdgeBlock;
import dev.gossamer.linalg.AnchoredMean;
import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Operator;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.Rows;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A sweep over a projection, in two halves: from the members to their groups' centres, and back.
 */
public record ProjectedLaplacian(
    Shards<Stars> stars, Exchange members, Exchange groups, Field degrees) implements Laplacian {
  /** Each round about halves what is left of the misfit. */
  private static final int FITTING_ROUNDS = 4;

  ProjectedLaplacian(Shards<Stars> stars, Exchange members, Exchange groups) {
    this(stars, members, groups, members.sum(stars.map(Stars::degrees), 1, Precision.FULL));
  }

  @Override
  public Operator laplacian(Precision directions) {
    return x -> {
      int width = x.width();
      Shards<double[]> rows = members.gather(x);
      try (Field centres = centres(rows, width)) {
        Shards<double[]> flows =
            stars.zip(
                rows,
                groups.gather(centres),
                (block, own, means) -> block.flows(own, means, width));
        return members.sum(flows, width, directions.ofSums());
      }
    };
  }

  @Override
  public double[] energies(Field x) {
    int width = x.width();
    Shards<double[]> rows = members.gather(x);
    try (Field centres = centres(rows, width)) {
      return Rows.sum(
          stars
              .zip(
                  rows,
                  groups.gather(centres),
                  (block, own, means) -> block.energies(own, means, width))
              .collect());
    }
  }

  /** The centres travel at full precision: their errors would not cancel across a weak cut. */
  private Field centres(Shards<double[]> rows, int width) {
    return groups.scatter(
        stars.zip(rows, (block, own) -> block.centres(own, width)),
        AnchoredMean.rowWidth(width),
        Rows.Merge.MEAN);
  }

  /**
   * The offset of a centre is a sum over a group of k, and loses a further √k where its anchor lies
   * far from all other members. A member then adds up a flow for each of its groups.
   */
  @Override
  public double rounding() {
    double largestGroup =
        stars.map(block -> Arrays.stream(block.sizes()).reduce(0, Math::max)).reduce(Math::max);
    try (Field counts = members.sum(stars.map(Stars::groupCounts), 1, Precision.FULL)) {
      return UNIT_ROUNDOFF * 2 * (4 + largestGroup + Math.sqrt(counts.max(Field.Chunk::values)));
    }
  }

  /** A sample with its weights scaled toward the projection's degrees, in the sample's place. */
  public Graph fitDegrees(Graph sample) {
    Field factors = degrees.map(1, c -> DoubleStream.generate(() -> 1).limit(c.rows()).toArray());
    for (int round = 0; round < FITTING_ROUNDS; round++) {
      try (Field before = factors;
          Field found =
              sample
                  .exchange()
                  .sweep(
                      before,
                      local ->
                          sample.blocks().zip(local, (block, by) -> scaled(block, by).degrees()),
                      1,
                      Precision.FULL)) {
        factors = before.map(1, ProjectedLaplacian::refit, degrees.as("wanted"), found.as("found"));
      }
    }
    try (Field last = factors) {
      Graph fitted =
          sample.spanningSubgraph(
              sample
                  .blocks()
                  .zip(sample.exchange().gather(last), ProjectedLaplacian::scaled)
                  .detached());
      sample.blocks().close();
      return fitted;
    }
  }

  private static double[] refit(Field.Chunk chunk) {
    double[] ratios = Rows.scaled(chunk.get("wanted"), Rows.over(1, chunk.get("found")));
    return Rows.scaled(
        chunk.values(),
        Arrays.stream(ratios).map(ratio -> ratio > 0 ? Math.sqrt(ratio) : 1).toArray());
  }

  private static EdgeBlock scaled(EdgeBlock block, double[] factors) {
    double[] weights = new double[block.size()];
    Arrays.setAll(
        weights, e -> block.weight(e) * factors[block.tails()[e]] * factors[block.heads()[e]]);
    return block.withWeights(weights);
  }
}
