package dev.gossamer.text;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import java.util.List;
import java.util.Locale;

/** Reads the lines of one file, whose start it has examined. */
sealed interface Parser
    permits TableParser, MatrixMarketParser, DimacsParser, MetisParser, PajekParser {

  Layout layout();

  /** Adds the line's rows, if it has any, or throws {@link BadRow}. */
  void parse(LineReader line, RowCollector rows);

  /** The parser that the user named, or else that the content calls for. */
  static Parser detect(Head head, String fileName, ReadOptions options) {
    for (int i = 0; i < 20; i++) {
      if (head.line(i).chars().anyMatch(c -> c < '\t')
          && (i == 0 || head.line(i).chars().filter(c -> c < '\t').count() > 1)) {
        throw new BadInputException(
            "this is a binary file, not a graph in a format that can be read");
      }
    }
    ReadOptions.Format format =
        options.format() != null ? options.format() : formatOf(head, fileName);
    boolean table =
        List.of(ReadOptions.Format.TEXT, ReadOptions.Format.CSV, ReadOptions.Format.TSV)
            .contains(format);
    if (!table
        && (options.srcColumn() != null
            || options.dstColumn() != null
            || options.weightColumn() != null)) {
      throw new BadInputException(
          "a "
              + Words.name(format)
              + " file has no columns to choose: leave out --src-col, --dst-col and --weight-col");
    }
    return switch (format) {
      case MTX -> new MatrixMarketParser(head, options);
      case DIMACS -> new DimacsParser(head, options);
      case METIS -> new MetisParser(head, options);
      case PAJEK -> new PajekParser(head, options);
      default -> new TableParser(head, options);
    };
  }

  private static ReadOptions.Format formatOf(Head head, String fileName) {
    String first = head.line(head.skipComments(0, "%#")).strip().toLowerCase(Locale.ROOT);
    String name = fileName.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2)$", "");
    if (MatrixMarketParser.hasBanner(head)
        || (name.endsWith(".mtx") && MatrixMarketParser.hasSizeLine(head))) {
      return ReadOptions.Format.MTX;
    }
    if (first.matches("\\*(vertices|network)\\b.*")) {
      return ReadOptions.Format.PAJEK;
    }
    if (DimacsParser.recognizes(head)) {
      return ReadOptions.Format.DIMACS;
    }
    if (MetisParser.recognizes(head, name.endsWith(".graph") || name.endsWith(".metis"))) {
      return ReadOptions.Format.METIS;
    }
    if (first.matches(
        "<\\?xml.*|<graphml.*|<gexf.*|<!doctype.*|<html.*|(strict )?(di)?graph\\b[^,;"
            + "\t]*[\\[{]|graph|creator \".*|\\[|\\[?\\s*\\{(\\s*\".*)?")) {
      throw new BadInputException(
          "this looks like XML, GML, DOT or a JSON document, which cannot be read: export an edge"
              + " list");
    }
    return ReadOptions.Format.TEXT;
  }
}
