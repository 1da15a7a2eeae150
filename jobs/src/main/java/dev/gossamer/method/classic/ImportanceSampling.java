package dev.gossamer.method.classic;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.Histogram;
import dev.gossamer.random.Multinomial;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.Progress;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.settings.Size;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The two ways to sample edges in proportion to a score. Both have E[L_H] = L. */
public final class ImportanceSampling {
  private ImportanceSampling() {}

  private static Histogram histogram(Shards<double[]> scores) {
    return scores
        .map(values -> Histogram.of(values.length, e -> values[e]))
        .reduce(Histogram::plus);
  }

  /**
   * How often each item is drawn, over how often it is expected to be. The draws are split over the
   * shards and then within each, which is exactly multinomial and costs one pass for any number.
   */
  public static Shards<double[]> multinomial(Shards<double[]> scores, long draws, long seed) {
    double[] totals =
        scores.map(values -> Arrays.stream(values).sum()).collect().stream()
            .mapToDouble(sum -> sum)
            .toArray();
    double total = Arrays.stream(totals).sum();
    long[] shares = Multinomial.split(draws, totals, Seeds.stream(Seeds.derive(seed, "blocks")));
    return scores.mapIndexed(
        (index, values) -> {
          long[] counts =
              Multinomial.split(
                  shares[index],
                  values,
                  Seeds.stream(Seeds.derive(Seeds.derive(seed, "draws"), index)));
          double[] factors = new double[values.length];
          Arrays.setAll(
              factors, e -> counts[e] == 0 ? 0 : (double) counts[e] / draws * (total / values[e]));
          return factors;
        });
  }

  static Graph withReplacement(Graph graph, Shards<double[]> scores, long draws, long seed) {
    Shards<double[]> factors = multinomial(scores, draws, seed);
    return graph.withBlocks(
        graph.blocks().zip(factors, (block, by) -> block.reweighted(e -> block.weight(e) * by[e])));
  }

  /** The number of draws for a size; {@code theorem} gives it for an error. */
  static long count(
      Size size, Shards<double[]> scores, DoubleUnaryOperator theorem, Progress progress) {
    if (size instanceof Size.Samples samples) {
      return samples.count();
    }
    double draws;
    if (size instanceof Size.Edges edges) {
      Histogram histogram = histogram(scores);
      double total = histogram.total(score -> score);
      DoubleUnaryOperator distinct =
          t -> histogram.total(score -> -Math.expm1(t * Math.log1p(-Math.min(1, score / total))));
      draws = Math.rint(Histogram.solve(distinct, (double) edges.count()));
    } else {
      draws = Math.ceil(theorem.applyAsDouble(((Size.Epsilon) size).value()));
    }
    if (draws > Multinomial.MAX_DRAWS) {
      progress.warn("this size needs %.3g draws, but only the limit of 10^15 were made", draws);
    }
    return (long) Math.max(1, Math.min(Multinomial.MAX_DRAWS, draws));
  }

  /** Keeps each edge on its own, with chance min(1, rate·score). */
  static Graph independently(Graph graph, Shards<double[]> scores, double rate, long seed) {
    long coins = Seeds.derive(seed, "coins");
    return graph.withBlocks(
        graph
            .blocks()
            .zipIndexed(scores, (i, block, values) -> toss(block, values, rate, coins, i)));
  }

  private static EdgeBlock toss(EdgeBlock block, double[] scores, double rate, long seed, int at) {
    long coins = Seeds.derive(seed, at);
    return block.reweighted(
        e -> {
          double chance = Math.min(1, rate * scores[e]);
          return Seeds.uniform(Seeds.derive(coins, e)) < chance ? block.weight(e) / chance : 0;
        });
  }

  /** The rate for a size; {@code theorem} gives it for an error. */
  static double rate(Size size, Shards<double[]> scores, DoubleUnaryOperator theorem) {
    return size instanceof Size.Edges edges
        ? histogram(scores).rateKeeping((double) edges.count())
        : theorem.applyAsDouble(((Size.Epsilon) size).value());
  }
}
