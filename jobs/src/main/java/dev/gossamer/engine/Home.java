package dev.gossamer.engine;

/** Where the numbers about vertices live. Edges are distributed either way. */
public record Home(Kind kind, Ranges ranges) {

  /** The places. */
  public enum Kind {
    /** On the driver: a sweep is one job. */
    BROADCAST,
    /** On the driver too, for a coarse level of a partitioned graph: results arrive reduced. */
    COARSE,
    /**
     * In chunks on the executors: a sweep is two shuffles, and the driver holds nothing of size n.
     */
    PARTITIONED
  }

  public int vertices() {
    return ranges.vertices();
  }

  public boolean isOnDriver() {
    return kind != Kind.PARTITIONED;
  }

  /** Connects shards to the vertices in their tables. A negative entry stands for no vertex. */
  public Exchange connect(Shards<int[]> tables) {
    return isOnDriver() ? new BroadcastExchange(this, tables) : new RoutedExchange(ranges, tables);
  }
}
