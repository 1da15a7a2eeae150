package dev.gossamer.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gossamer.distributed.Graph;
import dev.gossamer.engine.Progress;
import dev.gossamer.error.Words;
import dev.gossamer.measure.Spectrum;
import dev.gossamer.read.EdgeTable;
import dev.gossamer.solve.Leverages;
import dev.gossamer.text.Reading;
import dev.gossamer.text.Tally;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The parts of a report, as JSON. */
public final class Sections {
  public static final int FORMAT_VERSION = 1;

  private Sections() {}

  public static ObjectNode start(String command, long seed) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("formatVersion", FORMAT_VERSION)
        .put("command", command)
        .put("seed", seed);
  }

  public static ObjectNode input(Graph graph, long vertices, EdgeTable table, String source) {
    Reading reading = table.reading();
    return JsonNodeFactory.instance
        .objectNode()
        .put("vertices", vertices)
        .put("edges", graph.edges())
        .put("components", graph.components() - (graph.vertices() - vertices))
        .put("totalWeight", graph.totalWeight())
        .put("source", source)
        .put("selfLoops", reading.selfLoops())
        .put("zeroWeights", reading.count(Tally.Count.ZERO_WEIGHTS))
        .put("repeatedRows", table.counts().repeated())
        .put("badRows", reading.skipped());
  }

  public static ObjectNode output(Graph graph) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("edges", graph.edges())
        .put("components", graph.components())
        .put("totalWeight", graph.totalWeight());
  }

  /** JSON has no infinity, so a value that is not finite is null. */
  public static ObjectNode quality(Spectrum spectrum) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("lambdaMin", finite(spectrum.lambdaMin()))
        .put("lambdaMax", finite(spectrum.lambdaMax()))
        .put("epsilon", finite(spectrum.epsilon()))
        .put("converged", spectrum.converged())
        .put("sweeps", spectrum.steps());
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** Adds how the graph was held and scored. */
  public static void describe(ObjectNode report, Graph graph, @Nullable Leverages leverages) {
    report
        .put("partitions", graph.blocks().count())
        .put("operator", Words.name(graph.home().kind()));
    if (leverages != null) {
      report
          .putObject("scores")
          .put("estimated", true)
          .put("reused", leverages.projections() == 0)
          .put("projections", leverages.projections())
          .put("sweeps", leverages.sweeps());
    }
  }

  /** Adds the time and the warnings since the last call. */
  public static ObjectNode finish(ObjectNode report, Progress progress) {
    ObjectNode seconds =
        report.has("seconds") ? (ObjectNode) report.get("seconds") : report.putObject("seconds");
    progress
        .takeSeconds()
        .forEach(
            (phase, spent) ->
                seconds.put(
                    phase, Math.round(1e3 * (spent + seconds.path(phase).asDouble())) / 1e3));
    ArrayNode warnings =
        report.has("warnings") ? (ArrayNode) report.get("warnings") : report.putArray("warnings");
    progress.takeWarnings().forEach(warnings::add);
    return report;
  }

  /** Numbers and strings, in the order of their keys. */
  public static ObjectNode facts(Map<String, ?> facts) {
    ObjectNode node = JsonNodeFactory.instance.objectNode();
    new TreeMap<>(facts)
        .forEach(
            (key, value) -> {
              if (value instanceof Double number) {
                node.put(key, number);
              } else if (value instanceof Number number) {
                node.put(key, number.longValue());
              } else {
                node.put(key, String.valueOf(value));
              }
            });
    return node;
  }
}
