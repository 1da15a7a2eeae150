package dev.gossamer.answer;

import dev.gossamer.answer.given.KnownLabels;
import dev.gossamer.error.Strings;
import dev.gossamer.ids.IdKinds;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.read.VertexTable;
import dev.gossamer.io.write.OutputTable;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.option.Option;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.NamedLaplacian;
import java.util.Arrays;
import java.util.List;

/**
 * Label spreading (Zhou et al. 2004): each vertex gets the largest column of F = (I − αS)⁻¹·Y. With
 * F = D^½·X, that is (D − αW)·X = D^½·Y, and the rows of X have the same shares as those of F.
 *
 * <p>Rows fall off exponentially with the distance from the labels. So each row's residual is held
 * to that row's own size, and the solver goes on until it has reached the farthest vertex.
 */
public final class LabelSpreading {
  /** The labels that share a solve. */
  private static final int BATCH = 16;

  /**
   * A vertex counts as not reached where its row of X is below this share of what a label starts
   * with at a vertex of the mean degree. That leaves room in a double for the range of the weights.
   */
  private static final double TOO_FAINT = 1e-120;

  /**
   * What is kept for each vertex between batches: its best label so far, that label's entry of X,
   * and the sum of its entries.
   */
  private static final int KEPT = 3;

  private static final int LABEL = 0;
  private static final int BEST = 1;
  private static final int TOTAL = 2;

  public static final Option<String> LABELS =
      Option.text("labels", "FILE", "The known labels, as rows of id and label.").required();

  private LabelSpreading() {}

  public static Problem problem(VertexTable labels) {
    return new Problem("propagate", List.of(labels), (loader, graph) -> of(loader, graph, labels));
  }

  private static AnswerRows of(GraphLoader loader, GraphDefinition definition, VertexTable table) {
    NamedLaplacian graph = loader.loadLaplacian(definition);
    StoppingRule rule = StoppingRule.of(loader.options, graph, DampedSystem.DEFAULT_TOLERANCE);
    DampedSystem system = new DampedSystem(graph, loader.options.get(RunOptions.ALPHA), rule);
    try (KnownLabels known =
        graph.progress().in(Phase.READ, () -> KnownLabels.read(table, graph, definition))) {
      Solved solved = solve(system, known.given(), known.labels());
      return AnswerRows.ofLabels(solved, known, table.valueType());
    }
  }

  private static Solved solve(DampedSystem system, VertexVectors given, VertexIds labels) {
    NamedLaplacian graph = system.graph();
    VertexVectors degrees = graph.laplacian().degrees().as("d");
    double least = TOO_FAINT / Math.sqrt(graph.laplacian().volume() / graph.layout().vertices());
    VertexVectors kept = given.map(KEPT, c -> new double[KEPT * c.rows()]);
    double residual = 0;
    int sweeps;
    int batch = Math.min(BATCH, graph.layout().widestBatch());
    try (IterativeRefinement.Solution floors =
        floors(system, given, least, labels.size() > batch)) {
      sweeps = floors.sweeps();
      for (int next = 0; next < labels.size(); next += batch) {
        int first = next;
        int width = Math.min(batch, labels.size() - first);
        try (VertexVectors before = kept;
            VertexVectors b = given.map(width, c -> sources(c, first, width), degrees);
            IterativeRefinement.Solution found = system.solve(b, floors.x())) {
          residual = Math.max(residual, found.residual());
          sweeps += found.sweeps();
          kept = found.x().map(KEPT, c -> merged(c, first, width), before.as("kept"));
        }
      }
    }
    try (VertexVectors all = kept) {
      VertexVectors answer = all.map(2, c -> winners(c, least));
      long unlabelled =
          (long)
              answer
                  .sum(
                      c ->
                          new double[] {
                            Arrays.stream(c.values()).filter(label -> label < 0).count()
                          })[0];
      if (unlabelled > 0) {
        graph
            .progress()
            .warn(
                "no label reaches %s: their components have none, or they lie so far from any that"
                    + " less than %.0e of it arrives",
                Strings.count(unlabelled, "vertex"), TOO_FAINT);
      }
      return new Solved(
          graph,
          answer,
          List.of(
              new OutputTable.Column("label", IdKinds.of(labels), /* optional= */ true),
              OutputTable.Column.ofNumbers("confidence")),
          labels,
          ReportData.Solution.of(system.rule().tolerance(), residual, sweeps)
              .withUnlabelled(unlabelled));
    }
  }

  /** The columns of D^½·Y for a batch of labels. */
  private static double[] sources(VertexVectors.Chunk given, int first, int width) {
    double[] degrees = given.get("d");
    double[] b = new double[given.rows() * width];
    Arrays.setAll(
        b,
        at ->
            given.values()[at / width] == first + at % width ? Math.sqrt(degrees[at / width]) : 0);
    return b;
  }

  /**
   * For each vertex, the least that the sum of its row of X counts as. If the labels come in
   * several batches, one solve for all of them together gives that sum. Each batch would otherwise
   * follow its own labels far into regions where they have lost.
   */
  private static IterativeRefinement.Solution floors(
      DampedSystem system, VertexVectors given, double least, boolean batches) {
    VertexVectors constant = given.map(1, c -> RowMajor.filled(c.rows(), least));
    if (!batches) {
      return new IterativeRefinement.Solution(constant, 0, 0);
    }
    try (constant;
        VertexVectors together =
            given.map(
                1, c -> Arrays.stream(c.values()).map(label -> Math.min(label, 0)).toArray());
        VertexVectors b =
            together.map(1, c -> sources(c, 0, 1), system.graph().laplacian().degrees().as("d"));
        IterativeRefinement.Solution sums = system.solve(b, constant)) {
      return new IterativeRefinement.Solution(
          sums.x()
              .map(1, c -> Arrays.stream(c.values()).map(sum -> Math.max(sum, least)).toArray()),
          sums.residual(),
          sums.sweeps());
    }
  }

  private static double[] merged(VertexVectors.Chunk x, int first, int width) {
    double[] kept = x.get("kept").clone();
    for (int at = 0; at < x.values().length; at++) {
      int row = at / width * KEPT;
      double value = Math.max(0, x.values()[at]);
      kept[row + TOTAL] += value;
      if (value > kept[row + BEST]) {
        kept[row + BEST] = value;
        kept[row + LABEL] = first + at % width;
      }
    }
    return kept;
  }

  /** Each vertex's label and its share of the row, or -1 and 0. */
  private static double[] winners(VertexVectors.Chunk chunk, double least) {
    double[] kept = chunk.values();
    double[] winners = new double[2 * chunk.rows()];
    for (int v = 0, row = 0; v < chunk.rows(); v++, row += KEPT) {
      boolean reached = kept[row + TOTAL] > least;
      winners[2 * v] = reached ? kept[row + LABEL] : -1;
      winners[2 * v + 1] = reached ? kept[row + BEST] / kept[row + TOTAL] : 0;
    }
    return winners;
  }
}
