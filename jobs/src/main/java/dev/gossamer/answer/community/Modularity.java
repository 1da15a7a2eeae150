package dev.gossamer.answer.community;

import dev.gossamer.graph.Grouping;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.exchange.VertexLayout;
import org.apache.commons.math3.util.MathArrays;

/**
 * The share of a graph's weight that lies within communities, less the resolution times the share
 * that is expected there from their volumes.
 *
 * @param volume the sum of all degrees
 */
record Modularity(double volume, double resolution) {
  /** The weight that is expected between two vertices, over the product of their degrees. */
  double scale() {
    return resolution / volume;
  }

  /**
   * The modularity of some labels, each of which is below the number of vertices.
   *
   * @param within the weight of the edges between equal labels, counted at both ends
   */
  double of(double within, VertexLayout layout, VertexVectors labels, VertexVectors degrees) {
    double scale = scale();
    try (Grouping communities = new Grouping(layout, labels, layout);
        VertexVectors volumes = communities.sum(degrees, Precision.FULL)) {
      double[] expected =
          volumes.sum(c -> RowMajor.dots(c.values(), MathArrays.scale(scale, c.values()), 1));
      return (within - expected[0]) / volume;
    }
  }
}
