package dev.gossamer.remote;

import dev.gossamer.frontend.OutputOptions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call of the Python package, as JSON. DataFrames and earlier results travel beside it, by name.
 *
 * @param id by which the call can be cancelled; for {@code cancel}, that of the call to stop
 * @param options the builder's, each a flag without its dashes and a value
 * @param names of methods, or of columns
 * @param count of dimensions or clusters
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
  /** A path, or else the DataFrame of a name. */
  record Graph(
      @Nullable String path,
      @Nullable String frame,
      Map<String, String> options,
      boolean keepColumns,
      @Nullable Graph intersect) {}
}
