package dev.gossamer.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.gossamer.graph.Numbering;
import dev.gossamer.ids.IdKinds;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.MatrixMarketComments;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** Writes a table as one text file. Executors format it, and the driver streams it in slices. */
final class TextWriter {
  static final String MATRIX_MARK = "%written by gossamer";

  /**
   * The cells of a block that one task formats. That is a few megabytes of text, so that no task
   * result is large.
   */
  private static final int SLICE_CELLS = 3 << 17;

  /** A generous estimate of a cell's length, which is that of a long id. */
  private static final long CELL_BYTES = 80;

  private static final Pattern BARE =
      Pattern.compile("[\\p{L}\\p{N}_.:/@+=-][\\p{L}\\p{N}_.:/@+=#%-]*");

  /** How ids become the indices of a matrix. */
  private enum Indexing {
    FROM_ONE,
    FROM_ZERO,
    LABELLED
  }

  private TextWriter() {}

  /**
   * Escapes a formula if that is asked for. A leading apostrophe makes a spreadsheet show it as
   * text.
   */
  static String escape(String id, boolean escapeFormulas) {
    return escapeFormulas && IdKinds.isFormula(id) ? "'" + id : id;
  }

  /** Writes the table, and returns the number of rows whose lines reached the stream. */
  static long write(
      OutputTable table, OutputFormat format, boolean escapeFormulas, OutputStream out) {
    if (format == OutputFormat.MTX) {
      return writeMatrix(table, out);
    }
    char delimiter = format.delimiter();
    Stream<String> names = table.columns().stream().map(OutputTable.Column::name);
    put(out, names.collect(Collectors.joining(String.valueOf(delimiter), "", "\n")));
    return stream(
        table.blocks(),
        OutputTable.Block::size,
        table.columns().size(),
        out,
        (block, row, line) -> {
          for (OutputTable.Ids column : block.ids()) {
            appendId(line, column.table(), column.positions()[row], escapeFormulas)
                .append(delimiter);
          }
          for (double[] column : block.numbers()) {
            line.append(column[row]).append(delimiter);
          }
          return line.deleteCharAt(line.length() - 1);
        });
  }

  private static StringBuilder appendId(
      StringBuilder line, VertexIds ids, int vertex, boolean escapeFormulas) {
    if (vertex < 0) {
      return line;
    }
    if (vertex < ids.numbers().length) {
      return line.append(ids.number(vertex));
    }
    String id = escape(ids.text(vertex), escapeFormulas);
    return line.append(BARE.matcher(id).matches() ? id : quote(id));
  }

  private static String quote(String id) {
    return '"' + id.replace("\"", "\"\"") + '"';
  }

  private static long writeMatrix(OutputTable table, OutputStream out) {
    IdKinds kinds = table.kinds();
    Numbering numbering = requireNonNull(table.matrix()).numbering();
    int vertices = numbering.ranges().vertices();
    // Readers allocate by the size of the matrix, so scattered ids are not used as its indices.
    boolean direct =
        kinds.texts() == 0
            && kinds.least() >= 0
            && kinds.greatest() < Math.min(Integer.MAX_VALUE, 1_000_000 + 16L * vertices);
    Indexing indexing =
        !direct ? Indexing.LABELLED : kinds.least() == 0 ? Indexing.FROM_ZERO : Indexing.FROM_ONE;
    boolean symmetric = table.matrix().symmetric();
    String symmetry = symmetric ? "symmetric" : "general";
    put(out, "%%MatrixMarket matrix coordinate real " + symmetry + "\n" + MATRIX_MARK + "\n");
    if (indexing == Indexing.FROM_ZERO) {
      put(out, MatrixMarketComments.FROM_ZERO + "\n");
    } else if (indexing == Indexing.LABELLED) {
      int[] starts = numbering.ranges().starts();
      stream(
          numbering.chunks().mapIndexed((chunk, ids) -> new Message<>(starts[chunk], ids)),
          chunk -> chunk.content().size(),
          3,
          out,
          (chunk, v, line) ->
              line.append(MatrixMarketComments.ID + " " + (chunk.peer() + v + 1) + " ")
                  .append(quote(chunk.content().text(v))));
    }
    long order = direct ? kinds.greatest() + (indexing == Indexing.FROM_ZERO ? 1 : 0) : vertices;
    put(out, order + " " + order + " " + table.rows() + "\n");
    return stream(
        table.blocks(),
        OutputTable.Block::size,
        table.columns().size(),
        out,
        (block, e, line) -> {
          long src = index(block, 0, e, indexing);
          long dst = index(block, 1, e, indexing);
          // A symmetric matrix is stored by its lower triangle.
          return line.append(symmetric ? Math.max(src, dst) : src)
              .append(' ')
              .append(symmetric ? Math.min(src, dst) : dst)
              .append(' ')
              .append(block.numbers().get(0)[e]);
        });
  }

  private static long index(OutputTable.Block block, int end, int row, Indexing indexing) {
    return switch (indexing) {
      case FROM_ONE -> block.number(end, row);
      case FROM_ZERO -> block.number(end, row) + 1;
      case LABELLED -> block.vertices()[block.ids().get(end).positions()[row]] + 1L;
    };
  }

  /**
   * Formats the shards' lines in slices, and writes them in order. Returns the number of lines that
   * the driver wrote.
   */
  private static <T> long stream(
      Shards<T> shards,
      Shards.Fn<T, Integer> rows,
      int columns,
      OutputStream out,
      Shards.Fn3<T, Integer, StringBuilder, StringBuilder> line) {
    int slice = SLICE_CELLS / columns;
    int most = shards.map(rows).reduce(Math::max);
    AtomicLong written = new AtomicLong();
    for (int first = 0; first < most; first += slice) {
      int from = first;
      shards
          .map(
              shard -> {
                StringBuilder text = new StringBuilder();
                int to = Math.min(rows.apply(shard), from + slice);
                for (int row = from; row < to; row++) {
                  line.apply(shard, row, text).append('\n');
                }
                return text.toString().getBytes(UTF_8);
              })
          .forEachWithin(
              CELL_BYTES * columns * Math.min(most - from, slice) * shards.count(),
              bytes -> {
                Uncheck.run(() -> out.write(bytes));
                written.addAndGet(countLines(bytes));
              });
      double share = Math.min(1, (from + slice) / (double) most);
      shards.workspace().progress().tick("%.0f%%", 100 * share);
    }
    return written.get();
  }

  private static int countLines(byte[] text) {
    int lines = 0;
    for (byte each : text) {
      lines += each == '\n' ? 1 : 0;
    }
    return lines;
  }

  static void put(OutputStream out, String text) {
    Uncheck.run(() -> out.write(text.getBytes(UTF_8)));
  }
}
