package dev.gossamer.answer.spectral;

import dev.gossamer.graph.Batches;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.targetgraph.NamedLaplacian;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * Judges each entry of some eigenvectors by itself, relative to its own size or to the mean size,
 * whichever is greater.
 *
 * <p>A vector may lie on a few vertices, such as a dangling tree, where it is far above the mean
 * size. Vertices of ordinary degrees are then judged by that size, as errors below it do not show.
 *
 * <p>Every entry has to meet its own equation, (L·x − λ·D·x) / D = 0. That is not enough for a
 * faint one. An error that a whole faint group shares shows in the residual only μ − λ times over,
 * where μ is the group's own eigenvalue. The residual over λ estimates that error where μ is small,
 * and the preconditioned residual does where μ is large. Each is too high in the other case, so the
 * lesser counts.
 *
 * @param usual the residual that is expected of every entry
 * @param faint for each vector, the residual at which a faint entry is right whatever its group
 * @param meanSize the root mean square, by degree, of a unit vector's entries
 * @param mainSizes for each vector, the size of the entries that make up its norm
 */
record EntryCheck(double usual, double[] faint, double meanSize, double[] mainSizes, int vertices)
    implements Serializable {
  /**
   * An entry is faint if it has less than this multiple of the mean share in its vector's squared
   * norm.
   */
  private static final double FAINT = 1e-2;

  /** A degree is ordinary from this share of the mean on, as are all in a graph with no weights. */
  private static final double ORDINARY = 1e-4;

  /** No entry is expected to meet its equation better than this, which is well above rounding. */
  static final double LEAST_EXPECTED = 1e-13;

  /**
   * No faint entry is allowed more than this, whatever the tolerance. Huge noise there misses its
   * equation by only about its own size.
   */
  private static final double MOST_EXPECTED = 1e-4;

  /** Expects errors of about {@code accuracy}. */
  static EntryCheck of(NamedLaplacian graph, RitzPairs pairs, double volume, double accuracy) {
    int vertices = graph.layout().vertices();
    double meanSize = 1 / Math.sqrt(volume);
    double least = leastOrdinaryDegree(meanSize, vertices);
    double[] squares =
        pairs.vectors().sum(c -> fourthMoments(c, least), graph.laplacian().degrees().as("d"));
    return new EntryCheck(
        Math.max(accuracy, pairs.error()),
        Arrays.stream(pairs.values())
            .map(value -> Math.min(accuracy, MOST_EXPECTED) * value + LEAST_EXPECTED)
            .toArray(),
        meanSize,
        Arrays.stream(squares).map(Math::sqrt).toArray(),
        vertices);
  }

  private static double leastOrdinaryDegree(double meanSize, int vertices) {
    return ORDINARY / (meanSize * meanSize * vertices);
  }

  /** Σd·x⁴ for each vector, which is the mean of x² by its share d·x² of the squared norm. */
  private static double[] fourthMoments(VertexVectors.Chunk x, double leastDegree) {
    double[] degrees = x.get("d");
    double[] roots = x.byRow(v -> degrees[v] < leastDegree ? 0 : Math.sqrt(degrees[v]));
    double[] terms = MathArrays.ebeMultiply(RowMajor.scaled(x.values(), roots), x.values());
    return RowMajor.dots(terms, terms, x.columns().get(0).width());
  }

  /** The check that asks no more of faint entries than of others. */
  EntryCheck ofEquationsOnly(double tolerance) {
    return new EntryCheck(
        tolerance,
        RowMajor.filled(faint.length, Math.min(tolerance, MOST_EXPECTED)),
        meanSize,
        mainSizes,
        vertices);
  }

  /** The residuals, over the degrees, at which the entries of a chunk are certainly right. */
  double[] sufficient(double[] x, double[] degrees) {
    int width = faint.length;
    double[] residuals = new double[x.length];
    for (int at = 0; at < x.length; at++) {
      double size = size(x, degrees, at);
      boolean isFaint = degrees[at / width] * size * size < FAINT / vertices;
      residuals[at] = size * (isFaint ? faint[at % width] : usual);
    }
    return residuals;
  }

  private double size(double[] x, double[] degrees, int at) {
    int width = faint.length;
    boolean isOrdinary = degrees[at / width] >= leastOrdinaryDegree(meanSize, vertices);
    return Math.max(Math.max(Math.abs(x[at]), meanSize), isOrdinary ? mainSizes[at % width] : 0);
  }

  /** By how many times each entry misses what is expected. */
  VertexVectors misses(NamedLaplacian graph, LinearMap preconditioner, RitzPairs pairs) {
    int width = faint.length;
    double[] values = pairs.values();
    VertexVectors degrees = graph.laplacian().degrees().as("d");
    VertexVectors r = pairs.residuals().as("r");
    try (VertexVectors solved = Batches.apply(graph.layout(), preconditioner, pairs.residuals());
        VertexVectors errors = solved.map(width, c -> errors(c, values), r, degrees)) {
      double[] norms =
          Arrays.stream(RitzPairs.squaredNorms(graph, errors)).map(Math::sqrt).toArray();
      return pairs.vectors().map(width, c -> misses(c, norms), errors.as("error"), r, degrees);
    }
  }

  /** The lesser of the two estimates for each entry of a chunk of the preconditioned residuals. */
  private static double[] errors(VertexVectors.Chunk solved, double[] values) {
    double[] errors = RowMajor.divided(solved.get("r"), solved.get("d"));
    Arrays.setAll(
        errors,
        at ->
            Math.min(
                Math.abs(solved.values()[at]),
                Math.abs(errors[at]) / (values[at % values.length] + LEAST_EXPECTED)));
    return errors;
  }

  /**
   * No estimated error is held against an entry unless it exceeds the {@code norms} of its whole
   * vector's.
   */
  private double[] misses(VertexVectors.Chunk chunk, double[] norms) {
    double[] x = chunk.values();
    double[] errors = chunk.get("error");
    double[] degrees = chunk.get("d");
    double[] residuals = RowMajor.divided(chunk.get("r"), degrees);
    double[] sufficient = sufficient(x, degrees);
    double[] misses = new double[x.length];
    for (int at = 0; at < x.length; at++) {
      double residual = Math.abs(residuals[at]);
      double byEquation = residual / Math.min(usual, MOST_EXPECTED);
      double byEstimate = errors[at] / Math.max(usual, norms[at % norms.length]);
      misses[at] =
          Math.min(
              residual / sufficient[at], Math.max(byEquation, byEstimate) / size(x, degrees, at));
    }
    return misses;
  }
}
