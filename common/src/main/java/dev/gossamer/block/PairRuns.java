package dev.gossamer.block;

import java.util.Arrays;

/**
 * Rows grouped by unordered pair of ends, visited in ascending order of pair. Time is linear but
 * for a sort within each vertex's rows; memory is 8 bytes a row.
 */
final class PairRuns {
  private final int[] starts;

  /**
   * Each row as one long, with its larger end in the high half and its index in the low one. They
   * are grouped by the smaller end.
   */
  private final long[] rows;

  private int low;
  private int from;
  private int to;

  /** Rows with equal or negative ends are left out. */
  PairRuns(int vertexCount, int[] tails, int[] heads) {
    starts = new int[vertexCount + 1];
    for (int e = 0; e < tails.length; e++) {
      int smaller = Math.min(tails[e], heads[e]);
      if (smaller >= 0 && tails[e] != heads[e]) {
        starts[smaller + 1]++;
      }
    }
    for (int v = 0; v < vertexCount; v++) {
      starts[v + 1] += starts[v];
    }
    rows = new long[starts[vertexCount]];
    int[] next = starts.clone();
    for (int e = 0; e < tails.length; e++) {
      int smaller = Math.min(tails[e], heads[e]);
      if (smaller >= 0 && tails[e] != heads[e]) {
        rows[next[smaller]++] = (long) Math.max(tails[e], heads[e]) << 32 | e;
      }
    }
    for (int v = 0; v < vertexCount; v++) {
      Arrays.sort(rows, starts[v], starts[v + 1]);
    }
  }

  int rowCount() {
    return rows.length;
  }

  /** Moves to the next pair. */
  boolean next() {
    from = to;
    if (from == rows.length) {
      return false;
    }
    while (starts[low + 1] <= from) {
      low++;
    }
    do {
      to++;
    } while (to < starts[low + 1] && (int) (rows[to] >> 32) == high());
    return true;
  }

  int low() {
    return low;
  }

  int high() {
    return (int) (rows[from] >> 32);
  }

  int length() {
    return to - from;
  }

  /** The index of this pair's i-th row. */
  int row(int i) {
    return (int) rows[from + i];
  }
}
