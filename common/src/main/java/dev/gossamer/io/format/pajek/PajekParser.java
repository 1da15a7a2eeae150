package dev.gossamer.io.format.pajek;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.ids.End;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.Match;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.format.LineParser;
import dev.gossamer.io.line.FileHead;
import dev.gossamer.io.line.LineFields;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.row.Direction;
import dev.gossamer.io.row.FileLayout;
import dev.gossamer.io.row.ReadStats.Count;
import dev.gossamer.io.row.RowCollector;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Pajek: vertices, whose labels become the ids, then edges or arcs as pairs, lists or a matrix. */
public final class PajekParser extends LineParser {
  private enum Section {
    OTHER,
    VERTICES,
    PAIRS,
    LISTS,
    MATRIX
  }

  private static final Pattern RELATION = Pattern.compile("\\d++\\s*+:");

  private final LineFields fields = new LineFields(LineFields.BLANKS);
  private final Map<Long, String> labels;
  private Section section = Section.OTHER;
  private long vertices = -1;

  /** In a two-mode network, the number of vertices of the first mode. */
  private long firstMode;

  private long matrixRow;

  /**
   * A Pajek file starts with a keyword. This takes the first line that is no comment, in lower
   * case.
   *
   * <pre>
   * *Vertices 3
   * 1 "ann"
   * </pre>
   */
  public static Match match(String firstLine) {
    return Match.of(firstLine.matches("\\*(vertices|network|description)\\b.*"));
  }

  public PajekParser(FileHead head) {
    super(head, "Pajek");
    layout.spelling = FileLayout.Spelling.FIXED;
    splittable = false;
    require(
        head.line(head.skipComments(0, "%#")).strip().startsWith("*"),
        "a Pajek file starts with *Vertices or *Network");
    PajekLabels found = new PajekLabels(head);
    labels =
        layout.useLabels(!found.byNumber().isEmpty(), found.flaw(), options)
            ? found.byNumber()
            : Map.of();
    layout.parallelEdges = true;
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    String text = line.text().strip();
    if (text.isEmpty() || text.startsWith("%") || text.startsWith("#")) {
      return;
    }
    if (text.regionMatches(true, 0, "*description", 0, 12)) {
      return;
    }
    // A row may start with the number of its relation. All relations count.
    Matcher relation = RELATION.matcher(text);
    if (section != Section.VERTICES && relation.lookingAt()) {
      byte[] rest = text.substring(relation.end()).getBytes(StandardCharsets.UTF_8);
      fields.split(rest, 0, rest.length);
    } else {
      fields.split(line);
    }
    if (fields.startsWith('*')) {
      String keyword = fields.text(0).toLowerCase(Locale.ROOT).replaceFirst(":.*", "");
      enter(keyword);
      rows.declare(Direction.of(!keyword.startsWith("*edges")));
      // Lists of neighbours may well give an edge at both of its ends.
      layout.parallelEdges &= section != Section.LISTS;
      return;
    }
    switch (section) {
      case VERTICES -> checkVertex(rows);
      case PAIRS -> {
        boolean weighted = fields.count() > 2 && !fields.text(2).matches("[a-z]\\w?");
        add(vertex(0), vertex(1), weighted ? fields.weight(2, WeightSyntax.PLAIN) : 1, rows);
      }
      case LISTS ->
          IntStream.range(1, fields.count()).forEach(i -> add(vertex(0), vertex(i), 1, rows));
      case MATRIX -> {
        if (++matrixRow > vertices || fields.count() != vertices - firstMode) {
          throw new BadRowException("the row does not fit a matrix over " + vertices + " vertices");
        }
        for (int i = 0; i < fields.count(); i++) {
          add(matrixRow, firstMode + i + 1, fields.weight(i, WeightSyntax.PLAIN), rows);
        }
      }
      case OTHER -> {}
    }
  }

  private long vertex(int field) {
    return fields.vertexNumber(field, vertices);
  }

  private void enter(String keyword) {
    matrixRow = 0;
    Section before = section;
    section =
        switch (keyword) {
          case "*vertices" -> Section.VERTICES;
          case "*edges", "*arcs" -> Section.PAIRS;
          case "*edgeslist", "*arcslist" -> Section.LISTS;
          case "*matrix" -> Section.MATRIX;
          case "*network", "*partition", "*vector", "*permutation", "*cluster" -> Section.OTHER;
          default -> throw new BadInputException("this section of a Pajek file is unknown");
        };
    require(
        !keyword.equals("*network") || vertices < 0,
        "the file holds several networks: save the one that you mean on its own");
    if (section == Section.VERTICES && vertices >= 0 && before == Section.OTHER) {
      section = Section.OTHER; // The values of a partition or a vector.
    } else if (section == Section.VERTICES) {
      require(vertices < 0 && fields.digits(1) >= 0, "*Vertices must come once, with their number");
      vertices = fields.digits(1);
      firstMode = Math.max(0, fields.digits(2));
    }
  }

  private void checkVertex(RowCollector rows) {
    vertex(0);
    if (!fields.isEmpty(1) && !LineFields.isUtf8(fields.bytes(), fields.start(1), fields.end(1))) {
      rows.stats().add(Count.LEGACY_IDS);
    }
  }

  private void add(long from, long to, double weight, RowCollector rows) {
    boolean sided = options.bipartite && firstMode > 0 && firstMode < vertices;
    if (sided && (from <= firstMode) == (to <= firstMode)) {
      throw BadRowException.withinOneSide();
    }
    boolean reversed = sided && from > firstMode;
    rows.add(
        rows.id(idOf(reversed ? to : from), End.SRC),
        rows.id(idOf(reversed ? from : to), End.DST),
        options.weightOfEntry(weight));
  }

  private String idOf(long number) {
    String label = labels.get(number);
    return label != null ? label : Long.toString(number);
  }
}
