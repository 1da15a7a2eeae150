package dev.gossamer.targetgraph;

import dev.gossamer.error.Text;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.io.Columns;
import dev.gossamer.io.read.EdgeTable;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.report.GraphSummary;
import dev.gossamer.settings.Size;
import java.util.List;

/** The usual definition of a graph: each row of the input is an edge. */
public record ListedEdges(InputSpec input) implements GraphDefinition {
  @Override
  public boolean isBipartite() {
    return input.options().bipartite;
  }

  @Override
  public Columns idColumns(Columns ofInput) {
    return ofInput;
  }

  @Override
  public void requireEveryEdge(Text use) {}

  @Override
  public void requireUsableAsSparsifier() {}

  @Override
  public GraphSummary describe(GraphLoader loader) {
    return load(loader, List.of()).summary();
  }

  @Override
  public TargetGraph load(GraphLoader loader, List<Size> sizes) {
    try (EdgeTable table = loader.read(input, (ids, v) -> true)) {
      NamedGraph named = loader.number(table.edges(), table.counts().edges(), table.chooseUnit());
      named.graph().blocks().markAsInput();
      return TargetGraph.ofEveryEdge(
          new GraphSummary(loader.counts(input, table, named), named.graph()), named);
    }
  }

  @Override
  public NamedLaplacian loadLaplacian(GraphLoader loader) {
    return load(loader, List.of()).namedLaplacian();
  }
}
