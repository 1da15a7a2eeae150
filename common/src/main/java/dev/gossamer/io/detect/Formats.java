package dev.gossamer.io.detect;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.io.Bytes;
import dev.gossamer.io.Format;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.archive.Compression;
import dev.gossamer.io.archive.Content;
import dev.gossamer.io.archive.Guard;
import dev.gossamer.io.archive.Stored;
import dev.gossamer.io.archive.Unpacked;
import dev.gossamer.io.document.JsonItems;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells from a file's start which kind of reader it is for. Lines have their own detection. */
public final class Formats {
  private static final Pattern GML =
      Pattern.compile(
          "(?i)(?:\\s++|#.*+|(?:creator|version|comment)[ \t]++(?:\"[^\"]*+\"|.*+))*+"
              + "graph\\s*+\\[(?=\\s|]|[a-z]+[ \t\\[]|$)");
  private static final Pattern GRAPHML = Pattern.compile("(?s)\\s*+<(.*<)?(\\w+:)?graphml[\\s>/]");
  private static final Pattern JSON =
      Pattern.compile(
          "(?:\\s++|//.*+)*+(\\[\\s*+(\\[\\s*+[-\\d\"]|]\\s*+$|\\{\\s*+[\"}])|\\{\\s*+(\"|}\\s*+$))");

  private Formats() {}

  /** The format of a file that Spark's own sources read, or null. */
  public static @Nullable Format forSpark(Stored file, ReadOptions options) throws IOException {
    Format named = options.format;
    if (named != null && named != Format.JSON) {
      return named == Format.PARQUET || named == Format.ORC ? named : null;
    }
    try {
      Content content = new Content(file.bytes());
      String start = content.start();
      if (named == null
          && start.chars().anyMatch(c -> c < '\t')
          && start.matches("(?s)(PAR1|ORC).*")) {
        return start.startsWith("ORC") ? Format.ORC : Format.PARQUET;
      }
      Compression compression = Compression.of(content.magic(), file.name());
      if (compression != null) {
        Guard guard = new Guard(file.length());
        Bytes packed = guard.storage(content);
        content =
            new Content(guard.decoded(compression.label, () -> compression.undo(packed.from(0))));
      }
      boolean readable =
          (compression == null || compression.isHadoops(file.name()))
              && !Unpacked.isPacked(content, "")
              && Unpacked.charset(content, options.encoding) == null;
      String text = withoutMark(content);
      return readable && (JSON.matcher(text).lookingAt() ? JsonItems.areLines(text) : named != null)
          ? Format.JSON
          : null;
    } catch (BadInputException reportedWithItsFileLater) {
      return null;
    }
  }

  /** The format of a file that is one document, or null for one of lines. */
  public static @Nullable Format ofDocument(Unpacked file, ReadOptions options) {
    Format named = options.format;
    if (!file.arrays().isEmpty() || named == Format.NPZ) {
      require(!file.arrays().isEmpty(), "this is no npz file: leave out --format npz");
      require(named == null || named == Format.NPZ, "this is an npz file: leave out --format");
      return Format.NPZ;
    }
    if (named != null) {
      return List.of(Format.GRAPHML, Format.GML, Format.JSON).contains(named) ? named : null;
    }
    String start = withoutMark(file.content());
    require(
        !start.startsWith("\u0093NUMPY"),
        "this is a dense NumPy array: save it with numpy.savetxt or scipy.sparse.save_npz");
    require(
        !start.startsWith("PAR1\u0015"),
        "this is a Parquet file in an archive, or among files of another format: give it alone");
    return GRAPHML.matcher(start).lookingAt()
        ? Format.GRAPHML
        : GML.matcher(start).lookingAt()
            ? Format.GML
            : JSON.matcher(start).lookingAt() ? Format.JSON : null;
  }

  private static String withoutMark(Content content) {
    return content.start().replaceFirst("^\u00ef\u00bb\u00bf", "");
  }
}
