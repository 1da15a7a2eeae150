package dev.gossamer.io.row;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.error.Text;
import dev.gossamer.ids.End;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.VertexIds;
import java.io.Serializable;
import java.util.ArrayList;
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
    /** Rows that {@code --negative-weights drop} left out. */
    DROPPED_NEGATIVES,
    /** Batches in which both ends have too many ids for either to be a layer or a type. */
    MANY_IDS_AT_BOTH_ENDS,
    /** Ids such as 20.0, each counted once in a batch. */
    FLOAT_IDS,
    /** Rows that the file says stand for both directions. */
    UNDIRECTED,
    /** Rows that the file says stand for one direction alone. */
    DIRECTED
  }

  /**
   * A row, and what is wrong with it.
   *
   * @param line its number, from 1, among the lines or rows that these statistics cover; 0 for a
   *     fault of the whole file
   */
  public record Fault(long line, String location, Text reason, String text)
      implements Serializable {
    public static Fault ofFile(Text reason) {
      return new Fault(0, "", reason, "");
    }
  }

  /** A row as it was read. */
  public record Row(String src, String dst, double weight) implements Serializable {}

  /** So many rows are kept, to show how the columns were taken. */
  static final int FIRST_ROWS = 5;

  private final long[] counts = new long[Count.values().length];
  private List<Row> firstRows = List.of();
  private final List<EndIds> fewEnds = new ArrayList<>();
  private long srcStyles;
  private long dstStyles;
  private @Nullable String firstUnmatchedLabel;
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

  /** The ids at the ends of each batch in which one end has few, if the ends were guessed. */
  List<EndIds> fewEnds() {
    return fewEnds;
  }

  void noteEnds(NamedEdges rows) {
    EndIds ends = EndIds.of(rows, GuessCheck.ENOUGH_IDS);
    if (Math.min(ends.src().size(), ends.dst().size()) > GuessCheck.MAX_LAYERS) {
      add(Count.MANY_IDS_AT_BOTH_ENDS);
    } else {
      fewEnds.add(ends);
    }
  }

  /** The union of the {@link IdSpellings#style} of all ids at one end. */
  long styles(End end) {
    return end == End.SRC ? srcStyles : dstStyles;
  }

  void noteStyle(End end, long style) {
    if (end == End.SRC) {
      srcStyles |= style;
    } else {
      dstStyles |= style;
    }
  }

  /** The first label of a matrix's row that none of its columns has. */
  @Nullable String firstUnmatchedLabel() {
    return firstUnmatchedLabel;
  }

  public void recordUnmatchedLabel(String label) {
    firstUnmatchedLabel = firstUnmatchedLabel == null ? label : firstUnmatchedLabel;
  }
}
