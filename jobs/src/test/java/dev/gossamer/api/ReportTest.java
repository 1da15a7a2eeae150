package dev.gossamer.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gossamer.Local;
import dev.gossamer.error.BadInputException;
import dev.gossamer.report.ReportJson;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Through the records, and not from the text that a read report keeps. */
  private static JsonNode rewritten(String json) throws IOException {
    return JSON.readTree(ReportJson.write(ReportJson.read(json)));
  }

  @Test
  void theRecordsHoldEveryFieldOfFormatVersionOne() throws IOException {
    String stored = Files.readString(Path.of("src/test/resources/stored/v1/_report.json"));
    assertThat(rewritten(stored)).isEqualTo(JSON.readTree(stored));
    assertThat(Report.fromJson(stored).toString())
        .contains(
            "8 vertices, 28 edges",
            "20 edges (71.4%)",
            "by balanced",
            "0.3436, measured",
            "16 projections");
  }

  @Test
  void aSweepAndAnInfiniteErrorSurviveTheirJson() throws IOException {
    GraphInput graph = Local.input(TestGraph.clique(12));
    Report sweep = Sparsifier.builder().edges(40).build().sweep(graph, Method.WEIGHT, Method.CUT);
    Report joined = Sparsifier.builder().build().measure(graph, Local.input(TestGraph.clique(13)));
    for (Report report : List.of(sweep, joined)) {
      assertThat(rewritten(report.toJson())).isEqualTo(JSON.readTree(report.toJson()));
      assertThat(Report.fromJson(report.toJson())).hasToString(report.toString());
    }
    assertThat(joined.toJson()).contains("\"lambdaMax\" : null", "\"epsilon\" : null");
    assertThat(Report.fromJson(joined.toJson()).quality().epsilon()).isInfinite();
    List<Report> points = Report.fromJson(sweep.toJson()).points();
    assertThat(points.get(0).toString()).containsPattern("additive +L - L_H has spectral norm \\d");
    assertThat(points.get(1).toString()).containsPattern("cuts +0.\\d+, the worst");
  }

  @Test
  void fieldsAndMethodsOfALaterReleaseAreKept() throws IOException {
    String later =
        Files.readString(Path.of("src/test/resources/stored/v1/_report.json"))
            .replace("\"balanced\"", "\"newer\", \"more\" : 1");
    assertThat(Report.fromJson(later).toJson()).contains("\"more\"");
    assertThat(Report.fromJson(later).toString()).contains("by newer");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "[]", "{", "{\"formatVersion\": 1}", "{\"formatVersion\": 1, \"input\": 3}"})
  void whatIsNoReportIsRefused(String text) {
    assertThatThrownBy(() -> Report.fromJson(text)).isInstanceOf(BadInputException.class);
  }
}
