package dev.gossamer.linalg;

/** A linear map on vertex vectors, applied to all {@code width} columns of a field at once. */
@FunctionalInterface
public interface Operator {
  Field apply(Field vectors, int width);
}
