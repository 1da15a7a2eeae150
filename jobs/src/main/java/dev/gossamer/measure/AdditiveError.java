package dev.gossamer.measure;

import dev.gossamer.distributed.Graph;
import dev.gossamer.linalg.Field;
import dev.gossamer.linalg.Lobpcg;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.Operator;
import dev.gossamer.linalg.Rows;
import java.util.Arrays;

/**
 * The norms of L − L_H for a subgraph H: the Frobenius one exactly, the spectral one by iteration.
 */
public record AdditiveError(double frobenius, double spectral) {

  public static AdditiveError of(Graph g, Graph h, long seed) {
    double unit = g.totalWeight();
    try (Graph difference =
        g.with(
            g.blocks()
                .zip(
                    h.blocks(),
                    (full, sparse) ->
                        full.withWeights(
                                Rows.plusScaled(
                                    full.weights(), full.weightsIn(sparse), new double[] {-1}))
                            .scaled(1 / unit)))) {
      double offDiagonal =
          difference.blocks().sum(block -> Rows.dots(block.weights(), block.weights(), 1))[0];
      double frobenius =
          Math.sqrt(
              2 * offDiagonal
                  + difference.degrees().sum(c -> Rows.dots(c.field(0), c.field(0), 1))[0]);
      if (frobenius == 0) {
        return new AdditiveError(0, 0);
      }
      Operator pencil =
          (vectors, width) -> {
            try (Field image = difference.laplacianTimes(vectors, width)) {
              return image.map(
                  c ->
                      Rows.beside(
                          Arrays.stream(c.field(0)).map(value -> value / frobenius).toArray(),
                          width,
                          c.field(1),
                          width),
                  vectors);
            }
          };
      try (Field noise = g.degrees().map(c -> Noise.white(c.firstVertex(), c.rows(), seed));
          Measurement measurement =
              new Measurement(
                  new Lobpcg(pencil, (vectors, width) -> vectors.map(c -> c.field(0)), noise),
                  g,
                  false,
                  0)) {
        Spectrum range = measurement.settle();
        return new AdditiveError(
            unit * frobenius, unit * frobenius * Math.max(-range.lambdaMin(), range.lambdaMax()));
      }
    }
  }
}
