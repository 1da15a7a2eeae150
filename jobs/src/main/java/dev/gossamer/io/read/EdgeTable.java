package dev.gossamer.io.read;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.block.WeightUnit;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.graph.Numbering;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.RowMerge;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.row.EndIds;
import dev.gossamer.io.row.EndOverlap;
import dev.gossamer.io.row.GuessCheck;
import dev.gossamer.io.row.ReadResult;
import dev.gossamer.io.row.ReadStats.Count;
import dev.gossamer.io.row.RowBatch;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.Progress;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Partitions;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An input as canonical edge blocks, with their ids but not yet numbered. The rows are parsed and
 * cached, judged as a whole, shuffled once as packed buffers, and merged inside each block.
 *
 * @param lostDirections the rows whose declared directions the edges no longer show
 * @param sparsifiers null unless the input holds folders that Gossamer sparsified
 */
public record EdgeTable(
    Shards<RowMerge.Merged> merged,
    ReadResult reading,
    RowMerge.Counts counts,
    long lostDirections,
    ReportData.@Nullable Sparsifiers sparsifiers)
    implements AutoCloseable {
  /** The ids of an input's ends are compared in at most so many tasks. */
  private static final int MAX_PARTS_OF_IDS = 256;

  /** Parses the rows, judges them as a whole, and builds the blocks. The table may be empty. */
  public static EdgeTable read(EdgeSource source, ReadOptions options, BlockBuilder builder) {
    try (Parsed rows = Parsed.of(source, options, builder.workspace())) {
      return rows.build(builder, rows.reading.rows(), rows.reading.merge());
    }
  }

  /** Cached rows that have been judged, and are not yet in blocks. */
  record Parsed(
      EdgeSource source, ReadOptions options, Partitions<RowBatch> batches, ReadResult reading)
      implements AutoCloseable {
    static Parsed of(EdgeSource source, ReadOptions options, Workspace workspace) {
      Partitions<RowBatch> batches = source.batches(workspace, options).persist("rows");
      List<RowBatch.Summary> parts = summaries(batches);
      ReadResult reading = new ReadResult(parts, options);
      if (reading.mixesLabelsAndNumbers()) {
        batches.close();
        return of(source, options.ignoringLabels(), workspace);
      }
      Supplier<EndOverlap> ends = () -> compareEnds(batches, parts.size());
      GuessCheck.checkSpellings(reading, ends, () -> source.isOwnOutput(workspace, options))
          .ifPresent(workspace.progress()::warn);
      GuessCheck.checkKinds(reading, ends).ifPresent(workspace.progress()::warn);
      return new Parsed(source, options, batches, reading);
    }

    /** Builds as many blocks as a graph of {@code allRows} gets. */
    EdgeTable build(BlockBuilder builder, long allRows, RowMerge merge) {
      boolean negated = reading.isLaplacian();
      Shards<RowMerge.Merged> merged =
          builder.build(
              batches, allRows, (batch, grid) -> grid.route(batch.rows(), negated), merge);
      RowMerge.Counts counts = merged.map(RowMerge.Merged::counts).reduce(RowMerge.Counts::plus);
      GuessCheck.requireRightEnds(
          reading,
          counts,
          other -> reread(source, other, builder.workspace()),
          () -> source.firstRows(builder.workspace(), options));
      return new EdgeTable(
          merged, reading, counts, reading.lostDirections(counts), /* sparsifiers= */ null);
    }

    @Override
    public void close() {
      batches.close();
    }
  }

  private static List<RowBatch.Summary> summaries(Partitions<RowBatch> batches) {
    return batches.flatMap(batch -> Stream.ofNullable(batch.summary()).toList()).collect();
  }

  /** An id may be in any batches, so the ids are shuffled by their values. */
  private static EndOverlap compareEnds(Partitions<RowBatch> batches, int partsOfInput) {
    int parts = Math.max(1, Math.min(partsOfInput, MAX_PARTS_OF_IDS));
    return batches
        .shuffle(parts, batch -> Message.toEach(EndIds.split(batch.rows(), parts), EndIds::size))
        .map(messages -> EndOverlap.of(Message.contents(messages)))
        .reduce(EndOverlap::plus);
  }

  /** Goes back to the source with other options, for the checks of what was guessed. */
  private static GuessCheck.Trial reread(
      EdgeSource source, ReadOptions other, Workspace workspace) {
    try (Partitions<RowBatch> batches =
        source.batches(workspace, other).persist("rows of other columns")) {
      List<RowBatch.Summary> parts = summaries(batches);
      return GuessCheck.Trial.of(compareEnds(batches, parts.size()), parts);
    }
  }

  public Shards<NamedEdges.Packed> packed() {
    return merged.map(RowMerge.Merged::packed);
  }

  public Shards<NamedEdges> edges() {
    return merged.map(RowMerge.Merged::edges);
  }

  /** The unit in which to hold the weights. */
  public WeightUnit chooseUnit() {
    if (reading.count(Count.EXTREME_WEIGHTS) == 0) {
      return WeightUnit.ONE;
    }
    WeightUnit.ONE.restoreTotal(counts.weight());
    Shards<double[]> weights =
        edges().map(block -> block.size() == 0 ? new double[0] : block.rows().storedWeights());
    double least =
        weights
            .map(all -> Arrays.stream(all).reduce(Double.MAX_VALUE, Math::min))
            .reduce(Math::min);
    double greatest = weights.map(all -> Arrays.stream(all).reduce(0, Math::max)).reduce(Math::max);
    return WeightUnit.between(least, greatest);
  }

  /**
   * Refuses what only the merged rows show to be wrong. Then logs what was detected, and any
   * warnings.
   */
  public EdgeTable validateAndLog() {
    // Only a Laplacian is held to its number of vertices, each of which needs a diagonal entry.
    long vertices =
        reading.isLaplacian() ? Numbering.count(packed().map(NamedEdges.Packed::ids)) : 0;
    Progress progress = merged.workspace().progress();
    List<Text> warnings = reading.validateMerged(counts, vertices);
    if (!reading.description().isEmpty()) {
      progress.say("detected " + reading.description());
    }
    warnings.forEach(progress::warn);
    return this;
  }

  public EdgeTable requireEdges() {
    if (counts.edges() == 0) {
      require(
          reading.count(Count.DOUBTFUL_COMMENTS) == 0,
          "the graph is empty, as all its lines are comments: if ids start with # or %%, give %s",
          ReadOptions.COMMENTS.with("none"));
      throw badInput(
          "the graph is empty: it needs at least one edge of positive weight between two"
              + " vertices (dropped: %s, %s, %s)",
          Strings.count(reading.selfLoops(), "self-loop"),
          Strings.count(reading.count(Count.ZERO_WEIGHTS), "zero weight"),
          Strings.count(reading.skipped(), "bad row"));
    }
    return this;
  }

  @Override
  public void close() {
    merged.close();
  }
}
