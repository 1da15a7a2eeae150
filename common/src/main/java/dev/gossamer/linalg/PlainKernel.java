package dev.gossamer.linalg;

import dev.gossamer.block.AdjacencyBlock;
import dev.gossamer.block.PackedBlock;

/** The inner loops in plain Java. */
final class PlainKernel extends PanelKernel {

  @Override
  int sweep(PackedBlock block, int from, int to, int firstEdge, double[] panel) {
    int mask = block.isUniform() ? 0 : -1;
    int e = firstEdge;
    for (int run = from; run < to; run++) {
      int u = 2 * PANEL * block.runTails()[run];
      for (int end = e + block.length(run); e < end; e++) {
        int v = 2 * PANEL * (block.headBase(run) + block.lowHeads()[e]);
        for (int j = 0; j < PANEL; j++) {
          double flow = (panel[u + j] - panel[v + j]) * block.storedWeights()[e & mask];
          panel[u + PANEL + j] += flow;
          panel[v + PANEL + j] -= flow;
        }
      }
    }
    return e;
  }

  @Override
  void sweepRuns(
      AdjacencyBlock block,
      int from,
      int to,
      int firstColumn,
      double[] x,
      int stride,
      double[] outflows) {
    char[] columns = block.columns();
    double[] weights = block.storedWeights();
    boolean uniform = weights.length == 1;
    for (int run = from; run < to; run++) {
      int row = block.runRows()[run];
      int u = stride * block.rowColumns()[row];
      for (int j = 0; j < stride; j += 2) {
        double first = 0;
        double second = 0;
        for (int e = block.runStarts()[run]; e < block.runStarts()[run + 1]; e++) {
          int v = stride * (firstColumn + columns[e]);
          double weight = uniform ? 1 : weights[e];
          first += (x[u + j] - x[v + j]) * weight;
          second += (x[u + j + 1] - x[v + j + 1]) * weight;
        }
        outflows[PANEL * row + j] += uniform ? first * weights[0] : first;
        outflows[PANEL * row + j + 1] += uniform ? second * weights[0] : second;
      }
    }
  }

  @Override
  void addProduct(
      double[] factors,
      int from,
      int step,
      int count,
      double[] table,
      int first,
      int width,
      double[] sums,
      int to) {
    double a = sums[to];
    double b = sums[to + 1];
    double c = sums[to + 2];
    double d = sums[to + 3];
    for (int i = 0, at = first; i < count; i++, at += width) {
      double factor = factors[from + i * step];
      a += table[at] * factor;
      b += table[at + 1] * factor;
      c += table[at + 2] * factor;
      d += table[at + 3] * factor;
    }
    sums[to] = a;
    sums[to + 1] = b;
    sums[to + 2] = c;
    sums[to + 3] = d;
  }
}
