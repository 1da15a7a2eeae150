package dev.gossamer.method;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RadixSelectTest {
  @Test
  void selectionFindsEveryRank() {
    float[][] values = {{3, -1.5f, Float.POSITIVE_INFINITY}, {}, {0, 3, -7e-30f, 1e9f}};
    try (Workspace workspace = Local.workspace()) {
      Shards<List<float[]>> shards = Shards.onDriver(workspace, List.of(values)).map(List::of);
      assertThat(IntStream.range(0, 7).mapToObj(rank -> RadixSelect.valueAfter(shards, rank)))
          .containsExactly(Float.POSITIVE_INFINITY, 1e9f, 3f, 3f, 0f, -7e-30f, -1.5f);
    }
  }

  @Test
  void selectionTellsKeysApartByTheirLastBit() {
    long[][] keys = {{-1, 5, 4}, {}, {Long.MIN_VALUE, 5, 1L << 9}};
    try (Workspace workspace = Local.workspace()) {
      Shards<long[]> shards = Shards.onDriver(workspace, List.of(keys));
      assertThat(
              IntStream.range(0, 6)
                  .mapToObj(
                      rank ->
                          RadixSelect.after(
                              shards, (all, sink) -> Arrays.stream(all).forEach(sink), 64, rank)))
          .containsExactly(
              new RadixSelect.Found(-1, 0),
              new RadixSelect.Found(Long.MIN_VALUE, 1),
              new RadixSelect.Found(512, 2),
              new RadixSelect.Found(5, 3),
              new RadixSelect.Found(5, 3),
              new RadixSelect.Found(4, 5));
    }
  }
}
