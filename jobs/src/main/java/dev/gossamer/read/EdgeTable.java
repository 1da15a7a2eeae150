package dev.gossamer.read;

import dev.gossamer.distributed.Numbering;
import dev.gossamer.distributed.Operators;
import dev.gossamer.engine.ExecutionMode;
import dev.gossamer.engine.Letter;
import dev.gossamer.engine.Progress;
import dev.gossamer.engine.Shards;
import dev.gossamer.engine.Streams;
import dev.gossamer.engine.Workspace;
import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import dev.gossamer.graph.BlockGrid;
import dev.gossamer.graph.NamedEdges;
import dev.gossamer.graph.RowMerge;
import dev.gossamer.graph.VertexIds;
import dev.gossamer.graph.WeightUnit;
import dev.gossamer.text.Chunk;
import dev.gossamer.text.IdSpellings;
import dev.gossamer.text.ReadOptions;
import dev.gossamer.text.Reading;
import dev.gossamer.text.Tally;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * An input as canonical edge blocks, with their ids but not yet numbered. The rows are parsed and
 * cached, judged as a whole, shuffled once as packed buffers, and merged inside each block.
 */
public record EdgeTable(Shards<RowMerge.Merged> merged, Reading reading, RowMerge.Counts counts)
    implements AutoCloseable {
  /**
   * A vertex is in about 2√P of P blocks, and a sweep moves a row for each. So blocks grow with the
   * graph: their number is the root of the rows over this.
   */
  private static final double ROWS_OF_ONE_BLOCK = 2_000_000;

  /** A task needs about a gigabyte to merge so many. */
  private static final long LARGEST_USUAL_BLOCK = 25_000_000;

  /** A parsed row at its largest, with two ids of its own. */
  private static final long ROW_BYTES = 64;

  /** Below this a block is not worth a task of its own. */
  private static final long LEAST_BLOCK_ROWS = 400_000;

  /** Keeps a block's arrays, and a shuffled buffer, well within what the JVM can index. */
  private static final long MOST_BLOCK_ROWS = 100_000_000;

  /**
   * The table may be empty.
   *
   * @param partitions 0 to go by the number of rows
   * @param operator null to go by the driver's memory
   */
  public static EdgeTable read(
      Workspace workspace,
      Source source,
      ReadOptions options,
      int partitions,
      ExecutionMode operator) {
    try (Streams<Chunk> chunks = source.chunks(workspace, options).persist("rows")) {
      Reading reading =
          new Reading(
              chunks
                  .flatMap(
                      chunk ->
                          chunk.summary() == null
                              ? List.<Chunk.Summary>of()
                              : List.of(chunk.summary()))
                  .collect(),
              options);
      int blocks = partitions > 0 ? partitions : defaultPartitions(reading.rows());
      if (reading.rows() / blocks > MOST_BLOCK_ROWS) {
        throw new BadInputException(
            Words.format(
                "%,d rows do not fit %s: give --partitions %d, or leave it out",
                reading.rows(),
                Words.count(blocks, "partition"),
                defaultPartitions(reading.rows())));
      }
      boolean negated = reading.isLaplacian();
      RowMerge merge = reading.merge();
      boolean local = Operators.readsLocally(workspace, reading.rows(), operator);
      Shards<List<Letter<NamedEdges>>> routed =
          (local ? chunks.local(ROW_BYTES * reading.rows()) : chunks)
              .shuffle(blocks, chunk -> route(chunk.rows(), blocks, negated));
      if (local) {
        chunks.close();
      }
      Shards<RowMerge.Merged> merged =
          routed
              .map(letters -> merge.merge(letters.stream().map(Letter::content).toList()))
              .persist("merged rows");
      workspace.progress().tick(Words.count(reading.rows(), "row") + " parsed");
      EdgeTable table =
          new EdgeTable(
              merged, reading, merged.map(RowMerge.Merged::counts).reduce(RowMerge.Counts::plus));
      if (reading.count(Tally.Count.FLOAT_IDS) > 0) {
        table.requireOneSpelling();
      }
      return table;
    }
  }

  /** The two spellings of an id may be in any blocks, so ids meet by their values. */
  private void requireOneSpelling() {
    int parts = merged.count();
    String clash =
        edges()
            .streams()
            .shuffle(
                parts, block -> letters(IdSpellings.byValue(block.ids(), parts), VertexIds::size))
            .map(letters -> IdSpellings.clash(letters.stream().map(Letter::content).toList()))
            .reduce((first, second) -> first.isEmpty() ? second : first);
    if (!clash.isEmpty()) {
      close();
      throw new BadInputException(clash);
    }
  }

  private static List<Letter<NamedEdges>> route(NamedEdges rows, int blocks, boolean negated) {
    return letters(new BlockGrid(blocks).route(rows, negated), NamedEdges::size);
  }

  private static <T> List<Letter<T>> letters(List<T> packets, ToIntFunction<T> size) {
    return IntStream.range(0, packets.size())
        .filter(b -> size.applyAsInt(packets.get(b)) > 0)
        .mapToObj(b -> new Letter<>(b, packets.get(b)))
        .toList();
  }

  /** A function of the input alone, so that the result does not depend on the cluster. */
  static int defaultPartitions(long rows) {
    long blocks =
        LongStream.of(
                Math.min(4, rows / LEAST_BLOCK_ROWS),
                Math.round(Math.sqrt((double) rows / ROWS_OF_ONE_BLOCK)),
                (rows + LARGEST_USUAL_BLOCK - 1) / LARGEST_USUAL_BLOCK)
            .max()
            .orElseThrow();
    return (int) (blocks <= 1 ? 1 : blocks + blocks % 2);
  }

  public Shards<NamedEdges> edges() {
    return merged.map(RowMerge.Merged::edges);
  }

  /** The unit in which to hold the weights. */
  public WeightUnit unit() {
    if (reading.count(Tally.Count.EXTREME_WEIGHTS) == 0) {
      return WeightUnit.ONE;
    }
    WeightUnit.ONE.restoreTotal(counts.weight());
    double[] range =
        edges()
            .map(
                block -> {
                  DoubleSummaryStatistics weights =
                      Arrays.stream(block.rows().storedWeights())
                          .limit(block.size())
                          .summaryStatistics();
                  return new double[] {weights.getMin(), weights.getMax()};
                })
            .reduce(
                (one, other) ->
                    new double[] {Math.min(one[0], other[0]), Math.max(one[1], other[1])});
    return WeightUnit.between(range[0], range[1]);
  }

  /** Says what was detected, and warns of what was doubtful. */
  public void announce() {
    // Only a Laplacian is held to its number of vertices, each of which needs a diagonal entry.
    long vertices = reading.isLaplacian() ? Numbering.count(edges().map(NamedEdges::ids)) : 0;
    Progress progress = merged.workspace().progress();
    List<String> warnings = reading.review(counts, vertices);
    if (!reading.description().isEmpty()) {
      progress.say("detected " + reading.description());
    }
    warnings.forEach(progress::warn);
  }

  public EdgeTable requireEdges() {
    if (counts.edges() == 0) {
      BadInputException.require(
          reading.count(Tally.Count.DOUBTFUL_COMMENTS) == 0,
          "the graph is empty, as all its lines are comments: if ids start with # or %, give"
              + " --comments none");
      throw new BadInputException(
          Words.format(
              "the graph is empty: it needs at least one edge of positive weight between two"
                  + " vertices (dropped: %s, %s, %s)",
              Words.count(reading.selfLoops(), "self-loop"),
              Words.count(reading.count(Tally.Count.ZERO_WEIGHTS), "zero weight"),
              Words.count(reading.skipped(), "bad row")));
    }
    return this;
  }

  @Override
  public void close() {
    merged.close();
  }
}
