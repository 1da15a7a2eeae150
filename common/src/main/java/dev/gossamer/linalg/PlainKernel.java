package dev.gossamer.linalg;

import dev.gossamer.block.EdgeBlock;

/** The inner loops in plain Java. */
final class PlainKernel extends PanelKernel {

  @Override
  void sweep(EdgeBlock block, int from, int to, double[] panel) {
    int[] tails = block.tails();
    int[] heads = block.heads();

    for (int e = from; e < to; e++) {
      int u = 2 * PANEL * tails[e];
      int v = 2 * PANEL * heads[e];
      for (int j = 0; j < PANEL; j++) {
        double flow = (panel[u + j] - panel[v + j]) * block.weight(e);
        panel[u + PANEL + j] += flow;
        panel[v + PANEL + j] -= flow;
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
