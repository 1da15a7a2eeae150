package dev.gossamer.runtime.data;

import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;

/**
 * Where a graph's edges and vertex vectors live. The names are the values of {@code --operator}.
 */
public enum ExecutionMode {
  /** The user leaves the choice to us. A loaded graph always has one of the other modes. */
  AUTO,
  /** Edges and vectors are on the driver, and a sweep runs on its threads. */
  LOCAL,
  /** Edges are on the executors and vectors on the driver, so a sweep is one job. */
  BROADCAST,
  /** Edges and vectors are on the executors, so a sweep is two shuffles. */
  PARTITIONED;

  /** The option that asks for this mode, for a message. */
  public Text asOption() {
    String name = Strings.name(this);
    return Text.spelled(
        "--operator " + name, "operator(\"" + name + "\")", "operator='" + name + "'");
  }
}
