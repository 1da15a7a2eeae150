package dev.gossamer.targetgraph;

import dev.gossamer.graph.Laplacian;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.report.GraphSummary;

/**
 * The graph G that a run approximates, loaded and cached. Methods sample from its candidate edges,
 * and errors are measured against its Laplacian, so neither needs to know how G was given.
 *
 * @param candidates the edges to sample from. They are all of G's, or a sample with the vertices
 *     and the components of G
 * @param laplacian the Laplacian of the whole of G, in the numbering of the candidates
 * @param whyFewCandidates the likely cause, for a message, if the candidates are a sample that has
 *     fewer edges than the loader asked for
 */
public record TargetGraph(
    GraphSummary summary, NamedGraph candidates, Laplacian laplacian, String whyFewCandidates) {
  /** A graph whose every edge is a candidate. */
  public static TargetGraph ofEveryEdge(GraphSummary summary, NamedGraph edges) {
    return new TargetGraph(summary, edges, edges.graph(), "");
  }

  /** Whether the candidates are G itself. */
  public boolean hasEveryEdge() {
    return laplacian == candidates.graph();
  }

  public NamedLaplacian namedLaplacian() {
    return new NamedLaplacian(
        summary, laplacian, candidates.numbering(), candidates.graph().layout());
  }
}
