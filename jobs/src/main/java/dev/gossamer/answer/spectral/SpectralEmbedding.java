package dev.gossamer.answer.spectral;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.answer.AnswerRows;
import dev.gossamer.answer.Problem;
import dev.gossamer.answer.Solved;
import dev.gossamer.answer.StoppingRule;
import dev.gossamer.error.Strings;
import dev.gossamer.graph.Graph;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.option.Option;
import dev.gossamer.random.Seeds;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.Progress;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.solve.Preconditioner;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.NamedLaplacian;
import dev.gossamer.targetgraph.TargetGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each vertex's entries in the lowest eigenvectors of the pencil (L, D). A graph of c components
 * has c vectors with the eigenvalue 0, which are known without solving.
 *
 * @param vectors the constant one, and then the coordinates. They are orthonormal under D
 * @param components each vertex's group in the {@link NullSpace}
 */
public record SpectralEmbedding(
    NamedLaplacian graph,
    VertexVectors vectors,
    VertexVectors components,
    ReportData.Solution solution) {
  private static final double DEFAULT_TOLERANCE = 1e-4;

  /** Each step has a dense eigenproblem of over three times this order on the driver. */
  private static final int MAX_DIMENSIONS = 1000;

  public static final Option<Integer> DIMENSIONS =
      Option.whole("dimensions", "K", "The number of coordinates.")
          .must("be positive", count -> count > 0)
          .required();

  public static Problem problem(int dimensions) {
    requireInRange(DIMENSIONS, dimensions);
    return new Problem(
        "embed", List.of(), (loader, graph) -> new AnswerRows(embed(loader, graph, dimensions)));
  }

  static void requireInRange(Option<Integer> option, int count) {
    require(count > 0, "%s must be positive, not %s", Problem.argument(option), count);
    require(
        count <= MAX_DIMENSIONS,
        "%s must be at most %,d",
        Problem.argument(option),
        MAX_DIMENSIONS);
  }

  /**
   * The coordinates of each vertex. Each vector's entry of the greatest size is positive, as
   * scikit-learn has it.
   */
  private static Solved embed(GraphLoader loader, GraphDefinition definition, int dimensions) {
    TargetGraph target = load(loader, definition, dimensions);
    long vertices = target.summary().counts().vertices();
    require(
        dimensions < vertices,
        "%s must be below the graph's %s, as the constant vector is left out",
        Problem.argument(DIMENSIONS),
        Strings.count(vertices, "vertex"));

    Progress progress = loader.workspace.progress();
    long components = target.summary().counts().components();
    if (components > 1) {
      progress.warn(
          "the graph has %,d components, so %s of the dimensions only tell the largest of those"
              + " apart. To see more inside a component, give it alone or ask for more"
              + " dimensions",
          components, components > dimensions ? "all" : components - 1);
    }
    SpectralEmbedding found = of(target, dimensions, loader.options);
    double unit = target.candidates().unit().value();
    found.components.close();
    try (VertexVectors all = found.vectors;
        VertexVectors x = all.slice(1, dimensions)) {
      double[] extremes =
          extremes(
              x.collect(c -> extremes(c.values(), dimensions)).stream()
                  .flatMapToDouble(Arrays::stream)
                  .toArray(),
              dimensions);
      double[] factors =
          Arrays.stream(extremes).map(extreme -> Math.signum(extreme) / Math.sqrt(unit)).toArray();
      return Solved.ofNumbers(
          found.graph,
          x.map(
              dimensions,
              c -> RowMajor.plusScaled(new double[c.values().length], c.values(), factors)),
          IntStream.rangeClosed(1, dimensions).mapToObj(j -> "x" + j).toList(),
          found.solution);
    }
  }

  /** Each column's entry of the greatest size. */
  private static double[] extremes(double[] rows, int width) {
    double[] extremes = new double[width];
    for (int at = 0; at < rows.length; at++) {
      if (Math.abs(rows[at]) > Math.abs(extremes[at % width])) {
        extremes[at % width] = rows[at];
      }
    }
    return extremes;
  }

  static TargetGraph load(GraphLoader loader, GraphDefinition definition, int dimensions) {
    return loader.loadForEigenvectors(definition, Eigenvectors.blockWidth(dimensions));
  }

  /** What is reported where so many dimensions all have the eigenvalue 0. */
  static ReportData.Solution withoutSolving(
      NamedLaplacian graph, int dimensions, RunOptions options) {
    return new ReportData.Solution(
        StoppingRule.of(options, graph, DEFAULT_TOLERANCE).tolerance(),
        0,
        0,
        Collections.nCopies(dimensions, 0.0),
        null,
        null);
  }

  static SpectralEmbedding of(TargetGraph target, int dimensions, RunOptions options) {
    NamedLaplacian graph = target.namedLaplacian();
    Graph candidates = target.candidates().graph();
    StoppingRule rule = StoppingRule.of(options, graph, DEFAULT_TOLERANCE);
    try (NullSpace nullSpace =
        NullSpace.of(candidates, graph.laplacian().degrees(), dimensions + 1)) {
      double[] volumes = nullSpace.volumes();
      int known = volumes.length;
      double constant = 1 / Math.sqrt(Arrays.stream(volumes).sum());
      VertexVectors ofComponents =
          nullSpace
              .groups()
              .map(
                  known,
                  c ->
                      RowMajor.beside(
                          RowMajor.filled(c.rows(), constant),
                          1,
                          NullSpace.contrasts(c.values(), volumes),
                          known - 1));
      List<Double> values = new ArrayList<>(Collections.nCopies(known - 1, 0.0));
      if (known > dimensions) {
        return new SpectralEmbedding(
            graph,
            ofComponents,
            nullSpace.groups().copy(),
            withoutSolving(graph, dimensions, options));
      }
      try (ofComponents;
          Preconditioner preconditioner = Preconditioner.forEigenvectors(candidates)) {
        Eigenvectors.Found found =
            Eigenvectors.of(
                graph,
                preconditioner,
                nullSpace,
                dimensions + 1 - known,
                rule,
                Seeds.derive(options.seed, "embedding"));
        Arrays.stream(found.values()).forEach(values::add);
        try (VertexVectors others = found.vectors()) {
          return new SpectralEmbedding(
              graph,
              VertexVectors.joined(List.of(ofComponents, others)),
              nullSpace.groups().copy(),
              new ReportData.Solution(
                  rule.tolerance(), found.residual(), found.sweeps(), values, null, null));
        }
      }
    }
  }
}
