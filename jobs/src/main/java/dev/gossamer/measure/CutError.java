package dev.gossamer.measure;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Shards;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The worst relative error over a sample of cuts: every single vertex, 16 random halves, and 31
 * thresholds along each of the extreme eigenvectors. The spectral error bounds it from above.
 */
public record CutError(double singleVertex, double random, double alongEigenvectors) {
  private static final int RANDOM_CUTS = 16;
  private static final int BINS = 32;

  public static CutError of(Graph g, Graph h, VertexVectors eigenvectors, long seed) {
    int width = eigenvectors.width();
    VertexVectors.Kernel ofChunk = c -> new double[] {worst(c.values(), c.get("found"))};
    double singleVertex = g.degrees().max(ofChunk, h.degrees().as("found"));
    List<double[]> extents = eigenvectors.collect(CutError::extents);
    double[] limits =
        IntStream.range(0, 2 * width)
            .mapToDouble(i -> extents.stream().mapToDouble(extent -> extent[i]).max().orElse(0))
            .toArray();
    Shards<double[]> local = g.exchange().gather(eigenvectors);
    Function<Graph, double[]> thresholds =
        graph ->
            RowMajor.sum(
                graph.blocks().zip(local, (block, x) -> thresholdCuts(block, x, limits)).collect());
    Function<Graph, double[]> halves =
        graph -> graph.blocks().sum(block -> randomCuts(block, Seeds.derive(seed, "cuts")));
    return new CutError(
        singleVertex,
        worst(halves.apply(g), halves.apply(h)),
        worst(thresholds.apply(g), thresholds.apply(h)));
  }

  public double worst() {
    return Math.max(singleVertex, Math.max(random, alongEigenvectors));
  }

  private static double worst(double[] wanted, double[] found) {
    return IntStream.range(0, wanted.length)
        .filter(i -> wanted[i] > 0)
        .mapToDouble(i -> Math.abs(found[i] / wanted[i] - 1))
        .max()
        .orElse(0);
  }

  /** The greatest value of each column, then of its negation. */
  private static double[] extents(VertexVectors.Chunk chunk) {
    int width = chunk.columns().get(0).width();
    double[] extents = RowMajor.Merge.GREATEST.neutral(2 * width);
    for (int i = 0; i < chunk.values().length; i++) {
      extents[i % width] = Math.max(extents[i % width], chunk.values()[i]);
      extents[width + i % width] = Math.max(extents[width + i % width], -chunk.values()[i]);
    }
    return extents;
  }

  private static double[] randomCuts(EdgeBlock block, long seed) {
    long[] sides = Arrays.stream(block.vertices()).mapToLong(v -> Seeds.derive(seed, v)).toArray();
    double[] cuts = new double[RANDOM_CUTS];
    for (int e = 0; e < block.size(); e++) {
      long apart = sides[block.tails()[e]] ^ sides[block.heads()[e]];
      for (int cut = 0; cut < RANDOM_CUTS; cut++) {
        cuts[cut] += (apart >>> cut & 1) * block.weight(e);
      }
    }
    return cuts;
  }

  private static double[] thresholdCuts(EdgeBlock block, double[] x, double[] limits) {
    int width = limits.length / 2;
    int[] bins = new int[x.length];
    for (int i = 0; i < x.length; i++) {
      double lowest = -limits[width + i % width];
      bins[i] = Math.min(BINS - 1, (int) (BINS * (x[i] - lowest) / (limits[i % width] - lowest)));
    }
    double[] cuts = new double[width * BINS];
    for (int e = 0; e < block.size(); e++) {
      for (int j = 0; j < width; j++) {
        int a = bins[block.tails()[e] * width + j];
        int b = bins[block.heads()[e] * width + j];
        for (int cut = Math.min(a, b); cut < Math.max(a, b); cut++) {
          cuts[j * BINS + cut] += block.weight(e);
        }
      }
    }
    return cuts;
  }
}
