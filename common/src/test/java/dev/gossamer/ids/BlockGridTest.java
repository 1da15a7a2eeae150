package dev.gossamer.ids;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.random.Seeds;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BlockGridTest {
  /** In a grid of 6 by 6, a block's column and row have 11 blocks. */
  @Test
  void theIdsOfABlockCrossInItsOwnColumnOrRow() {
    BlockGrid grid = new BlockGrid(36);
    VertexIds ids = new VertexIds(LongStream.range(0, 600).toArray(), new String[0]);
    Set<Integer> crossings = new HashSet<>();
    for (int u = 0; u < ids.size(); u++) {
      for (int v = 0; v < u; v++) {
        if (grid.blockOf(ids.hash(u), ids.hash(v)) == 14) {
          crossings.addAll(List.of(grid.crossingOf(ids, u), grid.crossingOf(ids, v)));
        }
      }
    }
    assertThat(crossings).containsExactlyInAnyOrder(12, 13, 14, 15, 16, 17, 2, 8, 20, 26, 32);
  }

  @Test
  void aHubIsSpreadOverBlocksAndAnEdgeHasOneBlock() {
    BlockGrid grid = new BlockGrid(36);
    int[] sizes = new int[36];
    for (int leaf = 1; leaf <= 36_000; leaf++) {
      int block = grid.blockOf(Seeds.derive(0, 0), Seeds.derive(0, leaf));
      assertThat(grid.blockOf(Seeds.derive(0, leaf), Seeds.derive(0, 0))).isEqualTo(block);
      sizes[block]++;
    }
    assertThat(Arrays.stream(sizes).filter(size -> size > 0).count()).isEqualTo(11);
    assertThat(Arrays.stream(sizes).max().orElseThrow()).isLessThan(36_000 / 5);
  }
}
