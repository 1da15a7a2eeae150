package dev.gossamer.runtime.exchange;

import static dev.gossamer.error.BadInputException.require;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Vertices cut into chunks: chunk c has the indices from {@code starts[c]} up to the next start.
 */
public record VertexRanges(int[] starts) implements Serializable {
  public static final int MAX_VERTICES = 2_000_000_000;

  public static VertexRanges ofSizes(List<Integer> sizes) {
    long total = sizes.stream().mapToLong(size -> size).sum();
    require(
        total <= MAX_VERTICES,
        "the graph has %,d vertices, and the limit is %,d",
        total,
        MAX_VERTICES);
    int[] starts = new int[sizes.size() + 1];
    for (int c = 0; c < sizes.size(); c++) {
      starts[c + 1] = starts[c] + sizes.get(c);
    }
    return new VertexRanges(starts);
  }

  /** Cuts the vertices into at least one chunk. All but the last have the given size. */
  static VertexRanges even(int vertices, int size) {
    int[] starts = new int[Math.max(0, vertices - 1) / size + 2];
    Arrays.setAll(starts, chunk -> (int) Math.min(vertices, (long) chunk * size));
    return new VertexRanges(starts);
  }

  /** Cuts the vertices into at most so many chunks, of about equal size. */
  public static VertexRanges spread(int vertices, int chunks) {
    return even(vertices, vertices / chunks + 1);
  }

  /** Joins neighbouring chunks, so that at most so many are left. */
  VertexRanges joined(int most) {
    int count = Math.min(most, chunks());
    return new VertexRanges(
        IntStream.rangeClosed(0, count)
            .map(c -> starts[(int) ((long) c * chunks() / count)])
            .toArray());
  }

  public int chunks() {
    return starts.length - 1;
  }

  public int vertices() {
    return starts[chunks()];
  }

  public int size(int chunk) {
    return starts[chunk + 1] - starts[chunk];
  }

  int[] verticesOf(int chunk) {
    return IntStream.range(starts[chunk], starts[chunk + 1]).toArray();
  }

  /** The chunk that holds a vertex, or -1 for a negative one. */
  public int chunkOf(int vertex) {
    int low = -1;
    int high = chunks() - 1;
    while (low < high) {
      int middle = (low + high + 1) >> 1;
      if (starts[middle] <= vertex) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
