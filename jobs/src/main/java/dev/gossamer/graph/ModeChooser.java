package dev.gossamer.graph;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.runtime.data.ExecutionMode;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.runtime.exchange.VertexLayout;

/**
 * Chooses a graph's execution mode: the one that was asked for, if it can hold the graph, or else
 * the fastest.
 */
public final class ModeChooser {
  /** An estimate for the peak of reading: the rows as parsed, as routed and as sorted. */
  private static final long LOCAL_BYTES_PER_ROW = 80;

  /** An estimate for the solver's vectors, two steps at a time, and their copies in transit. */
  private static final long BYTES_PER_VERTEX = 1800;

  /** An estimate for a dense graph's factor while it is built. */
  private static final long FACTOR_BYTES_PER_VERTEX = 1700;

  /** Beyond this many rows, a cluster's executors gain more than their jobs cost. */
  private static final long LOCAL_ROWS_ON_A_CLUSTER = 2_000_000;

  /** The most vertices whose vectors the driver can hold, as its widest table is one array. */
  private static final int MAX_DRIVER_VERTICES = Integer.MAX_VALUE / 64;

  private ModeChooser() {}

  /**
   * Whether so many rows go to the driver once they are parsed. Throws if they must and do not fit.
   */
  public static boolean readsOnDriver(Workspace workspace, long rows, ExecutionMode asked) {
    if (asked == ExecutionMode.LOCAL) {
      requireFit(rows * LOCAL_BYTES_PER_ROW, Strings.count(rows, "row"));
      return true;
    }
    return asked == ExecutionMode.AUTO
        && rows * LOCAL_BYTES_PER_ROW <= heap()
        && (workspace.context().isLocal() || rows <= LOCAL_ROWS_ON_A_CLUSTER);
  }

  /**
   * Chooses the mode once the vertices are counted. {@code local} says whether the rows went to the
   * driver.
   */
  static ExecutionMode choose(boolean local, long edges, int vertices, ExecutionMode asked) {
    long forVertices =
        vertices * BYTES_PER_VERTEX
            + Math.min(vertices, VertexLayout.FACTORED_VERTICES) * FACTOR_BYTES_PER_VERTEX;
    // Once they are merged, edges and their scores take half of what reading does.
    long forBoth = forVertices + edges * LOCAL_BYTES_PER_ROW / 2;
    if (asked == ExecutionMode.LOCAL) {
      requireFit(
          forBoth, Strings.count(vertices, "vertex") + " and " + Strings.count(edges, "edge"));
    }
    if (asked != ExecutionMode.AUTO) {
      return asked;
    }
    if (forVertices > heap() || vertices > MAX_DRIVER_VERTICES) {
      return ExecutionMode.PARTITIONED;
    }
    return local && forBoth <= heap() ? ExecutionMode.LOCAL : ExecutionMode.BROADCAST;
  }

  private static void requireFit(long bytes, String what) {
    require(
        bytes <= heap(),
        "--operator local needs %,d MB of the driver's heap for %s, and it has %,d MB: give"
            + " more --driver-memory, or --operator auto",
        bytes >> 20,
        what,
        heap() >> 20);
  }

  private static long heap() {
    return Runtime.getRuntime().maxMemory();
  }
}
