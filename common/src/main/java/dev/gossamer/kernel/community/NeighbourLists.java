package dev.gossamer.kernel.community;

import dev.gossamer.block.AdjacencyBlock;
import dev.gossamer.block.Buckets;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.EdgeList;
import dev.gossamer.block.IndexTable;
import dev.gossamer.random.Seeds;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * All the neighbours of a range of vertices, with a row for each vertex. Unlike an {@link
 * AdjacencyBlock}, it keeps each row in one piece. A neighbour may be in a row more than once.
 *
 * @param table the range's own vertices and all their neighbours, ascending
 * @param firstRow the position in the table of the range's first vertex
 * @param starts the first entry of each row, and last the number of entries
 * @param neighbours each entry's other end, as a position in the table
 * @param storedWeights one for each entry, or a single one for them all
 */
public record NeighbourLists(
    int[] table, int firstRow, int[] starts, int[] neighbours, double[] storedWeights)
    implements Serializable {
  /** Joins the parts that the edge blocks have of a range. No part may be empty. */
  public static NeighbourLists of(List<AdjacencyBlock.Part> parts, int firstVertex, int rows) {
    int[] starts = new int[rows + 1];
    for (AdjacencyBlock.Part part : parts) {
      for (int i = 0; i < part.vertices().length; i++) {
        starts[part.vertices()[i] - firstVertex + 1] += part.starts()[i + 1] - part.starts()[i];
      }
    }
    Arrays.parallelPrefix(starts, Math::addExact);
    int entries = starts[rows];
    double usual = parts.isEmpty() ? 0 : parts.get(0).storedWeights()[0];
    boolean uniform =
        parts.stream().allMatch(part -> part.isUniform() && part.storedWeights()[0] == usual);
    // The range's own vertices follow the entries, so that the table has even those without any.
    int[] ends = new int[entries + rows];
    double[] weights = uniform ? new double[] {usual} : new double[entries];
    int[] next = starts.clone();
    for (AdjacencyBlock.Part part : parts) {
      for (int i = 0; i < part.vertices().length; i++) {
        int from = part.starts()[i];
        int length = part.starts()[i + 1] - from;
        int to = next[part.vertices()[i] - firstVertex];
        next[part.vertices()[i] - firstVertex] += length;
        System.arraycopy(part.neighbours(), from, ends, to, length);
        if (!part.isUniform()) {
          System.arraycopy(part.storedWeights(), from, weights, to, length);
        } else if (!uniform) {
          Arrays.fill(weights, to, to + length, part.storedWeights()[0]);
        }
      }
    }
    for (int row = 0; row < rows; row++) {
      ends[entries + row] = firstVertex + row;
    }
    IndexTable table = IndexTable.of(ends);
    int firstRow = rows == 0 ? 0 : table.positions()[entries];
    return new NeighbourLists(table.distinct(), firstRow, starts, table.positions(), weights);
  }

  int rows() {
    return starts.length - 1;
  }

  double weight(int entry) {
    return storedWeights[storedWeights.length == 1 ? 0 : entry];
  }

  /** The vertices of the range. */
  public int[] ownVertices() {
    return Arrays.copyOfRange(table, firstRow, firstRow + rows());
  }

  /** The sum of the entries whose two ends have the same label, given those of the table. */
  public double weightWithin(double[] labels) {
    double sum = 0;
    for (int row = 0; row < rows(); row++) {
      for (int e = starts[row]; e < starts[row + 1]; e++) {
        sum += labels[neighbours[e]] == labels[firstRow + row] ? weight(e) : 0;
      }
    }
    return sum;
  }

  /** The rows in a random order, which differs from range to range. */
  int[] shuffledRows(long seed) {
    UniformRandomProvider random = Seeds.stream(Seeds.derive(seed, table[firstRow]));
    int[] order = IntStream.range(0, rows()).toArray();
    for (int i = order.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int row = order[other];
      order[other] = order[i];
      order[i] = row;
    }
    return order;
  }

  /**
   * The edges between groups of vertices, with parallel ones added up. Each edge is taken from the
   * row of its lesser group, so the blocks of all ranges have it once.
   *
   * @param groupOf the group of each vertex in the table
   */
  public EdgeBlock contracted(double[] groupOf) {
    IndexTable groups = IndexTable.of(groupOf);
    int count = groups.distinct().length;
    Buckets members =
        Buckets.of(Arrays.copyOfRange(groups.positions(), firstRow, firstRow + rows()), count);
    CommunityWeights weights = new CommunityWeights(count);
    EdgeList edges = new EdgeList(16);
    for (int group = 0; group < count; group++) {
      weights.clear();
      for (int i = members.starts()[group]; i < members.starts()[group + 1]; i++) {
        weights.addRow(this, members.items()[i], groups.positions());
      }
      for (int i = 0; i < weights.count(); i++) {
        int other = weights.community(i);
        if (other > group) {
          edges.add(group, other, weights.to(other));
        }
      }
    }
    return edges.toBlock(groups.distinct());
  }
}
