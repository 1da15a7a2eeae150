package dev.gossamer.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.error.BadInputException;
import dev.gossamer.io.TestReader;
import dev.gossamer.io.archive.Packers;
import dev.gossamer.io.document.NpzWriter;
import dev.gossamer.truth.TestGraph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * A random graph, saved in a random layout, is read as that graph or refused, and never as another.
 * Some answer to a question leads to the graph, and a layout that is plain is not asked about.
 */
class TableLayoutTest {
  private static final int MAX_QUESTIONS = 3;

  private enum Kind {
    PLAIN,
    PLAIN_WITH_TIME,
    HEADER,
    COMMENTED_HEADER,
    NUMBERED_HEADER,
    HALF_KNOWN_HEADER,
    COUNTS,
    NUMBER_FIRST,
    TIME_FIRST,
    TIME_THIRD,
    RELATION_BETWEEN,
    WEIGHT_BETWEEN,
    FLOAT_IDS,
    ROW_NAMES,
    MATRIX,
    LABELLED_MATRIX,
    HEADED_MATRIX,
    ADJACENCY,
    EDGE_INDEX,
    LGL,
    TGF,
    DICTIONARIES,
    GRAPHML,
    GML,
    RECORDS,
    NODE_LINK,
    NPZ
  }

  private static final Set<Kind> UNWEIGHTED =
      Set.of(
          Kind.HALF_KNOWN_HEADER,
          Kind.TIME_FIRST,
          Kind.TIME_THIRD,
          Kind.RELATION_BETWEEN,
          Kind.ADJACENCY,
          Kind.TGF);
  private static final Set<Kind> FROM_ZERO = Set.of(Kind.COUNTS, Kind.MATRIX, Kind.NPZ);
  private static final Set<Kind> NUMBERED = Set.of(Kind.FLOAT_IDS, Kind.TIME_FIRST);
  private static final Set<Kind> NEVER_ASKED =
      Set.of(
          Kind.PLAIN,
          Kind.PLAIN_WITH_TIME,
          Kind.HEADER,
          Kind.MATRIX,
          Kind.LABELLED_MATRIX,
          Kind.HEADED_MATRIX,
          Kind.DICTIONARIES,
          Kind.GRAPHML,
          Kind.GML,
          Kind.RECORDS,
          Kind.NODE_LINK,
          Kind.NPZ);

  private record Edge(int number, String src, String dst, String weight) {
    long time() {
      return 1_600_000_007L + 977L * number;
    }
  }

  /** One graph, with the choices that all layouts share. */
  private static final class Saved {
    final Kind kind;
    final TestGraph graph = TestGraph.empty();
    final List<String> ids;
    final List<Edge> edges = new ArrayList<>();
    final String delimiter;
    final boolean weighted;

    Saved(Random random) {
      kind = List.of(Kind.values()).get(random.nextInt(Kind.values().length));
      delimiter = List.of(",", "\t", " ", ";").get(random.nextInt(4));
      int order = 7 + random.nextInt(random.nextInt(12) == 0 ? 250 : 20);
      // 0, 1, 2 above ids that count from 0 is an edge for all that anyone can tell.
      int style =
          FROM_ZERO.contains(kind)
              ? 0
              : kind == Kind.HALF_KNOWN_HEADER
                  ? 3
                  : kind == Kind.NUMBERED_HEADER
                      ? 3 - random.nextInt(delimiter.equals(" ") ? 1 : 2)
                      : random.nextInt(NUMBERED.contains(kind) ? 3 : 4);
      ids =
          IntStream.range(0, order)
              .mapToObj(
                  v ->
                      List.of(
                              "" + v,
                              "" + (v + 1),
                              "" + (1000 + 37 * v),
                              "k" + Integer.toString(v, 26))
                          .get(style))
              .toList();
      weighted =
          !UNWEIGHTED.contains(kind)
              && (kind == Kind.PLAIN_WITH_TIME
                  || kind == Kind.WEIGHT_BETWEEN
                  || kind == Kind.COMMENTED_HEADER
                  || random.nextInt(3) > 0);
      boolean whole = kind != Kind.WEIGHT_BETWEEN && random.nextBoolean();
      double density = Math.min(0.9, (2.0 + random.nextInt(8)) / order);
      List<int[]> pairs = new ArrayList<>();
      for (int u = 0; u < order; u++) {
        for (int v = u + 1; v < order; v++) {
          if (v == u + 1 || (u == 0 && v == order - 1) || random.nextDouble() < density) {
            pairs.add(new int[] {u, v});
          }
        }
      }
      if (random.nextBoolean()) {
        Collections.shuffle(pairs, random);
      }
      for (int[] pair : pairs) {
        String weight =
            !weighted
                ? "1"
                : (1 + random.nextInt(9)) + (whole ? "" : "." + (1 + random.nextInt(9)));
        graph.add(pair[0], pair[1], Double.parseDouble(weight));
        edges.add(new Edge(edges.size(), ids.get(pair[0]), ids.get(pair[1]), weight));
      }
    }

