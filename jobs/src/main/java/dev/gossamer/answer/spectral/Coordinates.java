package dev.gossamer.answer.spectral;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.answer.AnswerRows;
import dev.gossamer.answer.Problem;
import dev.gossamer.answer.Solved;
import dev.gossamer.answer.given.EarlierCoordinates;
import dev.gossamer.error.Strings;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.VertexTable;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.option.Option;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.NamedLaplacian;
import dev.gossamer.targetgraph.TargetGraph;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** The answer of {@code embed}: a {@link SpectralEmbedding} with its axes fixed. */
public final class Coordinates {
  public static final Option<Integer> DIMENSIONS =
      Option.whole("dimensions", "K", "The number of coordinates.")
          .must("be positive", count -> count > 0)
          .required();

  private Coordinates() {}

  /** {@code previous} is an earlier result, if there is one. */
  public static Problem problem(int dimensions, @Nullable VertexTable previous) {
    SpectralEmbedding.requireInRange(DIMENSIONS, dimensions);
    return new Problem(
        "embed",
        Stream.ofNullable(previous).toList(),
        (loader, graph) -> new AnswerRows(embed(loader, graph, dimensions, previous)));
  }

  private static Solved embed(
      GraphLoader loader,
      GraphDefinition definition,
      int dimensions,
      @Nullable VertexTable previous) {
    TargetGraph target = SpectralEmbedding.load(loader, definition, dimensions);
    NamedLaplacian graph = target.namedLaplacian();
    double regularization =
        Objects.requireNonNullElse(loader.options.find(RunOptions.REGULARIZE), 0.0);
    check(graph, dimensions, regularization);
    VertexVectors degrees = graph.laplacian().degrees();
    try (VertexVectors earlier =
            previous == null
                ? null
                : EarlierCoordinates.read(previous, graph, definition, dimensions);
        NullSpace components =
            NullSpace.of(
                target.candidates().graph(), degrees, dimensions + 1, /* strayShare= */ 0);
        SpectralEmbedding found =
            SpectralEmbedding.of(target, components, dimensions, regularization, loader.options);
        VertexVectors x = found.vectors().slice(1, dimensions)) {
      double scale = 1 / Math.sqrt(target.candidates().unit().value());
      return Solved.ofNumbers(
          graph,
          earlier == null ? withUsualSigns(x, scale) : rotatedOnto(earlier, x, degrees, scale),
          IntStream.rangeClosed(1, dimensions).mapToObj(j -> "x" + j).toList(),
          found.solution());
    }
  }

  private static void check(NamedLaplacian graph, int dimensions, double regularization) {
    long vertices = graph.summary().counts().vertices();
    require(
        dimensions < vertices,
        "%s must be below the graph's %s, as the constant vector is left out",
        Problem.argument(DIMENSIONS),
        Strings.count(vertices, "vertex"));
    long components = graph.summary().counts().components();
    if (components > 1 && regularization == 0) {
      graph
          .progress()
          .warn(
              "the graph has %,d components, so %s of the dimensions only tell the largest of those"
                  + " apart. To see more inside the largest, give %s or %s, or ask for more"
                  + " dimensions",
              components,
              components > dimensions ? "all" : components - 1,
              ReadOptions.LARGEST_COMPONENT,
              RunOptions.REGULARIZE.with(SpectralClustering.REGULARIZATION));
    }
  }

  /** Makes each vector's entry of the greatest size positive, as scikit-learn has it. */
  private static VertexVectors withUsualSigns(VertexVectors x, double scale) {
    int k = x.width();
    double[] ofChunks =
        x.collect(c -> extremes(c.values(), k)).stream().flatMapToDouble(Arrays::stream).toArray();
    double[] factors =
        Arrays.stream(extremes(ofChunks, k)).map(extreme -> scale * Math.signum(extreme)).toArray();
    return x.map(k, c -> RowMajor.plusScaled(new double[c.values().length], c.values(), factors));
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

  /**
   * Solves the orthogonal Procrustes problem. Vertices count by their degree, as the entries of a
   * faint one can be huge.
   */
  private static VertexVectors rotatedOnto(
      VertexVectors earlier, VertexVectors x, VertexVectors degrees, double scale) {
    int k = x.width();
    double[] overlap =
        x.sum(
            c -> Rotations.inner(RowMajor.scaled(c.values(), c.get("d")), c.get("earlier"), k),
            degrees.as("d"),
            earlier.as("earlier"));
    double[] rotation = MathArrays.scale(scale, Rotations.nearest(overlap, k));
    return x.map(k, c -> Rotations.times(c.values(), rotation, k));
  }
}
