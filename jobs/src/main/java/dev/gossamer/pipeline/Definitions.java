package dev.gossamer.pipeline;

import dev.gossamer.io.read.Input;
import dev.gossamer.kernel.cooccurrence.Projecting;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.ListedEdges;
import dev.gossamer.targetgraph.cooccurrence.Cooccurrence;

/** Picks the definition of a graph that an input's options ask for. */
public final class Definitions {
  private Definitions() {}

  public static GraphDefinition of(Input input) {
    Projecting rule = input.options().projecting;
    return rule == null ? new ListedEdges(input) : new Cooccurrence(input, rule);
  }
}
