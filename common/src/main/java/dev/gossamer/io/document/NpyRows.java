package dev.gossamer.io.document;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.ids.End;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.ByteSource;
import dev.gossamer.io.Columns;
import dev.gossamer.io.GuessedEnds;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.line.Preview;
import dev.gossamer.io.row.FileLayout;
import dev.gossamer.io.row.ReadStats;
import dev.gossamer.io.row.RowCollector;
import dev.gossamer.io.row.RowSource;
import dev.gossamer.io.table.ColumnChooser;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.commons.io.IOUtils;

/**
 * One array of NumPy: a dense matrix, whose ids count from 0, or the ends of an edge in each row or
 * in each column.
 */
public final class NpyRows implements RowSource {

  /** An array with more columns, or rows, than this is no list of edges unless the user says so. */
  private static final int MAX_LIST_WIDTH = 3;

  private enum Form {
    MATRIX,
    EDGE_A_ROW,
    EDGE_A_COLUMN
  }

  private final String name;
  private final ReadOptions options;
  private final List<InputStream> open = new ArrayList<>();
  private final Form form;
  private final long height;
  private final long width;
  private final FileLayout layout;

  /**
   * For a list, where each of an edge's cells comes from. Unless the cells lie side by side, each
   * has a stream of its own.
   */
  private final List<NpyArray> streams = new ArrayList<>();

  private final Columns columns;
  private long done;

  public NpyRows(String name, ByteSource bytes, ReadOptions options) throws IOException {
    this.name = name;
    this.options = options;
    try {
      NpyArray array = open(bytes);
      streams.add(array);
      require(
          array.shape().length == 2,
          "the array has the shape %s, and a graph needs two dimensions: save a matrix, or the two"
              + " ends of an edge in each row",
          Arrays.toString(array.shape()));
      height = array.shape()[0];
      width = array.shape()[1];
      form = formOf(array);
      layout = new FileLayout(Strings.format("a NumPy array of %,d by %,d, ", height, width));
      if (form == Form.MATRIX) {
        options.requireNoColumns(InputFormat.MATRIX);
        options.requireSquare(height, width);
        require(!array.holdsText(), "the array holds text, so it is no matrix of weights");
        columns = new Columns(0, 1, 2);
        layout.description += "a matrix with ids from 0";
      } else {
        long cells = form == Form.EDGE_A_ROW ? width : height;
        require(
            cells >= 2 && cells <= 100,
            "an edge would have %,d cells in this array, and may have from 2 to 100",
            cells);
        columns = ColumnChooser.byPosition((int) cells, options);
        boolean sideBySide = (form == Form.EDGE_A_COLUMN) == array.isByColumns();
        for (int cell = 1; cell < cells; cell++) {
          streams.add(sideBySide ? array : open(bytes));
          streams.get(cell).skip(sideBySide ? 0 : cell * edges());
        }
        layout.description +=
            (form == Form.EDGE_A_ROW ? "an edge a row; " : "an edge a column; ")
                + columns.describe(List.of());
        layout.guess =
            GuessedEnds.of(Collections.nCopies((int) cells, ""), columns, options, cell -> true);
      }
    } catch (IOException | RuntimeException failure) {
      close();
      throw failure;
    }
  }

  /** What an array is, in words, if it could be a graph. */
  static Optional<String> describeIfGraph(ByteSource bytes) throws IOException {
    try (InputStream in = bytes.from(0)) {
      NpyArray array = new NpyArray("", in);
      long[] shape = array.shape();
      boolean graph =
          shape.length == 2
              && (shape[0] == shape[1]
                  || (Math.min(shape[0], shape[1]) == 2 && !array.holdsFloats()));
      return graph
          ? Optional.of(Strings.format("of %,d by %,d", shape[0], shape[1]))
          : Optional.empty();
    } catch (BadInputException ofAnotherType) {
      return Optional.empty();
    }
  }

  private NpyArray open(ByteSource bytes) throws IOException {
    InputStream in = bytes.from(0);
    open.add(in);
    return new NpyArray(name, in);
  }

