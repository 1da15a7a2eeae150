package dev.gossamer.io.document;

import dev.gossamer.io.BadRowException;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The two sides of a two-mode graph, as an attribute of its vertices declares them. */
final class DeclaredSides {
  /** NetworkX's attribute, which means nothing else. */
  static final String BIPARTITE = "bipartite";

  /**
   * igraph's attribute. Other programs use it for any kind of vertex, so it counts only if all
   * edges bear it out.
   */
  static final String TYPE = "type";

  private final String attribute;
  private final Map<String, String> values;
  private @Nullable String firstSide;

  private DeclaredSides(String attribute, Map<String, String> values) {
    this.attribute = attribute;
    this.values = values;
    firstSide = values.containsValue("0") ? "0" : null;
  }

  /**
   * Returns the sides if the attribute has two values; otherwise null. {@code values} are by the
   * vertex as an edge calls it.
   */
  static @Nullable DeclaredSides of(String attribute, Map<String, String> values) {
    return new HashSet<>(values.values()).size() == 2 ? new DeclaredSides(attribute, values) : null;
  }

  /** A value of the attribute, with 0 for false and 1 for true. */
  static String normalized(String value) {
    return value.matches("(?i)false|0(\\.0*)?")
        ? "0"
        : value.matches("(?i)true|1(\\.0*)?") ? "1" : value;
  }

  String attribute() {
    return attribute;
  }

  boolean areJoinedBy(String source, String target) {
    return values.containsKey(source)
        && values.containsKey(target)
        && !Objects.equals(values.get(source), values.get(target));
  }

  /**
   * Whether an edge is written from the second side to the first. The first side is 0, or else that
   * of the first edge's source.
   */
  boolean isReversed(String source, String target) {
    if (!areJoinedBy(source, target)) {
      throw BadRowException.withinOneSide();
    }
    firstSide = firstSide == null ? values.get(source) : firstSide;
    return !Objects.equals(values.get(source), firstSide);
  }
}
