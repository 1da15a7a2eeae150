package dev.gossamer.io.archive;

import static dev.gossamer.error.BadInputException.require;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.gossamer.error.Strings;
import dev.gossamer.io.ByteSource;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds once its compressions and archives are undone: text as UTF-8, or NumPy's
 * arrays.
 *
 * @param name of the innermost file, without the ending of a compression
 * @param arrays those of an npz file by name, and otherwise none
 * @param wrapping what was undone, in words; empty where the bytes are the file's own
 */
public record UnpackedFile(
    String name, PeekedBytes content, Map<String, ByteSource> arrays, String wrapping) {
  /** The most layers that are unpacked. A compressed file in a compressed tar in a zip has four. */
  private static final int MAX_LAYERS = 4;

  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]{0,100}\\sencoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");

  public static boolean isPacked(PeekedBytes content, String name) {
    return Compression.of(content.magic(), name) != null
        || Archive.isZip(content)
        || Archive.isTar(content);
  }

  /** Unpacks a file, recognizing each layer by its first bytes. */
  public static UnpackedFile of(StoredFile file, PeekedBytes stored, ReadOptions options)
      throws IOException {
    ExpansionLimit limit = new ExpansionLimit(file.length());
    String name = file.name();
    PeekedBytes content = isPacked(stored, name) ? new PeekedBytes(limit.storage(stored)) : stored;
    String wrapping = "";
    String member = options.member;
    for (int layers = 0; isPacked(content, name); layers++) {
      require(
          layers < MAX_LAYERS,
          "it has more than the limit of 4 layers of archives and compression: unpack it first");
      PeekedBytes outer = content;
      Compression compression = Compression.of(outer.magic(), name);
      if (compression != null) {
        content =
            new PeekedBytes(
                limit.decoded(compression.label, () -> compression.decompress(outer.from(0))));
        name = name.replaceFirst("(?i)\\.(gz|bz2|xz|zstd?|lz4|snappy|sz)$", "");
        wrapping += "; " + compression.label;
        continue;
      }
      Archive archive =
          Archive.isZip(outer)
              ? Archive.zip(outer, layers == 0 ? file.length() : -1, limit)
              : Archive.tar(outer, limit);
      Set<String> paths = archive.members().keySet();
      boolean arrays = !paths.isEmpty() && paths.stream().allMatch(path -> path.endsWith(".npy"));
      if (arrays
          && paths.size() > 1
          && (member == null || paths.contains("indptr.npy") || paths.contains("row.npy"))) {
        return new UnpackedFile(name, outer, archive.members(), wrapping);
      }
      name = archive.choose(arrays && paths.contains(member + ".npy") ? member + ".npy" : member);
      member = null;
      content = new PeekedBytes(requireNonNull(archive.members().get(name)));
      wrapping += "; " + Strings.excerpt(name) + " in a " + archive.kind() + " archive";
    }
    require(member == null, "this is no archive: leave out %s", ReadOptions.MEMBER);
    require(
        !content.magic().matches("(d0cf11e0|377abcaf|526172211a).*"),
        "this is a binary file (a workbook, or a 7z or RAR archive): unpack it, or save it as CSV");
    String charset =
        content.start().startsWith(InputFormat.NPY_MARK)
            ? null
            : charset(content, options.encoding);
    return charset == null
        ? new UnpackedFile(name, content, Map.of(), wrapping)
        : new UnpackedFile(name, recoded(content, charset), Map.of(), wrapping + "; " + charset);
  }

  private static PeekedBytes recoded(PeekedBytes content, String charset) throws IOException {
    return new PeekedBytes(
        position -> {
          InputStream utf8 =
              ReaderInputStream.builder()
                  .setReader(
                      new InputStreamReader(content.from(0), Charset.forName(charset).newDecoder()))
                  .setCharset(UTF_8)
                  .get();
          utf8.skipNBytes(position);
          return utf8;
        });
  }

  /** The encoding that the user named or the file shows; null for UTF-8. */
  public static @Nullable String charset(PeekedBytes content, @Nullable String named) {
    if (named != null && !named.equals("UTF-8")) {
      return named;
    }
    String magic = content.magic();
    if (magic.startsWith("fffe0000") || magic.startsWith("0000feff")) {
      return "UTF-32";
    }
    if (magic.startsWith("fffe") || magic.startsWith("feff")) {
      return "UTF-16";
    }
    String ascii = "(0[9ad]|[2-7].)";
    if (magic.matches("(" + ascii + "00){3}.*") || magic.matches("(00" + ascii + "){3}.*")) {
      return magic.startsWith("00") ? "UTF-16BE" : "UTF-16LE";
    }
    Matcher declared = XML_ENCODING.matcher(content.start());
    String name = named == null && declared.lookingAt() ? declared.group(1) : "UTF-8";
    return !name.matches("(?i)utf.*") && Charset.isSupported(name) ? name : null;
  }
}
