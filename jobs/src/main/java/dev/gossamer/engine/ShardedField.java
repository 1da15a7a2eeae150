package dev.gossamer.engine;

import dev.gossamer.linalg.Field;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A field whose chunks are cached on the executors. */
public final class ShardedField implements Field {
  /** Deep enough to make checkpoints rare, and shallow enough to serialize on a default stack. */
  private static final int MAX_LINEAGE = 120;

  private final Ranges ranges;
  private final Shards<double[]> chunks;

  /** Computes the chunks at once, so that whatever they came from can be closed. */
  public ShardedField(Ranges ranges, Shards<double[]> chunks) {
    this.ranges = ranges;
    this.chunks =
        chunks.streams().depth > MAX_LINEAGE
            ? chunks.workspace().checkpoints().cut(chunks)
            : chunks.cache();
    chunks.streams().dropShuffleFiles();
  }

  public static Shards<double[]> chunksOf(Field field) {
    return ((ShardedField) field).chunks;
  }

  @Override
  public Field map(Kernel kernel, Field... others) {
    return new ShardedField(ranges, apply(kernel, others));
  }

  @Override
  public List<double[]> collect(Kernel kernel, Field... others) {
    return apply(kernel, others).collect();
  }

  @Override
  public void close() {
    chunks.close();
  }

  private Shards<double[]> apply(Kernel kernel, Field... others) {
    Ranges at = ranges;
    return Shards.<double[]>together(
            Stream.concat(Stream.of(this), Arrays.stream(others))
                .map(ShardedField::chunksOf)
                .toList())
        .mapIndexed(
            (index, fields) ->
                kernel.apply(
                    new Field.Chunk(
                        index,
                        at.starts()[index],
                        at.size(index),
                        fields.toArray(double[][]::new))));
  }
}
