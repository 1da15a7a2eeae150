package dev.gossamer.kernel.community;

import dev.gossamer.block.IndexTable;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.random.Seeds;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Moves each vertex of a range to the community in which it adds most to the modularity.
 *
 * <p>A community's label is the index of a vertex, at first one of its own. So a vertex that is
 * better off alone takes its own index as its label.
 *
 * @param wholeGraph whether the range has all vertices. They then move until none wants to.
 *     Otherwise other ranges move at the same time, so a random share of them moves, once
 */
public record LocalMoves(double scale, boolean wholeGraph, long seed) implements Serializable {
  /** If all vertices moved at once, two neighbours could change places for ever. */
  public static final double MOVING_SHARE = 0.7;

  /** A move must gain this share of the vertex's volume, which is more than rounding can feign. */
  static final double LEAST_GAIN = 1e-12;

  /**
   * Returns each row's new label, and what its moves have gained.
   *
   * @param state for each vertex of the table, its label and the volume of that community
   * @param own for each row, its volume and that of the community whose label is its index
   */
  public double[] apply(NeighbourLists lists, double[] state, double[] own) {
    Run run = new Run(lists, state, own);
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue(lists.rows());
    boolean[] queued = new boolean[lists.rows()];
    for (int row : lists.shuffledRows(seed)) {
      int vertex = lists.table()[lists.firstRow() + row];
      if (wholeGraph || Seeds.uniform(Seeds.derive(~seed, vertex)) < MOVING_SHARE) {
        queue.enqueue(row);
        queued[row] = true;
      }
    }
    double[] result = new double[2 * lists.rows()];
    while (!queue.isEmpty()) {
      int row = queue.dequeueInt();
      queued[row] = false;
      double gain = run.move(row, scale);
      result[2 * row + 1] += gain;
      for (int e = lists.starts()[row];
          wholeGraph && gain > 0 && e < lists.starts()[row + 1];
          e++) {
        int neighbour = lists.neighbours()[e];
        if (!queued[neighbour] && run.communityOf[neighbour] != run.communityOf[row]) {
          queue.enqueue(neighbour);
          queued[neighbour] = true;
        }
      }
    }
    for (int row = 0; row < lists.rows(); row++) {
      result[2 * row] = run.labels[run.communityOf[lists.firstRow() + row]];
    }
    return result;
  }

  /** The communities that a range sees, numbered from 0. */
  private static final class Run {
    private final NeighbourLists lists;
    private final double[] own;
    private final int[] labels;

    /** The community of each vertex in the table, and then the one that each row has alone. */
    private final int[] communityOf;

    private final double[] volumes;
    private final CommunityWeights weights;

    Run(NeighbourLists lists, double[] state, double[] own) {
      this.lists = lists;
      this.own = own;
      int size = lists.table().length;
      double[] all = Arrays.copyOf(RowMajor.columns(state, 2, 0, 1), size + lists.rows());
      for (int row = 0; row < lists.rows(); row++) {
        all[size + row] = lists.table()[lists.firstRow() + row];
      }
      IndexTable communities = IndexTable.of(all);
      labels = communities.distinct();
      communityOf = communities.positions();
      volumes = new double[labels.length];
      for (int i = 0; i < all.length; i++) {
        volumes[communityOf[i]] = i < size ? state[2 * i + 1] : own[2 * (i - size) + 1];
      }
      weights = new CommunityWeights(labels.length);
    }

    /** Moves a row's vertex if that gains anything, and returns the gain. */
    double move(int row, double scale) {
      int current = communityOf[lists.firstRow() + row];
      double volume = own[2 * row];
      weights.clear();
      weights.addRow(lists, row, communityOf);
      double staying = weights.to(current) - volume * (scale * (volumes[current] - volume));
      double most = staying + LEAST_GAIN * volume;
      int best = current;
      for (int i = 0; i <= weights.count(); i++) {
        int other =
            i < weights.count() ? weights.community(i) : communityOf[lists.table().length + row];
        double joining = weights.to(other) - volume * (scale * volumes[other]);
        if (joining > most && other != current) {
          most = joining;
          best = other;
        }
      }
      if (best == current) {
        return 0;
      }
      volumes[current] -= volume;
      volumes[best] += volume;
      communityOf[lists.firstRow() + row] = best;
      return most - staying;
    }
  }
}
