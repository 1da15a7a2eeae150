package dev.gossamer.io.write;

import dev.gossamer.error.Strings;
import dev.gossamer.ids.IdKinds;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.internals.SessionSettings;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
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
import org.apache.parquet.schema.Type.Repetition;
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
   *
   * @throws LinkageError if the Parquet that comes with Spark lacks a low-level class or method
   */
  static boolean suits(SparkSession spark) {
    return SessionSettings.areThoseOfTheContext(spark)
        && Arrays.stream(spark.sparkContext().getConf().getAllWithPrefix("spark."))
            .noneMatch(
                setting ->
                    setting._1().matches("(sql\\.(parquet|files|sources)|hadoop\\.parquet)\\..*"))
        && encodesASample();
  }

  /** Encodes a row with each type of column, so that the driver meets what no task then has to. */
  private static boolean encodesASample() {
    VertexIds table = VertexIds.of(List.of("1", "a"));
    OutputTable.Ids ids = new OutputTable.Ids(table, new int[] {0});
    List<OutputTable.Column> columns =
        List.of(
            OutputTable.Column.ofIds("integer", IdKinds.of(VertexIds.of(List.of("1")))),
            new OutputTable.Column("text", IdKinds.of(table), /* optional= */ true),
            OutputTable.Column.ofNumbers("number"));
    OutputTable.Block row =
        new OutputTable.Block(List.of(ids, ids), List.of(new double[1]), new int[0]);
    FSDataOutputStream nowhere = new FSDataOutputStream(OutputStream.nullOutputStream(), null);
    return Uncheck.get(() -> encode(row, schema("sample", columns), nowhere)) > 0;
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
    List<OutputTable.Column> columns = table.columns();
    String name = table.matrix() == null ? "vertices" : "edges";
    Shards.Fn<OutputTable.Block, Part> write =
        block -> writePart(block, schema(name, columns), location, hadoop.value().value());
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

  private static MessageType schema(String name, List<OutputTable.Column> columns) {
    Types.MessageTypeBuilder schema = Types.buildMessage();
    for (OutputTable.Column column : columns) {
      Repetition repetition = column.optional() ? Repetition.OPTIONAL : Repetition.REQUIRED;
      if (column.isText()) {
        schema
            .primitive(PrimitiveTypeName.BINARY, repetition)
            .as(LogicalTypeAnnotation.stringType())
            .named(column.name());
      } else {
        schema
            .primitive(
                column.kinds() == null ? PrimitiveTypeName.DOUBLE : PrimitiveTypeName.INT64,
                repetition)
            .named(column.name());
      }
    }
    return schema.named(name);
  }

  private static Part writePart(
      OutputTable.Block block, MessageType schema, String folder, Configuration hadoop) {
    Path path = new Path(folder, UUID.randomUUID().toString());
    try (FSDataOutputStream out = HadoopPaths.fileSystem(path, hadoop).create(path, false)) {
      return new Part(path.getName(), block.size(), encode(block, schema, out));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a block as a Parquet file, and returns its length. */
  @SuppressWarnings("deprecation") // Its successors are not in Spark 3.5's Parquet.
  private static long encode(OutputTable.Block block, MessageType schema, FSDataOutputStream out)
      throws IOException {
    ParquetFileWriter file =
        new ParquetFileWriter(new Opened(out), schema, ParquetFileWriter.Mode.CREATE, 0, 0);
    file.start();
    int size = block.size();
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
    return out.getPos();
  }

  /** Values in Parquet's plain encoding. Only in an optional column do levels come before them. */
  private record Page(int rows, byte[] plain) {}

  private static Page page(
      OutputTable.Block block, int column, Statistics<?> range, int from, int to)
      throws IOException {
    if (column >= block.ids().size()) {
      double[] values = block.numbers().get(column - block.ids().size());
      for (int row = from; row < to; row++) {
        range.updateStats(values[row]);
      }
      byte[] bytes = new byte[Double.BYTES * (to - from)];
      littleEndian(bytes).asDoubleBuffer().put(values, from, to - from);
      return new Page(to - from, bytes);
    }
    OutputTable.Ids ids = block.ids().get(column);
    Page page =
        range.type().getPrimitiveTypeName() == PrimitiveTypeName.BINARY
            ? textPage(ids, range, from, to)
            : integerPage(ids, range, from, to);
    return range.type().isRepetition(Repetition.OPTIONAL)
        ? withLevels(page, ids.positions(), range, from)
        : page;
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static Page integerPage(OutputTable.Ids ids, Statistics<?> range, int from, int to) {
    long[] values = new long[to - from];
    int count = 0;
    for (int row = from; row < to; row++) {
      if (ids.positions()[row] >= 0) {
        values[count] = ids.table().number(ids.positions()[row]);
        range.updateStats(values[count++]);
      }
    }
    byte[] bytes = new byte[Long.BYTES * count];
    littleEndian(bytes).asLongBuffer().put(values, 0, count);
    return new Page(to - from, bytes);
  }

  /**
   * Puts the definition levels before a page's values: their length in bytes, and then one
   * bit-packed run with a bit for each row, which is set where the cell has a value.
   */
  private static Page withLevels(Page page, int[] positions, Statistics<?> range, int from)
      throws IOException {
    BitSet filled = new BitSet();
    IntStream.range(0, page.rows).filter(row -> positions[from + row] >= 0).forEach(filled::set);
    range.incrementNumNulls(page.rows - filled.cardinality());
    int groups = (page.rows + Byte.SIZE - 1) / Byte.SIZE;
    BytesInput run =
        BytesInput.concat(
            BytesInput.fromUnsignedVarInt(groups << 1 | 1),
            BytesInput.from(Arrays.copyOf(filled.toByteArray(), groups)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BytesInput.concat(BytesInput.fromInt((int) run.size()), run, BytesInput.from(page.plain))
        .writeAllTo(bytes);
    return new Page(page.rows, bytes.toByteArray());
  }

  /** A page of ids as text. It ends before {@code to} where the ids are long. */
  private static Page textPage(OutputTable.Ids ids, Statistics<?> range, int from, int to)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int row = from;
    for (; row < to && bytes.size() < Long.BYTES * PAGE_ROWS; row++) {
      if (ids.positions()[row] >= 0) {
        byte[] id = ids.table().text(ids.positions()[row]).getBytes(StandardCharsets.UTF_8);
        range.updateStats(Binary.fromConstantByteArray(id));
        EndianUtils.writeSwappedInteger(bytes, id.length);
        bytes.writeBytes(id);
      }
    }
    return new Page(row - from, bytes.toByteArray());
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
