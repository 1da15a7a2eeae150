package dev.gossamer.answer.given;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.graph.Numbering;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.VertexOptions;
import dev.gossamer.io.read.VertexTable;
import dev.gossamer.io.row.IdSpellings;
import dev.gossamer.io.table.VertexRow;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rows of a {@link VertexTable}, matched with the vertices of a graph.
 *
 * @param chunks for each chunk of ids, the rows that belong there
 * @param isolatedCount how many vertices without edges have a row
 */
record VertexValues(Shards<VertexValues.Matched> chunks, long isolatedCount)
    implements AutoCloseable {
  /** Some rows, each as the position of its vertex among {@code ids} and its value. */
  record Rows(VertexIds ids, int[] positions, List<String> values) implements Serializable {
    /** Some rows, with a table of their own ids. */
    static Rows of(List<VertexRow> rows) {
      VertexIds ids = VertexIds.of(rows.stream().map(VertexRow::id).toList());
      return new Rows(
          ids,
          rows.stream().mapToInt(row -> ids.positionOf(row.id())).toArray(),
          rows.stream().map(VertexRow::value).toList());
    }

    /** The cells of a vertex's row in an answer: its id, perhaps its side, and some values. */
    List<String> cells(int vertex, boolean bipartite, String... more) {
      List<String> cells = new ArrayList<>(List.of(ids.text(vertex)));
      if (bipartite) {
        cells.add(ids.isSecondSide(vertex) ? "dst" : "src");
      }
      cells.addAll(List.of(more));
      return cells;
    }
  }

  /**
   * The rows that reached a chunk.
   *
   * @param connected those of the chunk's vertices
   * @param isolated those of vertices without edges
   * @param strays those whose ids are no vertices
   * @param headers the ids of lines that looked like a header, but are of a vertex
   */
  record Matched(Rows connected, Rows isolated, Rows strays, List<String> headers)
      implements Serializable {
    /** The values of all the rows that have a vertex. */
    Stream<String> values() {
      return Stream.concat(connected.values.stream(), isolated.values.stream());
    }
  }

  /** What the driver learns of the chunks. An example is empty if there is none. */
  private record Tally(long rows, long isolated, long strayIds, String stray, String header)
      implements Serializable {
    static Tally of(Matched chunk) {
      VertexIds strays = chunk.strays.ids;
      return new Tally(
          chunk.values().count(),
          chunk.isolated.ids.size(),
          strays.size(),
          strays.size() == 0 ? "" : strays.text(0),
          chunk.headers.stream().findFirst().orElse(""));
    }

    Tally plus(Tally other) {
      return new Tally(
          rows + other.rows,
          isolated + other.isolated,
          strayIds + other.strayIds,
          stray.isEmpty() ? other.stray : stray,
          header.isEmpty() ? other.header : header);
    }
  }

  /**
   * Sends each row to the chunk in which its id would be, with that id spelled as the graph's are.
   *
   * @param numbers whether every spelling of a number stands for it
   * @param floats whether 20.0 stands for 20
   */
  private record Router(Text flag, int chunks, boolean bipartite, boolean numbers, boolean floats)
      implements Serializable {
    Shards<List<Message<List<VertexRow>>>> send(VertexTable table, Shards<VertexIds> ids) {
      return table.read(ids.workspace()).shuffle(chunks, this::route);
    }

    private List<Message<List<VertexRow>>> route(List<VertexRow> batch) {
      List<VertexRow> rows = batch.stream().filter(this::hasVertex).map(this::respelled).toList();
      Rows named = Rows.of(rows);
      List<List<VertexRow>> parts =
          Stream.<List<VertexRow>>generate(ArrayList::new).limit(chunks).toList();
      int[] chunkOf = Numbering.chunksOf(named.ids, chunks);
      for (int i = 0; i < rows.size(); i++) {
        parts.get(chunkOf[named.positions[i]]).add(rows.get(i));
      }
      return Message.toEach(parts, List::size);
    }

    private VertexRow respelled(VertexRow row) {
      boolean asNumber = numbers || (floats && IdSpellings.isFloat(row.id()));
      String id = Objects.toString(asNumber ? IdSpellings.valueOf(row.id()) : null, row.id());
      return row.withId(bipartite && row.side().equals("dst") ? VertexIds.SECOND_SIDE + id : id);
    }

    /** Whether a row names a vertex. One that should do so and does not is refused. */
    private boolean hasVertex(VertexRow row) {
      boolean hasSide = !bipartite || row.side().equals("src") || row.side().equals("dst");
      if (row.kind() == VertexRow.Kind.ROW) {
        require(
            !row.id().isEmpty() || row.value().isEmpty(),
            "%s has a row without an id, beside %s",
            flag,
            Strings.excerpt(row.value()));
        require(
            row.id().isEmpty() || hasSide,
            "in a bipartite graph the id %s may be of either side: give %s a header, and a column"
                + " named side that holds src or dst",
            Strings.excerpt(row.id()),
            flag);
      }
      return !row.id().isEmpty() && hasSide;
    }
  }

  /** Reads a table. It warns of ids that the graph lacks, and refuses a table that has no other. */
  static VertexValues read(VertexTable table, NamedLaplacian graph, GraphDefinition definition) {
    VertexOptions options = table.options();
    Shards<VertexIds> ids = graph.numbering().chunks();
    ReadOptions.Ids compared = definition.input().options().ids;
    boolean integers = graph.numbering().kinds().texts() == 0;
    Router router =
        new Router(
            options.flag(),
            ids.count(),
            definition.isBipartite(),
            compared == ReadOptions.Ids.NUMBERS,
            integers && (compared == null || table.hasFloatIds()));
    Shards<List<Message<List<VertexRow>>>> rows = router.send(table, ids);
    Shards<Matched> chunks =
        table
            .ofVertices()
            .map(vertices -> rows.zip(ids, router.send(vertices, ids), VertexValues::match))
            .orElseGet(() -> rows.zip(ids, (messages, own) -> match(messages, own, List.of())))
            .persist("given vertices");
    Tally tally = chunks.map(Tally::of).reduce(Tally::plus);
    require(tally.rows + tally.strayIds > 0, "%s has no rows: it needs one", options.flag());
    if (tally.strayIds > 0) {
      String strays =
          Strings.format(
              "%s that the graph lacks, such as %s",
              Strings.count(tally.strayIds, "id"), Strings.excerpt(tally.stray));
      // The graph may spell a number otherwise only if one of the two has it as a name.
      boolean spelled =
          !router.numbers
              && IdSpellings.valueOf(tally.stray) != null
              && !(integers && VertexIds.isInteger(tally.stray));
      Text advice =
          spelled
              ? Text.of(
                  ". If 7, 07 and 7.0 are one vertex, give %s",
                  ReadOptions.IDS.with(ReadOptions.Ids.NUMBERS))
              : Text.EMPTY;
      require(
          tally.rows > 0,
          "%s has no id of the graph: it has %s%s. If the ids are in another column, give %s",
          options.flag(),
          strays,
          advice,
          VertexOptions.ID_COL);
      // From one run to the next, it is normal that vertices vanish.
      if (!options.content.isEarlierResult()) {
        graph
            .progress()
            .warn("%s has %s; such rows are left out%s", options.flag(), strays, advice);
      }
    }
    if (!tally.header.isEmpty()) {
      graph
          .progress()
          .warn(
              "%s starts with a line that could be a header, and is read as the row of the vertex"
                  + " %s. If it is a header, give %s",
              options.flag(),
              Strings.excerpt(tally.header),
              VertexOptions.ID_COL.with(tally.header, Strings.excerpt(tally.header)));
    }
    return new VertexValues(chunks, tally.isolated);
  }

  /** {@code vertices} are those that the graph has even if no edge does. */
  private static Matched match(
      List<Message<List<VertexRow>>> rows, VertexIds ids, List<Message<List<VertexRow>>> vertices) {
    Set<String> allowed = contents(vertices).map(VertexRow::id).collect(Collectors.toSet());
    IntArrayList positions = new IntArrayList();
    List<String> values = new ArrayList<>();
    List<VertexRow> isolated = new ArrayList<>();
    List<VertexRow> strays = new ArrayList<>();
    List<String> headers = new ArrayList<>();
    for (VertexRow row : contents(rows).toList()) {
      int position = ids.positionOf(row.id());
      boolean isVertex = position >= 0 || allowed.contains(row.id());
      if (position >= 0) {
        positions.add(position);
        values.add(row.value());
      } else if (isVertex || row.kind() == VertexRow.Kind.ROW) {
        (isVertex ? isolated : strays).add(row);
      }
      if (isVertex && row.kind() == VertexRow.Kind.HEADER) {
        headers.add(row.id());
      }
    }
    Rows connected = new Rows(ids, positions.toIntArray(), values);
    return new Matched(connected, Rows.of(isolated), Rows.of(strays), headers);
  }

  private static Stream<VertexRow> contents(List<Message<List<VertexRow>>> messages) {
    return Message.contents(messages).stream().flatMap(List::stream);
  }

  /** Brings the rows of the vertices without edges to the driver. */
  List<Rows> isolated() {
    return isolatedCount > 0 ? chunks.map(Matched::isolated).collect() : List.of();
  }

  @Override
  public void close() {
    chunks.close();
  }
}
