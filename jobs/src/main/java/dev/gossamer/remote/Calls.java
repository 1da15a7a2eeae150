package dev.gossamer.remote;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.GraphOutput;
import dev.gossamer.api.MaxErrorExceededException;
import dev.gossamer.api.Method;
import dev.gossamer.api.Report;
import dev.gossamer.api.Scores;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.error.BadInputException;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.frontend.TextOptions;
import dev.gossamer.option.Option;
import dev.gossamer.read.FrameSource;
import dev.gossamer.text.ColumnNames;
import dev.gossamer.text.Columns;
import dev.gossamer.text.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Answers the Python package, which reaches this through Py4J or through {@link Remote}. */
public final class Calls {
  /**
   * Raised whenever an earlier package could no longer use this jar. What is merely added is
   * announced in the answer to {@code hello}.
   */
  private static final int PROTOCOL = 1;

  private static final ObjectMapper JSON = new ObjectMapper();

  /** {@code held} stays in the JVM, for later requests to name. */
  public record Answer(String json, @Nullable Object held) {}

  /** Lines of progress that the caller has yet to fetch. */
  private record Feed(BlockingQueue<String> lines) {}

  private final SparkSession spark;
  private final Request request;
  private final Map<String, Object> objects;

  private Calls(SparkSession spark, Request request, Map<String, Object> objects) {
    this.spark = spark;
    this.request = request;
    this.objects = objects;
  }

  /**
   * Gossamer's own exceptions become answers, since Spark Connect would rewrap and shorten them.
   */
  public static Answer answer(SparkSession spark, String request, Map<String, Object> objects)
      throws JsonProcessingException {
    try {
      return new Calls(spark, JSON.readValue(request, Request.class), objects).runUnlessCancelled();
    } catch (BadInputException | RunFailedException failure) {
      return of(
          Map.of(
              "error",
              failure instanceof BadInputException ? "input" : "run",
              "message",
              String.valueOf(failure.getMessage())),
          null);
    } catch (MaxErrorExceededException missed) {
      return of(
          Map.of(
              "error",
              "gate",
              "message",
              String.valueOf(missed.getMessage()),
              "report",
              forms(missed.report())),
          null);
    }
  }

  private Answer runUnlessCancelled() throws JsonProcessingException {
    String id = request.id();
    if (id == null) {
      return run();
    }
    if (request.command().equals("cancel")) {
      RunningCalls.cancel(id);
      return of(Map.of(), null);
    }
    try (RunningCalls.Call call = RunningCalls.start(id)) {
      Answer answer = run();
      // It was too late to stop the work, and nobody waits for its result.
      if (call.isCancelled() && answer.held() instanceof Scores scores) {
        scores.close();
      }
      return answer;
    }
  }

  private Answer run() throws JsonProcessingException {
    Object held = objects.get("result");
    return switch (request.command()) {
      case "hello" ->
          of(
              Map.of(
                  "protocol",
                  PROTOCOL,
                  "cancels",
                  true,
                  "options",
                  TextOptions.OF_BUILDER.stream().map(TextOptions::signature).toList(),
                  "reading",
                  ReadOptions.ALL.stream().map(option -> option.name).toList()),
              null);
      case "sparsify" -> sparsify();
      case "scores" -> {
        Scores scores = sparsifier().scores(input(request.graph()));
        yield of(scores.report(), scores);
      }
      case "measure" ->
          of(sparsifier().measure(input(request.graph()), input(request.other())), null);
      case "sweep" ->
          of(
              sparsifier()
                  .sweep(
                      input(request.graph()),
                      request.names().stream().map(Method::named).toArray(Method[]::new)),
              null);
      case "describe" -> of(sparsifier().describe(input(request.graph())), null);
      case "edges" ->
          of(Map.of(), held instanceof Scores scores ? scores.edges() : sparsified().edges());
      case "write" -> {
        GraphOutput output = requireNonNull(request.target()).toGraphOutput();
        yield of(
            held instanceof Scores scores ? scores.write(output) : sparsified().write(output),
            null);
      }
      case "close", "drop" -> release(held);
      case "columns" -> {
        Request.Graph graph = requireNonNull(request.graph());
        Columns found =
            new FrameSource(frame(graph), "a table").columns(ReadOptions.of(graph.options()));
        yield of(Map.of("src", found.src(), "dst", found.dst(), "weight", found.weight()), null);
      }
      case "names" ->
          of(
              Map.of(
                  "ends",
                  ColumnNames.namesEnds(request.names()),
                  "parts",
                  request.names().stream().filter(ColumnNames::namesPart).toList()),
              null);
      case "feed" -> of(Map.of(), new Feed(new LinkedBlockingQueue<>()));
      case "news" -> {
        List<String> lines = new ArrayList<>();
        ((Feed) requireNonNull(objects.get("feed"))).lines.drainTo(lines);
        yield of(Map.of("lines", lines), null);
      }
      default ->
          throw new RunFailedException("the jar is of another release than the Python package");
    };
  }

  private Answer sparsify() throws JsonProcessingException {
    Sparsifier sparsifier = sparsifier();
    Sparsified result =
        objects.get("result") instanceof Scores scores
            ? sparsifier.sparsify(scores)
            : request.other() == null
                ? sparsifier.sparsify(input(request.graph()))
                : sparsifier.sparsify(input(request.graph()), input(request.other()));
    result.uncache();
    return of(result.report(), result);
  }

  /** What was taken from dropped scores may outlive them, and on a cluster an executor too. */
  private Answer release(@Nullable Object held) throws JsonProcessingException {
    if (!(held instanceof Scores scores)) {
      sparsified().close();
    } else if (request.command().equals("drop") && !spark.sparkContext().isLocal()) {
      scores.uncache();
    } else {
      scores.close();
    }
    return of(Map.of(), null);
  }

  private Sparsified sparsified() {
    return (Sparsified) requireNonNull(objects.get("result"));
  }

  private Sparsifier sparsifier() {
    Sparsifier.Builder builder = Sparsifier.builder();
    for (List<String> given : request.options()) {
      Stream<Option<?>> named =
          TextOptions.OF_BUILDER.stream().filter(option -> option.name.equals(given.get(0)));
      TextOptions.set(builder, named.findFirst().orElseThrow(), given.get(1));
    }
    if (objects.get("feed") instanceof Feed feed) {
      builder.progress(feed.lines::add);
    }
    return builder.build();
  }

  @SuppressWarnings("unchecked") // Python has no other Datasets.
  private Dataset<Row> frame(Request.Graph graph) {
    return (Dataset<Row>) requireNonNull(objects.get(graph.frame()));
  }

  private GraphInput input(Request.@Nullable Graph graph) {
    String path = requireNonNull(graph).path();
    GraphInput input = path == null ? GraphInput.of(frame(graph)) : GraphInput.path(spark, path);
    input = TextOptions.with(input, graph.options());
    input = graph.keepColumns() ? input.keepColumns() : input;
    return graph.intersect() == null ? input : input.intersect(input(graph.intersect()));
  }

  private static Map<String, String> forms(Report report) {
    return Map.of("json", report.toJson(), "summary", report.toString(), "page", report.toHtml());
  }

  private static Answer of(Report report, @Nullable Object held) throws JsonProcessingException {
    return of(Map.of("report", forms(report)), held);
  }

  private static Answer of(Map<String, ?> fields, @Nullable Object held)
      throws JsonProcessingException {
    return new Answer(JSON.writeValueAsString(fields), held);
  }
}
