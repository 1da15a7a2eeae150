package dev.gossamer.io.format;

import dev.gossamer.error.Strings;
import dev.gossamer.ids.End;
import dev.gossamer.ids.RowMerge;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.Columns;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.line.LineFields;
import dev.gossamer.io.line.LineReader;
import dev.gossamer.io.line.Preview;
import dev.gossamer.io.row.ReadStats.Count;
import dev.gossamer.io.row.RowCollector;
import dev.gossamer.io.table.HeaderDetector;
import dev.gossamer.io.table.TableLayout;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Delimited text, an edge a row: SNAP, KONECT, Gephi, Neo4j, R, pandas and spreadsheets. */
public final class TableParser extends LineParser {
  private final String marks;
  private final byte delimiter;
  private final LineFields fields;
  private final TableLayout table;
  private final List<String> header;
  private final Columns columns;
  private final int width;
  private final WeightSyntax syntax;

  /** Another reading, for the message on a row that this one cannot explain. */
  private final String hint;

  /** Gephi's column that says Directed or Undirected, where that matters; else -1. */
  private final int typeColumn;

  private final @Nullable FastRowParser plain;

  public TableParser(Preview preview, TableLayout table, boolean couldBeLists) {
    super(preview.head(), "text " + preview.separators() + ", " + table.describe());
    this.table = table;
    marks = preview.commentMarks();
    delimiter = preview.delimiter();
    fields = new LineFields(delimiter);
    header = table.header();
    columns = table.columns();
    width = table.width();
    List<List<String>> body = preview.from(table.headerRow() + 1);
    List<String> weights = HeaderDetector.cells(body, columns.weight());
    syntax = preview.weightSyntax(weights);
    boolean weighted = width == 3 && columns.equals(new Columns(0, 1, 2));
    boolean usual =
        weighted ? syntax.isPlain() : width == 2 && columns.equals(new Columns(0, 1, -1));
    boolean numbersAreSafe =
        delimiter != '.' && delimiter != '-' && !StringUtils.containsAny(marks, "-0123456789");
    plain = usual && numbersAreSafe ? new FastRowParser(delimiter, weighted) : null;
    Stream<String> keys = table.names().stream().limit(width).map(ColumnNames::key);
    typeColumn =
        options.merge.symmetrize() == RowMerge.Symmetrize.MEAN ? keys.toList().indexOf("type") : -1;
    hint = header.isEmpty() ? hint(preview, couldBeLists, weights) : "";
    layout.description += syntax.comma() == WeightSyntax.Role.DECIMAL ? " with decimal commas" : "";
    // KONECT declares an undirected graph in its first comment.
    layout.symmetric = preview.head().line(0).matches("%\\s*sym\\b.*");
    layout.columns = columns;
    layout.named = !header.isEmpty();
    layout.rowCheck = table.rowCheck();
    layout.dataOffset = table.headerRow() < 0 ? 0 : preview.offsetAfter(table.headerRow());
  }

  private String hint(Preview preview, boolean couldBeLists, List<String> weights) {
    if (couldBeLists) {
      return "; if each line is a vertex and its neighbours, give --format adjlist";
    }
    if (!preview.rows().isEmpty() && preview.rows().get(0).size() == 1) {
      return "; if the first row is a title, give " + preview.skipFlag(0);
    }
    String pattern =
        "; if column %d is no weight, give --unweighted, or name the columns with --src-col,"
            + " --dst-col and --weight-col";
    boolean numeric = weights.isEmpty() || weights.stream().anyMatch(WeightSyntax::isNumber);
    return numeric ? "" : Strings.format(pattern, columns.weight() + 1);
  }

  @Override
  public void parse(LineReader line, RowCollector rows) {
    if ((plain != null && plain.parse(line, rows)) || isComment(line, rows)) {
      return;
    }
    try {
      parseFields(line, rows);
    } catch (BadRowException fault) {
      throw hint.isEmpty() ? fault : new BadRowException(fault.getMessage() + hint);
    }
  }

  private void parseFields(LineReader line, RowCollector rows) {
    fields.split(line);
    if (delimiter == LineFields.BLANKS && fields.count() > width && marks.contains("#")) {
      fields.dropComment(2);
    }
    if (fields.count() == 0 || repeatsHeader()) {
      return;
    }
    if (fields.count() > width
        && (!header.isEmpty() || width <= 3)
        && !(options.unweighted && header.isEmpty())) {
      throw new BadRowException(
          "the row has %s fields where the table has %s; quote a field that holds the delimiter",
          fields.count(), width);
    }
    if (typeColumn >= 0) {
      rows.declareUndirected(
          !fields.isEmpty(typeColumn) && fields.text(typeColumn).equalsIgnoreCase("undirected"));
    }
    int src = id(columns.src(), End.SRC, rows);
    int dst = id(columns.dst(), End.DST, rows);
    rows.add(src, dst, columns.weight() < 0 ? 1 : weight(columns.weight(), rows));
  }

  private double weight(int column, RowCollector rows) {
    if (isInFolder(column)) {
      return syntax.parse(table.folderValues().get(column - width));
    }
    return fields.isEmpty(column) ? rows.emptyWeight() : fields.weight(column, syntax);
  }

  private boolean isInFolder(int column) {
    return column >= width && column - width < table.folderValues().size();
  }

  private int id(int column, End end, RowCollector rows) {
    return isInFolder(column)
        ? rows.id(table.folderValues().get(column - width), end)
        : rows.id(fields, column, end);
  }

  private boolean repeatsHeader() {
    return fields.count() == header.size()
        && fields.digits(columns.src()) < 0
        && fields.text(0).equals(header.get(0))
        && fields.texts().equals(header);
  }

  /**
   * A line such as {@code #java,#scala,3} could be a row. Below a header and with a delimiter that
   * is not blank it is one, as CSV has no comments; either way it is counted for a warning.
   */
  private boolean isComment(LineReader line, RowCollector rows) {
    if (!line.startsWithOneOf(marks, delimiter)) {
      return false;
    }
    List<String> row = LineFields.of(line.text(), delimiter);
    boolean couldBeRow = options.comments == null && fitsTheColumns(row) && !isCommentedHeader(row);
    boolean isRow =
        couldBeRow
            && layout.dataOffset > 0
            && delimiter != LineFields.BLANKS
            && !row.get(0).matches(".\\d+");
    if (couldBeRow) {
      rows.stats().add(isRow ? Count.MARKED_ROWS : Count.DOUBTFUL_COMMENTS);
    }
    return !isRow;
  }

  /** Whether a line that starts with a comment mark has an id there, and the fields of a row. */
  private boolean fitsTheColumns(List<String> row) {
    int weight = columns.weight();
    return row.size() == width
        && row.get(0).matches("[#%][\\p{L}\\p{N}_].*")
        && (weight < 0 || (weight < width && WeightSyntax.isNumber(row.get(weight))));
  }

  private boolean isCommentedHeader(List<String> row) {
    return ColumnNames.namesEnds(row)
        || (!header.isEmpty() && row.subList(1, width).equals(table.names().subList(1, width)));
  }
}
