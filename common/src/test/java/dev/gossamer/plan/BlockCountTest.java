package dev.gossamer.plan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockCountTest {
  @ParameterizedTest
  @CsvSource({
    "100000, 128, 1",
    "2000000, 128, 5",
    "10700000, 2, 4",
    "10700000, 16, 16",
    "100000000, 2, 8",
    "100000000, 6, 12",
    "100000000, 32, 32",
    "100000000, 128, 59",
    "1000000000, 128, 128",
    "1000000000, 32, 64",
    "10000000000, 1, 400"
  })
  void blocksFollowTheSlotsAsFarAsTheRowsAreWorthIt(long rows, int slots, int blocks) {
    assertThat(BlockCount.of(rows, slots)).isEqualTo(blocks);
  }
}
