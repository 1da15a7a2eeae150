package dev.gossamer.answer.community;

import dev.gossamer.graph.LabelSweep;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.random.Seeds;
import dev.gossamer.runtime.Progress;
import java.util.ArrayList;
import java.util.List;

/**
 * Combines several runs of {@link Leiden}, each of one iteration (after Ovelgönne and Geyer-Schulz
 * 2013).
 *
 * <p>Where a graph has few communities, one run can end with a large region in the wrong one, as
 * moving it pays only once its borders have moved too. Vertices that all runs put together form
 * core groups, which have the borders of every run. A search on those can take the best of each.
 *
 * @param edges those of the {@code level}
 */
record Ensemble(Level level, LabelSweep edges, Progress progress) {
  private static final int RUNS = 3;

  /** The first run starts from the given labels, and the others afresh. */
  Candidate from(VertexVectors start, long seed) {
    Leiden leiden = new Leiden(level, progress);
    List<VertexVectors> runs = new ArrayList<>();
    try (VertexVectors singletons = level.singletons()) {
      for (int run = 0; run < RUNS; run++) {
        runs.add(leiden.iterated(run == 0 ? start : singletons, Seeds.derive(~seed, run)));
      }
    }
    try (VertexVectors combined = combined(runs, seed)) {
      runs.forEach(VertexVectors::close);
      return leiden.from(combined, seed);
    }
  }

  /** Searches the core groups from the result of each run. */
  private VertexVectors combined(List<VertexVectors> runs, long seed) {
    try (Level.Merged cores = coreGroups(runs);
        Coarsening down = new Coarsening(level, cores);
        Candidate best =
            runs.stream()
                .map(
                    run -> {
                      try (VertexVectors start = down.restricted(run)) {
                        return new Leiden(down.coarse, progress).from(start, seed);
                      }
                    })
                .reduce((one, other) -> one.orBetter(other, 0))
                .orElseThrow()) {
      return down.extended(best.labels());
    }
  }

  private Level.Merged coreGroups(List<VertexVectors> runs) {
    int width = runs.size();
    try (VertexVectors all = VertexVectors.joined(runs);
        VertexVectors hashes = all.map(1, c -> c.byRow(v -> hash(c.values(), v * width, width)));
        LabelSweep.Pieces pieces = edges.pieces(hashes)) {
      return level.merged(pieces.labels());
    }
  }

  /** If two neighbours collide, they are merely merged, and can part again afterwards. */
  private static int hash(double[] labels, int from, int count) {
    long hash = 0;
    for (int at = from; at < from + count; at++) {
      hash = Seeds.derive(hash, (long) labels[at]);
    }
    return Seeds.below(hash, Integer.MAX_VALUE);
  }
}
