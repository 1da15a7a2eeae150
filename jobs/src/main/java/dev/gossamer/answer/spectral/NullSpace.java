package dev.gossamer.answer.spectral;

import dev.gossamer.graph.Graph;
import dev.gossamer.graph.Grouping;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.exchange.VertexLayout;
import dev.gossamer.runtime.exchange.VertexRanges;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The largest components of a graph, whose indicator vectors have the eigenvalue 0. They are called
 * groups here, as the last one also holds all the smaller components.
 *
 * @param groups each vertex's group, numbered by descending volume. A stray has the group -1, and
 *     is 0 in every vector
 * @param volumes the sum of the degrees in each group. There are none if no eigenvalue is 0
 */
record NullSpace(VertexVectors groups, double[] volumes, VertexVectors degrees)
    implements AutoCloseable {
  /**
   * Finds at most so many groups. The {@code spanning} graph has the components, and may have other
   * degrees.
   *
   * @param strayShare a component with less than this share of the vertices of the largest is a
   *     stray
   */
  static NullSpace of(Graph spanning, VertexVectors degrees, int most, double strayShare) {
    VertexVectors labels = spanning.componentLabels();
    VertexLayout ofComponents =
        spanning
            .layout()
            .forGroups(VertexRanges.spread((int) spanning.components(), spanning.blocks().count()));
    try (Grouping components = new Grouping(spanning.layout(), labels, ofComponents);
        VertexVectors volumes = volumesButOfStrays(components, degrees, strayShare);
        VertexVectors ofOwn = components.spread(volumes)) {
      Map<Double, Integer> ranks = ranksOfLargest(volumes, most);
      int count = ranks.size();
      VertexVectors groups =
          labels.map(
              1,
              c ->
                  c.byRow(
                      v ->
                          c.get("volume")[v] == 0
                              ? -1
                              : ranks.getOrDefault(c.values()[v], count - 1)),
              ofOwn.as("volume"));
      return new NullSpace(
          groups,
          degrees.sum(c -> sumsByGroup(c.values(), 1, c.get("group"), count), groups.as("group")),
          degrees);
    }
  }

  private static VertexVectors volumesButOfStrays(
      Grouping components, VertexVectors degrees, double strayShare) {
    try (VertexVectors volumes = components.sum(degrees, Precision.FULL);
        VertexVectors sizes = components.sizes()) {
      double least = strayShare * sizes.max(VertexVectors.Chunk::values);
      return volumes.map(
          1, c -> c.byRow(i -> c.get("size")[i] < least ? 0 : c.values()[i]), sizes.as("size"));
    }
  }

  /** The ranks of at most so many components, among those whose volume is not 0. */
  private static Map<Double, Integer> ranksOfLargest(VertexVectors volumes, int most) {
    Stream<double[]> candidates =
        volumes
            .collect(
                c ->
                    largest(
                            IntStream.range(0, c.rows())
                                .filter(i -> c.values()[i] > 0)
                                .mapToObj(i -> new double[] {c.values()[i], c.firstVertex() + i}),
                            most)
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
            .stream()
            .flatMap(
                all ->
                    IntStream.range(0, all.length / 2)
                        .mapToObj(i -> Arrays.copyOfRange(all, 2 * i, 2 * i + 2)));
    Map<Double, Integer> ranks = new HashMap<>();
    largest(candidates, most).forEachOrdered(pair -> ranks.put(pair[1], ranks.size()));
    return ranks;
  }

  /** The largest of some pairs of a volume and a component. */
  private static Stream<double[]> largest(Stream<double[]> pairs, int count) {
    return pairs.sorted(Comparator.comparingDouble(pair -> -pair[0])).limit(count);
  }

  /** For each of so many groups, the sum of its members' rows. */
  static double[] sumsByGroup(double[] rows, int width, double[] groups, int count) {
    double[] sums = new double[count * width];
    RowMajor.Merge.SUM.into(sums, indices(groups), rows, width);
    return sums;
  }

  private static int[] indices(double[] groups) {
    return Arrays.stream(groups).mapToInt(group -> (int) group).toArray();
  }

  /** What is left once the degrees are regularized: the same strays, and no eigenvalue 0. */
  NullSpace regularized() {
    return new NullSpace(
        groups.map(1, c -> c.byRow(v -> Math.min(0, c.values()[v]))), new double[0], degrees);
  }

  /**
   * Takes from each vector its mean, by degree, over each group, and sets it to 0 on the strays.
   */
  VertexVectors centred(VertexVectors x) {
    int width = x.width();
    int count = volumes.length;
    double[] means =
        count == 0
            ? new double[width]
            : RowMajor.divided(
                x.sum(
                    c ->
                        sumsByGroup(
                            RowMajor.scaled(c.values(), c.get("d")), width, c.get("group"), count),
                    degrees.as("d"),
                    groups.as("group")),
                volumes);
    return x.map(width, c -> less(c.values(), means, c.get("group"), width), groups.as("group"));
  }

  private static double[] less(double[] rows, double[] means, double[] groups, int width) {
    double[] rest = new double[rows.length];
    for (int v = 0; v < groups.length; v++) {
      for (int j = 0; j < width && groups[v] >= 0; j++) {
        rest[v * width + j] = rows[v * width + j] - means[width * (int) groups[v] + j];
      }
    }
    return rest;
  }

  /** The constant vector, and then the {@link #contrasts}. */
  VertexVectors basis() {
    double[] all = volumes;
    double constant = 1 / Math.sqrt(Arrays.stream(all).sum());
    return groups.map(
        all.length,
        c ->
            RowMajor.beside(
                c.byRow(v -> c.values()[v] < 0 ? 0 : constant),
                1,
                contrasts(c.values(), all),
                all.length - 1));
  }

  /**
   * A chunk's rows of the null vectors after the constant one, given its {@code groups}. Vector j
   * sets group j against the later ones, and they are orthonormal under D.
   */
  private static double[] contrasts(double[] groups, double[] volumes) {
    int width = volumes.length - 1;
    double[] byGroup = new double[volumes.length * width];
    for (int j = 0; j < width; j++) {
      double later = Arrays.stream(volumes, j + 1, volumes.length).sum();
      double both = volumes[j] + later;
      for (int group = j; group < volumes.length; group++) {
        byGroup[group * width + j] =
            group == j
                ? Math.sqrt(later / both) / Math.sqrt(volumes[j])
                : -Math.sqrt(volumes[j] / both) / Math.sqrt(later);
      }
    }
    return RowMajor.select(byGroup, indices(groups), width);
  }

  @Override
  public void close() {
    groups.close();
  }
}
