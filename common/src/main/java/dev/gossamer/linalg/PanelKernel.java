package dev.gossamer.linalg;

import dev.gossamer.block.AdjacencyBlock;
import dev.gossamer.block.PackedBlock;
import java.util.Arrays;
import java.util.List;

/**
 * The inner loops of the solvers. The Vector API version and the plain one do the same operations
 * in the same order, so their results agree to the last bit.
 *
 * <p>They work on panels of four columns. A wider table falls out of the cache: 16 columns at once
 * take over twice as long as four panels.
 */
@SuppressWarnings("ClassInitializationDeadlock") // Subclasses are reached through FASTEST alone.
public abstract class PanelKernel {

  /** The columns of a panel, which are the doubles in a 256-bit register. */
  public static final int PANEL = 4;

  /** The Vector API version where the JVM has that module, and otherwise the plain one. */
  public static final PanelKernel FASTEST = load();

  /**
   * A sweep is cut into calls of so many runs. Short calls get compiled early, and until then every
   * vector is an object on the heap.
   */
  private static final int RUNS_PER_CALL = 64;

  /** L·x for each block's Laplacian L, side by side. The blocks have the same local vertices. */
  public final double[] laplaciansTimes(List<PackedBlock> blocks, double[] x, int width) {
    int wide = width * blocks.size();
    int vertices = x.length / width;
    double[] y = new double[Math.multiplyExact(x.length, blocks.size())];
    // A vertex's potentials lie beside its outflows. Two columns get a panel of half the size.
    int half = panelWidth(width);
    double[] panel = new double[Math.multiplyExact(2 * half, vertices)];
    for (int first = 0; first < wide; ) {
      PackedBlock block = blocks.get(first / width);
      int count = Math.min(half, width - first % width);
      load(x, first % width, width, count, panel, half);
      for (int from = 0, edge = 0; from < block.runs(); from += RUNS_PER_CALL) {
        int to = Math.min(block.runs(), from + RUNS_PER_CALL);
        edge =
            half == PANEL
                ? sweep(block, from, to, edge, panel)
                : sweepTwo(block, from, to, edge, panel);
      }
      unload(panel, half, y, first, wide, count);
      first += count;
    }
    return y;
  }

  /** A number of columns, rounded up to whole panels. */
  public static int wholePanels(int columns) {
    return (columns + PANEL - 1) / PANEL * PANEL;
  }

  /** The columns of each panel that {@link #rowsTimes} takes for so many vectors. */
  public static int panelWidth(int width) {
    return width <= 2 ? 2 : PANEL;
  }

  /**
   * The rows of L·x that a range of vertices has, for each block's Laplacian L, side by side.
   *
   * @param panels all rows of x, in the order of the blocks' columns. Each array has {@link
   *     #panelWidth} vectors, and a spare row at its end
   */
  public final double[] rowsTimes(List<AdjacencyBlock> blocks, double[][] panels, int width) {
    int stride = panelWidth(width);
    int wide = width * blocks.size();
    double[] y = new double[Math.multiplyExact(blocks.get(0).rows(), wide)];
    double[] outflows = new double[blocks.get(0).rows() * PANEL];
    for (int first = 0; first < wide; ) {
      AdjacencyBlock block = blocks.get(first / width);
      double[] x = panels[first % width / stride];
      int[] starts = block.tileStarts();
      Arrays.fill(outflows, 0);
      for (int tile = 0; tile + 1 < starts.length; tile++) {
        int firstColumn = tile << AdjacencyBlock.TILE_BITS;
        for (int from = starts[tile]; from < starts[tile + 1]; from += RUNS_PER_CALL) {
          int to = Math.min(starts[tile + 1], from + RUNS_PER_CALL);
          sweepRuns(block, from, to, firstColumn, x, stride, outflows);
        }
      }
      int count = Math.min(stride, width - first % width);
      RowMajor.copy(outflows, 0, PANEL, y, first, wide, count);
      first += count;
    }
    return y;
  }

