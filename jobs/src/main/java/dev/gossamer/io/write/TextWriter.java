package dev.gossamer.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gossamer.graph.Numbering;
import dev.gossamer.ids.IdKinds;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.MatrixMarketComments;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.io.function.Uncheck;

/** Writes a table as one text file. Executors format it, and the driver streams it in slices. */
final class TextWriter {
  static final String MATRIX_MARK = "%written by gossamer";

  /**
   * The rows of a block that one task formats. That is a few megabytes of text, so that no task
   * result is large.
   */
  private static final int SLICE_ROWS = 1 << 17;

  /** A generous estimate of a line's length: two long ids and three numbers. */
  private static final long LINE_BYTES = 256;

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

  /** Writes the table, and returns the number of edges whose lines reached the stream. */
  static long write(
      OutputTable table, OutputFormat format, boolean escapeFormulas, OutputStream out) {
    if (format == OutputFormat.MTX) {
      return writeMatrix(table, out);
    }
    char delimiter = format.delimiter();
    put(
        out,
        String.join(
                String.valueOf(delimiter), ListUtils.union(List.of("src", "dst"), table.columns()))
            + "\n");
    return stream(
        table.blocks(),
        block -> block.edges().size(),
        out,
        (block, e, line) -> {
          appendId(line, block.ids(), block.src(e), escapeFormulas).append(delimiter);
          appendId(line, block.ids(), block.dst(e), escapeFormulas);
          for (double[] column : block.values()) {
            line.append(delimiter).append(column[e]);
          }
          return line;
        });
  }

  private static StringBuilder appendId(
      StringBuilder line, VertexIds ids, int vertex, boolean escapeFormulas) {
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
    Numbering numbering = table.named().numbering();
    int vertices = numbering.ranges().vertices();
    // Readers allocate by the size of the matrix, so scattered ids are not used as its indices.
    boolean direct =
        kinds.texts() == 0
            && kinds.least() >= 0
            && kinds.greatest() < Math.min(Integer.MAX_VALUE, 1_000_000 + 16L * vertices);
    Indexing indexing =
        !direct ? Indexing.LABELLED : kinds.least() == 0 ? Indexing.FROM_ZERO : Indexing.FROM_ONE;
    boolean bipartite = table.bipartite();
    String symmetry = bipartite ? "general" : "symmetric";
    put(out, "%%MatrixMarket matrix coordinate real " + symmetry + "\n" + MATRIX_MARK + "\n");
    if (indexing == Indexing.FROM_ZERO) {
      put(out, MatrixMarketComments.FROM_ZERO + "\n");
    } else if (indexing == Indexing.LABELLED) {
      int[] starts = numbering.ranges().starts();
      stream(
          numbering.chunks().mapIndexed((chunk, ids) -> new Message<>(starts[chunk], ids)),
          chunk -> chunk.content().size(),
          out,
          (chunk, v, line) ->
              line.append(MatrixMarketComments.ID + " " + (chunk.peer() + v + 1) + " ")
                  .append(quote(chunk.content().text(v))));
    }
    long order = direct ? kinds.greatest() + (indexing == Indexing.FROM_ZERO ? 1 : 0) : vertices;
    put(out, order + " " + order + " " + table.named().graph().edges() + "\n");
    return stream(
        table.blocks(),
        block -> block.edges().size(),
        out,
        (block, e, line) -> {
          long src = index(block, block.src(e), indexing);
          long dst = index(block, block.dst(e), indexing);
          // A symmetric matrix is stored by its lower triangle.
          return line.append(bipartite ? src : Math.max(src, dst))
              .append(' ')
              .append(bipartite ? dst : Math.min(src, dst))
              .append(' ')
              .append(block.edges().weight(e));
        });
  }

  private static long index(OutputTable.Block block, int vertex, Indexing indexing) {
    return switch (indexing) {
      case FROM_ONE -> block.ids().number(vertex);
      case FROM_ZERO -> block.ids().number(vertex) + 1;
      case LABELLED -> block.edges().vertices()[vertex] + 1L;
    };
  }

  /**
   * Formats the shards' lines in slices, and writes them in order. Returns the number of lines that
   * the driver wrote.
   */
  private static <T> long stream(
      Shards<T> shards,
      Shards.Fn<T, Integer> rows,
      OutputStream out,
      Shards.Fn3<T, Integer, StringBuilder, StringBuilder> line) {
    int most = shards.map(rows).reduce(Math::max);
    AtomicLong written = new AtomicLong();
    for (int first = 0; first < most; first += SLICE_ROWS) {
      int from = first;
      shards
          .map(
              shard -> {
                StringBuilder text = new StringBuilder();
                int to = Math.min(rows.apply(shard), from + SLICE_ROWS);
                for (int row = from; row < to; row++) {
                  line.apply(shard, row, text).append('\n');
                }
                return text.toString().getBytes(UTF_8);
              })
          .forEachWithin(
              LINE_BYTES * Math.min(most - from, SLICE_ROWS) * shards.count(),
              bytes -> {
                Uncheck.run(() -> out.write(bytes));
                written.addAndGet(countLines(bytes));
              });
      double share = Math.min(1, (from + SLICE_ROWS) / (double) most);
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
