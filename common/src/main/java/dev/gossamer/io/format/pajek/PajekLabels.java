package dev.gossamer.io.format.pajek;

import dev.gossamer.error.Strings;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.line.FileHead;
import dev.gossamer.io.line.LineFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The labels of a Pajek file's vertices. They are the ids only if they tell all the vertices apart.
 */
final class PajekLabels {
  private final Map<Long, String> labels = new HashMap<>();
  private final Map<String, Long> owners = new HashMap<>();
  private long vertices = -1;
  private String flaw = "";

  /** Reads the section of the vertices. Its faulty lines are left for the parser to report. */
  PajekLabels(FileHead head) {
    head.scan(
        line ->
            readsOn(
                LineFields.of(line.text().strip(), LineFields.BLANKS),
                line.startsWithOneOf("*", LineFields.BLANKS)));
    for (Map.Entry<String, Long> owned : owners.entrySet()) {
      long number = numberOf(owned.getKey());
      if (flaw.isEmpty() && number > 0 && number <= vertices && !labels.containsKey(number)) {
        flaw =
            Strings.format(
                "vertex %d has the label %d, which is the number of a vertex without one",
                owned.getValue(), number);
      }
    }
  }

  /** Takes the fields of a line, and returns whether more vertices may follow. */
  private boolean readsOn(List<String> fields, boolean keyword) {
    if (fields.size() < 2) {
      return !keyword || vertices < 0;
    }
    if (keyword) {
      if (vertices < 0 && fields.get(0).matches("(?i)\\*vertices(:.*)?")) {
        vertices = Math.max(0, numberOf(fields.get(1)));
        return true;
      }
      return vertices < 0 || fields.get(0).matches("(?i)\\*description.*");
    }
    long number = fields.get(0).matches("\\d{1,18}") ? Long.parseLong(fields.get(0)) : -1;
    if (number > 0 && number <= vertices && !fields.get(1).isEmpty()) {
      add(number, fields.get(1));
    }
    return flaw.isEmpty();
  }

  private static long numberOf(String text) {
    return !text.isEmpty() && VertexIds.isInteger(text) ? Long.parseLong(text) : -1;
  }

  private void add(long number, String label) {
    String earlier = labels.put(number, label);
    long owner = owners.computeIfAbsent(label, unused -> number);
    if (earlier != null && !earlier.equals(label)) {
      flaw =
          Strings.format(
              "vertex %d is declared twice, as %s and as %s",
              number, Strings.excerpt(earlier), Strings.excerpt(label));
    } else if (owner != number) {
      flaw =
          Strings.format(
              "vertices %d and %d both have the label %s", owner, number, Strings.excerpt(label));
    }
  }

  /** The labels by number. A vertex may have none. */
  Map<Long, String> byNumber() {
    return labels;
  }

  /** Why the labels cannot be the ids, or empty. */
  String flaw() {
    return flaw;
  }
}
