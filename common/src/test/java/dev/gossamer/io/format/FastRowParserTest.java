package dev.gossamer.io.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.row.ReadStats;
import dev.gossamer.io.row.RowCollector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastRowParserTest {
  /** Integers of every length, those at the limits of a long, and spellings that are names. */
  private static List<String> ids() {
    Random random = new Random(1);
    List<String> ids =
        new ArrayList<>(
            List.of(
                "0",
                "-0",
                "00",
                "-01",
                "-",
                "--1",
                "+1",
                "1-",
                "1/",
                "1:",
                "12345678x",
                "1234567\u00e9",
                "9".repeat(19),
                "1".repeat(20),
                "18446744073709551621"));
    for (long limit : new long[] {Long.MIN_VALUE, Long.MAX_VALUE}) {
      IntStream.rangeClosed(-1, 1)
          .forEach(
              step -> ids.add(BigInteger.valueOf(limit).add(BigInteger.valueOf(step)).toString()));
    }
    IntStream.range(0, 640).forEach(i -> ids.add(Long.toString(random.nextLong() >> i % 64)));
    return ids;
  }

  private static boolean printsBack(String id) {
    try {
      return Long.toString(Long.parseLong(id)).equals(id);
    } catch (NumberFormatException noNumber) {
      return false;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void itTakesTheIntegersThatPrintBackAndLeavesAllElse(String lineEnd) throws IOException {
    List<String> ids = ids();
    String text =
        ids.stream().map(id -> id + ",777,12.0625" + lineEnd).collect(Collectors.joining());
    LineReader lines =
        new LineReader(
            new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
            0,
            ReadOptions.DEFAULTS);
    FastRowParser parser = new FastRowParser((byte) ',', /* weighted= */ true);
    for (String id : ids) {
      assertThat(VertexIds.isInteger(id)).as(id).isEqualTo(printsBack(id));
      assertThat(lines.advance()).isTrue();
      RowCollector rows =
          new RowCollector(ReadOptions.DEFAULTS, reason -> new ReadStats.Fault(1, "", reason, ""));
      // The least long has no positive twin, and is left to the slower parser.
      boolean taken = printsBack(id) && Long.parseLong(id) != Long.MIN_VALUE;
      assertThat(parser.parse(lines, rows)).as(id).isEqualTo(taken);
      if (taken) {
        NamedEdges row = rows.takeBatch();
        assertThat(row.ids().numbers()).containsExactly(Long.parseLong(id), 777);
        assertThat(row.rows().weight(0)).isEqualTo(12.0625);
      }
    }
    assertThat(lines.advance()).isFalse();
  }
}
