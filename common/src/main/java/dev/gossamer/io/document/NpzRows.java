package dev.gossamer.io.document;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.ids.End;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.ByteSource;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.row.FileLayout;
import dev.gossamer.io.row.ReadStats;
import dev.gossamer.io.row.RowCollector;
import dev.gossamer.io.row.RowSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** A sparse matrix as SciPy saves it, in CSR, CSC or COO. Its ids count from 0. */
public final class NpzRows implements RowSource {
  /**
   * The prefixes of the arrays' names: SciPy's own, and those under which collections of attributed
   * graphs keep the adjacency.
   */
  private static final List<String> PREFIXES = List.of("", "adj_", "adj_matrix.");

  private final Map<String, ByteSource> arrays;
  private final List<InputStream> open = new ArrayList<>();
  private final ReadOptions options;
  private final String prefix;
  private final String form;
  private final long height;
  private final long width;

  /** In COO each entry's row, in CSR where each row ends, and in CSC where each column ends. */
  private final NpyArray majors;

  private final NpyArray minors;
  private final NpyArray values;
  private long entries;
  private long major = -1;
  private long majorEnd;
  private long row;
  private long column;

  public NpzRows(Map<String, ByteSource> arrays, ReadOptions options) throws IOException {
    this.arrays = arrays;
    options.requireNoColumns(InputFormat.NPZ);
    this.options = options;
    prefix =
        PREFIXES.stream()
            .filter(each -> arrays.containsKey(each + "shape.npy"))
            .findFirst()
            .orElseThrow(() -> askForAnArray(arrays));
    try {
      NpyArray shape = array("shape");
      form = arrays.containsKey(prefix + "format.npy") ? array("format").next().toString() : "csr";
      require(
          shape.size() == 2 && List.of("csr", "csc", "coo").contains(form),
          "this is no matrix in CSR, CSC or COO form: save it after tocsr()");
      height = shape.nextInteger();
      width = shape.nextInteger();
      options.requireSquare(height, width);
      boolean listed = form.equals("coo");
      majors = array(listed ? "row" : "indptr");
      minors = array(listed ? "col" : "indices");
      values = array("data");
      if (minors.size() != values.size()
          || majors.size() != (listed ? values.size() : (form.equals("csr") ? height : width) + 1)
          || (!listed && majors.nextInteger() != 0)) {
        throw majors.damaged();
      }
    } catch (IOException | RuntimeException failure) {
      close();
      throw failure;
    }
  }

  /**
   * The refusal of an npz file that is no sparse matrix. It offers the arrays that could be a
   * graph.
   */
  private static BadInputException askForAnArray(Map<String, ByteSource> arrays) {
    String doubt =
        "the npz file is no sparse matrix of scipy.sparse.save_npz, and holds the arrays "
            + Strings.excerpt(String.join(", ", arrays.keySet()));
    Map<String, String> graphs = new LinkedHashMap<>();
    arrays.forEach(
        (name, bytes) ->
            Uncheck.get(() -> NpyRows.describeIfGraph(bytes))
                .ifPresent(what -> graphs.put(name, what)));
    return graphs.isEmpty()
        ? badInput(
            "%s. None of them is a square matrix or an array of pairs; %s names the one to read",
            doubt, ReadOptions.MEMBER)
        : new AmbiguousInput(doubt)
            .orEach(
                List.copyOf(graphs.keySet()),
                name -> Strings.excerpt(name) + ", " + graphs.get(name),
                ReadOptions.MEMBER::with)
            .toException();
  }

  private NpyArray array(String name) throws IOException {
    ByteSource bytes = arrays.get(prefix + name + ".npy");
    if (bytes == null) {
      throw badInput(
          "the npz file has no array '%s', so it is no sparse matrix: save one with"
              + " scipy.sparse.save_npz",
          name);
    }
    InputStream in = bytes.from(0);
    open.add(in);
    return new NpyArray(name, in);
  }

  @Override
  public FileLayout layout() {
    return new FileLayout(
        Strings.format(
            "SciPy's npz, a %,d by %,d matrix in %s, ids from 0",
            height, width, form.toUpperCase(Locale.ROOT)));
  }

  @Override
  public boolean fill(RowCollector rows) throws IOException {
    for (; entries < values.size(); entries++) {
      if (rows.isDone()) {
        return false;
      }
      long outer = form.equals("coo") ? majors.nextInteger() : majorOfEntry();
      long inner = minors.nextInteger();
      row = form.equals("csc") ? inner : outer;
      column = form.equals("csc") ? outer : inner;
      double value = values.nextValue();
      if (row < 0 || row >= height || column < 0 || column >= width) {
        throw minors.damaged();
      }
      try {
        rows.add(rows.id(row, End.SRC), rows.id(column, End.DST), options.weightOfEntry(value));
      } catch (BadRowException fault) {
        rows.reject(fault);
      }
    }
    while (!form.equals("coo") && major + 2 < majors.size()) {
      nextMajor();
    }
    for (NpyArray array : List.of(majors, minors, values)) {
      array.requireEnd();
    }
    return true;
  }

  private long majorOfEntry() throws IOException {
    while (entries >= majorEnd) {
      nextMajor();
    }
    return major;
  }

  private void nextMajor() throws IOException {
    long end = majors.nextInteger();
    if (end < majorEnd || end > values.size()) {
      throw majors.damaged();
    }
    majorEnd = end;
    major++;
  }

  @Override
  public ReadStats.Fault locate(Text reason) {
    return new ReadStats.Fault(0, "", reason, "the entry (" + row + ", " + column + ")");
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(open.toArray(InputStream[]::new));
  }
}