    Map<List<String>, Double> expected() {
      return edges.stream()
          .collect(
              Collectors.toMap(
                  edge -> Stream.of(edge.src, edge.dst).sorted().toList(),
                  edge -> Double.parseDouble(edge.weight)));
    }

    /** With the delimiter for each bar. What stands between tildes is there only with weights. */
    private String line(String text) {
      return text.replaceAll("~([^~]*)~", weighted ? "$1" : "").replace("|", delimiter) + "\n";
    }

    private <T> String lines(List<T> items, Function<T, String> text) {
      return items.stream().map(text).map(this::line).collect(Collectors.joining());
    }

    private String rows(Function<Edge, String> text) {
      return lines(edges, text);
    }

    private String plain() {
      return rows(e -> e.src + "|" + e.dst + "~|" + e.weight + "~");
    }

    private String cells(String id) {
      int u = ids.indexOf(id);
      return IntStream.range(0, ids.size())
          .mapToObj(v -> Double.toString(graph.weight(u, v)).replaceFirst("\\.0$", ""))
          .collect(Collectors.joining("|"));
    }

    private String each(Function<Edge, String> text, String between) {
      return edges.stream().map(text).collect(Collectors.joining(between));
    }

    private String from(String id, Function<Edge, String> text) {
      return edges.stream().filter(e -> e.src.equals(id)).map(text).collect(Collectors.joining());
    }

    private String records() {
      return each(
          e ->
              "{\"source\":\""
                  + e.src
                  + "\",\"target\":\""
                  + e.dst
                  + "\"~,\"weight\":"
                  + e.weight
                  + "~}",
          ",");
    }

    byte[] bytes() {
      return kind == Kind.NPZ ? NpzWriter.of("csr", "<f8", graph) : text().getBytes(UTF_8);
    }

