package dev.gossamer.answer.community;

import dev.gossamer.answer.group.SizeRanks;
import dev.gossamer.error.Strings;
import dev.gossamer.graph.Grouping;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.Progress;

/**
 * The Leiden algorithm (Traag, Waltman and van Eck 2019), with a greedy refinement.
 *
 * <p>An iteration moves vertices between communities, cuts each community into parts, contracts
 * each part to a vertex, and goes on with that smaller graph. Since parts move as a whole, a
 * community can split again, which it cannot under Louvain.
 *
 * @param iterations the most that are made
 */
record Leiden(Level first, int iterations, Progress progress) {
  /** Iterations end once one gains less modularity than this, or after so many. */
  private static final double LEAST_GAIN = 3e-4;

  private static final int MAX_ITERATIONS = 10;

  /** Below this modularity, most edges lead out of their communities. */
  private static final double WEAK = 0.25;

  Leiden(Level first, Progress progress) {
    this(first, MAX_ITERATIONS, progress);
  }

  /**
   * Iterates from some labels, each of which is below the number of vertices.
   *
   * <p>Weak communities come out too many: a merger of two pays only once many vertices have moved
   * after it. So they are also tried in pairs, for as long as that does better.
   */
  Candidate from(VertexVectors start, long seed) {
    Candidate best = first.measured(iterated(start, Seeds.derive(seed, 0)));
    boolean pairing = best.modularity() < WEAK;
    for (int iteration = 1; iteration < iterations; iteration++) {
      double before = best.modularity();
      progress.tick("iteration %d, modularity %.4f", iteration, before);
      Candidate next = first.measured(iterated(best.labels(), Seeds.derive(seed, iteration)));
      if (pairing) {
        try (VertexVectors pairs = inPairs(best.labels())) {
          Candidate merged = first.measured(iterated(pairs, Seeds.derive(~seed, iteration)));
          pairing = merged.modularity() > next.modularity();
          next = next.orBetter(merged, 0);
        }
      }
      best = best.orBetter(next, 0);
      if (best.modularity() - before < LEAST_GAIN) {
        break;
      }
    }
    return best;
  }

  /** Merges each community with the next by size. */
  private VertexVectors inPairs(VertexVectors labels) {
    try (Grouping communities = new Grouping(first.layout, labels, first.layout);
        VertexVectors sizes = communities.sizes();
        VertexVectors ranks = SizeRanks.of(sizes, 0);
        VertexVectors pairs = ranks.map(1, c -> c.byRow(i -> Math.floor(c.values()[i] / 2)))) {
      return communities.spread(pairs);
    }
  }

  /** The labels after one iteration. */
  VertexVectors iterated(VertexVectors start, long seed) {
    try (VertexVectors indices = first.singletons();
        VertexVectors labels = first.named(start, indices)) {
      return improved(first, labels, seed);
    }
  }

  /** One iteration from a level down. Each label must be the index of one of its own vertices. */
  private VertexVectors improved(Level level, VertexVectors start, long seed) {
    progress.tick("moving %s", Strings.count(level.layout.vertices(), "vertex"));
    try (VertexVectors moved = level.moved(start, Seeds.derive(seed, "moves"));
        Level.Merged merged = toContract(level, moved, Seeds.derive(seed, "parts"))) {
      if (merged.coarse().vertices() == level.layout.vertices()) {
        return moved.copy();
      }
      try (Coarsening down = new Coarsening(level, merged);
          VertexVectors coarseStart = down.restricted(moved);
          VertexVectors labels = improved(down.coarse, coarseStart, Seeds.derive(seed, "coarse"))) {
        return down.extended(labels);
      }
    }
  }

  /** The parts of the communities, or if every part is one vertex, the communities themselves. */
  private static Level.Merged toContract(Level level, VertexVectors communities, long seed) {
    try (VertexVectors parts = level.refined(communities, seed)) {
      Level.Merged merged = level.merged(parts);
      if (merged.coarse().vertices() < level.layout.vertices()) {
        return merged;
      }
      merged.close();
      return level.merged(communities);
    }
  }
}
