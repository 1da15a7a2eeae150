package dev.gossamer.io.split;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gossamer.io.ByteRange;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.archive.StoredFile;
import dev.gossamer.io.row.RowBatch;
import java.io.ByteArrayInputStream;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Nanoseconds a row to parse a weighted edge list. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(ParserBenchmark.ROWS)
public class ParserBenchmark {
  static final int ROWS = 1_000_000;

  /** Before each id: nothing for integers. */
  @Param({"", "user"})
  public String prefix;

  private byte[] file;

  @Setup
  public void makeFile() {
    Random random = new Random(0);
    file =
        IntStream.range(0, ROWS)
            .mapToObj(
                row ->
                    prefix
                        + row / 150
                        + " "
                        + prefix
                        + random.nextInt(70_000)
                        + " 0."
                        + random.nextInt(1_000_000)
                        + "\n")
            .collect(Collectors.joining())
            .getBytes(UTF_8);
  }

  @Benchmark
  public RowBatch parse() {
    return new SplitReader(
            new StoredFile(
                "file",
                at -> new ByteArrayInputStream(file, (int) at, file.length),
                file.length,
                Map.of()),
            ByteRange.WHOLE,
            ReadOptions.DEFAULTS)
        .next();
  }
}
