package dev.gossamer.pipeline;

import dev.gossamer.io.read.InputSpec;
import dev.gossamer.kernel.cooccurrence.CooccurrenceRule;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.ListedEdges;
import dev.gossamer.targetgraph.cooccurrence.Cooccurrence;

/** Picks the definition of a graph that an input's options ask for. */
public final class GraphDefinitions {
  private GraphDefinitions() {}

  public static GraphDefinition of(InputSpec input) {
    CooccurrenceRule rule = input.options().cooccurrence;
    return rule == null ? new ListedEdges(input) : new Cooccurrence(input, rule);
  }
}
