package dev.gossamer.ids;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.block.EdgeList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NamedEdgesTest {
  /** A canonical block with each vertex joined to the ones these distances further on. */
  private static NamedEdges bands(int first, int vertices, int... distances) {
    EdgeList rows = new EdgeList(16);
    for (int u = 0; u < vertices; u++) {
      for (int distance : distances) {
        if (u + distance < vertices) {
          rows.add(u, u + distance, distance);
        }
      }
    }
    VertexIds ids =
        new VertexIds(LongStream.range(first, first + vertices).toArray(), new String[0]);
    return new RowMerge(RowMerge.Duplicates.SUM, RowMerge.Symmetrize.MAX)
        .merge(List.of(new NamedEdges(ids, rows.toBlock(new int[0]))))
        .edges();
  }

  @Test
  void blocksOfSeveralTilesIntersectWhereverTheirTilesBegin() {
    NamedEdges one = bands(0, 30_000, 1, 7, 9000, 17_000);
    assertThat(
            IntStream.range(1, one.size())
                .filter(e -> one.rows().tails()[e] < one.rows().tails()[e - 1])
                .count())
        .as("the tails start again in each further tile")
        .isEqualTo(3);
    NamedEdges shared = one.intersection(bands(5000, 30_000, 2, 7, 9000));
    NamedEdges expected = bands(5000, 25_000, 7, 9000);
    assertThat(shared.sameEdges(expected)).isTrue();
    assertThat(Arrays.equals(shared.rows().weights(), expected.rows().weights())).isTrue();
  }
}
