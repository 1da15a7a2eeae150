package dev.gossamer.kernel.cooccurrence;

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
    NEWMAN
  }

  boolean isMember(VertexIds ids, int position) {
    return ids.isSecondSide(position) == (members == End.DST);
  }

  double factor(double size) {
    return weight == PairWeight.NEWMAN ? 1 / (size - 1) : 1;
  }
}
