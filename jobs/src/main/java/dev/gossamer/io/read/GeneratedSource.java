package dev.gossamer.io.read;

import dev.gossamer.generate.Generator;
import dev.gossamer.ids.End;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.row.ReadStats;
import dev.gossamer.io.row.RowBatch;
import dev.gossamer.io.row.RowCollector;
import dev.gossamer.runtime.data.Partitions;
import dev.gossamer.runtime.data.Workspace;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** The rows of a generator, with a task for each slice. */
public record GeneratedSource(Generator generator) implements EdgeSource {

  @Override
  public Partitions<RowBatch> batches(Workspace workspace, ReadOptions options) {
    Generator shape = generator;
    return Partitions.generate(
        workspace, shape.slices(), slice -> List.of(batch(shape, slice, options)).iterator());
  }

  private static RowBatch batch(Generator shape, int slice, ReadOptions options) {
    RowCollector rows = new RowCollector(options, ReadStats.Fault::ofFile);
    shape.emitSlice(
        slice, (u, v, weight) -> rows.add(rows.id(u, End.SRC), rows.id(v, End.DST), weight));
    return new RowBatch(
        rows.takeBatch(), new RowBatch.Summary("the generator", /* layout= */ null, rows.stats()));
  }

  @Override
  public List<Path> paths(SparkSession spark, ReadOptions options) {
    return List.of();
  }
}
