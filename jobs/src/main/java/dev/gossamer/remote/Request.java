package dev.gossamer.remote;

import dev.gossamer.frontend.OutputOptions;
import dev.gossamer.option.Option;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call of the Python package, as JSON. DataFrames and earlier results travel beside it, by name.
 *
 * @param id by which the call can be cancelled; for {@code cancel}, that of the call to stop
 * @param options those of the builder or of an answer, each a flag without its dashes and a value
 * @param names of methods, or of columns
 * @param count the number that an answer requires, such as its dimensions
 * @param other the sparsifier to measure, the stored scores, or a table of vertices
 */
record Request(
    String command,
    @Nullable String id,
    List<List<String>> options,
    List<String> names,
    int count,
    @Nullable Graph graph,
    @Nullable Graph other,
    @Nullable OutputOptions target) {
  /** The values that were given to an option. */
  List<String> texts(Option<?> option) {
    return options.stream()
        .filter(pair -> pair.get(0).equals(option.name))
        .map(pair -> pair.get(1))
        .toList();
  }

  /** A path, or else the DataFrame of a name. */
  record Graph(
      @Nullable String path,
      @Nullable String frame,
      Map<String, String> options,
      boolean keepColumns,
      @Nullable Graph intersect) {}
}
