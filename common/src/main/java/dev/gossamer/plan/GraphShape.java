package dev.gossamer.plan;

/**
 * What the {@link Plan} knows of a graph, which may be the input, a sample or a coarse graph.
 *
 * @param vectorsOnDriver whether its vertex vectors are on the driver
 */
public record GraphShape(int vertices, long edges, int blocks, boolean vectorsOnDriver) {
  /**
   * The work of one step of a solver, in units of an edge. It counts each vertex's vectors and each
   * further task too.
   */
  long stepCost() {
    return edges + 20L * vertices + 50_000L * (blocks - 1);
  }
}
