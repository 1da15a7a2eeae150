package dev.gossamer.linalg;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.PackedBlock;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Nanoseconds an edge for one Laplacian sweep over a block of a random graph. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SweepBenchmark.EDGES)
public class SweepBenchmark {
  static final int EDGES = 3_000_000;
  private static final int VERTICES = 60_000;

  @Param({"4", "16"})
  public int width;

  private final PanelKernel plain = new PlainKernel();
  private PackedBlock block;
  private double[] x;

  @Setup
  public void makeBlock() {
    Random random = new Random(0);
    int[] tails = random.ints(EDGES, 0, VERTICES).sorted().toArray();
    int[] heads =
        Arrays.stream(tails)
            .map(tail -> (tail + 1 + random.nextInt(VERTICES - 1)) % VERTICES)
            .toArray();
    block =
        PackedBlock.of(
            new EdgeBlock(new int[VERTICES], tails, heads, random.doubles(EDGES).toArray()));
    x = random.doubles((long) VERTICES * width).toArray();
  }

  @Benchmark
  public double[] vectorApi() {
    return PanelKernel.FASTEST.laplaciansTimes(List.of(block), x, width);
  }

  @Benchmark
  public double[] plainLoop() {
    return plain.laplaciansTimes(List.of(block), x, width);
  }
}
