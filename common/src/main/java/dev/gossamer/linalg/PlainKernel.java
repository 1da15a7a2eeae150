package dev.gossamer.linalg;

import dev.gossamer.graph.EdgeBlock;

/** The inner loops in plain Java. */
final class PlainKernel extends RowKernel {

  @Override
  void sweep(EdgeBlock block, int from, int to, double[] panel) {
    int[] tails = block.tails();
    int[] heads = block.heads();
    double[] weights = block.weights();
    for (int e = from; e < to; e++) {
      int u = 2 * PANEL * tails[e];
      int v = 2 * PANEL * heads[e];
      for (int j = 0; j < PANEL; j++) {
        double flow = (panel[u + j] - panel[v + j]) * weights[e];
        panel[u + PANEL + j] += flow;
        panel[v + PANEL + j] -= flow;
      }
    }
  }

  @Override
  void spread(double[] panel, int row, int[] rows, double[] shares, int from, int to) {
    for (int i = from; i < to; i++) {
      add(panel, rows[i], row, shares[i]);
    }
  }

  @Override
  void gather(
      double[] panel, int row, double scale, int[] rows, double[] shares, int from, int to) {
    for (int j = 0; j < PANEL; j++) {
      panel[PANEL * row + j] *= scale;
    }
    for (int i = from; i < to; i++) {
      add(panel, row, rows[i], shares[i]);
    }
  }

  private static void add(double[] panel, int to, int from, double share) {
    for (int j = 0; j < PANEL; j++) {
      panel[PANEL * to + j] += panel[PANEL * from + j] * share;
    }
  }
}
