package dev.gossamer.io.archive;

import static dev.gossamer.error.BadInputException.require;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.io.AmbiguousInput;
import dev.gossamer.io.ByteSource;
import dev.gossamer.io.ColumnNames;
import dev.gossamer.io.ReadOptions;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The files in a zip or tar archive. They are streamed, and nothing is unpacked to disk.
 *
 * @param members by their paths
 */
record Archive(String kind, Map<String, ByteSource> members) {
  private static final int MAX_MEMBERS = 10_000;

  /**
   * Headers are looked at only among so many files, since a tar is read from its start for each.
   */
  private static final int MAX_INSPECTED = 10;

  /** An entry of a tar has at most five: a global, an extended, two for long names, and its own. */
  private static final int MAX_CHAINED_HEADERS = 16;

  private static final Pattern HIDDEN = Pattern.compile("(?s)(.*/)?(__MACOSX/|[._][^/]*$).*");

  /**
   * The names of files that come with a download and hold no data. None is a name that a graph
   * could have.
   */
  private static final Pattern DOCUMENTATION =
      Pattern.compile(
          "(?s)(?i:read_?me.*|(licen[cs]e|copying|changelog)(\\.txt)?|.*\\.(html?|md|rst|pdf|docx?|bib|cff|png|jpe?g|svg))|(CITATION|LICEN[CS]E|COPYING)([-_][^.]*)?(\\.txt)?");

  /** Data on the vertices, as SuiteSparse, Netzschleuder and others name it. */
  private static final Pattern VERTEX_DATA =
      Pattern.compile(
          "(?is)(?!.*(edge|link))(.*[-_.])?(nodes|vertices|(node_?)?(labels|names?)|features|gprops|coords?)(\\.\\w+)?");

  /** What KONECT puts beside a graph, whose own name starts with {@code out.} */
  private static final Pattern BESIDE_KONECT = Pattern.compile("(?s)(meta|ent)\\..*");

  static boolean isZip(PeekedBytes content) {
    return content.magic().matches("504b0(304|506).*");
  }

  static boolean isTar(PeekedBytes content) {
    return content.start().startsWith("ustar\0", 257)
        || content.start().startsWith("ustar  \0", 257);
  }

