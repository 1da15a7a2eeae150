package dev.gossamer.method.balanced;

import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.LeverageEstimator;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.linalg.solver.ConjugateGradient;
import dev.gossamer.method.RunContext;

/**
 * Random vectors that lie mostly along the directions in which a sample H is furthest from the
 * target G. They come from a few products with the error E = L_H⁺(L_H − L_G), which has the
 * eigenvalue 1 − 1/λ where the pencil has λ. A product takes one sweep over G and a rough solve in
 * H.
 *
 * @param count the number of vectors
 * @param power of E. Higher ones single out the ends of the spectrum more sharply
 * @param noiseSteps of conjugate gradients, for the solve that makes the noise
 * @param solverSteps the same, for each product
 * @param shift what is added to the eigenvalues of E
 */
record ErrorProbes(
    RunContext context, int count, int power, int noiseSteps, int solverSteps, double shift) {
  /** Returns x = E^power·noise and y = E·x, side by side. The caller closes the result. */
  VertexVectors draw(Graph sparse, long seed) {
    VertexVectors x = noise(sparse, seed);
    for (int i = 0; i < power; i++) {
      try (VertexVectors before = x) {
        x = timesError(sparse, before);
      }
    }
    try (VertexVectors last = x;
        VertexVectors y = timesError(sparse, last)) {
      return last.beside(y);
    }
  }

  /** Random vectors with about equal energy along every eigenvector. */
  private VertexVectors noise(Graph sparse, long seed) {
    LeverageEstimator.Batch batch = new LeverageEstimator.Batch(seed, 0, count);
    try (VertexVectors flows =
        sparse.sumAtVertices(
            count, block -> LeverageEstimator.project(block, batch), precision().ofSums())) {
      return solve(sparse, flows, noiseSteps);
    }
  }

  private VertexVectors timesError(Graph sparse, VertexVectors x) {
    int k = count;
    double scale = 1 + shift;
    try (VertexVectors images = context.pencil(sparse).products(precision()).apply(x);
        VertexVectors difference = images.map(k, c -> minus(scale, c.values(), k))) {
      return solve(sparse, difference, solverSteps);
    }
  }

  /** The first half of each row, scaled, less the second half. */
  private static double[] minus(double scale, double[] images, int k) {
    double[] difference = new double[images.length / 2];
    for (int at = 0; at < difference.length; at += k) {
      for (int j = 0; j < k; j++) {
        difference[at + j] = scale * images[2 * at + j] - images[2 * at + k + j];
      }
    }
    return difference;
  }

  private VertexVectors solve(Graph sparse, VertexVectors right, int steps) {
    Precision precision = precision();
    try (ConjugateGradient solver =
        new ConjugateGradient(
            sparse.laplacian(precision), context.preconditioner(), precision, right)) {
      for (int step = 0; step < steps; step++) {
        solver.step();
      }
      try (VertexVectors x = solver.solution()) {
        return x.rounded(precision.ofSums());
      }
    }
  }

  private Precision precision() {
    return context.preconditioner().precision();
  }
}
