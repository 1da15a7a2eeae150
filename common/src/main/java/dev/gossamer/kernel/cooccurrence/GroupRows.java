package dev.gossamer.kernel.cooccurrence;

import dev.gossamer.block.Buckets;
import dev.gossamer.block.DisjointSets;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.EdgeList;
import dev.gossamer.block.IndexTable;
import dev.gossamer.kernel.LabelKernel;
import dev.gossamer.random.Seeds;
import java.util.Arrays;
import java.util.List;

/**
 * Whole groups, each with all its members. In the terms of {@link Stars}, a member's weight to a
 * label within one group is w·S/W, where S is the sum of the w of the others with that label. So no
 * pair is listed.
 *
 * @param table the members, as vertices of the projection
 * @param starts the first entry of each group, and last the number of entries
 * @param members each entry's position in the table
 * @param weights each entry's w
 */
public record GroupRows(int[] table, int[] starts, int[] members, double[] weights)
    implements LabelKernel {
  /**
   * Cuts a block's memberships into parts by their group. An edge of a part leads from a member's
   * vertex to its group's.
   *
   * @param indices the vertex of each of the block's members
   */
  public static List<EdgeBlock> split(Stars stars, int[] indices, int parts) {
    EdgeBlock edges = stars.edges();
    int[] members = Arrays.stream(edges.tails()).map(member -> indices[member]).toArray();
    int[] groups = Arrays.stream(edges.heads()).map(group -> edges.vertices()[group]).toArray();
    int[] targets =
        Arrays.stream(groups).map(g -> Seeds.below(Seeds.derive(0, g), parts)).toArray();
    EdgeBlock global = new EdgeBlock(new int[0], members, groups, edges.storedWeights());
    return Buckets.of(targets, parts).map(global::select);
  }

  /** Joins what all blocks have of one part. */
  public static GroupRows of(List<EdgeBlock> parts) {
    EdgeList all = new EdgeList(parts.stream().mapToInt(EdgeBlock::size).sum());
    parts.forEach(all::addAll);
    EdgeBlock entries = all.toBlock(new int[0]);
    IndexTable groups = IndexTable.of(entries.heads());
    Buckets byGroup = Buckets.of(groups.positions(), groups.distinct().length);
    EdgeBlock sorted = entries.select(byGroup.items());
    IndexTable members = IndexTable.of(sorted.tails());
    return new GroupRows(
        members.distinct(), byGroup.starts(), members.positions(), sorted.weights());
  }

  /**
   * Goes through each group forward and backward, so that a member meets those before it and those
   * after it. Subtracting it from a sum would lose the others beside a dominant one.
   */
  @Override
  public double[] weightsTo(double[] labels, int width) {
    IndexTable distinct = IndexTable.of(labels);
    int[] labelOf = distinct.positions();
    // The sum of each label is one place up, and the first place stays 0 for the label -1.
    double[] sums = new double[distinct.distinct().length + 1];
    double[] result = new double[labels.length];
    for (int group = 0; group + 1 < starts.length; group++) {
      int from = starts[group];
      int to = starts[group + 1];
      double total = 0;
      for (int e = from; e < to; e++) {
        total += weights[e];
      }
      for (int step = 1; step >= -1; step -= 2) {
        for (int e = step > 0 ? from : to - 1; e >= from && e < to; e += step) {
          int row = members[e] * width;
          for (int at = row; at < row + width; at++) {
            result[at] += weights[e] * sums[labelOf[at] + 1];
          }
          sums[labelOf[row] + 1] += labelOf[row] < 0 ? 0 : weights[e] / total;
        }
        for (int e = from; e < to; e++) {
          sums[labelOf[members[e] * width] + 1] = 0;
        }
      }
    }
    return result;
  }

  /** Links each member to the last one before it in its group that has the same label. */
  @Override
  public EdgeBlock linksWithin(double[] labels) {
    IndexTable distinct = IndexTable.of(labels);
    int[] lastEntry = new int[distinct.distinct().length];
    Arrays.fill(lastEntry, -1);
    DisjointSets trees = new DisjointSets(table.length);
    EdgeList links = new EdgeList(table.length);
    for (int group = 0; group + 1 < starts.length; group++) {
      for (int e = starts[group]; e < starts[group + 1]; e++) {
        int label = distinct.positions()[members[e]];
        if (label >= 0) {
          int last = lastEntry[label];
          if (last >= starts[group] && trees.join(members[last], members[e])) {
            links.add(members[last], members[e], 1);
          }
          lastEntry[label] = e;
        }
      }
    }
    return links.toBlock(table);
  }
}
