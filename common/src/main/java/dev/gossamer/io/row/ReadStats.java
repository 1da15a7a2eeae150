package dev.gossamer.io.row;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.ids.VertexIds;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The counts and the faults that were met in reading some rows. */
@SuppressWarnings("EnumOrdinal") // Counted once a row, where a map would box.
public final class ReadStats implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The things that are counted. */
  public enum Count {
    LINES,
    ENTRIES,
    POSITIVE,
    NEGATIVE,
    SELF_LOOPS,
    NEGATIVE_LOOPS,
    ZERO_WEIGHTS,
    /** Weights so large or small that they call for a unit other than 1. */
    EXTREME_WEIGHTS,
    SKIPPED,
    LEGACY_IDS,
    DOUBTFUL_COMMENTS,
    MARKED_ROWS,
    /** Ids such as 20.0, each counted once in a batch. */
    FLOAT_IDS,
    /** Rows that the file says stand for both directions. */
    UNDIRECTED
  }

  /**
   * A row, and what is wrong with it.
   *
   * @param line its number, from 1, among the lines or rows that these statistics cover; 0 for a
   *     fault of the whole file
   */
  public record Fault(long line, String location, String reason, String text)
      implements Serializable {
    public static Fault ofFile(String reason) {
      return new Fault(0, "", reason, "");
    }
  }

  /** A row as it was read. */
  public record Row(String src, String dst, double weight) implements Serializable {}

  /** So many rows are kept, to show how the columns were taken. */
  static final int FIRST_ROWS = 5;

  private final long[] counts = new long[Count.values().length];
  private List<Row> firstRows = List.of();
  private @Nullable Fault fatal;
  private @Nullable Fault firstNegative;
  private @Nullable Fault firstSkipped;

  public void add(Count count) {
    counts[count.ordinal()]++;
  }

  public long get(Count count) {
    return counts[count.ordinal()];
  }

  /** The fault at which reading stopped. */
  public @Nullable Fault fatal() {
    return fatal;
  }

  /**
   * The first negative weight. Whether that is a fault depends on the whole input, which may be a
   * Laplacian.
   */
  public @Nullable Fault firstNegative() {
    return firstNegative;
  }

  public @Nullable Fault firstSkipped() {
    return firstSkipped;
  }

  public void recordFatal(Fault fault) {
    fatal = fault;
  }

  void recordNegative(Fault fault) {
    firstNegative = fault;
  }

  void recordSkipped(Fault fault) {
    add(Count.SKIPPED);
    firstSkipped = firstSkipped == null ? fault : firstSkipped;
  }

  List<Row> firstRows() {
    return firstRows;
  }

  void noteFirstRows(VertexIds ids, EdgeBlock rows) {
    firstRows =
        IntStream.range(0, Math.min(FIRST_ROWS, rows.size()))
            .mapToObj(
                e -> new Row(ids.text(rows.tails()[e]), ids.text(rows.heads()[e]), rows.weight(e)))
            .toList();
  }
}
