package dev.gossamer.block;

import java.io.Serializable;
import java.util.Arrays;

/**
 * An {@link EdgeBlock} as it is cached. Its ends take 2 bytes an edge and 8 for each run, in place
 * of 8 an edge. A run is a sequence of edges that have one tail, and whose heads differ only in
 * their low 16 bits. The {@link Tiles} of a dense graph have long runs.
 *
 * <p>Sweeps read this form. Other passes unpack it, most of them one stretch at a time.
 *
 * @param runTails each run's tail
 * @param runSpans each run's high 16 bits of the heads, and in the low 16 bits its length
 * @param lowHeads each edge's low 16 bits of the head
 * @param storedWeights one for each edge, or a single one for them all
 */
public record PackedBlock(
    int[] vertices, int[] runTails, int[] runSpans, char[] lowHeads, double[] storedWeights)
    implements Serializable {

  private static final int LOW_BITS = Character.MAX_VALUE;

  /**
   * The most edges of a stretch, which then fits the fastest cache. A run starts with each stretch,
   * so its length fits 16 bits.
   */
  private static final int STRETCH = 1 << 10;

  /** Takes some consecutive edges of a block, of which the first is at position {@code first}. */
  public interface Visitor {
    void visit(EdgeBlock edges, int first);
  }

  public static PackedBlock of(EdgeBlock block) {
    int[] tails = block.tails();
    int[] heads = block.heads();
    int runs = 0;
    for (int e = 0; e < tails.length; e++) {
      runs += runsStartingAt(e, tails, heads);
    }
    int[] runTails = new int[runs];
    int[] runSpans = new int[runs];
    char[] lowHeads = new char[tails.length];
    for (int e = 0, run = -1, length = 0; e < tails.length; e++) {
      int starting = runsStartingAt(e, tails, heads);
      run += starting;
      length = length * (1 - starting) + 1;
      runTails[run] = tails[e];
      runSpans[run] = (heads[e] & ~LOW_BITS) | length;
      lowHeads[e] = (char) heads[e];
    }
    return new PackedBlock(block.vertices(), runTails, runSpans, lowHeads, block.storedWeights());
  }

  /** Returns 1 or 0. It has no branch on the ends, as that could not be predicted. */
  private static int runsStartingAt(int edge, int[] tails, int[] heads) {
    if (edge % STRETCH == 0) {
      return 1;
    }
    int changed = (tails[edge] ^ tails[edge - 1]) | ((heads[edge] ^ heads[edge - 1]) & ~LOW_BITS);
    return (changed | -changed) >>> 31;
  }

  /** Returns the same edges in the same order. */
  public EdgeBlock unpack() {
    EdgeBlock edges = new EdgeBlock(vertices, new int[size()], new int[size()], storedWeights);
    unpackEnds(0, 0, edges.tails(), edges.heads());
    return edges;
  }

  /**
   * Unpacks the edges in order, a stretch at a time, so that they never leave the processor's
   * cache. The visitor must not keep a stretch, as the next is written over it.
   */
  public void forEachStretch(Visitor visitor) {
    EdgeBlock edges = blank(0);
    for (int first = 0, run = 0; first < size(); first += STRETCH) {
      int count = Math.min(STRETCH, size() - first);
      if (count != edges.size()) {
        edges = blank(count);
      }
      Arrays.fill(edges.tails(), 0);
      Arrays.fill(edges.heads(), 0);
      run = unpackEnds(run, first, edges.tails(), edges.heads());
      if (!isUniform()) {
        System.arraycopy(storedWeights, first, edges.storedWeights(), 0, count);
      }
      visitor.visit(edges, first);
    }
  }

  /** A block with room for so many of these edges. */
  private EdgeBlock blank(int count) {
    double[] weights = isUniform() ? storedWeights : new double[count];
    return new EdgeBlock(vertices, new int[count], new int[count], weights);
  }

  /**
   * Fills arrays of zeros with the ends of whole runs, and returns the run after those. Each run's
   * first edge gets the step from the run before, and the steps are then added up, which needs no
   * loop over a run.
   */
  private int unpackEnds(int firstRun, int firstEdge, int[] tails, int[] heads) {
    int run = firstRun;
    for (int e = 0, tail = 0, base = 0; e < tails.length; e += length(run++)) {
      tails[e] = runTails[run] - tail;
      heads[e] = headBase(run) - base;
      tail = runTails[run];
      base = headBase(run);
    }
    for (int e = 0, tail = 0, base = 0; e < tails.length; e++) {
      tail += tails[e];
      base += heads[e];
      tails[e] = tail;
      heads[e] = base + lowHeads[firstEdge + e];
    }
    return run;
  }

  /** The edges at some ascending positions, over the same vertices. */
  public EdgeBlock select(int[] positions) {
    EdgeBlock chosen = blank(positions.length);
    int[] taken = {0};
    forEachStretch(
        (edges, first) -> {
          int i = taken[0];
          for (; i < positions.length && positions[i] < first + edges.size(); i++) {
            chosen.tails()[i] = edges.tails()[positions[i] - first];
            chosen.heads()[i] = edges.heads()[positions[i] - first];
            if (!isUniform()) {
              chosen.storedWeights()[i] = storedWeights[positions[i]];
            }
          }
          taken[0] = i;
        });
    return chosen;
  }

  /** This block's share of each local vertex's weighted degree. */
  public double[] degrees() {
    double[] degrees = new double[vertices.length];
    forEachStretch((edges, first) -> edges.addDegrees(degrees));
    return degrees;
  }

  /** This block's part of x'Lx for each column, as a sum of terms that are not negative. */
  public double[] energies(double[] x, int width) {
    double[] energies = new double[width];
    forEachStretch(
        (edges, first) -> {
          for (int j = 0; j < width; j++) {
            energies[j] += energy(edges, x, j, width);
          }
        });
    return energies;
  }

  private static double energy(EdgeBlock edges, double[] x, int column, int width) {
    double energy = 0;
    for (int e = 0; e < edges.size(); e++) {
      double drop = x[edges.tails()[e] * width + column] - x[edges.heads()[e] * width + column];
      energy += edges.weight(e) * drop * drop;
    }
    return energy;
  }

  public int vertexCount() {
    return vertices.length;
  }

  public int size() {
    return lowHeads.length;
  }

  public boolean isUniform() {
    return storedWeights.length == 1;
  }

  public double weight(int edge) {
    return storedWeights[isUniform() ? 0 : edge];
  }

  public double totalWeight() {
    return EdgeBlock.total(storedWeights, size());
  }

  /** The same edges over another table of vertices, and at other weights. */
  public PackedBlock with(int[] table, double[] weights) {
    return new PackedBlock(table, runTails, runSpans, lowHeads, weights);
  }

  /** The same edges, each of weight 1. */
  public PackedBlock unweighted() {
    return with(vertices, new double[] {1});
  }

  public int runs() {
    return runTails.length;
  }

  /** The number of edges in a run, which is at least 1. */
  public int length(int run) {
    return runSpans[run] & LOW_BITS;
  }

  /** What is added to the {@link #lowHeads} of a run's edges. */
  public int headBase(int run) {
    return runSpans[run] & ~LOW_BITS;
  }
}