    String text() {
      return switch (kind) {
        case PLAIN, NPZ -> plain();
        case PLAIN_WITH_TIME -> rows(e -> e.src + "|" + e.dst + "|" + e.weight + "|" + e.time());
        case HEADER -> line("node1|node2~|weight~") + plain();
        case COMMENTED_HEADER ->
            line("# u|v|time|weight")
                + rows(e -> e.src + "|" + e.dst + "|" + e.number + "|" + e.weight);
        case NUMBERED_HEADER -> line("0|1~|2~") + plain();
        case HALF_KNOWN_HEADER -> line("Driver|Target") + plain();
        case COUNTS -> line(ids.size() + "|" + edges.size()) + plain();
        case NUMBER_FIRST ->
            rows(e -> e.number + "|" + e.src + "|" + e.dst + "~|" + e.weight + "~");
        case TIME_FIRST -> rows(e -> e.time() + "|" + e.src + "|" + e.dst);
        case TIME_THIRD -> rows(e -> e.src + "|" + e.dst + "|" + e.time());
        case RELATION_BETWEEN -> rows(e -> e.src + (e.number % 3 == 0 ? "|pp|" : "|pd|") + e.dst);
        case WEIGHT_BETWEEN -> rows(e -> e.src + "|" + e.weight + "|" + e.dst);
        case FLOAT_IDS ->
            line("src|dst~|weight~") + rows(e -> e.src + "|" + e.dst + ".0~|" + e.weight + "~");
        case ROW_NAMES ->
            line("\"V1\"|\"V2\"~|\"V3\"~")
                + rows(
                    e ->
                        "\""
                            + (e.number + 1)
                            + "\"|"
                            + e.src
                            + "|"
                            + e.dst
                            + "~|"
                            + e.weight
                            + "~");
        case MATRIX -> lines(ids, this::cells);
        case LABELLED_MATRIX ->
            line("|" + String.join("|", ids)) + lines(ids, id -> id + "|" + cells(id));
        case HEADED_MATRIX -> line(String.join("|", ids)) + lines(ids, this::cells);
        case ADJACENCY -> lines(ids, id -> id + from(id, e -> "|" + e.dst));
        case EDGE_INDEX ->
            line(each(Edge::src, "|"))
                + line(each(Edge::dst, "|") + "~\n" + each(Edge::weight, "|") + "~");
        case LGL ->
            lines(ids, id -> "# " + id + from(id, e -> "\n" + e.dst + "~ " + e.weight + "~"));
        case TGF -> lines(ids, id -> id + " the " + id) + "#\n" + rows(e -> e.src + " " + e.dst);
        case DICTIONARIES ->
            rows(e -> e.src + "|" + e.dst + "|{~'weight': " + e.weight + ", ~'kind': 'x'}");
        case GRAPHML ->
            line("<graphml><key id='w' attr.name='weight'/><graph>")
                + rows(
                    e ->
                        "<edge source='"
                            + e.src
                            + "' target='"
                            + e.dst
                            + "'>~<data key='w'>"
                            + e.weight
                            + "</data>~</edge>")
                + "</graph></graphml>";
        case GML ->
            "graph [\n"
                + lines(ids, id -> "node [ id " + ids.indexOf(id) + " label \"" + id + "\" ]")
                + rows(
                    e ->
                        "edge [ source "
                            + ids.indexOf(e.src)
                            + " target "
                            + ids.indexOf(e.dst)
                            + "~ weight "
                            + e.weight
                            + "~ ]")
                + "]";
        case RECORDS -> line("[" + records() + "]");
        case NODE_LINK -> line("{\"nodes\":[],\"links\":[" + records() + "]}");
      };
    }
  }

  @Property(tries = 1500, seed = "17", shrinking = ShrinkingMode.OFF)
  void isTheSameGraphOrAQuestion(@ForAll long seed) {
    Random random = new Random(seed);
    Saved saved = new Saved(random);
    byte[] file =
        random.nextInt(10) == 0
            ? Packers.pack(
                List.of("gz", "zstd", "zip", "tar").get(random.nextInt(4)), saved.bytes())
            : saved.bytes();
    int range = 1 + file.length / 3 + random.nextInt(file.length);
    String shown =
        saved.kind + "\n" + saved.text().substring(0, Math.min(600, saved.text().length()));
    try {
      assertThat(TestReader.read("graph", file, range).edges().equals(saved.expected()))
          .as("another graph from %s", shown)
          .isTrue();
    } catch (BadInputException question) {
      assertThat(saved.kind)
          .as("%s for %s", TestReader.printed(question), shown)
          .isNotIn(NEVER_ASKED);
      assertThat(leadsTo(saved.expected(), file, range, List.of(), MAX_QUESTIONS))
          .as("%s for %s", TestReader.printed(question), shown)
          .isTrue();
    }
  }

  private static boolean leadsTo(
      Map<List<String>, Double> graph, byte[] file, int range, List<String> flags, int questions) {
    try {
      return TestReader.read("graph", file, range, flags.toArray(String[]::new))
          .edges()
          .equals(graph);
    } catch (BadInputException question) {
      return questions > 0
          && TestReader.advice(question).stream()
              .anyMatch(
                  more ->
                      leadsTo(
                          graph,
                          file,
                          range,
                          Stream.concat(flags.stream(), more.stream()).toList(),
                          questions - 1));
    }
  }
}
