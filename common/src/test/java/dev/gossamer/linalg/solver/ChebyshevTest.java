package dev.gossamer.linalg.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.linalg.ArrayVectors;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChebyshevTest {

  /** The matrix is diagonal, so each row is an eigenvector, and its solution is 1. */
  @ParameterizedTest
  @CsvSource({"0.1, 2, 8", "0.28, 1.8, 4", "0.9, 1.1, 1", "1, 1.05, 0"})
  void theErrorIsSmallAlongEveryEigenvector(double gap, double top, int sweeps) {
    double[] degrees = IntStream.rangeClosed(0, 200).mapToDouble(v -> 1 + v % 7).toArray();
    double[] diagonal = new double[degrees.length];
    Arrays.setAll(diagonal, v -> degrees[v] * (gap + (top - gap) * v / 200));
    LinearMap matrix = x -> x.map(1, c -> RowMajor.scaled(c.values(), diagonal));
    AtomicInteger made = new AtomicInteger();
    VertexVectors x =
        new Chebyshev(gap, top, 0.04)
            .solve(
                matrix,
                ArrayVectors.of(1, degrees),
                Precision.FULL,
                ArrayVectors.of(1, diagonal),
                made::incrementAndGet);
    double error =
        MathArrays.distanceInf(x.sum(VertexVectors.Chunk::values), RowMajor.filled(201, 1));
    assertThat(error).isLessThan(0.04);
    assertThat(made).hasValue(sweeps);
  }
}
