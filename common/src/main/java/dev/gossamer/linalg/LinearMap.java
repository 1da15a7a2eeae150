package dev.gossamer.linalg;

/** A linear map on vertex vectors, which is applied to all of a block of them at once. */
@FunctionalInterface
public interface LinearMap {
  VertexVectors apply(VertexVectors vectors);
}
