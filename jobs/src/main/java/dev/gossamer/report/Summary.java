package dev.gossamer.report;

import static dev.gossamer.error.Words.count;
import static java.util.Objects.requireNonNull;

import dev.gossamer.error.Words;
import dev.gossamer.measure.Spectrum;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A report in a few lines, for a person. */
public final class Summary {
  private Summary() {}

  public static String text(Contents report, Map<String, String> rows) {
    StringBuilder text = new StringBuilder();
    rows.forEach((label, row) -> text.append(Words.format("%-10s %s\n", label, row)));
    table(report)
        .forEach(
            cells ->
                text.append(
                    Words.format("%-12s %12s %8s %10s %8s %10s %10s %10s\n", cells.toArray())));
    return text.toString();
  }

  /** Labelled lines, among them the method's own. */
  public static Map<String, String> rows(Contents report, Map<String, String> ofMethod) {
    Map<String, String> rows = new LinkedHashMap<>();
    Contents.Input input = report.head().input();
    if (input.reading() != null) {
      rows.put("read as", input.reading());
    }
    List<Contents.Edge> first = Objects.requireNonNullElse(input.firstEdges(), List.of());
    for (int e = 0; e < first.size(); e++) {
      Contents.Edge edge = first.get(e);
      rows.put(
          "edge " + (e + 1),
          Words.excerpt(edge.src())
              + " - "
              + Words.excerpt(edge.dst())
              + ", weight "
              + weight(edge.weight()));
    }
    rows.put(
        "input",
        Words.format(
            "%s, %s, %s, total weight %s",
            count(input.vertices(), "vertex"),
            count(input.edgesOrPairs(), input.edges() == null ? "pair" : "edge"),
            count(input.components(), "component"),
            weight(input.totalWeight())));
    if (input.memberships() != null && input.groups() != null) {
      rows.put(
          "projected",
          "from "
              + count(input.memberships(), "membership")
              + " in "
              + count(input.groups(), "group")
              + (input.edges() == null ? "; a pair is counted once for each group" : ""));
    }
    if (input.selfLoops() + input.zeroWeights() + input.badRows() > 0) {
      rows.put(
          "dropped",
          String.join(
              ", ",
              count(input.selfLoops(), "self-loop"),
              count(input.zeroWeights(), "zero weight"),
              count(input.badRows(), "bad row")));
    }
    Contents.Point point = report.point();
    if (point != null) {
      Contents.Output output = point.output();
      rows.put(
          "output",
          Words.format(
              "%s (%s), %s%s",
              count(output.edges(), "edge"),
              share(output, input),
              count(output.components(), "component"),
              point.method() == null ? "" : ", by " + point.method()));
      rows.put("error", point.quality() == null ? "not measured" : error(point.quality()));
      if (point.quality() != null) {
        rows.putAll(proof(point.quality()));
      }
      rows.putAll(ofMethod);
      if (point.details() != null) {
        rows.put("guarantee", String.valueOf(point.details().get("guarantee")));
      }
    }
    Contents.Scoring scores = report.head().scores();
    if (scores != null) {
      rows.put(
          "scores",
          scores.reused()
              ? "estimated by an earlier run"
              : "estimated from "
                  + count(scores.projections(), "projection")
                  + " in "
                  + count(scores.sweeps(), "sweep"));
    }
    rows.put(
        "time",
        report.log().seconds().entrySet().stream()
            .filter(phase -> phase.getValue() > 0)
            .map(phase -> Words.format("%s %.1f s", phase.getKey(), phase.getValue()))
            .collect(Collectors.joining(", ")));
    return rows;
  }

  /** The points of a sweep under a row of headings; empty for any other report. */
  static List<List<String>> table(Contents report) {
    List<List<String>> table = new ArrayList<>();
    if (!report.sweep().isEmpty()) {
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
    for (Contents.Point point : report.sweep()) {
      Contents.Output output = point.output();
      Spectrum spectrum = requireNonNull(point.quality()).spectrum();
      table.add(
          List.of(
              String.valueOf(point.method()),
              Words.format("%,d", output.edges()),
              share(output, report.head().input()),
              Words.format("%.1f", 2.0 * output.edges() / report.head().input().vertices()),
              Words.format("%.4f", spectrum.epsilon()),
              Words.format("%.4f", spectrum.lambdaMin()),
              Words.format("%.4f", spectrum.lambdaMax()),
              Long.toString(output.components())));
    }
    return table;
  }

  /** Ten digits, with an exponent only where it saves many zeros. */
  private static String weight(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(10)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 20 ? rounded.toString() : rounded.toPlainString();
  }

  private static String error(Contents.Quality quality) {
    if (quality.epsilon() == null) {
      return "no finite error: the sparsifier joins vertices that the graph keeps apart";
    }
    return Words.format(
        "%.4f, measured: every cut and eigenvalue is %.4f to %.4f times the input's%s",
        quality.epsilon(),
        quality.lambdaMin(),
        quality.lambdaMax(),
        quality.converged() ? "" : " (not converged: the true range may be wider)");
  }

  private static Map<String, String> proof(Contents.Quality quality) {
    Contents.Proof proof = quality.certificate();
    Contents.Refutation against = quality.refutation();
    if (proof != null) {
      return Map.of(
          "proof",
          proof.sweeps() == 0
              ? "the output is the input"
              : Words.format(
                  "the error is at most %s, in %s; a false bound passes with probability %.1e",
                  proof.epsilon(), count(proof.sweeps(), "sweep"), proof.failureProbability()));
    }
    Contents.Undecided open = quality.undecided();
    if (open != null) {
      return Map.of(
          "undecided",
          Words.format(
              "an error of at most %s is not proved: %s neither proved nor refuted it",
              open.epsilon(), count(open.sweeps(), "sweep")));
    }
    return against == null
        ? Map.of()
        : Map.of(
            "refuted",
            Words.format(
                "the error is above %s: a vector was found with %s times the input's energy",
                against.epsilon(),
                against.ratio() == null
                    ? "infinitely many"
                    : Words.format("%.4f", against.ratio())));
  }

  private static String share(Contents.Output output, Contents.Input input) {
    return Words.format("%.1f%%", 100.0 * output.edges() / input.edgesOrPairs());
  }
}
