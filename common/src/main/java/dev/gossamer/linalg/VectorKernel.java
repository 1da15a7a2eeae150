package dev.gossamer.linalg;

import dev.gossamer.block.AdjacencyBlock;
import dev.gossamer.block.PackedBlock;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The inner loops on the Vector API: a row of a panel is one vector. */
final class VectorKernel extends PanelKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_256;

  VectorKernel() {
    if (DoubleVector.SPECIES_PREFERRED.length() < PANEL) {
      throw new UnsupportedOperationException(
          "this processor would emulate vectors of four doubles");
    }
  }

  @Override
  int sweep(PackedBlock block, int from, int to, int firstEdge, double[] panel) {
    char[] heads = block.lowHeads();
    double[] weights = block.storedWeights();
    int mask = block.isUniform() ? 0 : -1;
    int e = firstEdge;
    for (int run = from; run < to; run++) {
      int u = 2 * PANEL * block.runTails()[run];
      int base = block.headBase(run);
      int end = e + block.length(run);
      DoubleVector potential = DoubleVector.fromArray(SPECIES, panel, u);
      DoubleVector outflow = DoubleVector.fromArray(SPECIES, panel, u + PANEL);
      do {
        int v = 2 * PANEL * (base + heads[e]);
        DoubleVector flow =
            potential.sub(DoubleVector.fromArray(SPECIES, panel, v)).mul(weights[e & mask]);
        outflow = outflow.add(flow);
        DoubleVector.fromArray(SPECIES, panel, v + PANEL).sub(flow).intoArray(panel, v + PANEL);
      } while (++e != end);
      outflow.intoArray(panel, u + PANEL);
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
    int shift = Integer.numberOfTrailingZeros(stride);
    int e = block.runStarts()[from];
    for (int run = from; run < to; run++) {
      int row = block.runRows()[run];
      int end = block.runStarts()[run + 1];
      DoubleVector potential = DoubleVector.fromArray(SPECIES, x, block.rowColumns()[row] << shift);
      DoubleVector outflow = DoubleVector.zero(SPECIES);
      if (weights.length == 1) {
        // Four at a time, so that an addition need not wait for the one before it.
        for (; e < end - 3; e += 4) {
          DoubleVector a = drop(potential, x, (firstColumn + columns[e]) << shift);
          DoubleVector b = drop(potential, x, (firstColumn + columns[e + 1]) << shift);
          DoubleVector c = drop(potential, x, (firstColumn + columns[e + 2]) << shift);
          DoubleVector d = drop(potential, x, (firstColumn + columns[e + 3]) << shift);
          outflow = outflow.add(a.add(b).add(c.add(d)));
        }
        for (; e != end; e++) {
          outflow = outflow.add(drop(potential, x, (firstColumn + columns[e]) << shift));
        }
        outflow = outflow.mul(weights[0]);
      } else {
        // The JVM would unroll a loop that tests with <, which costs a sparsifier's short runs a
        // fifth.
        do {
          outflow =
              outflow.add(drop(potential, x, (firstColumn + columns[e]) << shift).mul(weights[e]));
        } while (++e != end);
      }
      outflow
          .add(DoubleVector.fromArray(SPECIES, outflows, PANEL * row))
          .intoArray(outflows, PANEL * row);
    }
  }

  private static DoubleVector drop(DoubleVector potential, double[] x, int at) {
    return potential.sub(DoubleVector.fromArray(SPECIES, x, at));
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
    DoubleVector sum = DoubleVector.fromArray(SPECIES, sums, to);
    for (int i = 0; i < count; i++) {
      sum =
          sum.add(
              DoubleVector.fromArray(SPECIES, table, first + i * width)
                  .mul(factors[from + i * step]));
    }
    sum.intoArray(sums, to);
  }

  /** The four sums share each load of the table, and none waits for another's addition. */
  @Override
  void addFourProducts(
      double[] factors,
      int from,
      int apart,
      int step,
      int count,
      double[] table,
      int first,
      int width,
      double[] sums,
      int to) {
    DoubleVector a = DoubleVector.fromArray(SPECIES, sums, to);
    DoubleVector b = DoubleVector.fromArray(SPECIES, sums, to + width);
    DoubleVector c = DoubleVector.fromArray(SPECIES, sums, to + 2 * width);
    DoubleVector d = DoubleVector.fromArray(SPECIES, sums, to + 3 * width);
    for (int i = 0, at = from; i < count; i++, at += step) {
      DoubleVector row = DoubleVector.fromArray(SPECIES, table, first + i * width);
      a = a.add(row.mul(factors[at]));
      b = b.add(row.mul(factors[at + apart]));
      c = c.add(row.mul(factors[at + 2 * apart]));
      d = d.add(row.mul(factors[at + 3 * apart]));
    }
    a.intoArray(sums, to);
    b.intoArray(sums, to + width);
    c.intoArray(sums, to + 2 * width);
    d.intoArray(sums, to + 3 * width);
  }
}
