package dev.gossamer.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gossamer.Local;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.runtime.exchange.ShardedVectors;
import dev.gossamer.runtime.exchange.VertexLayout;
import dev.gossamer.runtime.exchange.VertexRanges;
import dev.gossamer.solve.Preconditioner;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.Truth;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;

class CertifierTest {
  /** {@code -Dpairs=1000} makes the full check. */
  private static final int PAIRS = Integer.getInteger("pairs", 120);

  private static TestGraph graph(int kind, Random random) {
    int n = 10 + random.nextInt(60);
    DoubleSupplier weight = () -> 1 + random.nextDouble();
    return switch (kind) {
      case 0 -> TestGraph.random(2 * n, random.nextDouble(), 1, random.nextLong());
      case 1 -> TestGraph.random(n, random.nextDouble(), 12, random.nextLong());
      case 2 -> TestGraph.random(3 * n, 0.01, 12, random.nextLong());
      case 3 -> TestGraph.chain(4, n / 2, random.nextLong());
      case 4 ->
          TestGraph.random(n, 0.7, 1, random.nextLong())
              .addClique(n, 25, weight)
              .add(0, n, Math.pow(10, -3 - 9 * random.nextDouble()));
      default ->
          TestGraph.random(n, 0.5, 3, random.nextLong())
              .addClique(n, 2, weight)
              .addClique(n + 2, 20, () -> 1e-6 * weight.getAsDouble());
    };
  }

  /** Sampled, jittered, or an exact copy but for one edge: the lightest, or any. */
  private static TestGraph sparsifier(TestGraph g, int kind, Random random) {
    TestGraph h = TestGraph.empty();
    double spread = Math.pow(10, -2 * random.nextDouble());
    TestGraph.Pair odd =
        kind == 2
            ? List.copyOf(g.weights().keySet()).get(random.nextInt(g.size()))
            : Collections.min(g.weights().entrySet(), Map.Entry.comparingByValue()).getKey();
    g.weights()
        .forEach(
            (pair, weight) -> {
              double factor =
                  switch (kind) {
                    case 0 -> random.nextDouble() < 0.7 ? 1 / 0.7 : 0;
                    case 1 -> 1 + spread * (2 * random.nextDouble() - 1);
                    default ->
                        !pair.equals(odd) ? 1 : random.nextBoolean() ? 1 - spread : 1 + spread;
                  };
              if (factor > 0) {
                h.add(pair.u(), pair.v(), weight * factor);
              }
            });
    return h;
  }

  private static double energy(TestGraph graph, double[] x) {
    return graph.weights().entrySet().stream()
        .mapToDouble(
            edge -> edge.getValue() * Math.pow(x[edge.getKey().u()] - x[edge.getKey().v()], 2))
        .sum();
  }

  private static Certificate certify(
      Workspace workspace, TestGraph g, TestGraph h, double bound, long seed) {
    EdgeBlock all = g.block();
    EdgeBlock some = h.block();
    Graph full =
        new Graph(
            VertexLayout.of(
                workspace.plan(), ExecutionMode.LOCAL, VertexRanges.spread(g.order(), 1)),
            Shards.onDriver(workspace, List.of(all)));
    Graph sparse =
        full.withBlocks(
            Shards.onDriver(
                workspace,
                List.of(
                    new EdgeBlock(
                        all.vertices(), some.tails(), some.heads(), some.storedWeights()))));
    Preconditioner preconditioner = Preconditioner.of(full);
    preconditioner.prepareForMeasuring(null);
    return new Certifier(full, new Pencil(sparse, full), preconditioner, bound, 1).run(seed);
  }

  @Test
  void noFalseBoundIsProvedAndEveryTrueOneWithSlackIs() {
    try (Workspace workspace = Local.workspace()) {
      for (int seed = 0, pairs = 0; pairs < PAIRS; seed++) {
        Random random = new Random(Seeds.derive(1, seed));
        TestGraph g = graph(seed % 6, random);
        TestGraph h = sparsifier(g, seed / 6 % 4, random);
        double truth = Truth.rangeAtAnyScale(g, h).epsilon();
        if (truth < 1e-5) {
          continue; // The odd edge carries nothing.
        }
        pairs++;
        assertThat(certify(workspace, g, h, 1.03 * truth, seed).verdict())
            .as("seed %d", seed)
            .isEqualTo(Certificate.Verdict.PROVED);
        for (double share : new double[] {0.999, 0.9}) {
          Certificate against = certify(workspace, g, h, share * truth, seed);
          assertThat(against.verdict()).as("seed %d", seed).isEqualTo(Certificate.Verdict.REFUTED);
          double[] x = against.witness().values();
          assertThat(Math.abs(energy(h, x) / energy(g, x) - 1))
              .as("seed %d", seed)
              .isGreaterThan(share * truth);
        }
      }
    }
  }

  @Test
  void noProofStandsBesideAMeasurementThatContradictsIt() {
    Certificate proved = new Certificate(Certificate.Verdict.PROVED, 0.3, 1e-6, 9, null);
    assertThat(proved.reconciledWith(new Spectrum(0.75, 1.29, true, 5))).isSameAs(proved);
    assertThat(proved.reconciledWith(new Spectrum(0.75, 1.3 + 1e-12, true, 5)).verdict())
        .isEqualTo(Certificate.Verdict.UNDECIDED);
    assertThat(proved.reconciledWith(new Spectrum(0.75, 426, false, 5)).witness().ratio())
        .isEqualTo(426);
    assertThat(proved.reconciledWith(new Spectrum(0.6, 1.1, true, 5)).witness().ratio())
        .isEqualTo(0.6);
  }

  @Test
  void aBoundThatIsExactlyTheErrorIsNotRefuted() {
    TestGraph g = TestGraph.dumbbell(20);
    try (Workspace workspace = Local.workspace()) {
      assertThat(certify(workspace, g, TestGraph.dumbbell(20).add(19, 20, 0.25), 0.25, 1).verdict())
          .isEqualTo(Certificate.Verdict.UNDECIDED);
    }
  }

  /**
   * The failure probability rests on this: the noise's part along a unit vector is standard
   * Gaussian.
   */
  @Test
  void theNoiseHasAGaussianPartAlongAFaintCut() {
    TestGraph g =
        TestGraph.clique(6).addClique(6, 6, () -> 1).add(0, 6, 1e-12).addClique(12, 3, () -> 9);
    try (Workspace workspace = Local.workspace()) {
      Graph graph =
          new Graph(
              VertexLayout.of(workspace.plan(), ExecutionMode.LOCAL, VertexRanges.spread(15, 1)),
              Shards.onDriver(workspace, List.of(g.block())));
      double[] parts = new double[2000];
      for (int i = 0; i < parts.length; i++) {
        double[] noise =
            RowMajor.columns(ShardedVectors.rowsOf(graph.centredNoise(i / 4)), 4, i % 4, 1);
        assertThat(Arrays.stream(noise, 0, 12).sum()).isCloseTo(0, within(1e-9));
        parts[i] =
            (Arrays.stream(noise, 0, 6).sum() - Arrays.stream(noise, 6, 12).sum()) / Math.sqrt(60);
      }
      assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new NormalDistribution(), parts))
          .isGreaterThan(0.001);
    }
  }
}