  /**
   * A square is a matrix, and a narrow array is a list. Where it could well be the other too, the
   * user is asked.
   */
  private Form formOf(NpyArray array) {
    if (options.format == InputFormat.MATRIX || options.format == InputFormat.EDGE_INDEX) {
      return options.format == InputFormat.MATRIX ? Form.MATRIX : Form.EDGE_A_COLUMN;
    }
    Form list =
        height <= MAX_LIST_WIDTH && width > MAX_LIST_WIDTH ? Form.EDGE_A_COLUMN : Form.EDGE_A_ROW;
    if (!options.namedColumns().isEmpty() || array.holdsText()) {
      return list;
    }
    boolean narrow = Math.min(height, width) <= MAX_LIST_WIDTH && Math.min(height, width) >= 2;
    boolean square = height == width;
    if (!narrow || (square && (height > 2 || array.holdsFloats()))) {
      return Form.MATRIX;
    }
    if (square || options.bipartite || Math.max(height, width) <= MAX_LIST_WIDTH) {
      AmbiguousInput doubt =
          new AmbiguousInput(
                  Strings.format("the array of %,d by %,d can be read in two ways", height, width))
              .or(
                  list == Form.EDGE_A_ROW ? "an edge a row" : "an edge a column",
                  Columns.flagsOfEnds(0, 1));
      throw (square || options.bipartite
              ? doubt.or("a matrix", InputFormat.MATRIX.asOption())
              : doubt.or("an edge a column", InputFormat.EDGE_INDEX.asOption()))
          .toException();
    }
    return list;
  }

  private long edges() {
    return form == Form.MATRIX ? height * width : form == Form.EDGE_A_ROW ? height : width;
  }

  @Override
  public FileLayout layout() {
    return layout;
  }

  @Override
  public boolean fill(RowCollector rows) throws IOException {
    rows.watch(layout);
    while (done < edges()) {
      if (rows.isDone()) {
        return false;
      }
      done++;
      try {
        if (form == Form.MATRIX) {
          addEntry(rows);
        } else {
          addEdge(rows);
        }
      } catch (BadRowException fault) {
        rows.reject(fault);
      }
    }
    streams.get(streams.size() - 1).requireEnd();
    return true;
  }

  private long row() {
    return streams.get(0).isByColumns() ? (done - 1) % height : (done - 1) / width;
  }

  private long column() {
    return streams.get(0).isByColumns() ? (done - 1) / height : (done - 1) % width;
  }

  private void addEntry(RowCollector rows) throws IOException {
    double value = streams.get(0).nextValue();
    if (value != 0 && (Double.isFinite(value) || options.bipartite || row() != column())) {
      rows.add(
          rows.id(row(), End.SRC),
          rows.id(column(), End.DST),
          options.weightOfEntry(Double.isNaN(value) ? rows.emptyWeight() : value));
    }
  }

  private List<Object> nextCells() throws IOException {
    List<Object> cells = new ArrayList<>(streams.size());
    for (NpyArray stream : streams) {
      cells.add(stream.next());
    }
    return cells;
  }

  private void addEdge(RowCollector rows) throws IOException {
    List<Object> cells = nextCells();
    Object cell = columns.weight() < 0 ? 1 : cells.get(columns.weight());
    double weight =
        cell instanceof Number number && Double.isFinite(number.doubleValue())
            ? number.doubleValue()
            : WeightSyntax.PLAIN.parse(cell.toString());
    rows.add(id(cells, End.SRC, rows), id(cells, End.DST, rows), weight);
  }

  private int id(List<Object> cells, End end, RowCollector rows) {
    List<Integer> parts = columns.parts(end);
    if (parts.size() == 1 && cells.get(parts.get(0)) instanceof Long number) {
      return rows.id(number, end);
    }
    IntFunction<String> text =
        cell -> {
          if (cells.get(cell) instanceof Double) {
            throw new BadRowException("the id %s is no whole number", cells.get(cell));
          }
          return cells.get(cell).toString();
        };
    return rows.id(parts, text, end);
  }

  @Override
  public List<List<String>> firstRows() throws IOException {
    List<List<String>> first = new ArrayList<>();
    while (form != Form.MATRIX && first.size() < Math.min(edges(), Preview.MAX_ROWS)) {
      first.add(nextCells().stream().map(Object::toString).toList());
    }
    return first;
  }

  @Override
  public ReadStats.Fault locate(Text reason) {
    return new ReadStats.Fault(
        0,
        "",
        reason,
        form == Form.MATRIX
            ? "the entry (" + row() + ", " + column() + ")"
            : "the edge at index " + (done - 1));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(open.toArray(InputStream[]::new));
  }
}
