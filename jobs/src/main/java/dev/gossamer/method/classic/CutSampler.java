package dev.gossamer.method.classic;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.error.Strings;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.Connectivity;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.measure.CutError;
import dev.gossamer.measure.Measurement;
import dev.gossamer.measure.Spectrum;
import dev.gossamer.method.Algorithm;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.Sample;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A coin for each edge, with chance min(1, c·ln²n·w/(ε²λ)) for a lower bound λ on the connectivity
 * of its ends (Fung, Hariharan, Harvey and Panigrahi 2011).
 *
 * <p>Proved for a large enough c: every cut is within 1 ± ε with high probability. The spectrum
 * need not be. The cost is one shuffle and O(m log n) work, with no solve.
 */
public final class CutSampler implements Algorithm {
  /**
   * Far below the theorem's constant, which keeps every edge of any graph that can be stored. At
   * this c the Chernoff bound on any one cut is 2·exp(−ln²n/3), and the rest is measured.
   */
  private static final double OVERSAMPLING = 1;

  /**
   * Small blocks are pooled up to so many edges, as a bound grows with the subgraph that it comes
   * from.
   */
  private static final long POOLED_EDGES = 4_000_000;

  @Override
  public Traits traits() {
    return new Traits(Epsilon.THEOREM, RunOptions.OVERSAMPLING);
  }

  @Override
  public Sample sample(RunContext context, Size size, RunOptions options) {
    Graph graph = context.graph();
    try (Shards<double[]> scores = context.progress().in(Phase.SCORE, () -> scores(graph))) {
      double scale =
          Objects.requireNonNullElse(options.find(RunOptions.OVERSAMPLING), OVERSAMPLING)
              * Math.pow(Math.log(Math.max(3, graph.vertices())), 2);
      double rate = ImportanceSampling.rate(size, scores, epsilon -> scale / (epsilon * epsilon));
      return new Sample(
              ImportanceSampling.independently(graph, scores, rate, options.seed),
              "for cuts only, and proved only for a far larger constant: a sample of cuts is"
                  + " measured")
          .withFigure("rate", rate);
    }
  }

  private static Shards<double[]> scores(Graph graph) {
    Shards<double[]> bounds = lowerBounds(graph, POOLED_EDGES);
    Shards<double[]> weights = graph.blocks().map(EdgeBlock::weights);
    return weights.zip(bounds, RowMajor::divided).persist("connectivities").materialize();
  }

  /** Lower bounds on each edge's connectivity, from pools of consecutive blocks. */
  static Shards<double[]> lowerBounds(Graph graph, long pooledEdges) {
    int blocks = graph.blocks().count();
    int perPool = (int) Math.min(blocks, (double) pooledEdges * blocks / graph.edges());
    if (perPool <= 1) {
      return graph.blocks().map(Connectivity::lowerBounds);
    }
    return graph
        .blocks()
        .mapIndexed((index, block) -> new Message<>(index / perPool, block))
        .shuffle((blocks + perPool - 1) / perPool, List::of)
        .shuffle(blocks, CutSampler::boundPool)
        .map(messages -> messages.get(0).content());
  }

  private static List<Message<double[]>> boundPool(List<Message<EdgeBlock>> pool) {
    double[] bounds = Connectivity.lowerBounds(EdgeBlock.concatenate(Message.contents(pool)));
    return Message.replies(pool, EdgeBlock::size, bounds, (block, slice) -> slice);
  }

  @Override
  public Sample measured(RunContext context, Sample sample, RunOptions options) {
    try (Measurement measurement = context.measurement(sample.graph())) {
      Spectrum spectrum = measurement.runFully();
      try (VertexVectors vectors = measurement.vectors()) {
        CutError error = CutError.of(context.graph(), sample.graph(), vectors, options.seed);
        // A piece that H splits off is itself a cut, and has lost all its weight.
        boolean split = sample.graph().components() > context.graph().components();
        return sample
            .with(spectrum)
            .withFigure("sampledCutError", Math.max(error.worst(), split ? 1 : 0))
            .withFigure("singleVertexCutError", error.singleVertex())
            .withFigure("randomCutError", error.random())
            .withFigure("sweepCutError", error.alongEigenvectors());
      }
    }
  }

  @Override
  public Map<String, String> summary(Map<String, Object> details) {
    Object worst = details.get("sampledCutError");
    return worst == null
        ? Map.of()
        : Map.of("cuts", Strings.format("%.4f, the worst in a sample of cuts", worst));
  }
}
