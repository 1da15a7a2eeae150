package dev.gossamer.pipeline;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.error.BadInputException;
import dev.gossamer.error.OptionNames;
import dev.gossamer.error.Text;
import dev.gossamer.graph.Graph;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.BlockBuilder;
import dev.gossamer.io.read.EdgeSource;
import dev.gossamer.io.read.EdgeTable;
import dev.gossamer.kernel.EdgeScores;
import dev.gossamer.runtime.Progress.Phase;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.solve.Leverages;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads an output of the {@code scores} command, in place of estimating the leverages again. */
public final class StoredScores {
  private StoredScores() {}

  /**
   * Returns the leverages in the order of the graph's edges. Those of another graph are refused.
   */
  public static Leverages read(EdgeSource stored, NamedGraph named, boolean bipartite) {
    return named.graph().progress().in(Phase.SCORE, () -> readAndCheck(stored, named, bipartite));
  }

  private static Leverages readAndCheck(EdgeSource stored, NamedGraph named, boolean bipartite) {
    Graph graph = named.graph();
    try (EdgeTable weights = readColumn(stored, "weight", graph, bipartite);
        EdgeTable leverages = readColumn(stored, "leverage", graph, bipartite)) {
      Shards<Boolean> same =
          graph
              .blocks()
              .map(named.unit()::restore)
              .zip(named.ids(), weights.edges(), leverages.edges(), StoredScores::fits);
      require(
          same.reduce(Boolean::logicalAnd),
          "the scores were made from another graph, or with other reading options: run scores on"
              + " this input again");
      Shards<EdgeScores> scores =
          leverages.edges().map(scored -> EdgeScores.of(scored.size(), scored.rows()::weight));
      return new Leverages(scores.persist("leverages"), /* projections= */ 0, /* sweeps= */ 0);
    }
  }

  private static boolean fits(EdgeBlock own, VertexIds ids, NamedEdges theirs, NamedEdges scored) {
    return new NamedEdges(ids, own).sameEdges(theirs)
        && theirs.sameEdges(scored)
        && Arrays.stream(scored.rows().weights()).allMatch(leverage -> leverage <= 1)
        && IntStream.range(0, own.size())
            .allMatch(e -> Math.abs(theirs.rows().weight(e) / own.weight(e) - 1) < 1e-9);
  }

  private static EdgeTable readColumn(
      EdgeSource stored, String column, Graph like, boolean bipartite) {
    Map<String, String> options =
        Map.of("weight-col", column, "ids", "text", "bipartite", Boolean.toString(bipartite));
    BlockBuilder alike =
        new BlockBuilder(like.workspace(), like.blocks().count(), like.layout().mode());
    try {
      return EdgeTable.read(stored, ReadOptions.of(options), alike);
    } catch (BadInputException unreadable) {
      // The user did not choose the column, so the message names it without its option.
      Text cause =
          unreadable.text().replacing(ReadOptions.WEIGHT_COL.with(column), Text.plain(column));
      throw new BadInputException(
          Text.of("%s must be an output of the scores command: %s", OptionNames.SCORES, cause),
          unreadable);
    }
  }
}
