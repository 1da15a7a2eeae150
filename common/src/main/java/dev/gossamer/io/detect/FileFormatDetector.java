package dev.gossamer.io.detect;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Strings;
import dev.gossamer.io.ByteSource;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.advice.OtherFormats;
import dev.gossamer.io.archive.Compression;
import dev.gossamer.io.archive.ExpansionLimit;
import dev.gossamer.io.archive.PeekedBytes;
import dev.gossamer.io.archive.StoredFile;
import dev.gossamer.io.archive.UnpackedFile;
import dev.gossamer.io.document.JsonReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells from a file's start which kind of reader it is for. Lines have their own detection. */
public final class FileFormatDetector {
  private static final Pattern GML =
      Pattern.compile(
          "(?i)(?:\\s++|#.*+|(?:creator|version|comment)[ \t]++(?:\"[^\"]*+\"|.*+))*+"
              + "graph\\s*+\\[(?=\\s|]|[a-z]+[ \t\\[]|$)");
  private static final Pattern GRAPHML = Pattern.compile("(?s)\\s*+<(.*<)?(\\w+:)?graphml[\\s>/]");
  private static final Pattern JSON =
      Pattern.compile(
          "(?:\\s++|//.*+)*+(\\[\\s*+(\\[\\s*+[-\\d\"]|]\\s*+$|\\{\\s*+[\"}])|\\{\\s*+(\"|}\\s*+$))");

  private FileFormatDetector() {}

  /** The format of a file that Spark's own sources read, or null. */
  public static @Nullable InputFormat forSpark(StoredFile file, ReadOptions options)
      throws IOException {
    InputFormat named = options.format;
    if (named != null && named != InputFormat.JSON) {
      return named == InputFormat.PARQUET || named == InputFormat.ORC ? named : null;
    }
    try {
      PeekedBytes content = new PeekedBytes(file.bytes());
      String start = content.start();
      if (named == null
          && start.chars().anyMatch(c -> c < '\t')
          && start.matches("(?s)(PAR1|ORC).*")) {
        return start.startsWith("ORC") ? InputFormat.ORC : InputFormat.PARQUET;
      }
      Compression compression = Compression.of(content.magic(), file.name());
      if (compression != null) {
        ExpansionLimit limit = new ExpansionLimit(file.length());
        ByteSource packed = limit.storage(content);
        content =
            new PeekedBytes(
                limit.decoded(compression.label, () -> compression.decompress(packed.from(0))));
      }
      boolean readable =
          (compression == null || compression.isHadoops(file.name()))
              && !UnpackedFile.isPacked(content, "")
              && UnpackedFile.charset(content, options.encoding) == null;
      String text = withoutMark(content);
      return readable
              && (JSON.matcher(text).lookingAt() ? JsonReader.areLines(text) : named != null)
          ? InputFormat.JSON
          : null;
    } catch (BadInputException reportedWithItsFileLater) {
      return null;
    }
  }

  /** The format of a file that is one document, or null for one of lines. */
  public static @Nullable InputFormat ofDocument(UnpackedFile file, ReadOptions options) {
    InputFormat named = options.format;
    String start = withoutMark(file.content());
    if (!file.arrays().isEmpty()) {
      require(
          named == null || named == InputFormat.NPZ,
          "this is an npz file: leave out %s, or name one of its arrays with %s",
          ReadOptions.FORMAT,
          ReadOptions.MEMBER);
      return InputFormat.NPZ;
    }
    boolean array = start.startsWith(InputFormat.NPY_MARK);
    if (array
        && (named == null
            || List.of(InputFormat.NPY, InputFormat.NPZ, InputFormat.MATRIX, InputFormat.EDGE_INDEX)
                .contains(named))) {
      return InputFormat.NPY;
    }
    if (named != null) {
      require(
          named != InputFormat.NPZ && named != InputFormat.NPY,
          "this is no %s file: leave out %s",
          Strings.name(named),
          ReadOptions.FORMAT);
      return List.of(InputFormat.GRAPHML, InputFormat.GML, InputFormat.JSON).contains(named)
          ? named
          : null;
    }
    require(
        !start.startsWith("PAR1\u0015"),
        "this is a Parquet file in an archive, or among files of another format: give it alone");
    InputFormat found =
        GRAPHML.matcher(start).lookingAt()
            ? InputFormat.GRAPHML
            : GML.matcher(start).lookingAt()
                ? InputFormat.GML
                : JSON.matcher(start).lookingAt() ? InputFormat.JSON : null;
    if (found == null) {
      OtherFormats.refuse(start);
    }
    return found;
  }

  private static String withoutMark(PeekedBytes content) {
    return content.start().replaceFirst("^\u00ef\u00bb\u00bf", "");
  }
}
