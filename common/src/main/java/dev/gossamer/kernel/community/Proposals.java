package dev.gossamer.kernel.community;

import dev.gossamer.block.IndexTable;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.random.Seeds;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The few communities that a sample of the edges proposes for each vertex, and the choice among
 * them by the weights of the whole graph.
 *
 * <p>A vertex's row has {@link #CHOICES} labels, of which the first is its own, and then the
 * volumes of those communities. A label of -1 stands for none.
 */
public record Proposals(double scale) implements Serializable {
  public static final int CHOICES = 4;

  /** A row of {@link #choose} has the best label, its gain, and whether the move is urgent. */
  public static final int CHOSEN = 3;

  /**
   * Returns a row of proposals for each vertex of a range.
   *
   * @param state for each vertex of the table, its label and the volume of that community
   * @param own the volume of each vertex of the range
   */
  public double[] of(NeighbourLists lists, double[] state, double[] own) {
    IndexTable communities = IndexTable.of(RowMajor.columns(state, 2, 0, 1));
    int[] communityOf = communities.positions();
    double[] volumes = new double[communities.distinct().length];
    for (int v = 0; v < communityOf.length; v++) {
      volumes[communityOf[v]] = state[2 * v + 1];
    }
    CommunityWeights weights = new CommunityWeights(volumes.length);
    double[] rows = RowMajor.filled(Math.multiplyExact(lists.rows(), 2 * CHOICES), -1);
    int[] best = new int[CHOICES];
    double[] gains = new double[CHOICES];
    for (int row = 0; row < lists.rows(); row++) {
      weights.clear();
      weights.addRow(lists, row, communityOf);
      Arrays.fill(best, -1);
      best[0] = communityOf[lists.firstRow() + row];
      for (int i = 0; i < weights.count(); i++) {
        int other = weights.community(i);
        if (other != best[0]) {
          insert(best, gains, other, weights.to(other) - own[row] * (scale * volumes[other]));
        }
      }
      for (int j = 0; j < CHOICES && best[j] >= 0; j++) {
        rows[2 * CHOICES * row + j] = communities.distinct()[best[j]];
        rows[2 * CHOICES * row + CHOICES + j] = volumes[best[j]];
      }
    }
    return rows;
  }

  /** Puts a community into a list that descends by gain after its first place. */
  private static void insert(int[] best, double[] gains, int community, double gain) {
    for (int j = CHOICES - 1; j > 0 && (best[j] < 0 || gains[j] < gain); j--) {
      if (j + 1 < CHOICES) {
        best[j + 1] = best[j];
        gains[j + 1] = gains[j];
      }
      best[j] = community;
      gains[j] = gain;
    }
  }

  /**
   * Chooses among a chunk's proposals, given its columns "weights" to each of them and "d" of the
   * degrees. A move is urgent if the vertex has no edge in its own community, and leaves it for a
   * larger one.
   */
  public double[] choose(VertexVectors.Chunk proposals) {
    double[] rows = proposals.values();
    double[] weights = proposals.get("weights");
    double[] degrees = proposals.get("d");
    double[] chosen = new double[CHOSEN * degrees.length];
    for (int v = 0; v < degrees.length; v++) {
      int labels = 2 * CHOICES * v;
      int volumes = labels + CHOICES;
      double staying = weights[CHOICES * v] - degrees[v] * (scale * (rows[volumes] - degrees[v]));
      int best = 0;
      double most = LocalMoves.LEAST_GAIN * degrees[v];
      for (int j = 1; j < CHOICES && rows[labels + j] >= 0; j++) {
        double gain = weights[CHOICES * v + j] - degrees[v] * (scale * rows[volumes + j]) - staying;
        if (gain > most) {
          most = gain;
          best = j;
        }
      }
      chosen[CHOSEN * v] = rows[labels + best];
      chosen[CHOSEN * v + 1] = best > 0 ? most : 0;
      chosen[CHOSEN * v + 2] =
          weights[CHOICES * v] == 0 && rows[volumes + best] > rows[volumes] ? 1 : 0;
    }
    return chosen;
  }

  /** A chunk's labels after the urgent moves of its column "chosen", and a share of the others. */
  public static double[] moved(VertexVectors.Chunk labels, double share, long seed) {
    double[] chosen = labels.get("chosen");
    double[] moved = labels.values().clone();
    for (int v = 0; v < moved.length; v++) {
      if (chosen[CHOSEN * v + 2] > 0
          || Seeds.uniform(Seeds.derive(seed, labels.firstVertex() + v)) < share) {
        moved[v] = chosen[CHOSEN * v];
      }
    }
    return moved;
  }
}
