package dev.gossamer.targetgraph.cooccurrence;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.WeightUnit;
import dev.gossamer.error.OptionNames;
import dev.gossamer.error.Strings;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.RowMerge;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.EdgeTable;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.kernel.cooccurrence.CooccurrenceRule;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.Progress;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.targetgraph.GraphLoader;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The memberships that count, as a bipartite graph whose weights are their amounts.
 *
 * @param counts those of the table as it was read
 * @param largeGroups null unless the size of a group is limited
 */
record MembershipTable(
    NamedGraph graph,
    CooccurrenceRule rule,
    ReportData.Input counts,
    ReportData.@Nullable LargeGroups largeGroups) {

  static MembershipTable read(GraphLoader loader, InputSpec input, CooccurrenceRule rule) {
    require(
        input.intersected() == null,
        "%s needs the pairs listed, and %s never lists them",
        OptionNames.INTERSECT,
        ReadOptions.PROJECT);
    Progress progress = loader.workspace.progress();
    if (input.options().negativeWeights != ReadOptions.NegativeWeights.ERROR) {
      progress.warn(
          "with %s, %s acts on the amounts in the table, and not on the similarities. Those are"
              + " computed from the amounts that remain, so none is negative",
          ReadOptions.PROJECT, ReadOptions.NEGATIVE_WEIGHTS);
    }
    boolean hasAmounts = rule.weight().isAdditive();
    try (EdgeTable table = loader.read(input, rule::isMember)) {
      Shards<NamedEdges.Packed> rows =
          hasAmounts ? table.packed() : table.packed().map(NamedEdges.Packed::unweighted);
      NamedGraph named =
          NamedGraph.of(
              rows,
              table.counts().edges(),
              hasAmounts ? table.chooseUnit() : WeightUnit.ONE,
              /* eigenvectors= */ 0,
              loader.options.mode);
      named.graph().markAsInput();
      MembershipTable all =
          new MembershipTable(
              named, rule, loader.counts(input, table, named), /* largeGroups= */ null);
      long repeated = table.counts().repeated();
      if (hasAmounts
          && repeated > 0
          && input.options().merge.duplicates() == RowMerge.Duplicates.SUM) {
        progress.warn(
            "%s increased the amount of a membership; to count each membership once, give %s",
            Strings.count(repeated, "repeated row"), ReadOptions.DUPLICATES.with("max"));
      }
      return input.options().isSet(ReadOptions.MAX_GROUP_SIZE) ? all.withoutLargeGroups() : all;
    }
  }

  /** The table without the groups above the limit. It releases this one's blocks. */
  private MembershipTable withoutLargeGroups() {
    Graph all = graph.graph();
    CooccurrenceRule limit = rule;
    try (VertexVectors sizes = all.neighbourCounts()) {
      Shards<EdgeBlock> blocks = all.blocks();
      Shards<double[]> local = all.exchange().gather(sizes);
      // Each membership of a large group counts for its share of that group.
      double groups =
          blocks
              .zip(
                  graph.ids(),
                  local,
                  (block, ids, own) ->
                      IntStream.range(0, block.size())
                          .mapToDouble(e -> own[limit.groupOf(block, ids, e)])
                          .map(size -> size > limit.maxGroupSize() ? 1 / size : 0)
                          .sum())
              .reduce(Double::sum);
      Graph kept = all.withBlocks(blocks.zip(graph.ids(), local, rule::withoutLargeGroups));
      all.closeBlocks();
      kept.markAsInput();
      require(
          kept.edges() > 0,
          "the projection is empty: every group is larger than %s",
          ReadOptions.MAX_GROUP_SIZE.with(rule.maxGroupSize()));
      return new MembershipTable(
          graph.with(kept),
          rule,
          counts,
          new ReportData.LargeGroups(Math.round(groups), all.edges() - kept.edges()));
    }
  }

  /** The number of groups that were left out. */
  long groupsLeftOut() {
    return largeGroups == null ? 0 : largeGroups.groups();
  }
}
