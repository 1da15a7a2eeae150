package dev.gossamer.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.block.EdgeBlock;
import java.util.List;
import org.junit.jupiter.api.Test;

class DegreeFitTest {
  private static final EdgeBlock TRIANGLE =
      new EdgeBlock(
          new int[] {0, 1, 2, 3}, new int[] {0, 0, 1}, new int[] {1, 2, 2}, new double[] {1});

  /**
   * A triangle's degrees fix its weights: each is (d_u + d_v − d_w)/2. The fourth vertex has no
   * edge.
   */
  @Test
  void aTriangleGetsTheOneSetOfWeightsThatHasItsDegrees() {
    assertThat(new DegreeFit(200).fit(TRIANGLE, new double[] {3, 4, 5, 0}).weights())
        .containsExactly(new double[] {1, 2, 3}, within(1e-9));
  }

  @Test
  void aWeightMovesNoFurtherThanTheLimitAndZeroStaysZero() {
    EdgeBlock block = TRIANGLE.withWeights(new double[] {1, 1, 0});
    assertThat(
            new DegreeFit(List.of(0.5), 3).scaled(block, new double[] {1, 100, 0.01, 1}).weights())
        .containsExactly(3, 1.0 / 3, 0);
  }

  @Test
  void aVertexWithNothingToFitKeepsItsFactor() {
    assertThat(
            DegreeFit.corrections(new double[] {4, 0, Double.NaN, Double.POSITIVE_INFINITY}, 0.5))
        .containsExactly(2, 1, 1, 1);
  }
}
