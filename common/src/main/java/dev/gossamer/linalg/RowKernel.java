package dev.gossamer.linalg;

import dev.gossamer.graph.EdgeBlock;
import java.util.Arrays;

/**
 * The inner loops of the solvers. The Vector API version and the plain one do the same operations
 * in the same order, so their results agree to the last bit.
 *
 * <p>They work on panels of four columns. A wider table falls out of the cache: 16 columns at once
 * take over twice as long as four panels.
 */
@SuppressWarnings("ClassInitializationDeadlock") // Subclasses are reached through FASTEST alone.
public abstract class RowKernel {
  static final int PANEL = 4;

  /** The Vector API version where the JVM has that module, and otherwise the plain one. */
  public static final RowKernel FASTEST = load();

  /** Short calls get compiled early; until then every vector is an object on the heap. */
  private static final int EDGES_PER_CALL = 256;

  /** L·x for the block's Laplacian L, over its local vertices. */
  public final double[] laplacianTimes(EdgeBlock block, double[] x, int width) {
    double[] y = new double[x.length];
    // A vertex's four potentials and four outflows share a cache line.
    double[] panel = new double[2 * PANEL * block.vertexCount()];
    for (int first = 0; first < width; first += PANEL) {
      int count = Math.min(PANEL, width - first);
      if (first > 0) {
        Arrays.fill(panel, 0);
      }
      Rows.copy(x, first, width, panel, 0, 2 * PANEL, count);
      for (int from = 0; from < block.size(); from += EDGES_PER_CALL) {
        sweep(block, from, Math.min(block.size(), from + EDGES_PER_CALL), panel);
      }
      Rows.copy(panel, PANEL, 2 * PANEL, y, first, width, count);
    }
    return y;
  }

  /**
   * Adds the flow w·(x_u − x_v) of each edge to its tail and takes it from its head. The difference
   * comes first: degree·x − neighbours would cancel across a faint cut.
   */
  abstract void sweep(EdgeBlock block, int from, int to, double[] panel);

  /** Adds shares of one row of a panel to the listed rows. */
  abstract void spread(double[] panel, int row, int[] rows, double[] shares, int from, int to);

  /** Scales one row of a panel, and adds shares of the listed rows to it. */
  abstract void gather(
      double[] panel, int row, double scale, int[] rows, double[] shares, int from, int to);

  /**
   * Adds a vector times four columns of a table to four sums. The vector is {@code count} factors
   * that lie {@code step} apart, and the columns start at {@code first}.
   */
  abstract void addProduct(
      double[] factors,
      int from,
      int step,
      int count,
      double[] table,
      int first,
      int width,
      double[] sums,
      int to);

  private static RowKernel load() {
    try {
      return Class.forName("dev.gossamer.linalg.VectorKernel")
          .asSubclass(RowKernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError noModuleOrNarrowVectors) {
      return new PlainKernel();
    }
  }
}
