package dev.gossamer.answer;

import dev.gossamer.graph.Laplacian;
import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.Noise;
import dev.gossamer.linalg.PanelKernel;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.TallProducts;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.linalg.solver.Lobpcg;
import dev.gossamer.solve.Preconditioner;
import dev.gossamer.targetgraph.NamedLaplacian;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The lowest solutions of L·x = λ·D·x outside the null space, with x'Dx = 1. They are D^-½ times
 * the eigenvectors u of the normalized Laplacian, and the residual is the greatest ‖(I − S)·u −
 * λ·u‖.
 */
record Eigenvectors(VertexVectors vectors, double[] values, double residual, int sweeps) {
  /**
   * The solver starts again from its vectors after so many steps, as their images drift by
   * rounding.
   */
  private static final int STEPS_OF_A_ROUND = 250;

  /** Below this tolerance, nothing may be rounded on its way. */
  private static final double ROUNDED_DOWN_TO = 1e-5;

  /** An eigenvalue that moves by less than this has moved by rounding. */
  private static final double NO_MOVE = 1e-14;

  /**
   * The vectors that are solved for, for so many that are wanted. The spare ones keep the last of
   * those from converging at the rate of its gap to the next.
   */
  static int blockWidth(int wanted) {
    return (wanted + Math.max(2, wanted / 5) + PanelKernel.PANEL - 1)
        / PanelKernel.PANEL
        * PanelKernel.PANEL;
  }

  static Eigenvectors of(
      NamedLaplacian graph,
      Preconditioner preconditioner,
      NullSpace nullSpace,
      int wanted,
      StoppingRule rule,
      long seed) {
    int width = blockWidth(wanted);
    VertexVectors degrees = graph.laplacian().degrees().as("d");
    Precision precision =
        rule.aim() >= ROUNDED_DOWN_TO ? preconditioner.precision().ofSums() : Precision.FULL;
    LinearMap pencil =
        x -> {
          try (VertexVectors lx = inBatches(graph, graph.laplacian().laplacian(precision), x)) {
            return lx.map(
                2 * width,
                c ->
                    RowMajor.beside(
                        c.values(), width, RowMajor.scaled(c.get("x"), c.get("d")), width),
                x.as("x"),
                degrees);
          }
        };
    LinearMap inverse = r -> inBatches(graph, preconditioner, r);
    VertexVectors block =
        degrees.map(
            width,
            c ->
                RowMajor.divided(
                    Noise.white(c, width, seed),
                    Arrays.stream(c.values()).map(Math::sqrt).toArray()));
    for (int steps = 0; ; ) {
      try (VertexVectors start = block;
          Lobpcg solver = new Lobpcg(pencil, inverse, nullSpace::centred, precision, start)) {
        while (solver.steps() < STEPS_OF_A_ROUND
            && !isSettled(solver, graph, wanted, rule.wanted(steps + solver.steps()))) {
          solver.step();
        }
        steps += solver.steps() + 2;
        block = solver.vectors();
      }
      Eigenvectors found = checked(graph, nullSpace, block, wanted, steps);
      if (found.residual <= rule.wanted(steps) || steps >= StoppingRule.MAX_STEPS) {
        block.close();
        rule.check(found.residual, steps);
        return found;
      }
      found.vectors.close();
    }
  }

  /**
   * Whether the residuals are within a tolerance, and no eigenvalue has lately moved by more than
   * that share of itself. Residuals alone would not tell apart eigenvalues that are below the
   * tolerance.
   */
  private static boolean isSettled(
      Lobpcg solver, NamedLaplacian graph, int wanted, double tolerance) {
    double[] values = solver.values();
    graph
        .progress()
        .tick("sweep %d, eigenvalues %.6g to %.6g", solver.steps(), values[0], values[wanted - 1]);
    return solver.steps() > 2
        && IntStream.range(0, wanted)
            .allMatch(
                j -> solver.movedSince(solver.steps() - 2, j) <= tolerance * values[j] + NO_MOVE)
        && greatestNorm(solver.residuals(), graph, wanted) <= tolerance;
  }

  /** The greatest √(r'D⁻¹r) among the first so many columns. */
  private static double greatestNorm(VertexVectors r, NamedLaplacian graph, int count) {
    int width = r.width();
    double[] squares =
        r.sum(
            c -> RowMajor.dots(c.values(), RowMajor.divided(c.values(), c.get("d")), width),
            graph.laplacian().degrees().as("d"));
    return Math.sqrt(Arrays.stream(squares, 0, count).reduce(0, Math::max));
  }

  /**
   * Takes the wanted vectors out of a block, and computes their eigenvalues and residuals again.
   * How far they are from orthonormal counts as a residual too.
   */
  private static Eigenvectors checked(
      NamedLaplacian graph, NullSpace nullSpace, VertexVectors block, int wanted, int sweeps) {
    Laplacian laplacian = graph.laplacian();
    int width = block.width();
    VertexVectors x;
    double[] gram;
    try (VertexVectors centred = nullSpace.centred(block)) {
      gram =
          centred.sum(
              c ->
                  TallProducts.inner(
                      RowMajor.scaled(c.values(), c.get("d")), width, c.values(), width),
              laplacian.degrees().as("d"));
      x = centred.slice(0, wanted);
    }
    double skew =
        IntStream.range(0, wanted * width)
            .filter(at -> at % width < wanted)
            .mapToDouble(at -> Math.abs(gram[at] - (at / width == at % width ? 1 : 0)))
            .reduce(0, Math::max);
    double[] values = energies(graph, x);
    double[] negated = MathArrays.scale(-1, values);
    try (VertexVectors lx = inBatches(graph, laplacian.laplacian(Precision.FULL), x);
        VertexVectors r =
            lx.map(
                wanted,
                c ->
                    RowMajor.plusScaled(
                        c.values(), RowMajor.scaled(c.get("x"), c.get("d")), negated),
                x.as("x"),
                laplacian.degrees().as("d"))) {
      return new Eigenvectors(x, values, Math.max(skew, greatestNorm(r, graph, wanted)), sweeps);
    }
  }

  /** x'Lx for each vector, a batch at a time. */
  private static double[] energies(NamedLaplacian graph, VertexVectors x) {
    DoubleArrayList energies = new DoubleArrayList();
    mapBatches(graph, x, graph.laplacian()::energies)
        .forEach(some -> energies.addElements(energies.size(), some));
    return energies.toDoubleArray();
  }

  /** Applies a map to as many vectors at a time as an executor can hold copies of. */
  static VertexVectors inBatches(NamedLaplacian graph, LinearMap map, VertexVectors x) {
    if (x.width() <= graph.layout().widestBatch()) {
      return map.apply(x);
    }
    List<VertexVectors> parts = mapBatches(graph, x, map::apply);
    VertexVectors all = VertexVectors.joined(parts);
    parts.forEach(VertexVectors::close);
    return all;
  }

  private static <T> List<T> mapBatches(
      NamedLaplacian graph, VertexVectors x, Function<VertexVectors, T> function) {
    int most = graph.layout().widestBatch();
    List<T> results = new ArrayList<>();
    for (int first = 0; first < x.width(); first += most) {
      try (VertexVectors batch = x.slice(first, Math.min(most, x.width() - first))) {
        results.add(function.apply(batch));
      }
    }
    return results;
  }
}
