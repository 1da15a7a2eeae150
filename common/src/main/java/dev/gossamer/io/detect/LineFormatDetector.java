package dev.gossamer.io.detect;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Text;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.Match;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.advice.TextAdvice;
import dev.gossamer.io.format.AdjacencyListParser;
import dev.gossamer.io.format.BasketParser;
import dev.gossamer.io.format.DictionaryParser;
import dev.gossamer.io.format.DimacsParser;
import dev.gossamer.io.format.EdgeIndexParser;
import dev.gossamer.io.format.LglParser;
import dev.gossamer.io.format.LineParser;
import dev.gossamer.io.format.MatrixMarketParser;
import dev.gossamer.io.format.MatrixParser;
import dev.gossamer.io.format.MetisParser;
import dev.gossamer.io.format.TableParser;
import dev.gossamer.io.format.TgfParser;
import dev.gossamer.io.format.pajek.PajekParser;
import dev.gossamer.io.line.Delimiters;
import dev.gossamer.io.line.FileHead;
import dev.gossamer.io.line.Preview;
import dev.gossamer.io.row.OwnOutput;
import dev.gossamer.io.table.HeaderDetector;
import dev.gossamer.io.table.TableLayout;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the format of a text of lines from its start, and makes its parser.
 *
 * <p>Detection is a list of stages, from the strongest evidence to the weakest. Each gives a {@link
 * Match}, and the first that does not say no decides. A text that no stage claims is a table with
 * an edge a row.
 */
public final class LineFormatDetector {
  private static final List<InputFormat> TABLES =
      List.of(InputFormat.TEXT, InputFormat.CSV, InputFormat.TSV);

  private record Stage(InputFormat format, Supplier<Match> match) {}

  private LineFormatDetector() {}

  /**
   * Runs the stages in order. Returns the first format that says yes, and refuses at an ambiguous
   * one.
   */
  private static @Nullable InputFormat firstMatch(Stage... stages) {
    return Stream.of(stages)
        .filter(stage -> stage.match.get().decide())
        .map(Stage::format)
        .findFirst()
        .orElse(null);
  }

  /** The formats that announce themselves in their first lines. */
  private static @Nullable InputFormat byMark(FileHead head) {
    String first = head.line(head.skipComments(0, "%#")).strip().toLowerCase(Locale.ROOT);
    return firstMatch(
        new Stage(InputFormat.MTX, () -> MatrixMarketParser.match(head)),
        new Stage(InputFormat.PAJEK, () -> PajekParser.match(first)),
        new Stage(InputFormat.DIMACS, () -> DimacsParser.match(head)),
        new Stage(InputFormat.METIS, () -> MetisParser.match(head)));
  }

  /**
   * The formats that show only in the shape of their rows. Matrices and adjacency lists have a
   * second stage, whose weak evidence must yield to any other format's strong evidence.
   */
  private static @Nullable InputFormat byShape(Preview preview, int headerRow) {
    AdjacencyListDetector lists = new AdjacencyListDetector(preview);
    MatrixDetector matrices = new MatrixDetector(preview);
    boolean bare = headerRow < 0;
    return firstMatch(
        new Stage(InputFormat.LGL, () -> LglParser.match(preview)),
        new Stage(InputFormat.TGF, () -> TgfParser.match(preview)),
        new Stage(InputFormat.MATRIX, () -> Match.of(matrices.isCertain())),
        new Stage(InputFormat.SIF, () -> bare ? lists.matchSif() : Match.NO),
        new Stage(InputFormat.ADJLIST, () -> Match.of(bare && lists.isCertain())),
        new Stage(InputFormat.EDGE_INDEX, () -> EdgeIndexParser.match(preview)),
        new Stage(InputFormat.ADJLIST, () -> bare ? lists.matchWeakly() : Match.NO),
        new Stage(InputFormat.MATRIX, () -> matrices.matchWeakly(headerRow)));
  }

  /**
   * Returns the parser for a text, or throws. {@code folders} are the columns that its folders
   * give.
   */
  public static LineParser parser(FileHead head, Map<String, String> folders) {
    ReadOptions options = head.options;
    require(!isBinary(head), "this is a binary file, not a graph in a format that can be read");
    InputFormat format = options.format != null ? options.format : byMark(head);
    if (format != null && !TABLES.contains(format)) {
      options.requireNoColumns(format);
      return parser(format, head);
    }
    require(
        options.bipartite || !head.line(0).matches("%\\s*bip\\b.*"),
        "the file says that it is bipartite, so its two columns are separate id spaces: give %s",
        ReadOptions.BIPARTITE);
    Preview preview = Preview.of(head);
    if (!preview.lines().isEmpty()
        && Delimiters.endsInDictionary(preview.lines().get(0))
        && !options.header) {
      return new DictionaryParser(preview);
    }
    int headerRow = HeaderDetector.find(preview.rows(), List.copyOf(folders.keySet()), options);
    try {
      return parserOfRows(preview, headerRow, folders);
    } catch (BadInputException refusal) {
      throw new TextAdvice(preview, headerRow).explain(refusal);
    }
  }

  /** The parser for a text that has no mark of its format. */
  private static LineParser parserOfRows(
      Preview preview, int headerRow, Map<String, String> folders) {
    InputFormat format = preview.options().format;
    boolean open = !isSurelyATable(preview, folders);
    InputFormat shape = open && format == null ? byShape(preview, headerRow) : null;
    if (shape != null) {
      return parser(shape, preview.head());
    }
    TableLayout table = TableLayout.of(preview, headerRow, folders);
    LineParser parser =
        new TableParser(preview, table, new AdjacencyListDetector(preview).isPossible());
    if (open && format != null && new MatrixDetector(preview).isCertain()) {
      parser.layout.warnings =
          List.of(
              Text.of(
                  "read as an edge a row, as %s says, though it looks like a matrix: for that, give"
                      + " %s",
                  ReadOptions.FORMAT, InputFormat.MATRIX.asOption()));
    }
    return parser;
  }

  private static LineParser parser(InputFormat format, FileHead head) {
    return switch (format) {
      case MTX -> new MatrixMarketParser(head);
      case DIMACS -> new DimacsParser(head);
      case METIS -> new MetisParser(head);
      case PAJEK -> new PajekParser(head);
      case LGL -> new LglParser(head);
      case TGF -> new TgfParser(head);
      case MATRIX -> new MatrixParser(MatrixFrames.choose(Preview.of(head)));
      case EDGE_INDEX -> new EdgeIndexParser(Preview.of(head));
      case BASKETS -> new BasketParser(Preview.of(head));
      case SIF, ADJLIST -> new AdjacencyListParser(Preview.of(head), format);
      default -> throw new IllegalArgumentException("no format of lines: " + format);
    };
  }

  /** Whether the first line has a control character, or one of the next few has several. */
  private static boolean isBinary(FileHead head) {
    return IntStream.range(0, 20)
        .anyMatch(i -> head.line(i).chars().filter(c -> c < '\t').count() > (i == 0 ? 0 : 1));
  }

  /**
   * Whether a flag, a folder, KONECT's first comment or our own header speaks of columns, or the
   * text has no rows.
   *
   * <pre>
   * % sym unweighted
   * 1 2
   * </pre>
   */
  private static boolean isSurelyATable(Preview preview, Map<String, String> folders) {
    return !preview.options().namedColumns().isEmpty()
        || preview.rows().isEmpty()
        || OwnOutput.hasHeader(preview)
        || preview.head().line(0).matches("%\\s*(a?sym|bip)\\b.*")
        || folders.keySet().stream().anyMatch(ColumnNames::namesEnd);
  }
}
