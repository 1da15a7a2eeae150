package dev.gossamer.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * All the neighbours of a range of vertices, which are whole rows of the adjacency matrix. An edge
 * is in two rows, but the range's part of L·x needs no sum with that of any other block.
 *
 * <p>The entries are cut into tiles of 2^{@link #TILE_BITS} columns, so that a sweep finds their
 * part of x in the processor's cache. In a tile, the entries of one row make a run. The columns may
 * be in another order than the vertices.
 *
 * <p>These blocks are a second layout of the edges, made by one more shuffle. They take 4 bytes an
 * edge, or 20 where the weights differ, and 8 bytes for each run.
 *
 * @param rowColumns the column of each row's own vertex
 * @param tileStarts the first run of each tile, and last the number of runs
 * @param runRows each run's row, counted from the range's first vertex
 * @param runStarts the first entry of each run, and last the number of entries
 * @param columns each entry's column, counted from the start of its tile
 * @param storedWeights one for each entry, or a single one for them all
 */
public record AdjacencyBlock(
    int[] rowColumns,
    int[] tileStarts,
    int[] runRows,
    int[] runStarts,
    char[] columns,
    double[] storedWeights)
    implements Serializable {
  /**
   * Four vectors take 2 MiB for so many columns. Tiles that fit a core's own cache are slower where
   * ids are random, as their runs are short.
   */
  public static final int TILE_BITS = Character.SIZE;

  /**
   * What one edge block has of a range's rows.
   *
   * @param vertices those that have an entry here
   * @param starts the first entry of each of them, and last the number of entries
   * @param neighbours the column of each entry's other end
   * @param storedWeights one for each entry, or a single one for them all
   */
  public record Part(int[] vertices, int[] starts, int[] neighbours, double[] storedWeights)
      implements Serializable {
    public int size() {
      return neighbours.length;
    }

    public boolean isUniform() {
      return storedWeights.length == 1;
    }
  }

  public int rows() {
    return rowColumns.length;
  }

  /**
   * Lists each edge of a block at both of its ends, and cuts that into a part for each of the
   * ranges.
   */
  public static List<Part> split(
      EdgeBlock block, IntUnaryOperator rangeOf, int ranges, IntUnaryOperator columnOf) {
    int[] tails = block.tails();
    int[] heads = block.heads();
    int[] vertices = block.vertices();
    int[] counts = new int[vertices.length];
    for (int e = 0; e < tails.length; e++) {
      counts[tails[e]]++;
      counts[heads[e]]++;
    }
    int[] targets = new int[vertices.length];
    Arrays.setAll(targets, v -> counts[v] > 0 ? rangeOf.applyAsInt(vertices[v]) : -1);
    int[] next = new int[vertices.length];
    List<Part> parts =
        Buckets.of(targets, ranges).map(members -> emptyPart(block, members, counts, next));
    int[][] neighbours = parts.stream().map(Part::neighbours).toArray(int[][]::new);
    double[][] weights = parts.stream().map(Part::storedWeights).toArray(double[][]::new);
    int[] columns = Arrays.stream(vertices).map(columnOf).toArray();
    boolean uniform = block.isUniform();
    for (int e = 0; e < tails.length; e++) {
      int u = tails[e];
      int v = heads[e];
      int atTail = next[u]++;
      int atHead = next[v]++;
      neighbours[targets[u]][atTail] = columns[v];
      neighbours[targets[v]][atHead] = columns[u];
      if (!uniform) {
        weights[targets[u]][atTail] = block.storedWeights()[e];
        weights[targets[v]][atHead] = block.storedWeights()[e];
      }
    }
    return parts;
  }

  /**
   * A part with room for the entries of some local vertices. Sets {@code next} to where each one's
   * start.
   */
  private static Part emptyPart(EdgeBlock block, int[] members, int[] counts, int[] next) {
    int[] vertices = new int[members.length];
    int[] starts = new int[members.length + 1];
    for (int i = 0; i < members.length; i++) {
      vertices[i] = block.vertices()[members[i]];
      next[members[i]] = starts[i];
      starts[i + 1] = starts[i] + counts[members[i]];
    }
    int size = starts[members.length];
    return new Part(
        vertices,
        starts,
        new int[size],
        block.isUniform() ? block.storedWeights() : new double[size]);
  }

  /**
   * Joins the parts of a range of {@code rows} vertices. No part may be empty. Within a run, the
   * entries keep the order of the parts.
   *
   * @param order the column of every vertex of the graph
   */
  public static AdjacencyBlock of(List<Part> parts, int firstVertex, int rows, int[] order) {
    Segments segments = new Segments(parts, firstVertex, rows);
    int tiles = (order.length >> TILE_BITS) + 1;
    int[] nextEntry = new int[tiles + 1];
    int[] tileStarts = new int[tiles + 1];
    int[] lastRow = new int[tiles];
    Arrays.fill(lastRow, -1);
    segments.forEach(
        (row, part, from, to) -> {
          for (int e = from; e < to; e++) {
            int tile = part.neighbours[e] >> TILE_BITS;
            nextEntry[tile + 1]++;
            tileStarts[tile + 1] += lastRow[tile] == row ? 0 : 1;
            lastRow[tile] = row;
          }
        });
    int entries = Math.toIntExact(parts.stream().mapToLong(Part::size).sum());
    for (int tile = 0; tile < tiles; tile++) {
      nextEntry[tile + 1] += nextEntry[tile];
      tileStarts[tile + 1] += tileStarts[tile];
    }
    double usual = entries == 0 ? 0 : parts.get(0).storedWeights[0];
    boolean uniform =
        parts.stream().allMatch(part -> part.isUniform() && part.storedWeights[0] == usual);
    int[] runRows = new int[tileStarts[tiles]];
    int[] runStarts = new int[runRows.length + 1];
    char[] columns = new char[entries];
    double[] weights = uniform ? new double[] {usual} : new double[entries];
    int[] nextRun = tileStarts.clone();
    Arrays.fill(lastRow, -1);
    segments.forEach(
        (row, part, from, to) -> {
          int mask = part.isUniform() ? 0 : -1;
          for (int e = from; e < to; e++) {
            int tile = part.neighbours[e] >> TILE_BITS;
            int at = nextEntry[tile]++;
            if (lastRow[tile] != row) {
              lastRow[tile] = row;
              runRows[nextRun[tile]] = row;
              runStarts[nextRun[tile]++] = at;
            }
            columns[at] = (char) part.neighbours[e];
            if (!uniform) {
              weights[at] = part.storedWeights[e & mask];
            }
          }
        });
    runStarts[runRows.length] = entries;
    int[] rowColumns = Arrays.copyOfRange(order, firstVertex, firstVertex + rows);
    return new AdjacencyBlock(rowColumns, tileStarts, runRows, runStarts, columns, weights);
  }

  /** The stretches of entries that the parts have for each row. */
  private static final class Segments {
    interface Visitor {
      void visit(int row, Part part, int from, int to);
    }

    private final List<Part> parts;
    private final int[] rowOf;
    private final int[] partOf;
    private final int[] firstOfPart;
    private final int[] byRow;

    Segments(List<Part> parts, int firstVertex, int rows) {
      this.parts = parts;
      rowOf = new int[parts.stream().mapToInt(part -> part.vertices.length).sum()];
      partOf = new int[rowOf.length];
      firstOfPart = new int[parts.size()];
      for (int p = 0, segment = 0; p < parts.size(); p++) {
        firstOfPart[p] = segment;
        for (int vertex : parts.get(p).vertices) {
          rowOf[segment] = vertex - firstVertex;
          partOf[segment++] = p;
        }
      }
      byRow = Buckets.of(rowOf, rows).items();
    }

    /** Visits them by row, and within a row by part. */
    void forEach(Visitor visitor) {
      for (int segment : byRow) {
        Part part = parts.get(partOf[segment]);
        int i = segment - firstOfPart[partOf[segment]];
        visitor.visit(rowOf[segment], part, part.starts[i], part.starts[i + 1]);
      }
    }
  }
}
