package dev.gossamer.text;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** LGL: a vertex behind {@code #}, then a line for each neighbour, perhaps with a weight. */
final class LglParser implements Parser {
  private static final Pattern VERTEX = Pattern.compile("\\s*#\\s*(\\S+)\\s*");

  private final Fields fields = new Fields(Fields.BLANKS);
  private final boolean unweighted;
  private final WeightSyntax syntax;
  private String vertex = "";

  /** Throws where the text could also be pairs of integers between short comments. */
  static boolean recognizes(TopRows sample, boolean namedSo, ReadOptions options) {
    Head head = sample.head();
    if (options.comments != null
        || !VERTEX.matcher(head.line(head.skipComments(0, ""))).matches()
        || sample.rows().stream()
            .anyMatch(
                row -> row.size() > 2 || (row.size() == 2 && !WeightSyntax.isNumber(row.get(1))))) {
      return false;
    }
    int last = sample.indices().get(sample.indices().size() - 1);
    List<String> comments =
        IntStream.range(0, last)
            .mapToObj(head::line)
            .filter(line -> line.strip().startsWith("#"))
            .toList();
    if (!comments.stream().allMatch(VERTEX.asMatchPredicate())) {
      return false;
    }
    List<List<String>> vertices =
        comments.stream().map(line -> List.of(line.strip().substring(1).strip())).toList();
    Cells heads = new Cells(vertices, 0);
    Cells neighbours = new Cells(sample.rows(), 0);
    Cells.Kind weights = new Cells(sample.rows(), 1).kind;
    boolean among = comments.size() > sample.indices().get(0) - head.skipComments(0, "");
    if (namedSo || weights == Cells.Kind.EMPTY) {
      return true;
    }
    if (heads.kind != neighbours.kind
        || !(among || heads.isWhole() || weights == Cells.Kind.FRACTIONS)) {
      return false;
    }
    if (among && heads.shared(neighbours) > 0 && weights != neighbours.kind) {
      return true;
    }
    if (!among && weights == neighbours.kind && !neighbours.isUnique()) {
      return false;
    }
    throw new Question(
            "its comments, such as " + Words.excerpt(comments.get(0)) + ", could be vertices")
        .or("LGL, with a neighbour and a weight on each line", "--format lgl")
        .or("an edge a row", "--format text")
        .refusal();
  }

  LglParser(ReadOptions options) {
    unweighted = options.unweighted;
    syntax = WeightSyntax.of(options.decimal, List.of(), false);
  }

  @Override
  public Layout layout() {
    return Layout.of("LGL, " + (unweighted ? "unweighted" : "weight 1 where absent"))
        .symmetric(true);
  }

  @Override
  public boolean canStartAfter(long rowsBefore) {
    return false;
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    if (line.startsWithOneOf("#", Fields.BLANKS)) {
      Matcher head = VERTEX.matcher(line.text());
      BadInputException.require(head.matches(), "in LGL, # must be followed by one vertex");
      vertex = head.group(1);
      return;
    }
    fields.cut(line);
    if (fields.count() > 2) {
      throw new BadRow("a row must be a neighbour and at most a weight");
    }
    if (fields.count() > 0) {
      rows.add(
          rows.id(vertex, false),
          rows.id(fields, 0, true),
          fields.count() == 1 || unweighted ? 1 : syntax.parse(fields, 1));
    }
  }
}
