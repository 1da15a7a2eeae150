package dev.gossamer.io.table;

import java.io.Serializable;

/** A row of a table of vertices. A cell that is absent is empty. */
public record VertexRow(String id, String side, String value, Kind kind) implements Serializable {
  /** What stands between the coordinates in a value that has several. */
  public static final String BETWEEN_VALUES = "\n";

  /**
   * What a line looks like. The graph has the last word: a line that looks like a header or a
   * comment is a row after all if its id is a vertex.
   */
  public enum Kind {
    ROW,
    HEADER,
    COMMENT
  }

  public VertexRow withId(String other) {
    return new VertexRow(other, side, value, kind);
  }

  VertexRow withValue(String other) {
    return new VertexRow(id, side, other, kind);
  }
}
