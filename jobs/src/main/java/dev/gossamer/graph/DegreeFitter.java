package dev.gossamer.graph;

import static java.util.Objects.requireNonNull;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.kernel.DegreeFit;
import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.Rows;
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
  public static Field factors(
      DegreeFit fit,
      Exchange exchange,
      Shards<EdgeBlock> blocks,
      Field wanted,
      Precision precision) {
    Field factors = null;
    for (int round = 0; round < fit.rounds(); round++) {
      try (Field before = factors;
          Field found =
              before == null
                  ? exchange.sum(blocks.map(EdgeBlock::degrees), 1, precision)
                  : exchange.sweep(
                      before,
                      local -> blocks.zip(local, fit::scaled).map(EdgeBlock::degrees),
                      1,
                      precision)) {
        Field[] others = before == null ? new Field[] {wanted} : new Field[] {wanted, before};
        factors = found.map(1, c -> precision.roundInPlace(corrected(fit, c.arrays())), others);
      }
    }
    return requireNonNull(factors);
  }

  /**
   * The columns are the found degrees, the wanted ones and, after the first round, the factors so
   * far.
   */
  private static double[] corrected(DegreeFit fit, double[][] columns) {
    double[] corrections = fit.corrections(Rows.divided(columns[1], columns[0]));
    return columns.length > 2 ? Rows.scaled(columns[2], corrections) : corrections;
  }
}
