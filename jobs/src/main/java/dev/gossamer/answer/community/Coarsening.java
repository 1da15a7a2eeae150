package dev.gossamer.answer.community;

import dev.gossamer.graph.Grouping;
import dev.gossamer.linalg.VertexVectors;

/** The step from one {@link Level} to the next, which carries labels both ways. */
final class Coarsening implements AutoCloseable {
  final Level coarse;
  private final Level fine;
  private final Level.Merged merged;
  private final Grouping grouping;

  Coarsening(Level fine, Level.Merged merged) {
    this.fine = fine;
    this.merged = merged;
    grouping = new Grouping(fine.layout, merged.indices(), merged.coarse());
    coarse = fine.contracted(merged, grouping);
  }

  /**
   * The same communities on the coarse level, each labelled by one of its vertices there. Vertices
   * that were merged must have one label.
   */
  VertexVectors restricted(VertexVectors labels) {
    try (VertexVectors names = fine.named(labels, merged.indices())) {
      return grouping.greatest(names);
    }
  }

  /** Gives each fine vertex the label of its coarse one. */
  VertexVectors extended(VertexVectors labels) {
    return grouping.spread(labels);
  }

  @Override
  public void close() {
    coarse.close();
    grouping.close();
  }
}
