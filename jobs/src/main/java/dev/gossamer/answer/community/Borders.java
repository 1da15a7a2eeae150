package dev.gossamer.answer.community;

import dev.gossamer.graph.LabelSweep;
import dev.gossamer.kernel.community.LocalMoves;
import dev.gossamer.kernel.community.Proposals;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.Progress;

/**
 * Settles the borders of communities on the whole graph, whose edges need not be listed. In a
 * round, a sample proposes a few communities for each vertex, one pass over the whole graph weighs
 * them, and a random share of the vertices move to their best.
 *
 * @param sample has the edges that make the {@link Proposals}
 * @param whole goes over the whole graph, which has the {@code degrees}
 */
record Borders(
    Level sample,
    LabelSweep whole,
    VertexVectors degrees,
    Modularity modularity,
    Progress progress) {
  /** The rounds end once all moves together would gain less modularity than this. */
  private static final double LEAST_GAIN = 5e-5;

  private static final int MAX_ROUNDS = 12;

  /** The move of a faint vertex changes the modularity by less than its rounding. */
  private static final double ROUNDING = 1e-13;

  /** Some labels, and each vertex's row of {@link Proposals#choose}. */
  private record Weighed(Candidate candidate, VertexVectors chosen) implements AutoCloseable {
    @Override
    public void close() {
      candidate.close();
      chosen.close();
    }
  }

  /** The labels as they were given, and after their borders have settled. */
  record Settled(double before, Candidate after) {}

  Settled settle(VertexVectors start, long seed) {
    Weighed best = weighed(start.copy());
    double before = best.candidate.modularity();
    double share = LocalMoves.MOVING_SHARE;
    for (int round = 0; round < MAX_ROUNDS && !isSettled(best.chosen); round++) {
      progress.tick("settling, round %d, modularity %.4f", round + 1, best.candidate.modularity());
      Weighed next = weighed(moved(best, share, Seeds.derive(seed, round)));
      if (next.candidate.modularity() >= best.candidate.modularity() - ROUNDING) {
        best.close();
        best = next;
      } else {
        // The moves disturbed each other, so fewer are tried.
        next.close();
        share /= 2;
      }
    }
    best.chosen.close();
    return new Settled(before, best.candidate);
  }

  private static VertexVectors moved(Weighed from, double share, long seed) {
    return from.candidate
        .labels()
        .map(1, c -> Proposals.moved(c, share, seed), from.chosen.as("chosen"));
  }

  private boolean isSettled(VertexVectors chosen) {
    double[] sums = chosen.columnSums();
    return 2 * sums[1] < LEAST_GAIN * modularity.volume() && sums[2] == 0;
  }

  private Weighed weighed(VertexVectors labels) {
    Proposals kernel = new Proposals(modularity.scale());
    try (VertexVectors proposals = sample.proposals(labels);
        VertexVectors proposed = proposals.slice(0, Proposals.CHOICES);
        VertexVectors weights = whole.weightsTo(proposed)) {
      return new Weighed(
          new Candidate(
              labels, modularity.of(weights.columnSums()[0], whole.layout(), labels, degrees)),
          proposals.map(Proposals.CHOSEN, kernel::choose, weights.as("weights"), degrees.as("d")));
    }
  }
}
