package dev.gossamer.text;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * DIMACS: a {@code p} line, then arcs ({@code a}) or edges ({@code e}), with or without weights.
 */
final class DimacsParser implements Parser {
  private static final Pattern PROBLEM =
      Pattern.compile("\\s*p\\s+([a-zA-Z]+)\\s+(\\d{1,18})\\s+(\\d{1,18})\\s*");

  private final Fields fields = new Fields(Fields.BLANKS);
  private final boolean unweighted;
  private final long vertices;
  private final Layout layout;

  static boolean recognizes(Head head) {
    return PROBLEM.matcher(head.line(problemLine(head))).matches();
  }

  private static int problemLine(Head head) {
    int at = 0;
    while (at < 10_000
        && head.has(at)
        && head.line(at).strip().matches("(c([\\s\\p{Punct}].*)?)?")) {
      at++;
    }
    return at;
  }

  DimacsParser(Head head, ReadOptions options) {
    int at = problemLine(head);
    Matcher problem = PROBLEM.matcher(head.line(at));
    if (!problem.matches()) {
      throw new BadInputException(
          "line "
              + (at + 1)
              + " should be 'p KIND VERTICES EDGES', but is "
              + Words.excerpt(head.line(at)));
    }
    unweighted = options.unweighted;
    vertices = Long.parseLong(problem.group(2));
    // Colouring files count an edge once or twice as they please, so only arcs are held to the
    // count.
    boolean arcs = List.of("sp", "max").contains(problem.group(1));
    layout =
        Layout.of("DIMACS")
            .declaring(arcs ? Long.parseLong(problem.group(3)) : -1)
            .startingAt(head.offset(at + 1));
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    if (line.start() < line.end() && line.bytes()[line.start()] == 'c') {
      return;
    }
    fields.cut(line);
    if (fields.count() == 0 || fields.startsWith('c') || fields.startsWith('n')) {
      return;
    }
    rows.tally().add(Tally.Count.ENTRIES);
    if (!(fields.startsWith('a') || fields.startsWith('e')) || fields.count() > 4) {
      throw new BadRow("a row must be 'a' or 'e', two vertices and at most a weight");
    }
    rows.declareUndirected(fields.startsWith('e'));
    double weight =
        unweighted
            ? 1
            : fields.count() == 4
                ? WeightSyntax.PLAIN.parse(fields, 3)
                : layout.entries() < 0 ? 1 : rows.emptyWeight();
    rows.add(
        rows.id(fields.vertexNumber(1, vertices), false),
        rows.id(fields.vertexNumber(2, vertices), true),
        weight);
  }
}
