package dev.gossamer.graph;

import dev.gossamer.linalg.LinearMap;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.exchange.VertexLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Works on as many vectors at a time as an executor can hold copies of. */
public final class Batches {
  private Batches() {}

  /** The images of the batches of x, side by side. */
  public static VertexVectors apply(VertexLayout layout, LinearMap map, VertexVectors x) {
    if (x.width() <= layout.widestBatch()) {
      return map.apply(x);
    }
    List<VertexVectors> parts = map(layout, x, map::apply);
    VertexVectors all = VertexVectors.joined(parts);
    parts.forEach(VertexVectors::close);
    return all;
  }

  /** The function's result for each batch of x, in order. */
  public static <T> List<T> map(
      VertexLayout layout, VertexVectors x, Function<VertexVectors, T> function) {
    int most = layout.widestBatch();
    List<T> results = new ArrayList<>();
    for (int first = 0; first < x.width(); first += most) {
      try (VertexVectors batch = x.slice(first, Math.min(most, x.width() - first))) {
        results.add(function.apply(batch));
      }
    }
    return results;
  }
}
