package dev.gossamer.io.read;

import static dev.gossamer.error.BadInputException.require;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;

import dev.gossamer.error.Strings;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.archive.PeekedBytes;
import dev.gossamer.io.archive.StoredFile;
import dev.gossamer.io.archive.UnpackedFile;
import dev.gossamer.io.line.Delimiters;
import dev.gossamer.io.line.LineFields;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.table.VertexColumns;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.data.Partitions;
import dev.gossamer.runtime.data.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/**
 * A table with a row for each of some vertices, such as their labels.
 *
 * @param valueName the usual name of the column beside the ids
 */
public record VertexTable(EdgeSource source, String valueName) {
  private static final int BATCH_ROWS = 1 << 16;

  /** The delimiter is found from so many lines. */
  private static final int FIRST_LINES = 20;

  /** The rows, in batches. Each text file is read by one task. */
  public Partitions<List<VertexColumns.Entry>> read(Workspace workspace) {
    return source instanceof FileSource file
        ? file.open(
            workspace,
            ReadOptions.DEFAULTS,
            frame -> read(workspace, frame),
            (files, depth) -> read(workspace, files))
        : read(workspace, (FrameSource) source);
  }

  /** The type of the values, where they come from a caller's DataFrame. */
  public Optional<DataType> valueType() {
    return source instanceof FrameSource frame
        ? Optional.of(frame.frame().schema().fields()[columns(frame).value()].dataType())
        : Optional.empty();
  }

  private VertexColumns columns(FrameSource frame) {
    return VertexColumns.of(List.of(frame.frame().columns()), valueName);
  }

  private Partitions<List<VertexColumns.Entry>> read(Workspace workspace, FrameSource frame) {
    VertexColumns columns = columns(frame);
    Column[] cells =
        IntStream.of(columns.id(), columns.side(), columns.value())
            .mapToObj(i -> i < 0 ? lit("") : coalesce(frame.column(i).cast("string"), lit("")))
            .toArray(Column[]::new);
    return Partitions.from(
        workspace,
        frame.frame().select(cells).javaRDD(),
        rows ->
            batches(
                IteratorUtils.transformedIterator(
                    rows,
                    row ->
                        new VertexColumns.Entry(
                            row.getString(0), row.getString(1), row.getString(2)))));
  }

  private Partitions<List<VertexColumns.Entry>> read(Workspace workspace, List<FileStatus> files) {
    List<Path> paths = files.stream().map(FileStatus::getPath).toList();
    long[] lengths = files.stream().mapToLong(FileStatus::getLen).toArray();
    BroadcastValue<SerializableConfiguration> hadoop = workspace.sharedHadoop();
    String name = valueName;
    return Partitions.generate(
        workspace,
        paths.size(),
        i -> {
          StoredFile file =
              TextSplits.stored(
                  paths.get(i), lengths[i], Integer.MAX_VALUE, hadoop.value().value());
          return batches(Uncheck.get(() -> entries(file, name)));
        });
  }

  private static Iterator<VertexColumns.Entry> entries(StoredFile file, String valueName)
      throws IOException {
    UnpackedFile text = UnpackedFile.of(file, new PeekedBytes(file.bytes()), ReadOptions.DEFAULTS);
    List<String> first = lines(text).limit(FIRST_LINES).toList();
    byte found = Delimiters.detect(first, /* named= */ null);
    // One column has no delimiter to find, and in a CSV file its ids may hold blanks.
    byte delimiter =
        found == LineFields.BLANKS && text.name().endsWith(".csv") ? (byte) ',' : found;
    List<String> names = first.isEmpty() ? List.of() : LineFields.of(first.get(0), delimiter);
    boolean header = VertexColumns.isHeader(names, valueName);
    VertexColumns columns =
        header ? VertexColumns.of(names, valueName) : new VertexColumns(0, -1, 1);
    return lines(text)
        .skip(header ? 1 : 0)
        .map(
            line -> {
              List<String> row = LineFields.of(line, delimiter);
              require(
                  row.size() <= (header ? names.size() : 2)
                      && !(row.isEmpty() && line.contains("\"")),
                  "%s has the line %s, which is not an id and a %s separated by %s. Quote cells"
                      + " that hold the separator, and give further columns a header with id and"
                      + " %3$s",
                  file.name(),
                  Strings.excerpt(line),
                  valueName,
                  Delimiters.describe(delimiter));
              return columns.entry(row);
            })
        .iterator();
  }

  /** The lines that are not blank. The file is closed with the task. */
  private static Stream<String> lines(UnpackedFile text) throws IOException {
    InputStream in = text.content().from(0);
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) done -> IOUtils.closeQuietly(in));
    LineReader reader = new LineReader(in, 0, ReadOptions.DEFAULTS);
    return Stream.iterate("", line -> Uncheck.get(reader::advance), line -> "")
        .map(none -> reader.text())
        .filter(line -> !line.isBlank());
  }

  private static <T> Iterator<List<T>> batches(Iterator<T> values) {
    return Stream.generate(
            () -> IteratorUtils.toList(IteratorUtils.boundedIterator(values, BATCH_ROWS)))
        .takeWhile(batch -> !batch.isEmpty())
        .iterator();
  }
}
