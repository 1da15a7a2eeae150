package dev.gossamer.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.block.AdjacencyBlock;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.truth.TestGraph;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PanelKernelTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 7, 16})
  void theVectorAndPlainKernelsAgreeToTheLastBit(int width) {
    EdgeBlock block = TestGraph.random(90, 0.3, 6, 1).block();
    double[] x = new Random(2).doubles(90L * width).toArray();
    assertThat(PanelKernel.FASTEST.laplaciansTimes(List.of(PackedBlock.of(block)), x, width))
        .containsExactly(
            new PlainKernel().laplaciansTimes(List.of(PackedBlock.of(block)), x, width));
    Function<PanelKernel, double[]> product =
        kernel -> {
          double[] panel = new Random(3).doubles(4 * 90).toArray();
          kernel.addProduct(block.weights(), 1, 3, 20, x, 2, 4, panel, 8);
          kernel.addFourProducts(block.weights(), 0, 1, 3, 19, x, 2, 4, panel, 4);
          return panel;
        };
    assertThat(product.apply(PanelKernel.FASTEST))
        .containsExactly(product.apply(new PlainKernel()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6})
  void aSweepByEdgesAddsEachEdgesFlow(int width) {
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
    assertThat(
            PanelKernel.FASTEST.laplaciansTimes(
                Collections.nCopies(2, PackedBlock.of(block)), x, width))
        .containsExactly(RowMajor.beside(expected, width, expected, width), within(1e-9));
  }

  /**
   * Two blocks, one with equal weights, are cut into three ranges of rows with several tiles each.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6})
  void aSweepByRowsAddsEachEdgesFlowAndBothKernelsAgree(int width) {
    Random random = new Random(width);
    int[] vertices = random.ints(0, 240_000).distinct().limit(90).sorted().toArray();
    vertices[89] = 239_999;
    EdgeBlock weighted = TestGraph.random(90, 0.3, 2, 1).block();
    EdgeBlock plain = TestGraph.random(90, 0.2, 0, 2).block();
    List<EdgeBlock> blocks =
        List.of(
            new EdgeBlock(vertices, plain.tails(), plain.heads(), new double[] {2.5}),
            new EdgeBlock(vertices, weighted.tails(), weighted.heads(), weighted.weights()));
    int stride = PanelKernel.panelWidth(width);
    int[] order = IntStream.range(0, 240_000).map(v -> v * 7 % 240_000).toArray();
    double[][] panels = new double[(width + stride - 1) / stride][];
    Arrays.setAll(panels, panel -> random.doubles(240_001L * stride).toArray());
    for (List<EdgeBlock> graph : List.of(blocks, blocks.subList(0, 1))) {
      double[] expected = new double[240_000 * width];
      for (EdgeBlock block : graph) {
        for (int e = 0; e < block.size(); e++) {
          int u = vertices[block.tails()[e]];
          int v = vertices[block.heads()[e]];
          for (int j = 0; j < width; j++) {
            double[] x = panels[j / stride];
            double flow =
                block.weight(e)
                    * (x[order[u] * stride + j % stride] - x[order[v] * stride + j % stride]);
            expected[u * width + j] += flow;
            expected[v * width + j] -= flow;
          }
        }
      }
      for (int range = 0; range < 3; range++) {
        int part = range;
        int first = 90_000 * range;
        int rows = Math.min(90_000, 240_000 - first);
        List<AdjacencyBlock.Part> parts =
            graph.stream()
                .map(
                    block ->
                        AdjacencyBlock.split(block, v -> v / 90_000, 3, v -> order[v]).get(part))
                .toList();
        List<AdjacencyBlock> twice =
            Collections.nCopies(2, AdjacencyBlock.of(parts, first, rows, order));
        double[] own = Arrays.copyOfRange(expected, first * width, (first + rows) * width);
        double[] found = PanelKernel.FASTEST.rowsTimes(twice, panels, width);
        // AssertJ's containsExactly takes quadratic time.
        assertThat(MathArrays.distanceInf(found, RowMajor.beside(own, width, own, width)))
            .isLessThan(1e-9);
        assertThat(Arrays.mismatch(found, new PlainKernel().rowsTimes(twice, panels, width)))
            .isEqualTo(-1);
      }
    }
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
