package dev.gossamer.targetgraph.cooccurrence;

import dev.gossamer.block.WeightUnit;
import dev.gossamer.error.Strings;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.graph.Numbering;
import dev.gossamer.ids.End;
import dev.gossamer.ids.RowMerge;
import dev.gossamer.io.read.BlockBuilder;
import dev.gossamer.random.Seeds;
import dev.gossamer.report.GraphSummary;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.VertexLayout;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.targetgraph.NamedLaplacian;
import dev.gossamer.targetgraph.Network;
import dev.gossamer.targetgraph.TargetGraph;
import org.jspecify.annotations.Nullable;

/** A table that is cached as stars, and the forms of its graph that follow from those. */
final class Projection {
  /** With four times the budget, sampling twice adds hardly any variance to sampling once. */
  private static final double OVERSAMPLING = 4;

  /** Beyond so many drawn rows, their number sets the time, and the oversampling is lowered. */
  private static final double CHEAP_ROWS = 10_000_000;

  private static final double MIN_OVERSAMPLING = 2.25;

  /**
   * A sample is drawn again, larger, while it has fewer distinct edges than this times the budget.
   */
  private static final double MIN_SURPLUS = 1.5;

  /** That happens where groups share most of their pairs, and is tried at most so many times. */
  private static final int MAX_ENLARGEMENTS = 2;

  private final GraphLoader loader;
  private final MembershipTable table;
  private final Memberships memberships;

  /** Takes the table's blocks over. */
  Projection(GraphLoader loader, MembershipTable table) {
    this.loader = loader;
    this.table = table;
    loader.workspace.progress().tick("counting the pairs and the components");
    memberships = new Memberships(table.graph(), table.rule());
    long isolated = memberships.counts().isolatedIds() - table.groupsLeftOut();
    if (isolated > 0) {
      loader
          .workspace
          .progress()
          .warn(
              "the projection leaves out %s that no other vertex shares a group with",
              Strings.count(isolated, "id"));
    }
  }

  Memberships.Counts counts() {
    return memberships.counts();
  }

  /** The summary of a projection whose pairs are not listed. */
  GraphSummary summary() {
    return summary(/* edges= */ null, memberships.star());
  }

  /** {@code edges} is null unless the pairs were all listed. */
  GraphSummary summary(@Nullable Long edges, Graph held) {
    Memberships.Counts counts = counts();
    ReportData.Input ofTable = table.counts();
    return new GraphSummary(
        new ReportData.Input(
            counts.vertices(),
            edges,
            counts.memberships(),
            counts.groups(),
            counts.pairs(),
            counts.components(),
            table.rule().weight().isAdditive() ? (Double) counts.totalWeight() : null,
            ofTable.source(),
            ofTable.selfLoops(),
            ofTable.zeroWeights(),
            ofTable.repeatedRows(),
            ofTable.badRows(),
            ofTable.leftOut(),
            table.largeGroups(),
            /* sparsifiers= */ null,
            ofTable.reading(),
            ofTable.firstEdges()),
        held);
  }

  NamedLaplacian laplacian() {
    Numbering numbering = memberships.numberMembers();
    Graph star = memberships.star();
    VertexLayout layout = VertexLayout.of(star.plan(), star.layout().mode(), numbering.ranges());
    StarLaplacian laplacian = memberships.over(numbering, layout);
    memberships.endDrawing();
    return new NamedLaplacian(summary(), laplacian, numbering, layout);
  }

  Network network() {
    return new Network(
        summary(), table.graph().with(memberships.exactStar()), table.rule().members() == End.DST);
  }

  /** The target graph, with enough drawn candidates for a sample of so many edges. */
  TargetGraph sampled(double budget, BlockBuilder builder) {
    return loader.workspace.progress().in(Phase.SAMPLE, () -> draw(budget, builder));
  }

  /** Draws ever larger samples, until one has every component whole and enough edges. */
  private TargetGraph draw(double budget, BlockBuilder builder) {
    double rows = Math.max(MIN_OVERSAMPLING * budget, Math.min(OVERSAMPLING * budget, CHEAP_ROWS));
    for (int enlargements = 0; ; enlargements++, rows *= OVERSAMPLING) {
      Memberships.Drawn drawn =
          memberships.draw(rows, builder.mode(), Seeds.derive(loader.options.seed, "pairs"));
      NamedGraph sample;
      try (Shards<RowMerge.Merged> merged = builder.addUp(drawn.rows())) {
        long edges = merged.map(block -> block.counts().edges()).reduce(Long::sum);
        sample =
            loader.number(
                merged.map(RowMerge.Merged::packed), edges, WeightUnit.ONE, builder.mode());
      }
      Graph graph = sample.graph();
      long added = loader.addedVertices(graph);
      boolean spans =
          graph.vertices() - added == counts().vertices()
              && graph.components() - added == counts().components();
      boolean enough = graph.edges() >= MIN_SURPLUS * budget || enlargements >= MAX_ENLARGEMENTS;
      if (drawn.whole() || (spans && enough)) {
        memberships.endDrawing();
        return target(sample, drawn.whole());
      }
      graph.close();
    }
  }

  /** The graph whose candidates are a drawn sample, which may be the {@code whole} of it. */
  private TargetGraph target(NamedGraph sample, boolean whole) {
    GraphSummary summary = summary(whole ? sample.graph().edges() : null, sample.graph());
    if (whole) {
      return TargetGraph.ofEveryEdge(summary, sample);
    }
    StarLaplacian laplacian = memberships.over(sample.numbering(), sample.graph().layout());
    NamedGraph fitted = sample.with(laplacian.fitDegrees(sample.graph()));
    return TargetGraph.ofSample(summary, fitted, laplacian, "the groups share most of their pairs");
  }

  /** Releases the stars, once only the counts are needed. */
  void release() {
    memberships.close();
  }
}
