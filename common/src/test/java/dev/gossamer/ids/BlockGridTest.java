package dev.gossamer.ids;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.random.Seeds;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BlockGridTest {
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
