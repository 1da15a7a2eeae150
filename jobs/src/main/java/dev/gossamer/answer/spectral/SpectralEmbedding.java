package dev.gossamer.answer.spectral;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.answer.Problem;
import dev.gossamer.answer.StoppingRule;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.option.Option;
import dev.gossamer.random.Seeds;
import dev.gossamer.report.ReportData;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.solve.Preconditioner;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.NamedLaplacian;
import dev.gossamer.targetgraph.TargetGraph;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Each vertex's entries in the lowest eigenvectors of the pencil (L, D). Unless that is
 * regularized, a graph of c components has c vectors with the eigenvalue 0, which are known without
 * solving.
 *
 * @param vectors the lowest one, and then the coordinates. They are orthonormal under D
 * @param components each vertex's group in the {@link NullSpace}
 */
record SpectralEmbedding(
    VertexVectors vectors, VertexVectors components, ReportData.Solution solution)
    implements AutoCloseable {
  private static final double DEFAULT_TOLERANCE = 1e-4;

  /** Each step has a dense eigenproblem of over three times this order on the driver. */
  private static final int MAX_DIMENSIONS = 1000;

  static void requireInRange(Option<Integer> option, int count) {
    require(count > 0, "%s must be positive, not %s", Problem.argument(option), count);
    require(
        count <= MAX_DIMENSIONS,
        "%s must be at most %,d",
        Problem.argument(option),
        MAX_DIMENSIONS);
  }

  static TargetGraph load(GraphLoader loader, GraphDefinition definition, int dimensions) {
    return loader.loadForEigenvectors(definition, Eigenvectors.blockWidth(dimensions));
  }

  /** What is reported where so many dimensions all have the eigenvalue 0. */
  static ReportData.Solution withoutSolving(
      NamedLaplacian graph, int dimensions, RunOptions options) {
    return ReportData.Solution.of(
            StoppingRule.of(options, graph, DEFAULT_TOLERANCE).tolerance(), 0, 0)
        .withSpectrum(Collections.nCopies(dimensions, 0.0), 0);
  }

  /** The embedding with a multiple of the mean degree added to each degree, which may be 0. */
  static SpectralEmbedding of(
      TargetGraph target,
      NullSpace nullSpace,
      int dimensions,
      double regularization,
      RunOptions options) {
    return regularization > 0
        ? regularized(target, nullSpace, dimensions, regularization, options)
        : plain(target, nullSpace, dimensions, options);
  }

  private static SpectralEmbedding plain(
      TargetGraph target, NullSpace nullSpace, int dimensions, RunOptions options) {
    NamedLaplacian graph = target.namedLaplacian();
    int known = nullSpace.volumes().length;
    if (known > dimensions) {
      return new SpectralEmbedding(
          nullSpace.basis(), nullSpace.groups().copy(), withoutSolving(graph, dimensions, options));
    }
    StoppingRule rule = StoppingRule.of(options, graph, DEFAULT_TOLERANCE);
    try (Preconditioner preconditioner = Preconditioner.shifted(target.candidates().graph());
        VertexVectors ofComponents = nullSpace.basis()) {
      Eigenvectors.Found found =
          Eigenvectors.of(
              graph,
              new Eigenvectors.Preconditioning(
                  preconditioner, preconditioner.top(), preconditioner.precision()),
              nullSpace,
              dimensions + 1 - known,
              rule,
              Seeds.derive(options.seed, "embedding"));
      double[] values = ArrayUtils.addAll(new double[known], found.values());
      try (VertexVectors others = found.vectors()) {
        return new SpectralEmbedding(
            VertexVectors.joined(List.of(ofComponents, others)),
            nullSpace.groups().copy(),
            solution(rule, found, values, 0));
      }
    }
  }

  /** Every eigenvalue is well above 0, so the inverse degrees are as good as a factor would be. */
  private static SpectralEmbedding regularized(
      TargetGraph target, NullSpace ofPlain, int dimensions, double multiple, RunOptions options) {
    NamedLaplacian graph = target.namedLaplacian();
    StoppingRule rule = StoppingRule.of(options, graph, DEFAULT_TOLERANCE);
    try (RegularizedLaplacian laplacian = RegularizedLaplacian.of(graph, multiple);
        NullSpace none = ofPlain.regularized()) {
      Eigenvectors.Found found =
          Eigenvectors.of(
              new NamedLaplacian(graph.summary(), laplacian, graph.numbering(), graph.layout()),
              new Eigenvectors.Preconditioning(
                  laplacian::divideByDegrees,
                  /* top= */ Double.POSITIVE_INFINITY,
                  target.candidates().graph().precision(Precision.SINGLE)),
              none,
              dimensions + 1,
              rule,
              Seeds.derive(options.seed, "embedding"));
      return new SpectralEmbedding(
          found.vectors(), none.groups().copy(), solution(rule, found, found.values(), multiple));
    }
  }

  /** The report leaves out the first of the {@code values}. */
  private static ReportData.Solution solution(
      StoppingRule rule, Eigenvectors.Found found, double[] values, double regularization) {
    return ReportData.Solution.of(rule.tolerance(), found.residual(), found.sweeps())
        .withSpectrum(Arrays.stream(values).skip(1).boxed().toList(), regularization);
  }

  @Override
  public void close() {
    vectors.close();
    components.close();
  }
}
