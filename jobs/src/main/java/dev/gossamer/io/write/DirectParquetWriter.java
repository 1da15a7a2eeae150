package dev.gossamer.io.write;

import dev.gossamer.error.Strings;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.io.EndianUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.xerial.snappy.Snappy;

/**
 * Writes a Parquet folder from the blocks' columns, a page at a time. Spark SQL writes the same
 * table, but takes seconds to start, and then goes through an object for each row.
 */
final class DirectParquetWriter {
  /** The rows of a page. That is half a megabyte of numbers, near Parquet's usual size. */
  private static final int PAGE_ROWS = 1 << 16;

  /** The rows of a row group. That is about 100 MB of edges, near Parquet's usual size. */
  private static final int GROUP_ROWS = 1 << 22;

  /** The file that a task wrote. */
  private record Part(String name, long rows, long bytes) implements Serializable {}

  private DirectParquetWriter() {}

  /**
   * Whether this writer may be used. It may not in a caller's session, nor under settings that
   * Spark SQL's writer would follow.
   */
  static boolean suits(SparkSession spark) {
    return HadoopPaths.hasContextSettingsOnly(spark)
        && Arrays.stream(spark.sparkContext().getConf().getAllWithPrefix("spark."))
            .noneMatch(
                setting ->
                    setting._1().matches("(sql\\.(parquet|files|sources)|hadoop\\.parquet)\\..*"));
  }

  /**
   * The folder must not exist, and its file system must rename atomically. Each attempt of a task
   * writes a file of its own, and the driver moves in those of the attempts that count. Returns the
   * rows of the files that it found whole.
   */
  static long write(OutputTable table, OutputPath folder) throws IOException {
    Workspace workspace = table.workspace();
    OutputPath attempts = folder.child("_temporary");
    String location = attempts.path().toString();
    BroadcastValue<SerializableConfiguration> hadoop = workspace.sharedHadoop();
    List<String> columns = table.columns();
    boolean textIds = table.kinds().texts() > 0;
    Shards.Fn<OutputTable.Block, Part> write =
        block -> writePart(block, schema(columns, textIds), location, hadoop.value().value());
    List<Part> parts = table.blocks().map(write).collect();
    UUID run = UUID.randomUUID();
    long arrived = 0;
    for (int index = 0; index < parts.size(); index++) {
      Part part = parts.get(index);
      // Parts are named as Spark SQL names them, which is how an earlier output is known.
      OutputPath named = folder.child(Strings.format("part-%05d-%s.snappy.parquet", index, run));
      if (attempts.child(part.name).moveTo(named) && named.hasLength(part.bytes)) {
        arrived += part.rows;
      }
    }
    attempts.delete();
    return arrived;
  }

  private static MessageType schema(List<String> columns, boolean textIds) {
    Types.MessageTypeBuilder schema = Types.buildMessage();
    for (String end : List.of("src", "dst")) {
      if (textIds) {
        schema.required(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType()).named(end);
      } else {
        schema.required(PrimitiveTypeName.INT64).named(end);
      }
    }
    columns.forEach(column -> schema.required(PrimitiveTypeName.DOUBLE).named(column));
    return schema.named("edges");
  }

  @SuppressWarnings("deprecation") // Its successors are not in Spark 3.5's Parquet.
  private static Part writePart(
      OutputTable.Block block, MessageType schema, String folder, Configuration hadoop) {
    Path path = new Path(folder, UUID.randomUUID().toString());
    try (FSDataOutputStream out = HadoopPaths.fileSystem(path, hadoop).create(path, false)) {
      ParquetFileWriter file =
          new ParquetFileWriter(new Opened(out), schema, ParquetFileWriter.Mode.CREATE, 0, 0);
      file.start();
      int size = block.edges().size();
      for (int first = 0; first < size; first += GROUP_ROWS) {
        int last = Math.min(size, first + GROUP_ROWS);
        file.startBlock(last - first);
        for (int index = 0; index < schema.getFieldCount(); index++) {
          ColumnDescriptor column = schema.getColumns().get(index);
          file.startColumn(column, last - first, CompressionCodecName.SNAPPY);
          for (int from = first; from < last; ) {
            Statistics<?> range = Statistics.createStats(column.getPrimitiveType());
            Page page = page(block, index, range, from, Math.min(last, from + PAGE_ROWS));
            BytesInput packed = BytesInput.from(Snappy.compress(page.plain));
            file.writeDataPage(
                page.rows,
                page.plain.length,
                packed,
                range,
                page.rows,
                Encoding.RLE,
                Encoding.RLE,
                Encoding.PLAIN);
            from += page.rows;
          }
          file.endColumn();
        }
        file.endBlock();
      }
      file.end(Map.of());
      return new Part(path.getName(), size, out.getPos());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Values in Parquet's plain encoding. Required columns have no levels before them. */
  private record Page(int rows, byte[] plain) {}

  private static Page page(
      OutputTable.Block block, int column, Statistics<?> range, int from, int to) {
    if (range.type().getPrimitiveTypeName() == PrimitiveTypeName.BINARY) {
      return textPage(block, column, range, from, to);
    }
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * (to - from)).order(ByteOrder.LITTLE_ENDIAN);
    if (column < 2) {
      long[] ids = new long[to - from];
      for (int e = from; e < to; e++) {
        ids[e - from] = block.ids().number(block.end(e, column));
        range.updateStats(ids[e - from]);
      }
      bytes.asLongBuffer().put(ids);
    } else {
      double[] values = block.values().get(column - 2);
      for (int e = from; e < to; e++) {
        range.updateStats(values[e]);
      }
      bytes.asDoubleBuffer().put(values, from, to - from);
    }
    return new Page(to - from, bytes.array());
  }

  /** A page of ids as text. It ends before {@code to} where the ids are long. */
  private static Page textPage(
      OutputTable.Block block, int column, Statistics<?> range, int from, int to) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int e = from;
    while (e < to && bytes.size() < Long.BYTES * PAGE_ROWS) {
      byte[] id = block.ids().text(block.end(e++, column)).getBytes(StandardCharsets.UTF_8);
      range.updateStats(Binary.fromConstantByteArray(id));
      Uncheck.run(() -> EndianUtils.writeSwappedInteger(bytes, id.length));
      bytes.writeBytes(id);
    }
    return new Page(e - from, bytes.toByteArray());
  }

  /**
   * A stream that is already open, as a Parquet file. Parquet's own class would open the path
   * again, with a checksum file beside it.
   */
  private record Opened(FSDataOutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return HadoopStreams.wrap(out);
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
