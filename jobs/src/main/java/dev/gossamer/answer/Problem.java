package dev.gossamer.answer;

import dev.gossamer.error.Text;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.io.read.VertexTable;
import dev.gossamer.option.Option;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.GraphLoader;
import java.util.List;
import java.util.function.BiFunction;

/**
 * An answer that is asked for, with its arguments checked and nothing read yet.
 *
 * @param command the answer's name in the report
 * @param tables what it reads beside the graph
 * @param solver loads as much of the graph as it needs, and finds the rows. Its time counts as that
 *     of solving, but for any phase inside it
 */
public record Problem(
    String command,
    List<VertexTable> tables,
    BiFunction<GraphLoader, GraphDefinition, AnswerRows> solver) {
  public List<InputSpec> inputs() {
    return tables.stream()
        .map(table -> new InputSpec(table.source(), ReadOptions.DEFAULTS))
        .toList();
  }

  /** Names a flag in a message, where Java and Python take its value as an argument. */
  public static Text argument(Option<?> option) {
    return Text.spelled(option.flag(), option.name, option.name);
  }
}
