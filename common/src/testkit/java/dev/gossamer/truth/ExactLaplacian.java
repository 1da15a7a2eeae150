package dev.gossamer.truth;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * A small Laplacian, held exactly. It is factored in 400 digits, for weights within 240 decades.
 */
public final class ExactLaplacian {
  private static final MathContext DIGITS = new MathContext(400);

  /** Every weight is held so many times over, so that divisors up to 10 leave no remainder. */
  private static final int SCALE = 2520;

  private final BigDecimal[][] matrix;

  private ExactLaplacian(int order) {
    matrix = new BigDecimal[order][order];
    Arrays.stream(matrix).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
  }

  public static ExactLaplacian of(TestGraph graph, int order) {
    ExactLaplacian laplacian = new ExactLaplacian(order);
    graph.weights().forEach((pair, weight) -> laplacian.add(pair.u(), pair.v(), weight, 1, 1));
    return laplacian;
  }

  public static ExactLaplacian of(TestTable table, String pairWeight, int order) {
    ExactLaplacian laplacian = new ExactLaplacian(order);
    table.forEachPair(pairWeight, laplacian::add);
    return laplacian;
  }

  private void add(int u, int v, double a, double b, int divisor) {
    assertThat(SCALE % divisor).isZero();
    BigDecimal weight =
        new BigDecimal(a).multiply(new BigDecimal(b)).multiply(new BigDecimal(SCALE / divisor));
    matrix[u][u] = matrix[u][u].add(weight);
    matrix[v][v] = matrix[v][v].add(weight);
    matrix[u][v] = matrix[u][v].subtract(weight);
    matrix[v][u] = matrix[u][v];
  }

  /** Whether the error of h is below ε. This must be connected, on all its vertices. */
  public boolean isApproximatedBy(ExactLaplacian h, double epsilon) {
    BigDecimal bound = new BigDecimal(epsilon);
    return isDefinite(BigDecimal.ONE.add(bound), h, BigDecimal.ONE.negate())
        && isDefinite(bound.subtract(BigDecimal.ONE), h, BigDecimal.ONE);
  }

  /** Of own·this + theirs·other with the last vertex held at zero, by the pivots of elimination. */
  private boolean isDefinite(BigDecimal own, ExactLaplacian other, BigDecimal theirs) {
    int free = matrix.length - 1;
    BigDecimal[][] a = new BigDecimal[free][free];
    for (int i = 0; i < free; i++) {
      for (int j = 0; j <= i; j++) {
        a[i][j] = own.multiply(matrix[i][j]).add(theirs.multiply(other.matrix[i][j]), DIGITS);
      }
    }
    for (int k = 0; k < free; k++) {
      if (a[k][k].signum() <= 0) {
        return false;
      }
      BigDecimal inverse = BigDecimal.ONE.divide(a[k][k], DIGITS);
      for (int i = k + 1; i < free; i++) {
        BigDecimal factor = a[i][k].multiply(inverse, DIGITS);
        for (int j = k + 1; j <= i && factor.signum() != 0; j++) {
          a[i][j] = a[i][j].subtract(factor.multiply(a[j][k]), DIGITS);
        }
      }
    }
    return true;
  }
}
