package dev.gossamer.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PackedBlockTest {

  private static PackedBlock packedAndChecked(int[] tails, int[] heads) {
    PackedBlock packed = PackedBlock.of(new EdgeBlock(new int[0], tails, heads, new double[] {2}));
    EdgeBlock unpacked = packed.unpack();
    assertThat(Arrays.mismatch(unpacked.tails(), tails)).isEqualTo(-1);
    assertThat(Arrays.mismatch(unpacked.heads(), heads)).isEqualTo(-1);
    assertThat(packed.totalWeight()).isEqualTo(2.0 * tails.length);
    return packed;
  }

  @Property(tries = 40, seed = "1")
  void edgesInAnyOrderComeBackInThatOrder(@ForAll long seed) {
    Random random = new Random(seed);
    int size = random.nextInt(200);
    int[] bounds = {2, 70_000, Integer.MAX_VALUE};
    packedAndChecked(
        random.ints(size, 0, bounds[random.nextInt(3)]).toArray(),
        random.ints(size, 0, bounds[random.nextInt(3)]).toArray());
  }

  @Test
  void anEmptyBlockHasNoRun() {
    assertThat(packedAndChecked(new int[0], new int[0]).runs()).isZero();
  }

  /** A hub has more edges than 16 bits can count, whether its heads differ or not. */
  @Test
  void aHubsEdgesTakeAFewRuns() {
    int[] tails = new int[200_000];
    assertThat(packedAndChecked(tails, IntStream.range(0, 200_000).toArray()).runs()).isEqualTo(7);
    assertThat(packedAndChecked(tails, tails).runs()).isEqualTo(7);
  }
}
