package dev.gossamer.linalg;

import dev.gossamer.text.Chunk;
import java.util.Arrays;
import java.util.List;

/** A field held in one array. */
public record ArrayField(int rows, double[] values) implements Field {

  @Override
  public Field map(Kernel kernel, Field... others) {
    return new ArrayField(rows, kernel.apply(chunk(others)));
  }

  @Override
  public List<double[]> collect(Kernel kernel, Field... others) {
    return List.of(kernel.apply(chunk(others)));
  }

  @Override
  public void close() {}

  private Chunk chunk(Field... others) {
    double[][] fields = new double[others.length + 1][];
    Arrays.setAll(fields, i -> i == 0 ? values : ((ArrayField) others[i - 1]).values);
    return new Chunk(0, 0, rows, fields);
  }
}
