package dev.gossamer.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.GraphOutput;
import dev.gossamer.api.MaxErrorExceededException;
import dev.gossamer.api.Report;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.frontend.TextOptions;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.remote.Calls;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One call through the command line, Java and Python's requests, each with its own messages. */
class FrontEndsTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;
  private final Map<String, String> ofBuilder = new LinkedHashMap<>();
  private final Map<String, String> ofReading = new LinkedHashMap<>();
  private final List<String> heard = new ArrayList<>();

  @BeforeEach
  void writeTheGraph() throws IOException {
    Files.write(graph(), TestGraph.clique(12).lines());
  }

  private Path graph() {
    return folder.resolve("g.txt");
  }

  /** Takes options as "name=value", with commas between them. */
  private void give(String options) {
    for (String option : options.split(",", -1)) {
      String[] parts = option.split("=", 2);
      boolean reading = ReadOptions.ALL.stream().anyMatch(each -> each.name.equals(parts[0]));
      (reading ? ofReading : ofBuilder).put(parts[0], parts[1]);
    }
  }

  private String commandLine() {
    List<Object> words =
        new ArrayList<>(List.of("sparsify --input", graph(), "--output", folder.resolve("h.csv")));
    for (Map<String, String> options : List.of(ofBuilder, ofReading)) {
      options.forEach((name, value) -> words.add("--" + name + "=" + value));
    }
    return Run.of(words.toArray()).err();
  }

  private Report java() {
    Sparsifier.Builder builder = Sparsifier.builder().progress(heard::add);
    TextOptions.OF_BUILDER.stream()
        .filter(option -> ofBuilder.containsKey(option.name))
        .forEach(
            option -> TextOptions.set(builder, option, ofBuilder.getOrDefault(option.name, "")));
    GraphInput input =
        TextOptions.with(GraphInput.path(Local.SPARK, graph().toString()), ofReading);
    try (Sparsified result = builder.build().sparsify(input)) {
      return result.report();
    }
  }

  private static Calls.Response request(Map<String, Object> fields, Map<String, Object> objects)
      throws IOException {
    Map<String, Object> all = new HashMap<>(Map.of("options", List.of(), "names", List.of()));
    all.putAll(fields);
    return Calls.answer(Local.SPARK, JSON.writeValueAsString(all), objects);
  }

  private Calls.Response python(Map<String, Object> objects) throws IOException {
    return request(
        Map.of(
            "command", "sparsify",
            "options",
                ofBuilder.entrySet().stream()
                    .map(each -> List.of(each.getKey(), each.getValue()))
                    .toList(),
            "graph", Map.of("path", graph().toString(), "options", ofReading)),
        objects);
  }

  private static JsonNode field(Calls.Response response, String name) throws IOException {
    return JSON.readTree(response.json()).path(name);
  }

  private void assertRefusedWith(String flags, String java, String python) throws IOException {
    assertThat(commandLine()).contains(flags);
    assertThatThrownBy(this::java).hasMessageContaining(java);
    assertThat(field(python(Map.of()), "message").asText()).contains(python);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          avg-degree=0 # --avg-degree must be positive, not 0 # avgDegree() must be positive, not 0 \
            # avg_degree must be positive, not 0
          edges=30,max-error=-1 # --max-error must # maxError() must # max_error must
          seed=1 # one of --avg-degree, --edges, --epsilon, --fraction, --neighbours and --samples \
            # one of avgDegree(), edges(), epsilon(), fraction(), neighbours() and samples() \
            # one of avg_degree, edges, epsilon, fraction, neighbours and samples
          samples=9 # --samples is for --method resistance and weight: give --edges instead \
            # samples() is for method(RESISTANCE) and method(WEIGHT): give edges() instead \
            # samples is for method='resistance' and method='weight': give edges instead
          epsilon=0.3,no-measure=true \
            # --method balanced finds the size for --epsilon by measuring: leave out --no-measure, \
            # method(BALANCED) finds the size for epsilon() by measuring: leave out measure(false), \
            # method='balanced' finds the size for epsilon by measuring: leave out measure=False,
          edges=30,method=barrier,operator=partitioned # give --operator broadcast, \
            # give operator("broadcast"), # give operator='broadcast',
          edges=20,max-error=0.001 # above --max-error 0.001: keep more edges, or ask for --epsilon \
            # above maxError(0.001): keep more edges, or ask for epsilon() \
            # above max_error=0.001: keep more edges, or ask for epsilon
          edges=30,weight-col=km # --weight-col km names no column \
            # option("weight-col", "km") names no column # weight_col='km' names no column
          """)
  void aRefusalNamesTheCallersOptions(String options, String flags, String java, String python)
      throws IOException {
    give(options);
    assertRefusedWith(flags, java, python);
  }

  @Test
  void soDoesOneFromATaskAndTheUsersTextStays() throws IOException {
    Files.writeString(graph(), "src,dst,weight\na,b,1\nb,c,a --edges 3\nc,a,2\n");
    give("edges=3,weight-col=weight");
    assertRefusedWith(
        "(--on-bad-row skip", "(option(\"on-bad-row\", \"skip\")", "(on_bad_row='skip'");
    assertRefusedWith("a --edges 3", "a --edges 3", "a --edges 3");
  }

  @Test
  void soDoesOneOfAnOutput() throws IOException {
    Path taken = Files.writeString(folder.resolve("--seed.csv"), "");
    assertThat(Run.of("sparsify --edges 30 --input", graph(), "--output", taken).err())
        .contains("/--seed.csv already exists: give --overwrite to");
    assertThatThrownBy(
            () ->
                GraphOutput.path(taken.toString())
                    .check(GraphInput.path(Local.SPARK, graph().toString())))
        .hasMessageContaining("/--seed.csv already exists: give overwrite() to");
    give("edges=30");
    try (Sparsified result = (Sparsified) requireNonNull(python(Map.of()).held())) {
      Calls.Response written =
          request(
              Map.of("command", "write", "target", Map.of("path", taken.toString())),
              Map.of("result", result));
      assertThat(field(written, "message").asText())
          .contains("/--seed.csv already exists: give overwrite=True to");
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          edges=30,steps=4 # --steps has no effect here: it is for --method refined \
            # steps() has no effect here: it is for method(REFINED) \
            # steps has no effect here: it is for method='refined'
          epsilon=0.3,method=resistance # use --method balanced --epsilon 0.3, which \
            # use method(BALANCED).epsilon(0.3), which # use method='balanced', epsilon=0.3, which
          epsilon=0.01 # within --epsilon 0.01: the graph # within epsilon(0.01): the graph \
            # within epsilon=0.01: the graph
          """)
  void aWarningNamesTheCallersOptionsAndIsStoredWithFlags(
      String options, String flags, String java, String python) throws IOException {
    give(options);
    assertThat(commandLine()).contains(flags);

    Report report = java();
    assertThat(heard).anyMatch(line -> line.startsWith("warning: ") && line.contains(java));
    assertThat(heard).noneMatch(line -> line.contains("--"));
    assertThat(report.warnings()).anyMatch(line -> line.contains(java));
    assertThat(Report.fromJson(report.toJson()).warnings()).anyMatch(line -> line.contains(flags));

    Map<String, Object> feed =
        Map.of("feed", requireNonNull(request(Map.of("command", "feed"), Map.of()).held()));
    Calls.Response response = python(feed);
    ((Sparsified) requireNonNull(response.held())).close();
    assertThat(field(response, "warnings").toString()).contains(python);
    assertThat(field(request(Map.of("command", "news"), feed), "lines").toString())
        .contains(python);
    assertThat(field(response, "report").path("json").asText()).contains(flags);
  }

  @Test
  void aMissedLimitCanBeSerialized() {
    give("edges=20,max-error=0.001");
    MaxErrorExceededException missed =
        SerializationUtils.clone((MaxErrorExceededException) catchThrowable(this::java));
    assertThat(missed.report().output().edges()).isEqualTo(20);
  }

  @Test
  void storedScoresNameTheirMissingColumnWithoutAnOption() throws IOException {
    Path scores = Files.writeString(folder.resolve("s.csv"), "src,dst,weight\n0,1,1\n");
    String cause =
        " must be an output of the scores command: " + scores + ": leverage names no column";
    assertThat(
            Run.of(
                    "sparsify --edges 30 --input",
                    graph(),
                    "--scores",
                    scores,
                    "--output",
                    folder.resolve("h"))
                .err())
        .contains("--scores" + cause);
    assertThatThrownBy(
            () ->
                Sparsifier.builder()
                    .edges(30)
                    .build()
                    .sparsify(
                        GraphInput.path(Local.SPARK, graph().toString()),
                        GraphInput.path(Local.SPARK, scores.toString())))
        .hasMessageStartingWith("storedScores" + cause);
  }
}
