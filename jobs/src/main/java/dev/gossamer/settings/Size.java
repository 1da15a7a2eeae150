package dev.gossamer.settings;

import dev.gossamer.error.Strings;
import dev.gossamer.graph.Graph;
import dev.gossamer.option.Option;

/** How large a sparsifier is asked for. Each kind is named as its option is. */
public interface Size {
  /** An error: see what each method says of {@code --epsilon}. */
  record Epsilon(double value) implements Size {}

  /** A number of draws with replacement. */
  record Samples(long count) implements Size {}

  /** So many of each vertex's heaviest edges. */
  record Neighbours(int count) implements Size {}

  /** A size that comes to a number of edges. */
  sealed interface Budget extends Size {
    Edges on(Graph graph);
  }

  /** A number of distinct edges. */
  record Edges(long count) implements Budget {
    @Override
    public Edges on(Graph graph) {
      return this;
    }
  }

  /** A share of the edges. */
  record Fraction(double value) implements Budget {
    @Override
    public Edges on(Graph graph) {
      return share(value, graph.edges());
    }
  }

  /** An average degree. */
  record AvgDegree(double value) implements Budget {
    @Override
    public Edges on(Graph graph) {
      return share(value / 2, graph.vertices());
    }
  }

  default Option<?> option() {
    String name = Strings.hyphenated(getClass().getSimpleName());
    return RunOptions.SIZES.stream().filter(kind -> kind.name.equals(name)).findAny().orElseThrow();
  }

  /**
   * A share of a whole number, as a budget. It is rounded down, but not for the binary error of a
   * decimal such as 0.29.
   */
  private static Edges share(double share, long whole) {
    return new Edges(Math.max(1, (long) (share * whole * (1 + 1e-15))));
  }
}
