package dev.gossamer.solve;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.EdgeList;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.graph.Graph;
import dev.gossamer.kernel.DegreeFit;
import dev.gossamer.kernel.DegreeScores;
import dev.gossamer.kernel.EdgeScores;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.linalg.solver.ApproximateCholesky;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.ShardedVectors;
import org.jspecify.annotations.Nullable;

/**
 * The approximate Cholesky factor, on the driver, of a crude sparsifier: see {@link
 * CrudeSparsifier}. It solves for the smooth vectors, and the inverse degrees beside it for the
 * rough ones.
 */
final class CholeskyPreconditioner implements LinearMap {
  /**
   * The weight of the inverse degrees beside the factor, where sampling at the usual density makes
   * that noisy.
   */
  private static final double DIAGONAL_WEIGHT = 3;

  /**
   * The sample is fitted to the degrees, as a vertex that chance left with a sliver of its own
   * would set the condition number alone. A preconditioner needs them only roughly.
   */
  private static final DegreeFit FIT = new DegreeFit(/* rounds= */ 6);

  /** About how many edges of weak cuts the first crude sparsifier may miss. */
  private static final double TOLERATED_STRETCH = 200;

  /** An estimate of w·R this many times the degree score is no accident of four projections. */
  private static final double NOISE_FACTOR = 40;

  private final Graph graph;
  private final VertexVectors degrees;
  private final double density;
  private final EdgeBlock crude;
  private final ApproximateCholesky cholesky;

  /**
   * Draws the crude sparsifier, and factors it.
   *
   * @param degrees the true ones, where the graph is itself a sample
   * @param shift what is added to the Laplacian's diagonal, if anything
   * @param density the edges to draw for each vertex
   */
  CholeskyPreconditioner(
      Graph graph,
      VertexVectors degrees,
      @Nullable VertexVectors shift,
      CrudeSparsifier.Scores scores,
      double density,
      long seed) {
    this.graph = graph;
    this.density = density;
    this.degrees = degrees;
    EdgeList edges = new EdgeList(16);
    CrudeSparsifier.draw(graph, scores, density, seed)
        .map(EdgeBlock::global)
        .forEachWithin(16 * CrudeSparsifier.maxEdges(graph, density), edges::addAll);
    crude = FIT.fit(edges.toGraph(graph.vertices()), ShardedVectors.rowsOf(degrees));
    double[] added = shift == null ? new double[graph.vertices()] : ShardedVectors.rowsOf(shift);
    cholesky = new ApproximateCholesky(crude, added, seed);
  }

  /**
   * Builds the preconditioner without knowing the leverages. Edges are drawn by degree scores,
   * which leave most weak cuts with just the forest's edge. A few such cuts cost a sweep each;
   * where there are many, the edges are drawn again by their resistance in the first crude
   * sparsifier.
   */
  static CholeskyPreconditioner byDegrees(
      Graph graph, VertexVectors degrees, @Nullable VertexVectors shift, double density) {
    CholeskyPreconditioner first =
        new CholeskyPreconditioner(
            graph, degrees, shift, CrudeSparsifier.Scores.BY_DEGREES, density, 0);
    if (first.isOfWholeGraph()) {
      return first;
    }
    // The potentials' covariance is about the crude Laplacian's inverse, so drops give resistances.
    int k = Noise.MAX_WIDTH;
    VertexVectors potentials =
        graph
            .layout()
            .vectorsOf(
                graph.workspace(),
                k,
                first.cholesky.solve(Noise.flows(PackedBlock.of(first.crude), k, 0), k));
    Shards<EdgeScores> stretch =
        graph
            .packed()
            .zip(
                graph.localDegrees(),
                graph.exchange().gather(potentials),
                CholeskyPreconditioner::stretch);
    double total = stretch.map(EdgeScores::sum).reduce(Double::sum);
    if (!(total > TOLERATED_STRETCH)) {
      return first;
    }
    double scale = Math.min(1, graph.vertices() / total);
    return new CholeskyPreconditioner(
        graph, degrees, shift, new CrudeSparsifier.Scores(1, scale, stretch), density, 1);
  }

  /** Each edge's w·R, where that is beyond anything that its degree score and noise explain. */
  private static EdgeScores stretch(PackedBlock block, double[] degrees, double[] potentials) {
    int k = Noise.MAX_WIDTH;
    DegreeScores byDegrees = new DegreeScores(degrees);
    EdgeScores.Builder scores = new EdgeScores.Builder(block.size());
    block.forEachStretch(
        (edges, first) -> {
          for (int e = 0; e < edges.size(); e++) {
            double drops =
                RowMajor.squaredDistance(potentials, edges.tails()[e], edges.heads()[e], k);
            double leverage = edges.weight(e) * (drops / k);
            if (leverage > NOISE_FACTOR * byDegrees.score(edges, e)) {
              scores.set(first + e, Math.min(1, leverage));
            }
          }
        });
    return scores.build();
  }

  boolean isOfWholeGraph() {
    return crude.size() == graph.edges();
  }

  @Override
  public VertexVectors apply(VertexVectors right) {
    int width = right.width();
    double weight =
        DIAGONAL_WEIGHT
            * (CrudeSparsifier.EDGES_PER_VERTEX / density)
            * (1 - crude.size() / Math.max(1.0, (double) graph.edges()));
    // The sum is scaled to straddle L⁺ on smooth and rough vectors, as the tolerances assume.
    double scale = 1 / Math.sqrt(1 + weight);
    double[] smooth = cholesky.solve(ShardedVectors.rowsOf(right), width);
    VertexVectors.Kernel blend =
        c -> RowMajor.blend(c.values(), c.get("r"), RowMajor.quotients(weight, c.get("d")), scale);
    VertexVectors solved = graph.layout().vectorsOf(graph.workspace(), width, smooth);
    return solved.map(width, blend, right.as("r"), degrees.as("d"));
  }
}
