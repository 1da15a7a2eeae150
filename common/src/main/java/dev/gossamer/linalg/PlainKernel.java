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
      int end = block.runStarts()[run + 1];
      for (int j = 0; j < stride; j++) {
        double potential = x[u + j];
        int first = stride * firstColumn + j;
        double outflow = 0;
        int e = block.runStarts()[run];
        for (; uniform && e < end - 3; e += 4) {
          double a = potential - x[first + stride * columns[e]];
          double b = potential - x[first + stride * columns[e + 1]];
          double c = potential - x[first + stride * columns[e + 2]];
          double d = potential - x[first + stride * columns[e + 3]];
          outflow += (a + b) + (c + d);
        }
        for (; e < end; e++) {
          outflow += (potential - x[first + stride * columns[e]]) * (uniform ? 1 : weights[e]);
        }
        outflows[PANEL * row + j] += uniform ? outflow * weights[0] : outflow;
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
