package dev.gossamer.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.HubsFirst;
import dev.gossamer.truth.TestGraph;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PanelKernelTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 7, 16})
  void theVectorAndPlainKernelsAgreeToTheLastBit(int width) {
    EdgeBlock block = TestGraph.random(90, 0.3, 6, 1).block();
    double[] x = new Random(2).doubles(90L * width).toArray();
    assertThat(PanelKernel.FASTEST.laplaciansTimes(List.of(HubsFirst.asItIs(block)), x, width))
        .containsExactly(
            new PlainKernel().laplaciansTimes(List.of(HubsFirst.asItIs(block)), x, width));
    Function<PanelKernel, double[]> product =
        kernel -> {
          double[] panel = new Random(3).doubles(4 * 90).toArray();
          kernel.addProduct(block.weights(), 1, 3, 20, x, 2, 4, panel, 8);
          return panel;
        };
    assertThat(product.apply(PanelKernel.FASTEST))
        .containsExactly(product.apply(new PlainKernel()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6})
  void aSweepInEitherOrderAddsEachEdgesFlow(int width) {
    EdgeBlock block = TestGraph.random(90, 0.1, 2, 1).addClique(70, 20, () -> 3).block();
    double[] x = new Random(2).doubles(90L * width).toArray();
    double[] expected = new double[x.length];
    for (int e = 0; e < block.size(); e++) {
      for (int j = 0; j < width; j++) {
        int u = block.tails()[e] * width + j;
        int v = block.heads()[e] * width + j;
        expected[u] += block.weight(e) * (x[u] - x[v]);
        expected[v] += block.weight(e) * (x[v] - x[u]);
      }
    }
    List<HubsFirst> orders = List.of(HubsFirst.asItIs(block), HubsFirst.of(block));
    assertThat(orders.get(1).place(0)).isPositive();
    assertThat(PanelKernel.FASTEST.laplaciansTimes(orders, x, width))
        .containsExactly(RowMajor.beside(expected, width, expected, width), within(1e-9));
  }

  /** The kernel is loaded by its name, and a wrong one would only make every run slower. */
  @Test
  void theVectorKernelIsUsedWhereTheProcessorHasWideVectors() throws ReflectiveOperationException {
    Object species =
        Class.forName("jdk.incubator.vector.DoubleVector").getField("SPECIES_PREFERRED").get(null);
    int lanes =
        (int)
            Class.forName("jdk.incubator.vector.VectorSpecies").getMethod("length").invoke(species);
    assertThat(PanelKernel.FASTEST instanceof PlainKernel).isEqualTo(lanes < PanelKernel.PANEL);
  }
}
