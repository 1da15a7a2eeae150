package dev.gossamer.linalg;

/** A linear map on vertex vectors, applied to all those of a field at once. */
@FunctionalInterface
public interface LinearMap {
  VertexVectors apply(VertexVectors vectors);
}
