package dev.gossamer.pipeline;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gossamer.distributed.Graph;
import dev.gossamer.engine.Progress;
import dev.gossamer.error.Words;
import dev.gossamer.measure.Spectrum;
import dev.gossamer.method.BalancedSampler;
import dev.gossamer.method.Problem;
import dev.gossamer.method.Sample;
import dev.gossamer.method.Sampler;
import dev.gossamer.method.Settings;
import dev.gossamer.method.Size;
import dev.gossamer.report.Sections;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * One method at one size: sampled, measured and described. Its owner closes the graph.
 *
 * @param sections what the report says of it
 */
public record Trial(Graph graph, ObjectNode sections) {
  /** From this share of the edges on, a theorem's size is not worth the user's while. */
  private static final double NEARLY_ALL = 0.75;

  public static Trial run(
      Problem problem, String method, Sampler sampler, Size asked, Settings settings) {
    Graph input = problem.graph();
    Progress progress = problem.progress();
    Size size = asked.on(input);
    boolean whole = size instanceof Size.Edges edges && edges.count() >= input.edges();
    Sample sample =
        progress.in(
            Progress.Phase.SAMPLE,
            () ->
                whole
                    ? Sample.unchanged(problem, "the graph already meets the budget")
                    : sampler.sample(problem, size, settings));
    Graph graph = sample.graph();
    Map<String, Object> facts = new HashMap<>(sample.facts());
    ObjectNode sections = JsonNodeFactory.instance.objectNode().put("method", method);
    sections.set("output", progress.in(Progress.Phase.SAMPLE, () -> Sections.output(graph)));
    Spectrum spectrum =
        !settings.measure()
            ? null
            : whole
                ? Spectrum.EXACT
                : progress.in(
                    Progress.Phase.MEASURE,
                    () -> sampler.measure(problem, sample, settings, facts));
    if (spectrum != null) {
      sections.set("quality", Sections.quality(spectrum));
      warnIfUnsettled(spectrum, progress);
    }
    sections.set("details", Sections.facts(facts));
    if (size instanceof Size.Epsilon epsilon
        && !(sampler instanceof BalancedSampler)
        && graph.edges() >= NEARLY_ALL * input.edges()) {
      progress.warn(
          Words.format(
              "the size that the theorem asks for keeps %.0f%% of the edges; use --method balanced"
                  + " --epsilon %s, which measures how few will do, or a budget such as --edges",
              100.0 * graph.edges() / input.edges(), epsilon.value()));
    }
    if (graph.components() > input.components()) {
      progress.warn(
          Words.format(
              "%s at %s splits the graph from %s into %,d, so lambdaMin is 0; keep more edges, or"
                  + " use --method balanced, which never splits one",
              method,
              Words.count(graph.edges(), "edge"),
              Words.count(input.components(), "component"),
              graph.components()));
    }
    return new Trial(graph, sections);
  }

  static void warnIfUnsettled(Spectrum spectrum, Progress progress) {
    if (!spectrum.converged()) {
      progress.warn(
          "the measurement had not settled after "
              + Words.count(spectrum.steps(), "sweep")
              + ": the true error may be larger");
    }
  }

  /**
   * The budgets of a sweep that names none: average degrees, or steps from a forest to the graph.
   */
  public static List<Size> usualSizes(Graph graph) {
    long forest = graph.vertices() - graph.components();
    long[] budgets =
        LongStream.of(2, 4, 8, 16, 32)
            .map(halfDegree -> halfDegree * graph.vertices())
            .filter(edges -> edges < graph.edges())
            .toArray();
    LongStream chosen =
        budgets.length >= 3
            ? Arrays.stream(budgets)
            : LongStream.of(1, 2, 3)
                .map(quarter -> forest + (graph.edges() - forest) * quarter / 4)
                .distinct();
    return chosen.<Size>mapToObj(Size.Edges::new).toList();
  }
}
