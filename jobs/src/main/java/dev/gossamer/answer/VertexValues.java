package dev.gossamer.answer;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.graph.Numbering;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.VertexTable;
import dev.gossamer.io.row.IdSpellings;
import dev.gossamer.io.table.VertexColumns;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.targetgraph.GraphDefinition;
import dev.gossamer.targetgraph.NamedLaplacian;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rows of a {@link VertexTable}, matched with the vertices of a graph.
 *
 * @param chunks for each chunk of ids, the rows of those that it has
 */
record VertexValues(Shards<VertexValues.Matched> chunks) implements AutoCloseable {
  /**
   * The rows that reached a chunk: the position and the value of each that has a vertex there, and
   * the ids of the others.
   */
  record Matched(VertexIds ids, int[] positions, List<String> values, List<String> unknown)
      implements Serializable {}

  /** Reads a table. It warns of ids that the graph lacks, and refuses a table that has no other. */
  static VertexValues read(
      VertexTable table, String flag, NamedLaplacian graph, GraphDefinition definition) {
    Shards<VertexIds> ids = graph.numbering().chunks();
    int count = ids.count();
    boolean bipartite = definition.isBipartite();
    boolean numbers = definition.input().options().ids == ReadOptions.Ids.NUMBERS;
    Shards<Matched> chunks =
        table
            .read(ids.workspace())
            .shuffle(count, batch -> route(batch, count, bipartite, numbers, flag))
            .zip(ids, (messages, own) -> match(Message.contents(messages), own))
            .persist("rows of " + flag);
    double[] counts =
        chunks.sum(chunk -> new double[] {chunk.positions.length, chunk.unknown.size()});
    String example =
        chunks
            .map(
                chunk ->
                    chunk.unknown.stream()
                        .limit(1)
                        .map(id -> ", such as " + Strings.excerpt(id.replace("\0", "")))
                        .collect(Collectors.joining()))
            .reduce((first, second) -> first.isEmpty() ? second : first);
    String unknown = Strings.count((long) counts[1], "id") + " that the graph lacks" + example;
    require(counts[0] > 0, "%s has no id of the graph: its first column has %s", flag, unknown);
    if (counts[1] > 0) {
      graph.progress().warn("%s has %s; such rows are left out", flag, unknown);
    }
    return new VertexValues(chunks);
  }

  /**
   * Addresses each row to the chunk in which its id would be, with that id spelled as the graph's
   * are.
   */
  private static List<Message<List<VertexColumns.Entry>>> route(
      List<VertexColumns.Entry> batch, int count, boolean bipartite, boolean numbers, String flag) {
    List<List<VertexColumns.Entry>> parts =
        Stream.<List<VertexColumns.Entry>>generate(ArrayList::new).limit(count).toList();
    for (VertexColumns.Entry row : batch) {
      if (row.id().isEmpty()) {
        require(
            row.value().isEmpty(),
            "%s has a row without an id, beside %s",
            flag,
            Strings.excerpt(row.value()));
        continue;
      }
      require(
          !bipartite || row.side().equals("src") || row.side().equals("dst"),
          "in a bipartite graph the id %s may be of either side: give %s a header, and a column"
              + " named side that holds src or dst",
          Strings.excerpt(row.id()),
          flag);
      String id =
          String.valueOf(
              Objects.requireNonNullElse(numbers ? IdSpellings.valueOf(row.id()) : null, row.id()));
      id = bipartite && row.side().equals("dst") ? VertexIds.SECOND_SIDE + id : id;
      parts
          .get(Numbering.chunkOf(VertexIds.of(List.of(id)), 0, count))
          .add(new VertexColumns.Entry(id, "", row.value()));
    }
    return Message.toEach(parts, List::size);
  }

  private static Matched match(List<List<VertexColumns.Entry>> batches, VertexIds ids) {
    IntArrayList positions = new IntArrayList();
    List<String> values = new ArrayList<>();
    Set<String> unknown = new TreeSet<>();
    for (VertexColumns.Entry row : batches.stream().flatMap(List::stream).toList()) {
      int position = ids.positionOf(row.id());
      if (position < 0) {
        unknown.add(row.id());
      } else {
        positions.add(position);
        values.add(row.value());
      }
    }
    return new Matched(ids, positions.toIntArray(), values, List.copyOf(unknown));
  }

  @Override
  public void close() {
    chunks.close();
  }
}
