package dev.gossamer.text;

import dev.gossamer.error.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the format of a text from its first lines. A mark of its own settles it. Otherwise it is a
 * table of edges, unless another shape explains those lines better; where two do, the user is
 * asked.
 */
final class Detection {
  private static final List<Format> TABLES = List.of(Format.TEXT, Format.CSV, Format.TSV);

  private Detection() {}

  static Parser parser(
      Head head, String fileName, Map<String, String> folders, ReadOptions options) {
    for (int i = 0; i < 20; i++) {
      if (head.line(i).chars().filter(c -> c < '\t').count() > (i == 0 ? 0 : 1)) {
        throw new BadInputException(
            "this is a binary file, not a graph in a format that can be read");
      }
    }
    String name = fileName.substring(fileName.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    Format format = options.format != null ? options.format : marked(head, name);
    if (format != null && !TABLES.contains(format)) {
      options.requireNoColumns(format);
      return switch (format) {
        case MTX -> new MatrixMarketParser(head, options);
        case DIMACS -> new DimacsParser(head, options);
        case METIS -> new MetisParser(head, options);
        case PAJEK -> new PajekParser(head, options);
        default -> shaped(format, TopRows.of(head, options), options);
      };
    }
    BadInputException.require(
        options.bipartite || !head.line(0).matches("%\\s*bip\\b.*"),
        "the file says that it is bipartite, so its two columns are separate id spaces: give"
            + " --bipartite");
    return unmarked(TopRows.of(head, options), name, folders, options);
  }

  private static Parser unmarked(
      TopRows sample, String name, Map<String, String> folders, ReadOptions options) {
    if (!sample.lines().isEmpty()
        && DictionaryParser.isRow(sample.lines().get(0))
        && !options.header) {
      return new DictionaryParser(sample, options);
    }
    int header = Headers.find(sample.rows(), List.copyOf(folders.keySet()), options);
    boolean open =
        options.namedColumns().isEmpty()
            && !sample.rows().isEmpty()
            && !sample.head().line(0).matches("%\\s*(a?sym|bip)\\b.*")
            && folders.keySet().stream().noneMatch(ColumnNames::namesEnd);
    Format shape = open && options.format == null ? shape(sample, header, name, options) : null;
    if (shape != null) {
      return shaped(shape, sample, options);
    }
    List<String> warnings =
        open && options.format != null && Matrices.isCertain(sample, options)
            ? List.of(
                "read as an edge a row, as --format says, though it looks like a matrix: for that,"
                    + " give --format matrix")
            : List.of();
    return new TableParser(sample, Table.of(sample, header, folders, options), warnings, options);
  }

  /** Null for a table. */
  private static @Nullable Format shape(
      TopRows sample, int header, String name, ReadOptions options) {
    if (LglParser.recognizes(sample, name.endsWith(".lgl"), options)) {
      return Format.LGL;
    }
    if (TgfParser.recognizes(sample, name.endsWith(".tgf"))) {
      return Format.TGF;
    }
    if (Matrices.isCertain(sample, options)) {
      return Format.MATRIX;
    }
    if (header < 0 && NeighbourLists.isSif(sample, name.endsWith(".sif"), options)) {
      return Format.SIF;
    }
    if (header < 0 && NeighbourLists.isCertain(sample, name.matches(".*\\.adj(list)?"))) {
      return Format.ADJLIST;
    }
    // A job's small parts have as few rows as an edge index.
    if (!name.startsWith("part-")) {
      EdgeIndexParser.doubt(sample);
    }
    if (header < 0) {
      NeighbourLists.doubt(sample, options);
    }
    Matrices.doubt(sample, header, options);
    return null;
  }

  private static Parser shaped(Format format, TopRows sample, ReadOptions options) {
    return switch (format) {
      case MATRIX -> new MatrixParser(sample, Matrices.frame(sample, options), options);
      case EDGE_INDEX -> new EdgeIndexParser(sample, options);
      case LGL -> new LglParser(options);
      case TGF -> new TgfParser(options);
      case SIF, ADJLIST -> new NeighbourParser(sample, format == Format.SIF, options);
      default -> throw new IllegalArgumentException("no format of lines: " + format);
    };
  }

  private static @Nullable Format marked(Head head, String name) {
    String first = head.line(head.skipComments(0, "%#")).strip().toLowerCase(Locale.ROOT);
    if (MatrixMarketParser.hasBanner(head)
        || (name.endsWith(".mtx") && MatrixMarketParser.hasSizeLine(head))) {
      return Format.MTX;
    }
    if (first.matches("\\*(vertices|network|description)\\b.*")) {
      return Format.PAJEK;
    }
    if (DimacsParser.recognizes(head)) {
      return Format.DIMACS;
    }
    if (MetisParser.recognizes(head, name.endsWith(".graph") || name.endsWith(".metis"))) {
      return Format.METIS;
    }
    BadInputException.require(
        !first.matches(
            "<\\?xml.*|<graphml.*|<gexf.*|<!doctype.*|<html.*|(strict )?(di)?graph\\b[^,;"
                + "\t]*[\\[{]|graph|creator \".*|\\[|\\[?\\s*\\{(\\s*\".*)?|dl(\\s+n\\s*=.*)?"),
        "this looks like GEXF, HTML, DOT, DL or another document that cannot be read: export an"
            + " edge list or GraphML");
    return null;
  }
}
