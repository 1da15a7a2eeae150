package dev.gossamer.linalg.solver;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.error.Interrupts;
import dev.gossamer.linalg.PanelKernel;
import dev.gossamer.random.Seeds;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * An approximate factor of a Laplacian, to precondition with.
 *
 * <p>Kyng and Sachdeva 2016, in the form of Gao, Kyng and Spielman 2023: vertices are eliminated
 * least degree first, and the clique that each leaves is replaced by a random tree on its
 * neighbours with the same expectation. Connectivity is kept, trees are factored exactly, and
 * nothing is subtracted, so any range of weights is safe. Time and size are about O(m log n).
 *
 * <p>The last vertex of each component is held at zero, which removes its constant vector.
 */
public final class ApproximateCholesky {
  private static final int PANEL = PanelKernel.PANEL;

  private final int[] order;
  private final double[] inversePivots;
  private final int[] starts;

  /**
   * Each star's vertices, by the steps that eliminate them. Most are eliminated late, so in that
   * order their rows share the processor's cache lines.
   */
  private final int[] neighbours;

  private final double[] shares;

  /**
   * Factors the Laplacian over the block's local vertices, with a {@code shift} added to its
   * diagonal. Parallel edges are allowed.
   */
  public ApproximateCholesky(EdgeBlock graph, double[] shift, long seed) {
    int n = graph.vertexCount();
    double[] excess = shift.clone();
    order = new int[n];
    inversePivots = new double[n];
    starts = new int[n + 1];
    IntArrayList rows = new IntArrayList(2 * graph.size());
    DoubleArrayList values = new DoubleArrayList(2 * graph.size());
    EliminationGraph remaining = new EliminationGraph(graph);
    UniformRandomProvider random = Seeds.stream(seed);
    double[] heavier = new double[n + 1];
    for (int step = 0; step < n; step++) {
      Interrupts.check();
      order[step] = remaining.removeLeastDegree();
      int count = remaining.starSize();
      heavier[count] = 0;
      for (int i = count - 1; i >= 0; i--) {
        heavier[i] = heavier[i + 1] + remaining.starWeight(i);
      }
      double pivot = heavier[0] + excess[order[step]];
      inversePivots[step] = count == 0 ? 0 : 1 / pivot;
      for (int i = 0; i < count; i++) {
        rows.add(remaining.starVertex(i));
        values.add(remaining.starWeight(i) / pivot);
        excess[remaining.starVertex(i)] += remaining.starWeight(i) / pivot * excess[order[step]];
        if (i + 1 < count) {
          int other = lastAbove(heavier, i + 1, count - 1, random.nextDouble() * heavier[i + 1]);
          remaining.connect(
              remaining.starVertex(i),
              remaining.starVertex(other),
              remaining.starWeight(i) * (heavier[i + 1] / pivot));
        }
      }
      starts[step + 1] = rows.size();
    }
    int[] steps = new int[n];
    for (int step = 0; step < n; step++) {
      steps[order[step]] = step;
    }
    neighbours = rows.elements();
    for (int i = 0; i < rows.size(); i++) {
      neighbours[i] = steps[neighbours[i]];
    }
    shares = values.elements();
  }

  /** The last position in [from, to] of a falling sequence whose value is above the threshold. */
  private static int lastAbove(double[] falling, int from, int to, double threshold) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (falling[middle] > threshold) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /**
   * Solves for each column, with four to a thread. This runs on the driver while the executors
   * wait, so it uses all its cores.
   */
  public double[] solve(double[] right, int width) {
    double[] x = new double[right.length];
    IntStream.range(0, (width + PANEL - 1) / PANEL)
        .parallel()
        .forEach(i -> solvePanel(right, x, width, i * PANEL));
    return x;
  }

  private void solvePanel(double[] right, double[] x, int width, int first) {
    int count = Math.min(PANEL, width - first);
    double[] panel = new double[PANEL * order.length];
    for (int step = 0; step < order.length; step++) {
      System.arraycopy(right, order[step] * width + first, panel, PANEL * step, count);
    }
    for (int step = 0; step < order.length; step++) {
      spread(panel, step);
    }
    for (int step = order.length - 1; step >= 0; step--) {
      gather(panel, step);
      System.arraycopy(panel, PANEL * step, x, order[step] * width + first, count);
    }
  }

  /**
   * Adds shares of an eliminated vertex's row to those of its neighbours. The loops wait on memory,
   * so vectors would gain nothing, and they are very slow until they are compiled.
   */
  private void spread(double[] panel, int step) {
    int row = PANEL * step;
    double a = panel[row];
    double b = panel[row + 1];
    double c = panel[row + 2];
    double d = panel[row + 3];
    for (int i = starts[step]; i < starts[step + 1]; i++) {
      int at = PANEL * neighbours[i];
      double share = shares[i];
      panel[at] += a * share;
      panel[at + 1] += b * share;
      panel[at + 2] += c * share;
      panel[at + 3] += d * share;
    }
  }

  /** Divides the row by its pivot, and adds shares of the neighbours' rows to it. */
  private void gather(double[] panel, int step) {
    int row = PANEL * step;
    double a = panel[row] * inversePivots[step];
    double b = panel[row + 1] * inversePivots[step];
    double c = panel[row + 2] * inversePivots[step];
    double d = panel[row + 3] * inversePivots[step];
    for (int i = starts[step]; i < starts[step + 1]; i++) {
      int at = PANEL * neighbours[i];
      a += panel[at] * shares[i];
      b += panel[at + 1] * shares[i];
      c += panel[at + 2] * shares[i];
      d += panel[at + 3] * shares[i];
    }
    panel[row] = a;
    panel[row + 1] = b;
    panel[row + 2] = c;
    panel[row + 3] = d;
  }
}