  /** Lists a zip archive. Its {@code length} is -1 where that is not known. */
  static Archive zip(PeekedBytes content, long length, ExpansionLimit limit) throws IOException {
    long size = length >= 0 ? length : ExpansionLimit.drain(content);
    Map<String, ByteSource> members = new LinkedHashMap<>();
    try (ZipFile zip = ExpansionLimit.decode("zip", () -> open(content, size))) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        require(
            zip.canReadEntryData(entry),
            "the zip archive is encrypted, or packed by an unusual method: unpack it first");
        if (!entry.isDirectory() && !entry.isUnixSymlink() && entry.getSize() != 0) {
          add(
              members,
              entry.getName(),
              limit.decoded("zip", () -> checked(open(content, size), entry.getName())));
        }
      }
    }
    require(
        !members.containsKey("[Content_Types].xml") && !members.containsKey("mimetype"),
        "this is a workbook or another office document: save the edges as CSV");
    require(
        members.keySet().stream().noneMatch(path -> path.endsWith("/data.pkl")),
        "this is a file of torch.save, which cannot be read: load it if you trust it, and save its"
            + " edge_index with numpy.save");
    return new Archive("zip", members);
  }

  private static ZipFile open(PeekedBytes content, long size) throws IOException {
    PagedChannel channel = new PagedChannel(content, size);
    try {
      return new ZipFile(channel, "the archive", "UTF-8", true, true);
    } catch (IOException | RuntimeException failure) {
      channel.close();
      throw failure;
    }
  }

  /**
   * Opens a member, and compares its checksum at the end, which the library leaves to its caller.
   */
  private static InputStream checked(ZipFile zip, String name) throws IOException {
    ZipArchiveEntry entry = zip.getEntry(name);

    InputStream in = zip.getInputStream(entry);
    return new BulkStream(in, zip) {
      private final CRC32 sum = new CRC32();

      @Override
      public int read(byte[] buffer, int from, int length) throws IOException {
        int count = in.read(buffer, from, length);
        if (count >= 0) {
          sum.update(buffer, from, count);
        } else if (sum.getValue() != entry.getCrc()) {
          throw new IOException("wrong checksum");
        }
        return count;
      }
    };
  }

  static Archive tar(PeekedBytes content, ExpansionLimit limit) throws IOException {
    Map<String, ByteSource> members = new LinkedHashMap<>();
    try (InputStream in = content.from(0)) {
      TarArchiveInputStream tar = tar(in);
      TarArchiveEntry entry;
      while ((entry = ExpansionLimit.decode("tar", tar::getNextTarEntry)) != null) {
        String name = entry.getName();
        if (entry.isFile() && entry.getSize() > 0) {
          add(members, name, limit.decoded("tar", () -> seek(tar(content.from(0)), name)));
        }
      }
      // A compression around the archive has its checksum at the very end.
      IOUtils.consume(in);
    }
    return new Archive("tar", members);
  }

  private static TarArchiveInputStream tar(InputStream in) {
    return new TarArchiveInputStream(new BufferedInputStream(in, 1 << 16), "UTF-8") {
      private int depth;

      /** The library reads the header after a long name or an extended header by recursion. */
      @Override
      @SuppressWarnings("deprecation") // Spark 3.5's version has no other that it calls.
      public TarArchiveEntry getNextTarEntry() throws IOException {
        if (depth == MAX_CHAINED_HEADERS) {
          throw new IOException("no entry has so many headers");
        }
        depth++;
        try {
          return super.getNextTarEntry();
        } finally {
          depth--;
        }
      }

      /** The library holds a long name or an extended header whole, and reads them from here. */
      @Override
      public int read(byte[] buffer, int from, int length) throws IOException {
        TarArchiveEntry entry = getCurrentEntry();
        if (entry.getSize() > 1 << 20
            && (entry.isGNULongNameEntry()
                || entry.isGNULongLinkEntry()
                || entry.isPaxHeader()
                || entry.isGlobalPaxHeader())) {
          throw new IOException("no header is so long");
        }
        return super.read(buffer, from, length);
      }
    };
  }

  private static InputStream seek(TarArchiveInputStream tar, String name) throws IOException {
    TarArchiveEntry entry;
    do {
      entry = tar.getNextTarEntry();
    } while (!entry.getName().equals(name) || entry.getSize() == 0);
    return tar;
  }

  private static void add(Map<String, ByteSource> members, String name, ByteSource bytes) {
    require(
        members.put(name, bytes) == null,
        "the archive holds " + Strings.excerpt(name) + " twice: unpack it first");
    require(
        members.size() <= MAX_MEMBERS,
        "the archive holds more than the limit of 10,000 files: unpack it, and give the folder");
  }

  /** The path of the member that the user named, or else of the only one that can be a graph. */
  String choose(@Nullable String asked) throws IOException {
    List<String> all =
        members.keySet().stream().filter(path -> !HIDDEN.matcher(path).matches()).toList();
    if (asked != null && members.containsKey(asked)) {
      return asked;
    }
    List<String> found =
        asked != null ? without(all, name -> !name.equals(asked)) : possibleGraphs(all);
    if (found.size() == 1) {
      return found.get(0);
    }
    require(!all.isEmpty(), "the archive is empty");
    Text doubt =
        asked != null
            ? Text.of(
                "%s does not name one file of the archive", ReadOptions.MEMBER.with(asked, asked))
            : Text.plain(
                "the archive has no one file that is clearly the graph; to read several together,"
                    + " unpack it and give the folder");
    throw new AmbiguousInput(doubt)
        .orEach(found.isEmpty() ? all : found, Strings::excerpt, ReadOptions.MEMBER::with)
        .toException();
  }

  /** Leaves out the documentation, and the data on vertices unless its header names two ends. */
  private List<String> possibleGraphs(List<String> all) throws IOException {
    boolean konect = all.stream().anyMatch(path -> fileName(path).startsWith("out."));
    List<String> data =
        without(
            all,
            DOCUMENTATION
                .asMatchPredicate()
                .or(name -> konect && BESIDE_KONECT.matcher(name).matches()));
    List<String> found = new ArrayList<>();
    for (String path : data) {
      boolean ofVertices =
          VERTEX_DATA.matcher(fileName(path)).matches()
              && (data.size() > MAX_INSPECTED || !namesEnds(path));
      if (data.size() == 1 || !(ofVertices || describes(fileName(path), data))) {
        found.add(path);
      }
    }
    return found;
  }

  private boolean namesEnds(String path) throws IOException {
    try (InputStream in = requireNonNull(members.get(path)).from(0)) {
      String header = new String(in.readNBytes(1 << 10), UTF_8).lines().findFirst().orElse("");
      return ColumnNames.namesEnds(List.of(header.split("[\\s,;|]+", -1)));
    }
  }

  /** Whether this is the text that comes with a file of a graph format, under the same name. */
  private static boolean describes(String name, List<String> paths) {
    Stream<String> others =
        paths.stream().map(Archive::fileName).filter(other -> !other.equals(name));
    return name.endsWith(".txt")
        && others.anyMatch(other -> other.replaceFirst("\\.(gml|graphml)$", ".txt").equals(name));
  }

  private static List<String> without(List<String> paths, Predicate<String> names) {
    return paths.stream().filter(path -> !names.test(fileName(path))).toList();
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