  /**
   * Adds the flow w·(x_u − x_v) of each entry of some runs to the outflow of its row u. The runs
   * are of the tile that starts at {@code firstColumn}. Four numbers are read at each row of x,
   * also where the rows are only two apart: a second size of vector would keep the JVM from
   * compiling either well.
   */
  abstract void sweepRuns(
      AdjacencyBlock block,
      int from,
      int to,
      int firstColumn,
      double[] x,
      int stride,
      double[] outflows);

  /**
   * Copies some columns into the panel, and clears its outflows. Spare slots repeat a column, which
   * avoids an inner loop that would double the time.
   */
  private static void load(double[] x, int first, int width, int count, double[] panel, int half) {
    int second = Math.min(1, count - 1);
    int third = Math.min(2, count - 1);
    int fourth = count - 1;
    for (int v = 0, from = first; from < x.length; v++, from += width) {
      int at = 2 * half * v;
      panel[at] = x[from];
      panel[at + 1] = x[from + second];
      if (half == PANEL) {
        panel[at + 2] = x[from + third];
        panel[at + 3] = x[from + fourth];
        panel[at + 6] = 0;
        panel[at + 7] = 0;
      }
      panel[at + half] = 0;
      panel[at + half + 1] = 0;
    }
  }

  private static void unload(
      double[] panel, int half, double[] y, int first, int width, int count) {
    int second = Math.min(1, count - 1);
    int third = Math.min(2, count - 1);
    int fourth = count - 1;
    for (int v = 0, to = first; to < y.length; v++, to += width) {
      int at = 2 * half * v + half;
      y[to] = panel[at];
      y[to + second] = panel[at + second];
      y[to + third] = panel[at + third];
      y[to + fourth] = panel[at + fourth];
    }
  }

  /** As {@link #sweep}, on a panel of two columns, for which vectors gain nothing. */
  private static int sweepTwo(PackedBlock block, int from, int to, int firstEdge, double[] panel) {
    char[] heads = block.lowHeads();
    double[] weights = block.storedWeights();
    int mask = block.isUniform() ? 0 : -1;
    int e = firstEdge;
    for (int run = from; run < to; run++) {
      int u = 4 * block.runTails()[run];
      int base = block.headBase(run);
      int end = e + block.length(run);
      double firstPotential = panel[u];
      double secondPotential = panel[u + 1];
      double firstOutflow = panel[u + 2];
      double secondOutflow = panel[u + 3];
      do {
        int v = 4 * (base + heads[e]);
        double first = (firstPotential - panel[v]) * weights[e & mask];
        double second = (secondPotential - panel[v + 1]) * weights[e & mask];
        firstOutflow += first;
        secondOutflow += second;
        panel[v + 2] -= first;
        panel[v + 3] -= second;
      } while (++e != end);
      panel[u + 2] = firstOutflow;
      panel[u + 3] = secondOutflow;
    }
    return e;
  }

  /**
   * Adds the flow w·(x_u − x_v) of each edge of some runs to its tail, and takes it from its head.
   * The difference comes first: degree·x − neighbours would cancel across a faint cut.
   *
   * @return the first edge of the next run
   */
  abstract int sweep(PackedBlock block, int from, int to, int firstEdge, double[] panel);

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

  /**
   * {@link #addProduct} for four vectors that start {@code apart} from each other, into sums that
   * lie {@code width} apart.
   */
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
    for (int i = 0; i < PANEL; i++) {
      addProduct(factors, from + i * apart, step, count, table, first, width, sums, to + i * width);
    }
  }

  private static PanelKernel load() {
    try {
      return Class.forName("dev.gossamer.linalg.VectorKernel")
          .asSubclass(PanelKernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError noModuleOrNarrowVectors) {
      return new PlainKernel();
    }
  }
}
