package dev.gossamer.kernel.community;

import dev.gossamer.block.IndexTable;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.random.Seeds;
import java.io.Serializable;

/**
 * The refinement step of the Leiden algorithm, which cuts each community into connected parts. A
 * vertex that is still alone joins the part of its community in which it adds most to the
 * modularity.
 *
 * @param wholeGraph whether the range has all vertices. Otherwise a coin says which vertices may
 *     move in this round, and no vertex joins one of those in another range
 */
public record Subcommunities(double scale, boolean wholeGraph, long seed) implements Serializable {
  /** A row of the state has a vertex's part, that part's volume and size, and its community. */
  public static final int WIDTH = 4;

  /** Returns each row's part, given the state of each vertex in the table. */
  public double[] apply(NeighbourLists lists, double[] state) {
    IndexTable parts = IndexTable.of(RowMajor.columns(state, WIDTH, 0, 1));
    int[] partOf = parts.positions();
    double[] volumes = new double[parts.distinct().length];
    boolean[] mayMove = new boolean[volumes.length];
    int[] communityOf = new int[partOf.length];
    for (int v = 0; v < partOf.length; v++) {
      volumes[partOf[v]] = state[WIDTH * v + 1];
      mayMove[partOf[v]] =
          state[WIDTH * v + 2] == 1 && (wholeGraph || Seeds.derive(~seed, lists.table()[v]) < 0);
      boolean isForeign = v < lists.firstRow() || v >= lists.firstRow() + lists.rows();
      communityOf[v] = isForeign && mayMove[partOf[v]] ? -1 : (int) state[WIDTH * v + 3];
    }
    CommunityWeights weights = new CommunityWeights(volumes.length);
    for (int row : lists.shuffledRows(seed)) {
      int v = lists.firstRow() + row;
      if (mayMove[partOf[v]]) {
        weights.clear();
        for (int e = lists.starts()[row]; e < lists.starts()[row + 1]; e++) {
          if (communityOf[lists.neighbours()[e]] == communityOf[v]) {
            weights.add(partOf[lists.neighbours()[e]], lists.weight(e));
          }
        }
        int best = best(weights, volumes, volumes[partOf[v]]);
        if (best >= 0) {
          volumes[best] += volumes[partOf[v]];
          mayMove[best] = false;
          partOf[v] = best;
        }
      }
    }
    double[] result = new double[lists.rows()];
    for (int row = 0; row < result.length; row++) {
      result[row] = parts.distinct()[partOf[lists.firstRow() + row]];
    }
    return result;
  }

  /** The part that gains most from a vertex of this volume, or -1 if none gains. */
  private int best(CommunityWeights weights, double[] volumes, double volume) {
    int best = -1;
    double most = 0;
    for (int i = 0; i < weights.count(); i++) {
      int part = weights.community(i);
      double gain = weights.to(part) - volume * (scale * volumes[part]);
      if (gain > most) {
        most = gain;
        best = part;
      }
    }
    return best;
  }
}
