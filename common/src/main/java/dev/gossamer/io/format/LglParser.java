package dev.gossamer.io.format;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.ids.End;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.Match;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.line.ColumnValues;
import dev.gossamer.io.line.ColumnValues.Kind;
import dev.gossamer.io.line.FileHead;
import dev.gossamer.io.line.LineFields;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.line.Preview;
import dev.gossamer.io.row.Direction;
import dev.gossamer.io.row.RowCollector;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** LGL: a vertex behind {@code #}, then a line for each neighbour, perhaps with a weight. */
public final class LglParser extends LineParser {
  private static final Pattern VERTEX = Pattern.compile("\\s*#\\s*(\\S+)\\s*");

  private final LineFields fields = new LineFields(LineFields.BLANKS);
  private final WeightSyntax syntax;
  private String vertex = "";

  /**
   * LGL's vertices look like comments of one word, and its neighbours with their weights like
   * edges. Where the neighbours and the weights are all integers, the text is ambiguous.
   *
   * <pre>
   * # ann
   * bob 0.5
   * </pre>
   */
  public static Match match(Preview preview) {
    FileHead head = preview.head();
    int firstLine = head.skipComments(0, "");
    if (head.options.comments != null
        || !VERTEX.matcher(head.line(firstLine)).matches()
        || !preview.rows().stream().allMatch(LglParser::couldBeNeighbour)) {
      return Match.NO;
    }
    List<String> comments =
        IntStream.range(0, preview.lastIndex())
            .mapToObj(head::line)
            .filter(line -> line.strip().startsWith("#"))
            .toList();
    if (!comments.stream().allMatch(VERTEX.asMatchPredicate())) {
      return Match.NO;
    }
    ColumnValues vertices =
        new ColumnValues(
            comments.stream().map(line -> List.of(line.strip().substring(1).strip())).toList(), 0);
    ColumnValues neighbours = new ColumnValues(preview.rows(), 0);
    Kind weights = new ColumnValues(preview.rows(), 1).kind;
    boolean betweenRows = comments.size() > preview.indices().get(0) - firstLine;
    boolean couldBeEdges = weights == neighbours.kind;
    // "# a / b": rows of one field are no edges.
    if (head.fileName.endsWith(".lgl") || weights == Kind.EMPTY) {
      return Match.YES;
    }
    // "# edges / 1 2": the comment is a title, unlike the ids. "# 5 / 1 2 / 1 3": a neighbour
    // repeats.
    boolean title =
        vertices.kind != neighbours.kind
            || !(betweenRows || vertices.isWhole() || weights == Kind.FRACTIONS);
    if (title || (!betweenRows && couldBeEdges && !neighbours.isUnique())) {
      return Match.NO;
    }
    // "# 1 / 2 0.5 / # 2 / 3 0.5": a neighbour comes back as a vertex.
    if (betweenRows && vertices.overlaps(neighbours) && !couldBeEdges) {
      return Match.YES;
    }
    return new AmbiguousInput(
            "its comments, such as " + Strings.excerpt(comments.get(0)) + ", could be vertices")
        .or("LGL, with a neighbour and a weight on each line", InputFormat.LGL.asOption())
        .orAnEdgeList()
        .toMatch();
  }

  private static boolean couldBeNeighbour(List<String> row) {
    return row.size() < 2 || (row.size() == 2 && WeightSyntax.isNumber(row.get(1)));
  }

  public LglParser(FileHead head) {
    super(head, head.options.unweighted ? "LGL, unweighted" : "LGL, weight 1 where absent");
    layout.direction = Direction.UNDIRECTED;
    splittable = false;
    syntax = WeightSyntax.of(options.decimal);
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    if (line.startsWithOneOf("#", LineFields.BLANKS)) {
      Matcher head = VERTEX.matcher(line.text());
      require(head.matches(), "in LGL, # must be followed by one vertex");
      vertex = head.group(1);
      return;
    }
    fields.split(line);
    if (fields.count() > 2) {
      throw new BadRowException("a row must be a neighbour and at most a weight");
    }
    if (fields.count() > 0) {
      rows.add(
          rows.id(vertex, End.SRC),
          rows.id(fields, 0, End.DST),
          fields.count() == 1 || options.unweighted ? 1 : fields.weight(1, syntax));
    }
  }
}
