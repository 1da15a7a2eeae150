package dev.gossamer.measure;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * The norms of L − L_H for a subgraph H: the Frobenius one exactly, the spectral one by iteration.
 */
public record AdditiveError(double frobenius, double spectral) {

  public static AdditiveError of(Graph g, Graph h, long seed) {
    double unit = g.totalWeight();
    try (Graph difference =
        g.withBlocks(
            g.blocks().zip(h.blocks(), (full, sparse) -> minus(full, sparse).scaled(1 / unit)))) {
      double offDiagonal =
          difference.blocks().sum(block -> RowMajor.dots(block.weights(), block.weights(), 1))[0];
      double frobenius =
          Math.sqrt(
              2 * offDiagonal
                  + difference.degrees().sum(c -> RowMajor.dots(c.values(), c.values(), 1))[0]);
      if (frobenius == 0) {
        return new AdditiveError(0, 0);
      }
      int width = g.plan().measuringVectors(g.shape());
      LinearMap pencil =
          vectors -> {
            try (VertexVectors image = difference.laplacian(Precision.FULL).apply(vectors);
                VertexVectors scaled =
                    image.map(
                        width, c -> Arrays.stream(c.values()).map(y -> y / frobenius).toArray())) {
              return scaled.beside(vectors);
            }
          };

      try (VertexVectors noise = g.degrees().map(width, c -> Noise.white(c, width, seed));
          Measurement measurement = Measurement.ofNorm(pencil, g, noise)) {
        Spectrum range = measurement.runFully();
        return new AdditiveError(
            unit * frobenius, unit * frobenius * Math.max(-range.lambdaMin(), range.lambdaMax()));
      }
    }
  }

  private static EdgeBlock minus(EdgeBlock full, EdgeBlock sparse) {
    return full.withWeights(MathArrays.ebeSubtract(full.weights(), full.weightsIn(sparse)));
  }
}
