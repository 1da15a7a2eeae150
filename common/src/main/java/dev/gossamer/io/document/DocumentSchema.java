package dev.gossamer.io.document;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Strings;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.row.Direction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a first pass over a document finds: the attributes of its edges, and the names of its
 * vertices. Either may come last, so no preview would do.
 */
final class DocumentSchema {
  /** A vertex is called by the first of these that all have, and no two alike. */
  private static final List<String> LABELS = List.of("label", "name");

  /** For each attribute, how many more of its values are numbers than are not. */
  private final Map<String, Long> attributes = new LinkedHashMap<>();

  private final List<String> ids = new ArrayList<>();
  private final Map<String, List<String>> labels = new HashMap<>();

  /** For each attribute that may declare sides, its values by the vertices' positions. */
  private final Map<String, Map<Integer, String>> sides = new HashMap<>();

  private final Direction direction;
  private long edges;

  /** The greatest end, while all are whole numbers. */
  private long greatestEnd;

  DocumentSchema(DocumentReader reader) throws IOException {
    for (DocumentReader.Item item = reader.next(); item != null; item = reader.next()) {
      if (item.isEdge()) {
        addEdge(item.attributes());
      } else {
        addVertex(item.attributes());
      }
    }
    direction = reader.direction();
  }

  private void addEdge(Map<String, String> edge) {
    edges++;
    edge.forEach(
        (name, value) ->
            attributes.merge(
                name, value.isEmpty() ? 0L : WeightSyntax.isNumber(value) ? 1L : -1L, Long::sum));
    DocumentReader.checkAttributes(attributes.size());
    for (String end : DocumentReader.ENDS) {
      if (greatestEnd < Long.MAX_VALUE) {
        greatestEnd = Math.max(greatestEnd, position(edge.getOrDefault(end, "")));
      }
    }
  }

  private static long position(String end) {
    return !end.isEmpty() && end.charAt(0) != '-' && VertexIds.isInteger(end)
        ? Long.parseLong(end)
        : Long.MAX_VALUE;
  }

  private void addVertex(Map<String, String> vertex) {
    ids.add(vertex.getOrDefault("id", vertex.getOrDefault("key", "")));
    for (String attribute : List.of(DeclaredSides.BIPARTITE, DeclaredSides.TYPE)) {
      String value = vertex.getOrDefault(attribute, "");
      if (!value.isEmpty()) {
        sides
            .computeIfAbsent(attribute, unused -> new HashMap<>())
            .put(ids.size() - 1, DeclaredSides.normalized(value));
      }
    }
    for (String label : LABELS) {
      String value = vertex.getOrDefault(label, "");
      if (!value.isEmpty()) {
        labels.computeIfAbsent(label, unused -> new ArrayList<>()).add(value);
      }
    }
  }

  long edges() {
    return edges;
  }

  Direction direction() {
    return direction;
  }

  List<String> attributes() {
    return List.copyOf(attributes.keySet());
  }

  boolean isNumeric(String attribute) {
    return attributes.getOrDefault(attribute, 0L) > 0;
  }

  /**
   * The vertices' labels by id, or none. GML needs them, as its ids are only numbers within the
   * file.
   */
  Map<String, String> labelsById() {
    List<String> names = names(Stream.empty());
    Map<String, String> byId = new HashMap<>();
    for (int v = 0; v < names.size(); v++) {
      if (byId.put(ids.get(v), names.get(v)) != null) {
        throw new BadInputException(
            "two vertices have the id " + Strings.excerpt(ids.get(v)) + ": make them differ");
      }
    }
    return byId;
  }

  /**
   * The nodes' names by position, or none. They are for links that count the nodes from 0, as D3's
   * may, which {@link #countsVertices} tells.
   */
  Map<String, String> namesByPosition() {
    List<String> names = names(Stream.of(ids));
    return IntStream.range(0, names.size())
        .boxed()
        .collect(Collectors.toMap(Object::toString, names::get));
  }

  /** Whether the ends are positions in the list of vertices, and not their ids. */
  boolean countsVertices() {
    return greatestEnd < ids.size() && ids.stream().allMatch(id -> position(id) == Long.MAX_VALUE);
  }

  /** Why the vertices' labels or names, where they have any, cannot be their ids. */
  String flawOfLabels() {
    for (String attribute : LABELS) {
      Set<String> met = new HashSet<>();
      for (String label : labels.getOrDefault(attribute, List.of())) {
        if (!met.add(label)) {
          return "several vertices have the " + attribute + " " + Strings.excerpt(label);
        }
      }
    }
    return labels.isEmpty() ? "" : "only some vertices have a label";
  }

  /** The sides that an attribute declares, or null. */
  @Nullable DeclaredSides sides(String attribute) {
    boolean counted = countsVertices();
    Map<String, String> byEnd = new HashMap<>();
    sides
        .getOrDefault(attribute, Map.of())
        .forEach((v, side) -> byEnd.put(counted ? v.toString() : ids.get(v), side));
    return DeclaredSides.of(attribute, byEnd);
  }

  private List<String> names(Stream<List<String>> preferred) {
    return Stream.concat(
            preferred, LABELS.stream().map(name -> labels.getOrDefault(name, List.of())))
        .filter(names -> !names.contains("") && new HashSet<>(names).size() == ids.size())
        .findFirst()
        .orElse(List.of());
  }
}
