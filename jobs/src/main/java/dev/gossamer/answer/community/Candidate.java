package dev.gossamer.answer.community;

import dev.gossamer.linalg.VertexVectors;

/**
 * A division of the vertices into communities, and its modularity.
 *
 * @param labels each below the number of vertices
 */
record Candidate(VertexVectors labels, double modularity) implements AutoCloseable {
  /** The other if it is better by more than a margin, and else this. The loser is closed. */
  Candidate orBetter(Candidate other, double margin) {
    boolean better = other.modularity > modularity + margin;
    (better ? this : other).close();
    return better ? other : this;
  }

  @Override
  public void close() {
    labels.close();
  }
}
