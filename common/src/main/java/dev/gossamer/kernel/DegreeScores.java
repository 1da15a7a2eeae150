package dev.gossamer.kernel;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.PackedBlock;
import org.apache.commons.lang3.mutable.MutableBoolean;

/** What the degrees of its two ends say about an edge's leverage. */
public final class DegreeScores {
  private final double[] inverses;

  /** Takes the degrees, in the whole graph, of a block's local vertices. */
  public DegreeScores(double[] degrees) {
    inverses = new double[degrees.length];
    for (int v = 0; v < inverses.length; v++) {
      inverses[v] = degrees[v] > 0 ? 1 / Math.max(degrees[v], Double.MIN_NORMAL) : 0;
    }
  }

  /** The edge's share w/d of the degree of its tail. */
  double atTail(EdgeBlock block, int edge) {
    return block.weight(edge) * inverses[block.tails()[edge]];
  }

  /** The edge's share w/d of the degree of its head. */
  double atHead(EdgeBlock block, int edge) {
    return block.weight(edge) * inverses[block.heads()[edge]];
  }

  /** The degree score w/d_u + w/d_v, which is about the leverage of an edge on no weak cut. */
  public double score(EdgeBlock block, int edge) {
    return atTail(block, edge) + atHead(block, edge);
  }

  /** Whether some edge's leverage is more than so many times its degree score. */
  public boolean fallShort(PackedBlock block, EdgeScores leverages, double times) {
    MutableBoolean found = new MutableBoolean();
    block.forEachStretch(
        (edges, first) -> {
          for (int e = 0; e < edges.size(); e++) {
            if (leverages.get(first + e) > times * score(edges, e)) {
              found.setTrue();
            }
          }
        });
    return found.isTrue();
  }

  /**
   * The part of an edge's leverage that the degrees explain, which is a lower bound on it. It is
   * σ²/τ in the terms of {@link LeverageEstimator}.
   */
  public double localPart(EdgeBlock block, int edge) {
    return localPart(atTail(block, edge), atHead(block, edge));
  }

  static double localPart(double a, double b) {
    double part = (a + b) * ((a + b) / (a + b + 2 * a * b));
    return part > Double.MIN_NORMAL ? part : Double.MIN_NORMAL;
  }
}
