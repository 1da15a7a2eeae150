package dev.gossamer.block;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;

/**
 * A block after its vertices were merged into groups.
 *
 * @param origins for each edge, the position of the heaviest original edge that went into it
 */
public record ContractedBlock(EdgeBlock block, int[] origins) implements Serializable {

  /** What becomes of edges that end up between the same two groups. */
  public enum Parallel {
    /** Their weights add up, as conductances do. */
    ADD,
    /** The heaviest stands for them all. */
    KEEP_HEAVIEST
  }

  /** Drops the edges within a group or at a vertex of group -1, and merges parallel ones. */
  public static ContractedBlock of(EdgeBlock fine, IndexTable groups, Parallel parallel) {
    EdgeBlock grouped = fine.renumbered(groups.positions());
    PairRuns runs = new PairRuns(groups.distinct().length, grouped.tails(), grouped.heads());
    double[] weights = fine.weights();
    EdgeList edges = new EdgeList(runs.rowCount());
    IntArrayList origins = new IntArrayList(runs.rowCount());
    while (runs.next()) {
      int heaviest = runs.row(0);
      double sum = 0;
      for (int i = 0; i < runs.length(); i++) {
        sum += weights[runs.row(i)];
        heaviest = weights[runs.row(i)] > weights[heaviest] ? runs.row(i) : heaviest;
      }
      edges.add(runs.low(), runs.high(), parallel == Parallel.ADD ? sum : weights[heaviest]);
      origins.add(heaviest);
    }
    return new ContractedBlock(edges.toBlock(groups.distinct()), origins.toIntArray());
  }
}
