package dev.gossamer.ids;

/** One of the two ends of a row, named as its column is. They differ only in a bipartite graph. */
public enum End {
  SRC,
  DST
}
