package dev.gossamer.answer.group;

import dev.gossamer.answer.given.EarlierGroups;
import dev.gossamer.graph.Grouping;
import dev.gossamer.graph.LabelSweep;
import dev.gossamer.linalg.RowMajor;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.report.PlotData;
import dev.gossamer.runtime.exchange.VertexLayout;
import dev.gossamer.runtime.exchange.VertexRanges;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Groups of vertices with the numbers that the user sees. Those count from 0 with the largest group
 * first, unless earlier groups pass theirs on.
 *
 * @param numbers the number of each vertex's group
 * @param ranks the place of each vertex's group by size, from 0
 * @param largest the first few groups by size
 * @param kept how many vertices have their earlier number; null if there are no earlier groups
 */
public record NumberedGroups(
    VertexVectors numbers, VertexVectors ranks, List<Group> largest, @Nullable Long kept) {
  /** So many groups are pictured, as each is a column of the pass that weighs them. */
  private static final int PICTURED = 8;

  /** A group that is not empty, with the label that it was found under. */
  public record Group(int label, int rank, int number, long size) implements Serializable {}

  /**
   * Numbers the groups of some labels, which are from 0 to {@code count} − 1.
   *
   * @param listed how many of the largest to bring to the driver
   */
  public static NumberedGroups of(
      VertexLayout layout,
      VertexVectors labels,
      int count,
      int listed,
      @Nullable EarlierGroups earlier) {
    VertexLayout groups = layout.forGroups(VertexRanges.spread(count, layout.ranges().chunks()));
    try (Grouping grouping = new Grouping(layout, labels, groups);
        VertexVectors sizes = grouping.sizes();
        VertexVectors ranks = SizeRanks.of(sizes, 0);
        VertexVectors numbers =
            earlier == null ? ranks.copy() : passedOn(labels, earlier, groups, sizes)) {
      double[] rows =
          ranks
              .collect(c -> firstGroups(c, listed), numbers.as("number"), sizes.as("size"))
              .stream()
              .flatMapToDouble(Arrays::stream)
              .toArray();
      List<Group> largest =
          IntStream.iterate(0, at -> at < rows.length, at -> at + 4)
              .mapToObj(
                  at ->
                      new Group(
                          (int) rows[at],
                          (int) rows[at + 1],
                          (int) rows[at + 2],
                          (long) rows[at + 3]))
              .sorted(Comparator.comparingInt(Group::rank))
              .toList();
      VertexVectors ofVertices = grouping.spread(numbers);
      return new NumberedGroups(
          ofVertices,
          grouping.spread(ranks),
          largest,
          earlier == null ? null : countEqual(ofVertices, earlier.numbers()));
    }
  }

  /** The groups that inherit no number get unused ones, the largest first. */
  private static VertexVectors passedOn(
      VertexVectors labels, EarlierGroups earlier, VertexLayout groups, VertexVectors sizes) {
    try (VertexVectors inherited = Overlaps.inherited(labels, earlier.numbers(), groups);
        VertexVectors newSizes =
            inherited.map(
                1, c -> c.byRow(g -> c.values()[g] < 0 ? c.get("size")[g] : 0), sizes.as("size"));
        VertexVectors fresh = SizeRanks.of(newSizes, earlier.firstUnused())) {
      return inherited.map(
          1, c -> c.byRow(g -> Math.max(c.values()[g], c.get("fresh")[g])), fresh.as("fresh"));
    }
  }

  /** The components of a {@link Group}, for each of a chunk's groups that is among the first. */
  private static double[] firstGroups(VertexVectors.Chunk ranks, int count) {
    return IntStream.range(0, ranks.rows())
        .filter(g -> ranks.values()[g] >= 0 && ranks.values()[g] < count)
        .boxed()
        .flatMapToDouble(
            g ->
                DoubleStream.of(
                    ranks.firstVertex() + g,
                    ranks.values()[g],
                    ranks.get("number")[g],
                    ranks.get("size")[g]))
        .toArray();
  }

  private static long countEqual(VertexVectors now, VertexVectors before) {
    VertexVectors.Kernel equal =
        c -> {
          double[] earlier = c.get("earlier");
          return new double[] {
            (double) IntStream.range(0, c.rows()).filter(v -> c.values()[v] == earlier[v]).count()
          };
        };
    return (long) now.sum(equal, before.as("earlier"))[0];
  }

  /** The sizes of the largest groups and the weights between them, which takes one pass. */
  public PlotData picture(LabelSweep sweep) {
    int k = Math.min(PICTURED, largest.size());
    try (VertexVectors labels = ranks.map(k + 1, c -> ownAndOthers(c.values(), k));
        VertexVectors weights = sweep.weightsTo(labels)) {
      return PlotData.of(
          new PlotData.Groups(
              largest.stream().mapToInt(Group::number).toArray(),
              largest.stream().mapToDouble(Group::size).toArray(),
              weights.sum(c -> between(c.values(), c.get("rank"), k), ranks.as("rank"))));
    }
  }

  /** For each vertex of the first k groups, its own and then the others of them. */
  private static double[] ownAndOthers(double[] ranks, int k) {
    double[] rows = RowMajor.filled(ranks.length * (k + 1), -1);
    for (int v = 0; v < ranks.length; v++) {
      for (int j = 0; j < k && ranks[v] < k; j++) {
        rows[v * (k + 1) + (j == ranks[v] ? 0 : j + 1)] = j;
      }
    }
    return rows;
  }

  /** Adds up the weights to those labels. An edge within a group is met at both of its ends. */
  private static double[] between(double[] weights, double[] ranks, int k) {
    double[] sums = new double[k * k];
    for (int v = 0; v < ranks.length; v++) {
      for (int j = 0; j < k && ranks[v] < k; j++) {
        sums[k * (int) ranks[v] + j] +=
            j == ranks[v] ? weights[v * (k + 1)] / 2 : weights[v * (k + 1) + j + 1];
      }
    }
    return sums;
  }
}
