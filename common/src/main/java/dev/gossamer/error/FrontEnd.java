package dev.gossamer.error;

/** A way of calling Gossamer. Each has its own spelling of the options. */
public enum FrontEnd {
  /** As {@code --weight-col cost} or {@code --avg-degree 32}. */
  COMMAND_LINE,
  /** As {@code option("weight-col", "cost")} or {@code avgDegree(32)}. */
  JAVA,
  /** As {@code weight_col='cost'} or {@code avg_degree=32}. */
  PYTHON
}
