package dev.gossamer.method;

import static java.util.Objects.requireNonNull;

import dev.gossamer.error.Text;
import dev.gossamer.graph.Graph;
import dev.gossamer.measure.Certificate;
import dev.gossamer.measure.Spectrum;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a method made. Its owner closes the graph.
 *
 * @param spectrum its error, once that is measured
 * @param guarantee what is proved of it, in words
 * @param figures the method's own, for the report
 */
public record Sample(
    Graph graph,
    @Nullable Spectrum spectrum,
    @Nullable Certificate certificate,
    String guarantee,
    Map<String, Number> figures) {
  public static final String MEASURED = "measured, not proved";
  public static final String NO_PROOF = "none at this size: the error is measured";

  /** A sample that is not measured yet. */
  public Sample(Graph graph, String guarantee) {
    this(graph, /* spectrum= */ null, /* certificate= */ null, guarantee, Map.of());
  }

  public static Sample unmeasured(Graph graph) {
    return new Sample(graph, "none: neither proved nor measured");
  }

  /** Returns all the candidate edges as the sample, with a warning that says why. */
  public static Sample unchanged(RunContext context, Text why) {
    if (!context.target().hasEveryEdge()) {
      context.warn(
          "%s, so the result has every pair that a large sample found, and that is fewer than the"
              + " budget",
          context.target().whyFewCandidates());
      return new Sample(context.graph().scaled(1), MEASURED);
    }
    context.progress().warn("%s: the graph is returned unchanged, with no error", why);
    Graph same = context.graph().spanningSubgraph(context.graph().blocks().map(block -> block));
    return new Sample(same, "exact: the output is the input").with(Spectrum.EXACT);
  }

  public Sample with(Spectrum measured) {
    return new Sample(graph, measured, certificate, guarantee, figures);
  }

  /** Adds a number of the method's own to the report's details. */
  public Sample withFigure(String name, Number value) {
    Map<String, Number> all = new HashMap<>(figures);
    all.put(name, value);
    return new Sample(graph, spectrum, certificate, guarantee, all);
  }

  public Sample with(Certificate tried) {
    return new Sample(graph, spectrum, tried, guarantee, figures);
  }

  /** Whether a bound was tried, with that verdict. */
  public boolean has(Certificate.Verdict verdict) {
    return certificate != null && certificate.verdict() == verdict;
  }

  public boolean isProvedWithin(double bound) {
    return has(Certificate.Verdict.PROVED) && requireNonNull(certificate).epsilon() <= bound;
  }

  /** The guarantee, once the certificate is taken into account. */
  public String fullGuarantee() {
    return has(Certificate.Verdict.PROVED) && guarantee.equals(MEASURED)
        ? "measured, and proved by a certificate"
        : guarantee;
  }
}
