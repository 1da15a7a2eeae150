package dev.gossamer.api;

import dev.gossamer.io.read.EdgeSource;
import dev.gossamer.io.read.FileSource;
import dev.gossamer.io.read.FrameSource;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A table with a row for each of some vertices: an {@code id}, and a {@code label} or a {@code
 * weight}. For a bipartite graph it also has a {@code side}, which is src or dst.
 */
public final class VertexInput {
  final EdgeSource source;

  private VertexInput(EdgeSource source) {
    this.source = source;
  }

  /**
   * Reads the rows of a DataFrame. Columns without the usual names are taken in order.
   *
   * @param vertices the table
   * @return the input
   */
  public static VertexInput of(Dataset<Row> vertices) {
    return new VertexInput(new FrameSource(vertices, "a DataFrame"));
  }

  /**
   * Reads a file, folder or glob of delimited text, Parquet, ORC or JSON lines, on any Hadoop file
   * system.
   *
   * @param path the path
   * @return the input
   */
  public static VertexInput path(String path) {
    return new VertexInput(new FileSource(path));
  }
}
