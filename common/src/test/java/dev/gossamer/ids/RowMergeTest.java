package dev.gossamer.ids;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.EdgeList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowMergeTest {
  @ParameterizedTest
  @CsvSource({"SUM, MAX, 5", "SUM, SUM, 8", "SUM, MEAN, 4", "MAX, MAX, 5", "MAX, SUM, 7"})
  void rowsMergeByTheirRules(
      RowMerge.Duplicates duplicates, RowMerge.Symmetrize symmetrize, double weight) {
    NamedEdges rows =
        new NamedEdges(
            new VertexIds(new long[] {9}, new String[] {"a"}),
            new EdgeBlock(
                new int[0], new int[] {0, 1, 0}, new int[] {1, 0, 1}, new double[] {1, 5, 2}));
    RowMerge.Merged merged = new RowMerge(duplicates, symmetrize).merge(List.of(rows));
    assertThat(merged.edges().rows().weights()).containsExactly(weight);
    assertThat(merged.counts()).isEqualTo(new RowMerge.Counts(1, weight, 1, 0, 1, "'9' and 'a'"));
  }

  @Property(tries = 30, seed = "3")
  void routedAndMergedRowsAreThoseOfAMap(@ForAll long seed) {
    Random random = new Random(seed);
    // Ids that are dense, scattered or negative, and enough of them for several tiles.
    long[] ids =
        random
            .longs(20_000, 0, 1L << (15 + random.nextInt(30)))
            .map(id -> id - 9)
            .distinct()
            .toArray();
    int weights = 1 + random.nextInt(3);
    int blocks = random.nextBoolean() ? 1 : 1 + random.nextInt(300);
    EdgeList rows = new EdgeList(16);
    Map<Set<Long>, Double> expected = new HashMap<>();
    for (int row = 0; row < 30_000; row++) {
      int u = random.nextInt(ids.length);
      int v = (u + 1 + random.nextInt(random.nextBoolean() ? 2 : ids.length - 1)) % ids.length;
      boolean reversed = random.nextBoolean();
      double weight = 1 + random.nextInt(weights);
      rows.add(reversed ? v : u, reversed ? u : v, weight);
      expected.merge(Set.of(ids[u], ids[v]), weight, Double::sum);
    }
    Map<Set<Long>, Double> found = new HashMap<>();
    NamedEdges chunk = new NamedEdges(new VertexIds(ids, new String[0]), rows.toBlock(new int[0]));
    for (NamedEdges packet : new BlockGrid(blocks).route(chunk, false)) {
      NamedEdges merged =
          new RowMerge(RowMerge.Duplicates.SUM, RowMerge.Symmetrize.SUM)
              .merge(List.of(packet))
              .edges();
      EdgeBlock block = merged.rows();
      for (int e = 0; e < block.size(); e++) {
        long tail = merged.ids().number(block.tails()[e]);
        long head = merged.ids().number(block.heads()[e]);
        assertThat(tail < head && found.put(Set.of(tail, head), block.weight(e)) == null).isTrue();
      }
    }
    assertThat(found.equals(expected)).isTrue();
  }
}
