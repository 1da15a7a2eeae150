package dev.gossamer.graph;

import static java.util.Objects.requireNonNull;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.kernel.DegreeFit;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.Exchange;

/** Runs a {@link DegreeFit} over the blocks of a distributed graph, with one sweep a round. */
public final class DegreeFitter {
  private DegreeFitter() {}

  /**
   * Returns each vertex's factor, for {@link DegreeFit#scaled}. The caller closes the result.
   *
   * @param blocks the edges to scale, with the vertex tables that the exchange connects
   * @param precision of the degrees and the factors that are exchanged
   */
  public static VertexVectors factors(
      DegreeFit fit,
      Exchange exchange,
      Shards<EdgeBlock> blocks,
      VertexVectors wanted,
      Precision precision) {
    VertexVectors factors = null;
    for (double power : fit.powers()) {
      try (VertexVectors before = factors;
          VertexVectors found =
              before == null
                  ? exchange.sum(blocks.map(EdgeBlock::degrees), 1, precision)
                  : exchange.sweep(
                      before,
                      local -> blocks.zip(local, fit::scaled).map(EdgeBlock::degrees),
                      1,
                      precision)) {
        VertexVectors[] others =
            before == null ? new VertexVectors[] {wanted} : new VertexVectors[] {wanted, before};
        factors = found.map(1, c -> precision.roundInPlace(corrected(c.arrays(), power)), others);
      }
    }
    return requireNonNull(factors);
  }

  /**
   * The columns are the found degrees, the wanted ones and, after the first round, the factors so
   * far.
   */
  private static double[] corrected(double[][] columns, double power) {
    double[] corrections = DegreeFit.corrections(RowMajor.divided(columns[1], columns[0]), power);
    return columns.length > 2 ? RowMajor.scaled(columns[2], corrections) : corrections;
  }
}
