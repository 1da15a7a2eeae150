package dev.gossamer.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gossamer.error.BadInputException;
import dev.gossamer.report.Page;
import dev.gossamer.report.Sections;
import dev.gossamer.report.Summary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * What a run read, made and measured. It is immutable, and outlives the result that it came from.
 */
public final class Report {
  private static final ObjectMapper JSON = new ObjectMapper();

  final ObjectNode json;

  /**
   * The range of x'L_H x / x'L_G x, as measured. It lies inside the true range, and falls short of
   * it by less than 2% of the error on every graph that it was checked on.
   *
   * @param lambdaMin 0 if H splits a component
   * @param lambdaMax infinite if H joins two
   * @param epsilon max(lambdaMax − 1, 1 − lambdaMin)
   * @param converged false if the measurement stopped before it settled
   */
  public record Quality(double lambdaMin, double lambdaMax, double epsilon, boolean converged) {}

  /**
   * The size of a graph.
   *
   * @param vertices for a sparsifier, those of its input
   * @param edges distinct pairs
   * @param components counting each vertex that has lost all its edges
   * @param totalWeight the sum of the weights
   */
  public record Counts(long vertices, long edges, long components, double totalWeight) {}

  Report(ObjectNode json) {
    this.json = json;
  }

  /** Reads a report that this or an earlier release wrote. */
  public static Report fromJson(String text) {
    try {
      if (JSON.readTree(text) instanceof ObjectNode json
          && json.path("formatVersion").asInt() == Sections.FORMAT_VERSION) {
        return new Report(json);
      }
      throw new BadInputException(
          "this is not a report of format version "
              + Sections.FORMAT_VERSION
              + ": a later release may have written it");
    } catch (JsonProcessingException e) {
      throw new BadInputException("the report is not JSON: " + e.getOriginalMessage(), e);
    }
  }

  /** The graph that was read. */
  public Counts input() {
    return counts("input");
  }

  /** The sparsifier. Reports of scores and of a whole sweep have none. */
  public Counts output() {
    return counts("output");
  }

  /** Whether there is a {@link #quality}. */
  public boolean isMeasured() {
    return json.has("quality");
  }

  /** The measured error; an {@link IllegalStateException} if there is none. */
  public Quality quality() {
    JsonNode quality = section("quality");
    ToDoubleFunction<String> value =
        field -> quality.path(field).asDouble(Double.POSITIVE_INFINITY);
    return new Quality(
        value.applyAsDouble("lambdaMin"),
        value.applyAsDouble("lambdaMax"),
        value.applyAsDouble("epsilon"),
        quality.path("converged").asBoolean());
  }

  /** The method that made the sparsifier. */
  public Method method() {
    return Method.named(section("method").asText());
  }

  /** For a sweep, a report on each method and size; otherwise empty. */
  public List<Report> points() {
    List<Report> points = new ArrayList<>();
    json.path("sweep")
        .forEach(
            point ->
                points.add(
                    new Report(
                        json.deepCopy().<ObjectNode>without("sweep").setAll((ObjectNode) point))));
    return List.copyOf(points);
  }

  /** The seconds spent in each phase: read, score, sample, measure and write. */
  public Map<String, Double> seconds() {
    Map<String, Double> seconds = new LinkedHashMap<>();
    json.path("seconds")
        .properties()
        .forEach(phase -> seconds.put(phase.getKey(), phase.getValue().asDouble()));
    return Collections.unmodifiableMap(seconds);
  }

  /** What was doubtful or worth knowing. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    json.path("warnings").forEach(warning -> warnings.add(warning.asText()));
    return List.copyOf(warnings);
  }

  /** The whole report, with the fields that have no accessor here. */
  public String toJson() {
    return json.deepCopy().without("portrait").toPrettyString() + "\n";
  }

  /** One page with plots, which needs no network. */
  public String toHtml() {
    return Page.document(json);
  }

  /** A summary of a few lines. */
  @Override
  public String toString() {
    return Summary.of(json);
  }

  private Counts counts(String name) {
    JsonNode graph = section(name);
    return new Counts(
        json.at("/input/vertices").asLong(),
        graph.path("edges").asLong(),
        graph.path("components").asLong(),
        graph.path("totalWeight").asDouble());
  }

  private JsonNode section(String name) {
    if (!json.has(name)) {
      throw new IllegalStateException("this report has no " + name);
    }
    return json.get(name);
  }
}
