package dev.gossamer.targetgraph;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.error.Text;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.io.Columns;
import dev.gossamer.io.read.EdgeTable;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.kernel.similar.Neighbours;
import dev.gossamer.report.GraphSummary;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.settings.Size;
import java.util.List;
import java.util.function.Supplier;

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
  public void requireLaplacian(Text use) {}

  @Override
  public GraphSummary describe(GraphLoader loader) {
    return load(loader, List.of()).summary();
  }

  @Override
  public TargetGraph load(GraphLoader loader, List<Size> sizes) {
    try (EdgeTable table = loader.read(input, (ids, v) -> true)) {
      NamedGraph named =
          loader.number(
              table.packed(), table.counts().edges(), table.chooseUnit(), loader.options.mode);
      named.graph().markAsInput();
      return TargetGraph.ofEveryEdge(
          new GraphSummary(loader.counts(input, table, named), named.graph()), named);
    }
  }

  @Override
  public NamedLaplacian loadLaplacian(GraphLoader loader) {
    return load(loader, List.of()).namedLaplacian();
  }

  @Override
  public TargetGraph loadHeaviest(GraphLoader loader, List<Size> sizes) {
    return load(loader, sizes);
  }

  @Override
  public Network loadNetwork(GraphLoader loader) {
    TargetGraph graph = load(loader, List.of());
    return new Network(graph.summary(), graph.candidates(), /* onSecondSide= */ false);
  }

  /** Each block sends its best edges at each vertex to be merged, so a hub costs no more. */
  @Override
  public NeighbourTable neighbours(GraphLoader loader, int count) {
    TargetGraph graph = load(loader, List.of());
    NamedGraph named = graph.candidates();
    Shards<EdgeBlock> blocks = named.graph().blocks().map(named.unit()::restore);
    int parts = blocks.count();
    Supplier<Shards<Neighbours>> merged =
        () ->
            blocks
                .zip(named.ids(), (block, ids) -> Neighbours.ofBlock(block, ids, count))
                .shuffle(parts, own -> Message.toEach(own.split(parts), Neighbours::size))
                .map(messages -> Neighbours.merge(Message.contents(messages), count))
                .persist("neighbours")
                .materialize();
    return new NeighbourTable(
        graph.summary(),
        loader.workspace.progress().in(Phase.SOLVE, merged),
        /* pairWeight= */ null,
        /* products= */ null);
  }
}
