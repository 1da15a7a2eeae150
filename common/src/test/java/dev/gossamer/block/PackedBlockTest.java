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

  /** The sizes lie on both sides of one stretch and of two. */
  @Property(tries = 60, seed = "1")
  void passesByStretchesSeeEachEdgeAtItsPosition(@ForAll long seed, @ForAll boolean uniform) {
    Random random = new Random(seed);
    int size = 1023 + 1024 * random.nextInt(2) + random.nextInt(3);
    EdgeBlock block =
        new EdgeBlock(
            new int[70_000],
            random.ints(size, 0, 300).sorted().toArray(),
            random.ints(size, 60_000, 70_000).toArray(),
            random.doubles(uniform ? 1 : size).toArray());
    PackedBlock packed = PackedBlock.of(block);
    assertThat(Arrays.mismatch(packed.degrees(), block.degrees())).isEqualTo(-1);
    int[] some = IntStream.range(0, size).filter(e -> random.nextInt(4) > 0).toArray();
    EdgeBlock selected = packed.select(some);
    assertThat(selected.tails()).isEqualTo(block.select(some).tails());
    assertThat(selected.heads()).isEqualTo(block.select(some).heads());
    assertThat(selected.weights()).isEqualTo(block.select(some).weights());
  }

  @Test
  void anEmptyBlockHasNoRun() {
    assertThat(packedAndChecked(new int[0], new int[0]).runs()).isZero();
  }

  /** A hub has more edges than 16 bits can count, whether its heads differ or not. */
  @Test
  void aHubsEdgesTakeOneRunForEachStretch() {
    int[] tails = new int[200_000];
    assertThat(packedAndChecked(tails, IntStream.range(0, 200_000).toArray()).runs())
        .isEqualTo(196);
    assertThat(packedAndChecked(tails, tails).runs()).isEqualTo(196);
  }
}
