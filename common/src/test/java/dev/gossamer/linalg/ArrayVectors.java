package dev.gossamer.linalg;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.PackedBlock;
import dev.gossamer.linalg.solver.ApproximateCholesky;
import java.util.List;
import java.util.stream.Stream;

/** A field of one chunk, for testing the solvers without Spark. */
public record ArrayVectors(List<VertexVectors.Column> columns, double[][] arrays)
    implements VertexVectors {
  public static VertexVectors of(int width, double[] values) {
    return new ArrayVectors(List.of(new Column("values", width)), new double[][] {values});
  }

  @Override
  public VertexVectors as(String name) {
    return new ArrayVectors(List.of(new Column(name, width())), new double[][] {arrays[0]});
  }

  @Override
  public VertexVectors column(String name) {
    return new ArrayVectors(
        columns.stream().filter(column -> column.name().equals(name)).toList(),
        new double[][] {chunk().get(name)});
  }

  @Override
  public VertexVectors mapColumns(List<Column> made, Kernels kernels, VertexVectors... others) {
    return new ArrayVectors(made, kernels.apply(chunk(others)));
  }

  @Override
  public List<double[]> collect(Kernel kernel, VertexVectors... others) {
    return List.of(kernel.apply(chunk(others)));
  }

  @Override
  public void close() {}

  private Chunk chunk(VertexVectors... others) {
    List<ArrayVectors> all =
        Stream.concat(Stream.of(this), Stream.of(others).map(ArrayVectors.class::cast)).toList();
    return new Chunk(
        0,
        0,
        arrays[0].length / width(),
        all.stream().flatMap(field -> field.columns.stream()).toList(),
        all.stream().flatMap(field -> Stream.of(field.arrays)).toArray(double[][]::new));
  }

  public static LinearMap laplacians(EdgeBlock... blocks) {
    List<PackedBlock> packed = Stream.of(blocks).map(PackedBlock::of).toList();
    return x ->
        x.map(
            blocks.length * x.width(),
            c -> PanelKernel.FASTEST.laplaciansTimes(packed, c.values(), x.width()));
  }

  public static LinearMap factor(EdgeBlock block) {
    ApproximateCholesky factor = new ApproximateCholesky(block, new double[block.vertexCount()], 0);
    return x -> x.map(x.width(), c -> factor.solve(c.values(), x.width()));
  }
}
