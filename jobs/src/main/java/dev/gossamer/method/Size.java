package dev.gossamer.method;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.distributed.Graph;
import dev.gossamer.random.Multinomial;

/** How large a sparsifier is asked for. */
public sealed interface Size {

  /** An error, whose meaning is the method's. */
  record Epsilon(double value) implements Size {
    public Epsilon {
      require(value > 0 && value < 1, "--epsilon must be between 0 and 1, not " + value);
    }
  }

  /** A number of distinct edges. */
  record Edges(long count) implements Size {
    public Edges {
      require(count > 0, "--edges must be positive, not " + count);
    }
  }

  /** A share of the edges. */
  record Fraction(double value) implements Size {
    public Fraction {
      require(value > 0 && value <= 1, "--fraction must be above 0 and at most 1, not " + value);
    }
  }

  /** An average degree. */
  record AverageDegree(double value) implements Size {
    public AverageDegree {
      require(value > 0 && Double.isFinite(value), "--avg-degree must be positive, not " + value);
    }
  }

  /** A number of draws with replacement. */
  record Samples(long count) implements Size {
    public Samples {
      require(
          count > 0 && count <= Multinomial.MAX_DRAWS,
          "--samples must be from 1 to 10^15, not " + count);
    }
  }

  /** With a fraction or an average degree turned into edges. */
  default Size on(Graph graph) {
    if (this instanceof Fraction fraction) {
      return share(fraction.value, graph.edges());
    }
    return this instanceof AverageDegree degree ? share(degree.value / 2, graph.vertices()) : this;
  }

  /** Rounded down, but not by the binary error of a decimal such as 0.29. */
  private static Edges share(double share, long whole) {
    return new Edges(Math.max(1, (long) (share * whole * (1 + 1e-15))));
  }
}
