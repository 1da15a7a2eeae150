package dev.gossamer.io.document;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.ids.End;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.ByteSource;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.Columns;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.line.FirstRows;
import dev.gossamer.io.row.FileLayout;
import dev.gossamer.io.row.ReadStats;
import dev.gossamer.io.row.RowCollector;
import dev.gossamer.io.row.RowSource;
import dev.gossamer.io.table.ColumnChooser;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The edges of a GraphML, GML or JSON document, whose attributes are taken as a table's columns.
 */
public final class DocumentRows implements RowSource {
  /** Attributes that exporters add, and that are no weights though they are numbers. */
  private static final Set<String> BOOKKEEPING = Set.of("key", "label", "suid", "networkxkey");

  private final InputFormat format;
  private final List<String> names;
  private final Columns columns;
  private final Map<String, String> labels;
  private final @Nullable DeclaredSides sides;
  private final WeightSyntax syntax;
  private final FileLayout layout;
  private final DocumentReader reader;
  private DocumentReader.Item current =
      new DocumentReader.Item(/* isEdge= */ true, Map.of(), 0, /* direction= */ null);

  public DocumentRows(InputFormat format, ByteSource bytes, ReadOptions options)
      throws IOException {
    this.format = format;
    DocumentSchema schema;
    try (DocumentReader first = open(bytes, /* withSides= */ options.bipartite)) {
      schema = new DocumentSchema(first);
    }
    require(
        schema.edges() > 0 || format != InputFormat.JSON,
        "the JSON has no edges: it must be an array of records, a record a line, or an object with"
            + " an array of links or edges (from pandas, write it with orient='records')");
    names = schema.edges() > 0 ? schema.attributes() : DocumentReader.ENDS;
    columns = columns(schema, options);
    boolean ownEnds =
        !columns.spans()
            && DocumentReader.ENDS.containsAll(
                List.of(names.get(columns.src()), names.get(columns.dst())));
    layout = new FileLayout(format == InputFormat.GRAPHML ? "GraphML" : format.name());
    labels = ownEnds ? labels(schema, options) : Map.of();
    sides = ownEnds && options.bipartite && options.detectsEnds() ? sides(schema, bytes) : null;
    syntax = WeightSyntax.of(options.decimal);
    layout.description +=
        (sides == null ? "" : ", sides by the vertices' '" + sides.attribute() + "'")
            + "; "
            + columns.describe(names);
    layout.direction = schema.direction();
    layout.parallelEdges = true;
    if (format == InputFormat.JSON && labels.isEmpty()) {
      layout.spelling = FileLayout.Spelling.FREE;
    }
    reader = open(bytes, /* withSides= */ false);
  }

  /** The ids that stand in for the vertices' numbers, or none. */
  private Map<String, String> labels(DocumentSchema schema, ReadOptions options) {
    if (format != InputFormat.GML && (format != InputFormat.JSON || !schema.countsVertices())) {
      return Map.of();
    }
    Map<String, String> found =
        format == InputFormat.GML ? schema.labelsById() : schema.namesByPosition();
    return layout.useLabels(!found.isEmpty(), found.isEmpty() ? schema.flawOfLabels() : "", options)
        ? found
        : Map.of();
  }

  private @Nullable DeclaredSides sides(DocumentSchema schema, ByteSource bytes)
      throws IOException {
    DeclaredSides certain = schema.sides(DeclaredSides.BIPARTITE);
    DeclaredSides types = schema.sides(DeclaredSides.TYPE);
    if (certain != null || types == null) {
      return certain;
    }
    try (DocumentReader edges = open(bytes, /* withSides= */ false)) {
      for (DocumentReader.Item item = edges.next(); item != null; item = edges.next()) {
        Map<String, String> edge = item.attributes();
        if (item.isEdge()
            && !types.areJoinedBy(
                edge.getOrDefault(names.get(columns.src()), ""),
                edge.getOrDefault(names.get(columns.dst()), ""))) {
          return null;
        }
      }
    }
    return types;
  }

  private DocumentReader open(ByteSource bytes, boolean withSides) throws IOException {
    InputStream in = bytes.from(0);
    return switch (format) {
      case GRAPHML -> new GraphMlReader(in, withSides);
      case GML -> new GmlReader(in);
      default -> new JsonReader(in);
    };
  }

  private Columns columns(DocumentSchema schema, ReadOptions options) {
    if (names.size() > 2
        && names.get(0).equals("1")
        && options.srcColumn == null
        && schema.isNumeric("3")) {
      Text ends = Columns.flagsOfEnds(0, 1);
      throw new AmbiguousInput(
              "the JSON has arrays for edges, which could be a matrix or an edge index too; save"
                  + " those as CSV")
          .or("edges with weights", ends, ReadOptions.WEIGHT_COL.with(3))
          .or("edges without", ends, ReadOptions.UNWEIGHTED)
          .toException();
    }
    // An edge's own ends outrank any attribute of the same meaning, such as igraph's "from".
    boolean declared = format != InputFormat.JSON || names.containsAll(DocumentReader.ENDS);
    boolean outranks = declared && options.detectsEnds();
    Predicate<String> outranked =
        name -> outranks && ColumnNames.namesEnd(name) && !DocumentReader.ENDS.contains(name);
    List<String> usable = names.stream().map(name -> outranked.test(name) ? "" : name).toList();
    ColumnChooser chooser = new ColumnChooser(usable, options, FirstRows.none());
    Columns found =
        chooser.byName(
            i ->
                schema.isNumeric(names.get(i))
                    && !BOOKKEEPING.contains(ColumnNames.key(names.get(i))));
    if (!names.get(0).equals("1")) {
      chooser.requireNamedEnds(found);
    }
    return found;
  }

  @Override
  public FileLayout layout() {
    return layout;
  }

  @Override
  public boolean fill(RowCollector rows) throws IOException {
    rows.watch(layout);
    while (!rows.isDone()) {
      DocumentReader.Item item = reader.next();
      if (item == null) {
        return true;
      }
      current = item;
      if (item.isEdge()) {
        try {
          rows.declare(Objects.requireNonNullElse(item.direction(), layout.direction));
          String weight = columns.weight() < 0 ? "1" : value(columns.weight());
          boolean reversed =
              sides != null && sides.isReversed(value(columns.src()), value(columns.dst()));
          rows.add(
              rows.id(reversed ? columns.dstParts() : columns.srcParts(), this::id, End.SRC),
              rows.id(reversed ? columns.srcParts() : columns.dstParts(), this::id, End.DST),
              weight.isBlank() ? rows.emptyWeight() : syntax.parse(weight));
        } catch (BadRowException | BadInputException fault) {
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
      throw new BadRowException("no vertex has the id " + Strings.excerpt(value(column)));
    }
    return id;
  }

  @Override
  public ReadStats.Fault locate(Text reason) {
    return new ReadStats.Fault(
        current.line(), "", reason, Strings.excerpt(current.attributes().toString()));
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
