package dev.gossamer.report;

import dev.gossamer.graph.Graph;
import dev.gossamer.plan.ExecutionMode;

/**
 * What a report says of the graph that a run loaded.
 *
 * @param partitions the number of blocks in which it is held
 */
public record GraphSummary(ReportData.Input counts, int partitions, ExecutionMode mode) {
  /** Takes the number of blocks and the mode from the graph that is held. */
  public GraphSummary(ReportData.Input counts, Graph held) {
    this(counts, held.blocks().count(), held.layout().mode());
  }
}
