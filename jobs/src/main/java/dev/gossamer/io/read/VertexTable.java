package dev.gossamer.io.read;

import static dev.gossamer.error.BadInputException.require;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.isnan;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import dev.gossamer.io.InputFormat;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.VertexOptions;
import dev.gossamer.io.archive.PeekedBytes;
import dev.gossamer.io.archive.StoredFile;
import dev.gossamer.io.archive.UnpackedFile;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.table.VertexColumns;
import dev.gossamer.io.table.VertexRow;
import dev.gossamer.io.table.VertexText;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.data.Partitions;
import dev.gossamer.runtime.data.Workspace;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * A table with a row for each of some vertices, such as their labels.
 *
 * @param vertices ids that are vertices even if no edge has them
 */
public record VertexTable(
    EdgeSource source, VertexOptions options, @Nullable FrameSource vertices) {
  private static final int BATCH_ROWS = 1 << 16;

  /**
   * A folder with parts such as {@code label=a} is opened as a table of edges would be. These
   * options leave no question about its ends or its weight.
   */
  private static final ReadOptions OPENING =
      ReadOptions.of(Map.of("src-col", "1", "dst-col", "2", "unweighted", "yes"));

  /** The rows, in batches. Each text file is read by one task. */
  public Partitions<List<VertexRow>> read(Workspace workspace) {
    return source instanceof FileSource file
        ? file.open(
            workspace,
            OPENING,
            frame -> read(workspace, frame),
            (files, depth) -> read(workspace, files))
        : read(workspace, (FrameSource) source);
  }

  /** The {@link #vertices} as a table of their own, if there are any. */
  public Optional<VertexTable> ofVertices() {
    return Optional.ofNullable(vertices)
        .map(ids -> new VertexTable(ids, VertexOptions.ofRestarts(Map.of()), /* vertices= */ null));
  }

  /** The type of the values, where they come from a caller's DataFrame. */
  public Optional<DataType> valueType() {
    return source instanceof FrameSource frame
        ? Optional.of(frame.typeOf(List.of(columns(frame).value())))
        : Optional.empty();
  }

  /**
   * Whether the ids come from a caller's column of floats, and so have no spelling of their own.
   */
  public boolean hasFloatIds() {
    return source instanceof FrameSource frame && isFloat(frame, columns(frame).id());
  }

  private static boolean isFloat(FrameSource frame, int column) {
    DataType type = frame.typeOf(List.of(column));
    return type instanceof DoubleType || type instanceof FloatType;
  }

  private VertexColumns columns(FrameSource frame) {
    List<String> names = List.of(frame.frame().columns());
    require(
        frame.fileFormat() != InputFormat.JSON || !names.contains(FrameSource.CORRUPT),
        "%s has a line that is no JSON object: write one object on each line",
        options.flag());
    return VertexColumns.of(names, options, frame::firstRows);
  }

  private Partitions<List<VertexRow>> read(Workspace workspace, FrameSource frame) {
    VertexColumns columns = columns(frame);
    Column value =
        concat_ws(
            VertexRow.BETWEEN_VALUES,
            columns.values().stream().map(column -> text(frame, column)).toArray(Column[]::new));
    // Whichever label the user calls unknown, a float that is no number is no class.
    if (options.unlabelled != null && columns.value() >= 0 && isFloat(frame, columns.value())) {
      value = when(isnan(frame.column(columns.value())), "").otherwise(value);
    }
    return Partitions.from(
        workspace,
        frame.select(text(frame, columns.id()), text(frame, columns.side()), value).javaRDD(),
        rows ->
            batches(
                IteratorUtils.transformedIterator(
                    rows,
                    row ->
                        new VertexRow(
                            row.getString(0),
                            row.getString(1),
                            row.getString(2),
                            VertexRow.Kind.ROW))));
  }

  private static Column text(FrameSource frame, int column) {
    return column < 0 ? lit("") : coalesce(frame.column(column).cast("string"), lit(""));
  }

  private Partitions<List<VertexRow>> read(Workspace workspace, List<FileStatus> files) {
    List<Path> paths = files.stream().map(FileStatus::getPath).toList();
    long[] lengths = files.stream().mapToLong(FileStatus::getLen).toArray();
    BroadcastValue<SerializableConfiguration> hadoop = workspace.sharedHadoop();
    VertexOptions given = options;
    return Partitions.generate(
        workspace,
        paths.size(),
        i -> {
          StoredFile file =
              TextSplits.stored(
                  paths.get(i), lengths[i], Integer.MAX_VALUE, hadoop.value().value());
          UnpackedFile text =
              Uncheck.get(
                  () -> UnpackedFile.of(file, new PeekedBytes(file.bytes()), ReadOptions.DEFAULTS));
          return batches(VertexText.rows(text.name(), () -> lines(text), given).iterator());
        });
  }

  /** The lines of a file, which is closed with the task. */
  private static Stream<String> lines(UnpackedFile text) {
    InputStream in = Uncheck.get(() -> text.content().from(0));
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) done -> IOUtils.closeQuietly(in));
    LineReader reader = new LineReader(in, 0, ReadOptions.DEFAULTS);
    return Stream.iterate("", line -> Uncheck.get(reader::advance), line -> "")
        .map(none -> reader.text());
  }

  private static <T> Iterator<List<T>> batches(Iterator<T> values) {
    return Stream.generate(
            () -> IteratorUtils.toList(IteratorUtils.boundedIterator(values, BATCH_ROWS)))
        .takeWhile(batch -> !batch.isEmpty())
        .iterator();
  }
}
