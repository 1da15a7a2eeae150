package dev.gossamer.kernel.cooccurrence;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.ids.End;
import dev.gossamer.ids.VertexIds;
import java.io.Serializable;

/** How a table of memberships stands for a graph: on which column's ids, and at which weights. */
public record CooccurrenceRule(End members, PairWeight weight) implements Serializable {

  /** What a group adds to a pair. */
  public enum PairWeight {
    /** A group adds the product of the two members' amounts. */
    COUNT,
    /** A group adds that product over its size less one (Newman 2001). */
    NEWMAN,
    /** A group adds that product after each member's amounts are scaled to length 1. */
    COSINE
  }

  public boolean isMember(VertexIds ids, int position) {
    return ids.isSecondSide(position) == (members == End.DST);
  }

  /**
   * Divides each amount by the length of its member's amounts, given each local vertex's sum of
   * {@code squares}.
   */
  public EdgeBlock normalized(EdgeBlock amounts, VertexIds ids, double[] squares) {
    return amounts.withWeights(
        e -> {
          int member = isMember(ids, amounts.tails()[e]) ? amounts.tails()[e] : amounts.heads()[e];
          return amounts.weight(e) / Math.sqrt(squares[member]);
        });
  }

  double factor(double size) {
    return weight == PairWeight.NEWMAN ? 1 / (size - 1) : 1;
  }
}
