package dev.gossamer.io.read;

import dev.gossamer.generate.Generator;
import dev.gossamer.ids.End;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.row.Chunk;
import dev.gossamer.io.row.RowCollector;
import dev.gossamer.io.row.Tally;
import dev.gossamer.runtime.data.Streams;
import dev.gossamer.runtime.data.Workspace;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** The rows of a generator, a task a slice. */
public record GeneratedSource(Generator generator) implements Source {

  @Override
  public Streams<Chunk> chunks(Workspace workspace, ReadOptions options) {
    Generator shape = generator;
    return Streams.generate(
        workspace,
        shape.slices(),
        slice -> {
          RowCollector rows = new RowCollector(options, Tally.Fault::ofFile);
          shape.emitSlice(
              slice, (u, v, weight) -> rows.add(rows.id(u, End.SRC), rows.id(v, End.DST), weight));
          return List.of(
                  new Chunk(
                      rows.takeChunk(),
                      new Chunk.Summary("the generator", /* layout= */ null, rows.tally())))
              .iterator();
        });
  }

  @Override
  public List<Path> paths(SparkSession spark, ReadOptions options) {
    return List.of();
  }
}
