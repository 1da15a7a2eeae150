package dev.gossamer.method.balanced;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.measure.Measurement;
import dev.gossamer.measure.Spectrum;
import dev.gossamer.method.RunContext;
import dev.gossamer.method.Sample;
import dev.gossamer.runtime.data.Shards;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A sample while it is measured and mended. */
final class TrialSample implements AutoCloseable {
  /** The most repairs. Eight would take about 3% more off the error, in twice the time. */
  private static final int MAX_REPAIRS = 3;

  /** An eigenvector is a weak spot when its edges have on average this share along it. */
  private static final double WEAK_SPOT = 0.15;

  private final RunContext context;
  private Graph graph;
  private Measurement measurement;
  private int repairs;

  /** Takes the graph over. It must have the components of the target. */
  TrialSample(RunContext context, Graph graph) {
    this(context, graph, 0);
  }

  private TrialSample(RunContext context, Graph graph, int round) {
    this.context = context;
    this.graph = graph;
    measurement = context.measurementAfterRepairs(graph, round);
  }

  long edges() {
    return graph.edges();
  }

  /** Measures the error that the sample would have after centring, to a few percent. */
  double measureRoughly() {
    return measurement.runRoughly().centred().epsilon();
  }

  /**
   * Whether the full measurement is within a target. One that a faint cut keeps from ever settling
   * is taken as it is, and the result then says that it is undecided.
   */
  boolean meets(double target) {
    return measurement.canSettle()
        ? measureFully().meets(target)
        : measureFully().leavesMargin(target);
  }

  Spectrum measureFully() {
    return measurement.runFully().centred();
  }

  /** Reweights along the worst eigenvectors for as long as that lowers the error. */
  void repair() {
    while (repairs < MAX_REPAIRS) {
      Graph mended = reweighted();
      if (mended == null) {
        return;
      }
      try (TrialSample other = new TrialSample(context, mended, repairs + 1)) {
        if (!(other.measurement.runFairly().centred().epsilon()
            < measurement.runFairly().centred().epsilon())) {
          return;
        }
        swap(other);
        repairs++;
      }
    }
  }

  private void swap(TrialSample other) {
    Graph oldGraph = graph;
    Measurement oldMeasurement = measurement;
    graph = other.graph;
    measurement = other.measurement;
    other.graph = oldGraph;
    other.measurement = oldMeasurement;
  }

  /**
   * The sample reweighted along its worst eigenvectors. For x'Lx = 1, an edge's share (x_u −
   * x_v)²/R of its direction lies along x. That share is near 1 on a weak cut that x finds and near
   * 0 elsewhere, so scaling by λ^(−share) mends the cut and leaves the rest alone. Null where that
   * is not worth a measurement.
   */
  private @Nullable Graph reweighted() {
    Graph full = context.graph();
    boolean polish = full.plan().repairsAlways(full.shape());
    Spectrum range = polish ? measurement.runFairly() : measurement.runRoughly();
    double[] values = measurement.values();

    try (VertexVectors vectors = measurement.vectors();
        Shards<double[]> resistances = context.resistances(graph).persist("resistances")) {
      Shards<double[]> local = full.exchange().gather(vectors);
      int width = values.length;
      Shards<double[]> parts =
          graph.blocks().zip(resistances, local, (block, r, x) -> carried(block, r, x, width));
      double[] carried = RowMajor.sum(parts.collect());
      if (!polish
          && carried[0] < WEAK_SPOT * values[0]
          && carried[width - 1] < WEAK_SPOT * values[width - 1]) {
        return null;
      }
      double[] exponents =
          Arrays.stream(values)
              .map(value -> -Math.log(Math.max(1e-6, value * range.centring())))
              .toArray();
      Shards<EdgeBlock> blocks =
          graph.blocks().zip(resistances, local, (block, r, x) -> mended(block, r, x, exponents));
      return graph.spanningSubgraph(blocks.viaShuffle());
    }
  }

  private static EdgeBlock mended(
      EdgeBlock block, double[] resistances, double[] x, double[] exponents) {
    return block.withWeights(
        e -> {
          double exponent = 0;
          for (int j = 0; j < exponents.length; j++) {
            exponent +=
                exponents[j]
                    * Math.min(1, squaredDrop(block, x, e, j, exponents.length) / resistances[e]);
          }
          return block.weight(e) * Math.exp(exponent);
        });
  }

  /** For each vector, its energy in the block, each edge's part weighted by its share. */
  private static double[] carried(EdgeBlock block, double[] resistances, double[] x, int width) {
    double[] sums = new double[width];
    for (int e = 0; e < block.size(); e++) {
      for (int j = 0; j < width; j++) {
        double square = squaredDrop(block, x, e, j, width);
        sums[j] += block.weight(e) * square * Math.min(1, square / resistances[e]);
      }
    }
    return sums;
  }

  private static double squaredDrop(EdgeBlock block, double[] x, int edge, int column, int width) {
    double drop = x[block.tails()[edge] * width + column] - x[block.heads()[edge] * width + column];
    return drop * drop;
  }

  /** The finished sample: measured in full and centred. It is the caller's to close. */
  Sample finish(int attempts) {
    Spectrum spectrum = measurement.runFully();
    Sample centred =
        new Sample(graph.scaled(spectrum.centring()), Sample.MEASURED).with(spectrum.centred());
    return centred.withFigure("attempts", attempts).withFigure("repairs", repairs);
  }

  @Override
  public void close() {
    measurement.close();
    graph.close();
  }
}
