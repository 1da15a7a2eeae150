package dev.gossamer.targetgraph;

import dev.gossamer.block.WeightUnit;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.Grouping;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.RowMerge;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.read.EdgeTable;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.random.Seeds;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.VertexLayout;
import dev.gossamer.runtime.exchange.VertexRanges;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;

/**
 * The edges of a table that are in its largest component, and what that leaves out.
 *
 * <p>Among components of equal size a hash of the ids decides, so that the choice does not depend
 * on the partitions.
 */
record LargestComponent(EdgeTable table, ReportData.LeftOut leftOut) {
  /**
   * Takes a table over.
   *
   * @param isVertex says which of some ids count toward a component's size
   */
  static LargestComponent of(
      EdgeTable all, Shards.Fn2<VertexIds, Integer, Boolean> isVertex, ExecutionMode mode) {
    Shards<NamedEdges.Packed> unweighted = all.packed().map(NamedEdges.Packed::unweighted);
    NamedGraph named =
        NamedGraph.of(
            unweighted, all.counts().edges(), WeightUnit.ONE, /* eigenvectors= */ 0, mode);
    try (Graph graph = named.graph();
        Shards<VertexIds> ids = named.ids();
        Shards<VertexIds> numbered = named.numbering().chunks()) {
      if (graph.components() == 1) {
        return new LargestComponent(all, new ReportData.LeftOut(0, 0, 0));
      }
      try (all;
          VertexVectors marks =
              graph
                  .exchange()
                  .scatter(ids.map(own -> marks(own, isVertex)), 2, RowMajor.Merge.GREATEST)) {
        double[] largest = largest(graph, marks);
        Shards<RowMerge.Merged> kept =
            all.merged()
                .zip(
                    graph.exchange().gather(graph.componentLabels()),
                    (block, labels) -> within(block, labels, largest[2]))
                .viaShuffle()
                .persist("largest component");
        long edges = kept.map(block -> (long) block.edges().size()).reduce(Long::sum);
        return new LargestComponent(
            new EdgeTable(
                kept, all.reading(), all.counts(), all.lostDirections(), all.sparsifiers()),
            new ReportData.LeftOut(
                graph.components() - 1,
                (long) (marks.columnSums()[0] - largest[0]),
                graph.edges() - edges));
      }
    }
  }

  /** For each id, 1 if it counts as a vertex, and its hash. */
  private static double[] marks(VertexIds ids, Shards.Fn2<VertexIds, Integer, Boolean> isVertex) {
    double[] marks = new double[2 * ids.size()];
    for (int v = 0; v < ids.size(); v++) {
      marks[2 * v] = isVertex.apply(ids, v) ? 1 : 0;
      marks[2 * v + 1] = Seeds.uniform(ids.hash(v));
    }
    return marks;
  }

  /** The size, the greatest hash and the label of the largest component. */
  private static double[] largest(Graph graph, VertexVectors marks) {
    VertexLayout layout =
        graph
            .layout()
            .forGroups(VertexRanges.spread((int) graph.components(), graph.blocks().count()));
    try (Grouping components = new Grouping(graph.layout(), graph.componentLabels(), layout);
        VertexVectors sums = components.sum(marks, Precision.FULL);
        VertexVectors greatest = components.greatest(marks)) {
      VertexVectors.Kernel ofChunk =
          c ->
              IntStream.range(0, c.rows())
                  .mapToObj(
                      i ->
                          new double[] {
                            c.values()[2 * i], c.get("greatest")[2 * i + 1], c.firstVertex() + i
                          })
                  .max(Arrays::compare)
                  .orElse(new double[0]);
      return Collections.max(sums.collect(ofChunk, greatest.as("greatest")), Arrays::compare);
    }
  }

  private static RowMerge.Merged within(RowMerge.Merged block, double[] labels, double label) {
    int[] tails = block.edges().rows().tails();
    return new RowMerge.Merged(
        block.edges().filtered(e -> labels[tails[e]] == label), block.counts());
  }
}
