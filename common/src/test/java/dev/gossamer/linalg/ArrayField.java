package dev.gossamer.linalg;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.HubsFirst;
import dev.gossamer.io.row.Chunk;
import dev.gossamer.linalg.solver.ApproximateCholesky;
import java.util.List;
import java.util.stream.Stream;

/** A field of one chunk, for testing the solvers without Spark. */
public record ArrayField(List<Field.Column> columns, double[][] arrays) implements Field {
  public static Field of(int width, double[] values) {
    return new ArrayField(List.of(new Column("values", width)), new double[][] {values});
  }

  @Override
  public Field as(String name) {
    return new ArrayField(List.of(new Column(name, width())), new double[][] {arrays[0]});
  }

  @Override
  public Field column(String name) {
    return new ArrayField(
        columns.stream().filter(column -> column.name().equals(name)).toList(),
        new double[][] {chunk().get(name)});
  }

  @Override
  public Field make(List<Column> made, Kernels kernels, Field... others) {
    return new ArrayField(made, kernels.apply(chunk(others)));
  }

  @Override
  public List<double[]> collect(Kernel kernel, Field... others) {
    return List.of(kernel.apply(chunk(others)));
  }

  @Override
  public void close() {}

  private Chunk chunk(Field... others) {
    List<ArrayField> all =
        Stream.concat(Stream.of(this), Stream.of(others).map(ArrayField.class::cast)).toList();
    return new Chunk(
        0,
        0,
        arrays[0].length / width(),
        all.stream().flatMap(field -> field.columns.stream()).toList(),
        all.stream().flatMap(field -> Stream.of(field.arrays)).toArray(double[][]::new));
  }

  public static Operator laplacians(EdgeBlock... blocks) {
    return x ->
        x.map(
            blocks.length * x.width(),
            c ->
                RowKernel.FASTEST.laplaciansTimes(
                    Stream.of(blocks).map(HubsFirst::asItIs).toList(), c.values(), x.width()));
  }

  public static Operator factor(EdgeBlock block) {
    ApproximateCholesky factor = new ApproximateCholesky(block, 0);
    return x -> x.map(x.width(), c -> factor.solve(c.values(), x.width()));
  }
}
