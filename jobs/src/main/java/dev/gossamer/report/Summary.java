package dev.gossamer.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gossamer.error.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A report in a few lines, for a person. */
public final class Summary {
  private Summary() {}

  public static String of(JsonNode report) {
    return rows(report).entrySet().stream()
            .map(row -> Words.format("%-10s %s\n", row.getKey(), row.getValue()))
            .collect(Collectors.joining())
        + table(report).stream()
            .map(cells -> Words.format("%-12s %12s %8s %10s %8s %10s %10s %10s\n", cells.toArray()))
            .collect(Collectors.joining());
  }

  /** Labelled lines. */
  static Map<String, String> rows(JsonNode report) {
    Map<String, String> rows = new LinkedHashMap<>();
    JsonNode input = report.path("input");
    JsonNode details = report.path("details");
    rows.put(
        "input",
        count(input, "vertices", "vertex")
            + ", "
            + count(input, "edges", "edge")
            + ", "
            + count(input, "components", "component")
            + Words.format(
                ", total weight %s",
                BigDecimal.valueOf(input.path("totalWeight").asDouble())
                    .round(new MathContext(10))
                    .stripTrailingZeros()
                    .toPlainString()));
    if (input.path("selfLoops").asLong()
            + input.path("zeroWeights").asLong()
            + input.path("badRows").asLong()
        > 0) {
      rows.put(
          "dropped",
          count(input, "selfLoops", "self-loop")
              + ", "
              + count(input, "zeroWeights", "zero weight")
              + ", "
              + count(input, "badRows", "bad row"));
    }
    if (report.has("output")) {
      JsonNode output = report.get("output");
      rows.put(
          "output",
          count(output, "edges", "edge")
              + " ("
              + share(output, input)
              + "), "
              + count(output, "components", "component")
              + (report.has("method") ? ", by " + report.get("method").asText() : ""));
      rows.put("error", error(report.path("quality")));
    }
    if (details.has("frobeniusNorm")) {
      rows.put(
          "additive",
          Words.format(
              "L - L_H has spectral norm %.4g and Frobenius norm %.4g; the bound is %.4g",
              details.path("spectralNorm").asDouble(),
              details.path("frobeniusNorm").asDouble(),
              details.path("frobeniusBound").asDouble()));
    }
    if (details.has("sampledCutError")) {
      rows.put(
          "cuts",
          Words.format(
              "%.4f, the worst in a sample of cuts", details.path("sampledCutError").asDouble()));
    }
    if (details.has("guarantee")) {
      rows.put("guarantee", details.get("guarantee").asText());
    }
    if (report.has("scores")) {
      JsonNode scores = report.get("scores");
      rows.put(
          "scores",
          scores.path("reused").asBoolean()
              ? "estimated by an earlier run"
              : "estimated from "
                  + count(scores, "projections", "projection")
                  + " in "
                  + count(scores, "sweeps", "sweep"));
    }
    StringJoiner time = new StringJoiner(", ");
    report.path("seconds").properties().stream()
        .filter(phase -> phase.getValue().asDouble() > 0)
        .forEach(
            phase ->
                time.add(Words.format("%s %.1f s", phase.getKey(), phase.getValue().asDouble())));
    rows.put("time", time.toString());
    return rows;
  }

  /** The points of a sweep under a row of headings; empty for any other report. */
  static List<List<String>> table(JsonNode report) {
    List<List<String>> table = new ArrayList<>();
    if (report.has("sweep")) {
      table.add(
          List.of(
              "method",
              "edges",
              "share",
              "avg degree",
              "error",
              "lambdaMin",
              "lambdaMax",
              "components"));
    }
    for (JsonNode point : report.path("sweep")) {
      JsonNode output = point.path("output");
      Function<String, String> quality =
          field -> Words.format("%.4f", point.path("quality").path(field).asDouble());
      table.add(
          List.of(
              point.path("method").asText(),
              Words.format("%,d", output.path("edges").asLong()),
              share(output, report.path("input")),
              Words.format(
                  "%.1f",
                  2
                      * output.path("edges").asDouble()
                      / report.path("input").path("vertices").asDouble()),
              quality.apply("epsilon"),
              quality.apply("lambdaMin"),
              quality.apply("lambdaMax"),
              output.path("components").asText()));
    }
    return table;
  }

  private static String error(JsonNode quality) {
    if (quality.isMissingNode()) {
      return "not measured";
    }
    if (quality.path("epsilon").isNull()) {
      return "no finite error: the sparsifier joins vertices that the graph keeps apart";
    }
    return Words.format(
        "%.4f, measured: every cut and eigenvalue is %.4f to %.4f times the input's%s",
        quality.path("epsilon").asDouble(),
        quality.path("lambdaMin").asDouble(),
        quality.path("lambdaMax").asDouble(),
        quality.path("converged").asBoolean()
            ? ""
            : " (not converged: the true range may be wider)");
  }

  private static String count(JsonNode section, String field, String noun) {
    return Words.count(section.path(field).asLong(), noun);
  }

  private static String share(JsonNode output, JsonNode input) {
    return Words.format(
        "%.1f%%", 100 * output.path("edges").asDouble() / input.path("edges").asDouble());
  }
}
