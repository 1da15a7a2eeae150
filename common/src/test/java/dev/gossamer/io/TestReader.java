package dev.gossamer.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.FrontEnd;
import dev.gossamer.error.Text;
import dev.gossamer.ids.BlockGrid;
import dev.gossamer.ids.NamedEdges;
import dev.gossamer.ids.RowMerge;
import dev.gossamer.io.archive.StoredFile;
import dev.gossamer.io.row.EndIds;
import dev.gossamer.io.row.EndOverlap;
import dev.gossamer.io.row.GuessCheck;
import dev.gossamer.io.row.ReadResult;
import dev.gossamer.io.row.RowBatch;
import dev.gossamer.io.split.SplitReader;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Reads bytes as the product does, without Spark: in ranges, judged as a whole, then merged. */
public record TestReader(
    Map<List<String>, Double> edges, List<String> warnings, long lostDirections) {
  private static final Pattern ADVICE =
      Pattern.compile("\\((--[^()]*)\\)(?=, or as |\\. For other|\n|$)");
  private static final Pattern FLAG = Pattern.compile("--([a-z-]+)(?: (?!--)('[^']*'|\\S+))?");

  /** A refusal with the options spelled as on the command line. */
  public static String printed(BadInputException refusal) {
    return refusal.text().render(FrontEnd.COMMAND_LINE);
  }

  /** Asserts that a call is refused as bad input, and goes on to its {@link #printed} message. */
  public static AbstractStringAssert<?> assertThatRefusal(ThrowingCallable call) {
    return assertThat(
        printed(assertThatExceptionOfType(BadInputException.class).isThrownBy(call).actual()));
  }

  /** The flags of each reading that a refusal offers. */
  public static List<List<String>> advice(BadInputException refusal) {
    String message = printed(refusal);
    return ADVICE
        .matcher(message.contains(". Read it as ") ? message : "")
        .results()
        .map(
            reading ->
                FLAG.matcher(reading.group(1))
                    .results()
                    .map(
                        flag ->
                            flag.group(1)
                                + "="
                                + (flag.group(2) == null ? "yes" : flag.group(2).replace("'", "")))
                    .toList())
        .toList();
  }

  public static TestReader read(String text, String... flags) {
    return read("graph", text.getBytes(UTF_8), Integer.MAX_VALUE, flags);
  }

  /** A flag is {@code name=value}. Each edge's ids are sorted, unless the graph is bipartite. */
  public static TestReader read(String name, byte[] file, int rangeBytes, String... flags) {
    ReadOptions options =
        ReadOptions.of(
            Arrays.stream(flags)
                .filter(flag -> !flag.isEmpty())
                .map(flag -> flag.split("=", 2))
                .collect(
                    Collectors.toMap(flag -> flag[0], flag -> flag[1], (first, last) -> last)));
    Map<String, String> folders = new LinkedHashMap<>();
    Pattern.compile("(\\w+)=(\\w+)/")
        .matcher(name)
        .results()
        .forEach(folder -> folders.put(folder.group(1), folder.group(2)));
    StoredFile stored =
        new StoredFile(
            name,
            at -> new ByteArrayInputStream(file, (int) at, file.length),
            file.length,
            folders);
    List<RowBatch> chunks = batches(stored, rangeBytes, options);
    ReadResult reading = new ReadResult(summaries(chunks), options);
    Optional<Text> spellings =
        GuessCheck.checkSpellings(reading, () -> compareEnds(chunks), () -> false);
    RowMerge.Merged merged =
        reading
            .merge()
            .merge(
                chunks.stream()
                    .map(
                        batch -> new BlockGrid(1).route(batch.rows(), reading.isLaplacian()).get(0))
                    .toList());
    NamedEdges found = merged.edges();
    GuessCheck.requireRightEnds(
        reading,
        merged.counts(),
        other -> {
          List<RowBatch> again = batches(stored, rangeBytes, other);
          return GuessCheck.Trial.of(compareEnds(again), summaries(again));
        },
        () -> Uncheck.get(new SplitReader(stored, ByteRange.WHOLE, options)::firstRows));
    Map<List<String>, Double> edges = new HashMap<>();
    for (int e = 0; e < found.size(); e++) {
      edges.put(
          Stream.of(found.rows().tails()[e], found.rows().heads()[e])
              .map(v -> (found.ids().isSecondSide(v) ? "~" : "") + found.ids().text(v))
              .sorted()
              .toList(),
          found.rows().weight(e));
    }
    List<Text> warnings =
        new ArrayList<>(reading.validateMerged(merged.counts(), found.ids().size()));
    spellings.ifPresent(warnings::add);
    return new TestReader(
        edges,
        warnings.stream().map(text -> text.render(FrontEnd.COMMAND_LINE)).toList(),
        reading.lostDirections(merged.counts()));
  }

  /** The edges as {@code a-b:1.0 b-c:2.0}, sorted. The second side's ids start with a tilde. */
  public String spelled() {
    return edges.entrySet().stream()
        .map(edge -> String.join("-", edge.getKey()) + ":" + edge.getValue())
        .sorted()
        .collect(Collectors.joining(" "));
  }

  private static List<RowBatch> batches(StoredFile stored, int rangeBytes, ReadOptions options) {
    List<RowBatch> chunks = new ArrayList<>();
    boolean counted =
        rangeBytes < stored.length()
            && new SplitReader(stored, new ByteRange(0, 0, 0), options).countRows() >= 0;
    for (long start = 0, before = counted ? 0 : -1; start < stored.length(); start += rangeBytes) {
      ByteRange range = new ByteRange(start, start + rangeBytes, before);
      new SplitReader(stored, range, options).forEachRemaining(chunks::add);
      before +=
          counted
              ? new SplitReader(stored, new ByteRange(start, range.end(), -1), options).countRows()
              : 0;
    }
    return chunks;
  }

  private static List<RowBatch.Summary> summaries(List<RowBatch> chunks) {
    return chunks.stream().map(RowBatch::summary).filter(Objects::nonNull).toList();
  }

  private static EndOverlap compareEnds(List<RowBatch> chunks) {
    List<List<EndIds>> pieces =
        chunks.stream().map(batch -> EndIds.split(batch.rows(), 3)).toList();
    return IntStream.range(0, 3)
        .mapToObj(part -> EndOverlap.of(pieces.stream().map(each -> each.get(part)).toList()))
        .reduce(EndOverlap::plus)
        .orElseThrow();
  }
}
