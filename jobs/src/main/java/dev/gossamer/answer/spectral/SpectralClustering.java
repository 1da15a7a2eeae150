package dev.gossamer.answer.spectral;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.answer.AnswerRows;
import dev.gossamer.answer.Problem;
import dev.gossamer.answer.Solved;
import dev.gossamer.answer.given.EarlierGroups;
import dev.gossamer.answer.group.NumberedGroups;
import dev.gossamer.error.Strings;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.VertexTable;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.option.Option;
import dev.gossamer.report.PlotData;
import dev.gossamer.report.ReportData;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.targetgraph.NamedLaplacian;
import dev.gossamer.targetgraph.TargetGraph;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spectral clustering: a {@link SpectralEmbedding}, its {@link Rounding}, and borders that are
 * polished in the graph itself.
 *
 * <p>The lowest eigenvectors of a real network often lie on stray components and dangling trees.
 * Regularization cures that, but blurs long and thin clusters such as rings. So unless the user has
 * chosen, the strays are set aside, and regularization is tried only if the clusters come out
 * lopsided. The result of the higher modularity is kept.
 */
public final class SpectralClustering {
  /** The multiple of the mean degree that is tried. */
  static final double REGULARIZATION = 0.25;

  /** A component or a cluster is tiny if it has less than this share of an even one. */
  private static final double TINY = 0.1;

  /** A cluster with more than this share of the vertices has nearly all of them. */
  private static final double NEARLY_ALL = 0.9;

  /**
   * The two results are compared at this resolution. At 1, even halving a group that has no parts
   * would count as a gain.
   */
  private static final double RESOLUTION = 0.75;

  public static final Option<Integer> CLUSTERS =
      Option.whole("clusters", "K", "The number of clusters.")
          .must("be positive", count -> count > 0)
          .required();

  private final TargetGraph target;
  private final NamedLaplacian graph;
  private final int k;
  private final RunOptions options;

  /** Some clusters, and what the solver says of their embedding. */
  private record Attempt(Clusters clusters, ReportData.Solution solution) {}

  private SpectralClustering(TargetGraph target, int k, RunOptions options) {
    this.target = target;
    graph = target.namedLaplacian();
    this.k = k;
    this.options = options;
  }

  /** {@code previous} is an earlier result, if there is one. */
  public static Problem problem(int clusters, @Nullable VertexTable previous) {
    SpectralEmbedding.requireInRange(CLUSTERS, clusters);
    return new Problem(
        "cluster",
        Stream.ofNullable(previous).toList(),
        (loader, definition) -> {
          TargetGraph target = SpectralEmbedding.load(loader, definition, clusters - 1);
          long vertices = target.summary().counts().vertices();
          require(
              clusters <= vertices,
              "%s must be at most the graph's %s",
              Problem.argument(CLUSTERS),
              Strings.count(vertices, "vertex"));
          try (EarlierGroups earlier =
              previous == null
                  ? null
                  : EarlierGroups.read(previous, target.namedLaplacian(), definition)) {
            return new SpectralClustering(target, clusters, loader.options).solve(earlier);
          }
        });
  }

  private AnswerRows solve(@Nullable EarlierGroups earlier) {
    Double given = options.find(RunOptions.REGULARIZE);
    double strayShare = given != null && given == 0 ? 0 : TINY / k;
    try (NullSpace components =
        NullSpace.of(target.candidates().graph(), graph.laplacian().degrees(), k, strayShare)) {
      if (components.volumes().length == k) {
        return ofComponents(components, earlier);
      }
      Attempt best = given == null ? chosen(components) : attempt(components, given);
      try (Clusters clusters = best.clusters) {
        warnIfLopsided(clusters);
        return numbered(clusters.labels(), clusters::conductance, best.solution, earlier);
      }
    }
  }

  /** The largest components as clusters. Nothing is solved for those, and no edge is cut. */
  private AnswerRows ofComponents(NullSpace components, @Nullable EarlierGroups earlier) {
    if (k > 1) {
      graph
          .progress()
          .warn(
              "the graph has %,d components, so no edge is cut: each of the largest is a cluster,"
                  + " and the others are the last one together. To split the largest, give %s or"
                  + " ask for more clusters",
              graph.summary().counts().components(), ReadOptions.LARGEST_COMPONENT);
    }
    int last = k - 1;
    try (VertexVectors labels =
        components.groups().map(1, c -> c.byRow(v -> c.values()[v] < 0 ? last : c.values()[v]))) {
      return numbered(
          labels, cluster -> 0, SpectralEmbedding.withoutSolving(graph, last, options), earlier);
    }
  }

  private Attempt chosen(NullSpace components) {
    Attempt plain = attempt(components, 0);
    Clusters found = plain.clusters;
    if (!hasTinyPart(found.sizes()) && !hasTinyPart(found.volumes()) && !hasNearlyAll(found)) {
      return plain;
    }
    Attempt regularized = attempt(components, REGULARIZATION);
    boolean better =
        regularized.clusters.modularity(RESOLUTION) > plain.clusters.modularity(RESOLUTION);
    (better ? plain : regularized).clusters.close();
    return better ? regularized : plain;
  }

  private Attempt attempt(NullSpace components, double regularization) {
    try (SpectralEmbedding embedding =
        SpectralEmbedding.of(target, components, k - 1, regularization, options)) {
      VertexVectors labels =
          Rounding.of(embedding, graph.laplacian().degrees(), regularization > 0);
      return new Attempt(Clusters.of(graph, labels, k).polished(), embedding.solution());
    }
  }

  private static boolean hasTinyPart(double[] parts) {
    DoubleSummaryStatistics all = Arrays.stream(parts).summaryStatistics();
    return all.getMin() < TINY * all.getAverage();
  }

  private boolean hasNearlyAll(Clusters clusters) {
    return Arrays.stream(clusters.sizes())
        .anyMatch(size -> size > NEARLY_ALL * graph.layout().vertices());
  }

  private void warnIfLopsided(Clusters clusters) {
    long found = Arrays.stream(clusters.sizes()).filter(size -> size > 0).count();
    if (found < k) {
      graph.progress().warn("the embedding shows only %d of the %d clusters", found, k);
    }
    if (hasNearlyAll(clusters)) {
      graph
          .progress()
          .warn(
              "one cluster has %,.0f of the %,d vertices. To find groups of any number and size,"
                  + " use communities in place of cluster",
              Arrays.stream(clusters.sizes()).max().orElseThrow(), graph.layout().vertices());
    }
  }

  private AnswerRows numbered(
      VertexVectors labels,
      IntToDoubleFunction conductance,
      ReportData.Solution solution,
      @Nullable EarlierGroups earlier) {
    NumberedGroups groups = NumberedGroups.of(graph.layout(), labels, k, k, earlier);
    List<ReportData.Cluster> clusters =
        groups.largest().stream()
            .map(
                each ->
                    new ReportData.Cluster(
                        each.number(), each.size(), conductance.applyAsDouble(each.label())))
            .sorted(Comparator.comparingInt(ReportData.Cluster::cluster))
            .toList();
    PlotData picture = groups.picture(graph.laplacian().labelSweep());
    groups.ranks().close();
    return new AnswerRows(
        Solved.ofGroups(
            graph, groups.numbers(), "cluster", solution.withClusters(clusters, groups.kept())),
        picture);
  }
}
