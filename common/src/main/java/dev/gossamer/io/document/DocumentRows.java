package dev.gossamer.io.document;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import dev.gossamer.ids.End;
import dev.gossamer.io.BadRow;
import dev.gossamer.io.Bytes;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.Columns;
import dev.gossamer.io.Format;
import dev.gossamer.io.Question;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.row.Layout;
import dev.gossamer.io.row.RowCollector;
import dev.gossamer.io.row.RowSource;
import dev.gossamer.io.row.Tally;
import dev.gossamer.io.table.ColumnChooser;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The edges of a GraphML, GML or JSON document, whose attributes are taken as a table's columns.
 */
public final class DocumentRows implements RowSource {
  /** Attributes that exporters add, and that are no weights though they are numbers. */
  private static final Set<String> BOOKKEEPING = Set.of("key", "label", "suid", "networkxkey");

  private final Format format;
  private final List<String> names;
  private final Columns columns;
  private final Map<String, String> labels;
  private final WeightSyntax syntax;
  private final Layout layout;
  private final Items items;
  private Items.Item current =
      new Items.Item(/* isEdge= */ true, Map.of(), 0, /* undirected= */ null);

  public DocumentRows(Format format, Bytes bytes, ReadOptions options) throws IOException {
    this.format = format;
    Survey survey;
    try (Items first = open(bytes)) {
      survey = new Survey(first);
    }
    require(
        survey.edges() > 0 || format != Format.JSON,
        "the JSON has no edges: it must be an array of records, a record a line, or an object with"
            + " an array of links or edges (from pandas, write it with orient='records')");
    names = survey.edges() > 0 ? survey.attributes() : Items.ENDS;
    columns = columns(survey, options);
    boolean ownEnds =
        Items.ENDS.containsAll(List.of(names.get(columns.src()), names.get(columns.dst())));
    labels =
        !ownEnds ? Map.of() : format == Format.GML ? survey.labelsById() : survey.namesByPosition();
    syntax = WeightSyntax.of(options.decimal);
    String description =
        (format == Format.GRAPHML ? "GraphML" : format.name())
            + (labels.isEmpty() ? "" : ", labels as ids")
            + "; "
            + columns.describe(names);
    layout = new Layout(description);
    layout.symmetric = survey.isUndirected();
    items = open(bytes);
  }

  private Items open(Bytes bytes) throws IOException {
    InputStream in = bytes.from(0);
    return switch (format) {
      case GRAPHML -> new GraphMlItems(in);
      case GML -> new GmlItems(in);
      default -> new JsonItems(in);
    };
  }

  private Columns columns(Survey survey, ReadOptions options) {
    if (names.size() > 2
        && names.get(0).equals("1")
        && options.srcColumn == null
        && survey.isNumeric("3")) {
      throw new Question(
              "the JSON has arrays for edges, which could be a matrix or an edge index too; save"
                  + " those as CSV")
          .or("edges with weights", "--src-col 1 --dst-col 2 --weight-col 3")
          .or("edges without", "--src-col 1 --dst-col 2 --unweighted")
          .refusal();
    }
    // An edge's own ends outrank any attribute of the same meaning, such as igraph's "from".
    boolean declared = format != Format.JSON || names.containsAll(Items.ENDS);
    boolean outranks = declared && options.detectsEnds();
    Predicate<String> outranked =
        name -> outranks && ColumnNames.namesEnd(name) && !Items.ENDS.contains(name);
    List<String> usable = names.stream().map(name -> outranked.test(name) ? "" : name).toList();
    ColumnChooser chooser = new ColumnChooser(usable, options);
    Columns found =
        chooser.byName(
            i ->
                survey.isNumeric(names.get(i))
                    && !BOOKKEEPING.contains(ColumnNames.key(names.get(i))));
    if (!names.get(0).equals("1")) {
      chooser.requireNamedEnds(found);
    }
    return found;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public boolean fill(RowCollector rows) throws IOException {
    rows.watchSpellings(format == Format.JSON && labels.isEmpty());
    while (!rows.isDone()) {
      Items.Item item = items.next();
      if (item == null) {
        return true;
      }
      current = item;
      if (item.isEdge()) {
        try {
          rows.declareUndirected(Objects.requireNonNullElse(item.undirected(), layout.symmetric));
          String weight = columns.weight() < 0 ? "1" : value(columns.weight());
          rows.add(
              rows.id(id(columns.src()), End.SRC),
              rows.id(id(columns.dst()), End.DST),
              weight.isBlank() ? rows.emptyWeight() : syntax.parse(weight));
        } catch (BadRow | BadInputException fault) {
          rows.reject(fault);
        }
      }
    }
    return false;
  }

  private String value(int column) {
    return current.attributes().getOrDefault(names.get(column), "");
  }

  private String id(int column) {
    String id = labels.isEmpty() ? value(column) : labels.get(value(column));
    if (id == null) {
      throw new BadRow("no vertex has the id " + Words.excerpt(value(column)));
    }
    return id;
  }

  @Override
  public Tally.Fault locate(String reason) {
    return new Tally.Fault(
        current.line(), "", reason, Words.excerpt(current.attributes().toString()));
  }

  @Override
  public void close() throws IOException {
    items.close();
  }
}
