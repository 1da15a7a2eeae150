package dev.gossamer.read;

import dev.gossamer.engine.Locations;
import dev.gossamer.engine.Markers;
import dev.gossamer.engine.Streams;
import dev.gossamer.engine.Workspace;
import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Words;
import dev.gossamer.text.Chunk;
import dev.gossamer.text.Decoded;
import dev.gossamer.text.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A file, a folder, a glob or a catalog table, in a format that is named or found from content. */
public record FileSource(String location) implements Source {
  private static final Pattern JSON_LINE =
      Pattern.compile("(\u00ef\u00bb\u00bf)?\\s*\\{\\s*\"[^\r\n]*}[ \t]*([\r\n][\\s\\S]*)?");

  @Override
  public Streams<Chunk> chunks(Workspace workspace, ReadOptions options) {
    if (options.format() == ReadOptions.Format.TABLE) {
      return new FrameSource(
              FrameSource.open(location, () -> workspace.spark().table(location)), location)
          .chunks(workspace, options);
    }
    Configuration hadoop = workspace.hadoop();
    try {
      List<FileStatus> roots = roots(hadoop);
      List<FileStatus> files = new ArrayList<>();
      for (FileStatus root : roots) {
        list(root, hadoop, files);
      }
      if (files.isEmpty()) {
        throw new BadInputException(location + " is empty: a graph needs at least one edge");
      }
      ReadOptions.Format format =
          options.format() != null ? options.format() : detect(files.get(0).getPath(), hadoop);
      if (!List.of(ReadOptions.Format.PARQUET, ReadOptions.Format.ORC, ReadOptions.Format.JSON)
          .contains(format)) {
        return TextSplits.read(workspace, files, options);
      }
      // Spark takes each path as a glob once more. JSON is read as text, so that no id is rounded.
      String[] paths =
          files.stream()
              .map(file -> file.getPath().toString().replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0"))
              .toArray(String[]::new);
      boolean oneFolder =
          roots.size() == 1
              && roots.get(0).isDirectory()
              && files.stream()
                  .anyMatch(file -> file.getPath().getParent().getName().contains("="));
      Map<String, String> settings =
          oneFolder ? Map.of("basePath", roots.get(0).getPath().toString()) : Map.of();
      Dataset<Row> frame =
          FrameSource.open(
              location,
              () ->
                  workspace
                      .spark()
                      .read()
                      .format(Words.name(format))
                      .options(settings)
                      .option("primitivesAsString", true)
                      .load(paths));
      return new FrameSource(frame, Words.name(format)).chunks(workspace, options);
    } catch (IOException e) {
      throw Locations.failure("read", location, e);
    }
  }

  /** The files and folders that the location names. */
  public List<FileStatus> roots(Configuration hadoop) throws IOException {
    Path path = Locations.qualify(location, hadoop);
    FileSystem system = Locations.fileSystem(path, hadoop);
    FileStatus[] found =
        system.exists(path) ? new FileStatus[] {system.getFileStatus(path)} : glob(system, path);
    if (found == null || found.length == 0) {
      throw new BadInputException(
          Locations.show(path)
              + " does not exist: check the path, or give --format table for a table");
    }
    return List.of(found);
  }

  private static FileStatus @Nullable [] glob(FileSystem system, Path pattern) throws IOException {
    try {
      return system.globStatus(pattern, path -> !isHidden(path));
    } catch (IOException | IllegalArgumentException failure) {
      if (String.valueOf(failure.getMessage()).contains("Illegal file pattern")) {
        return null;
      }
      throw failure;
    }
  }

  private static boolean isHidden(Path path) {
    return path.getName().startsWith(".")
        || (path.getName().startsWith("_") && !path.getName().contains("="));
  }

  private static void list(FileStatus entry, Configuration hadoop, List<FileStatus> files)
      throws IOException {
    if (!entry.isDirectory()) {
      if (entry.getLen() > 0) {
        files.add(entry);
      }
      return;
    }
    FileStatus[] children =
        Locations.fileSystem(entry.getPath(), hadoop).listStatus(entry.getPath());
    Arrays.sort(children);
    List<String> names = Arrays.stream(children).map(child -> child.getPath().getName()).toList();
    if (names.contains(Markers.INCOMPLETE) && !names.contains(Markers.SUCCESS)) {
      throw new BadInputException(
          Locations.show(entry.getPath())
              + " is an output that was not finished: run its job again");
    }
    if (names.contains("_delta_log") || names.contains(".hoodie")) {
      throw new BadInputException(
          Locations.show(entry.getPath())
              + " is a versioned table, whose files include deleted rows: read it from the catalog"
              + " with --format table");
    }
    for (FileStatus child : children) {
      if (!isHidden(child.getPath())) {
        list(child, hadoop, files);
      }
    }
  }

  private static ReadOptions.Format detect(Path file, Configuration hadoop) throws IOException {
    String head;
    try (InputStream in = Locations.fileSystem(file, hadoop).open(file)) {
      head =
          new String(
              Decoded.of(in, null).stream().readNBytes(1 << 16), StandardCharsets.ISO_8859_1);
    } catch (BadInputException | CharacterCodingException reportedWithItsFileLater) {
      return ReadOptions.Format.TEXT;
    }
    boolean binary = head.chars().anyMatch(c -> c < '\t');
    if (binary && (head.startsWith("PAR1") || head.startsWith("ORC"))) {
      return head.startsWith("ORC") ? ReadOptions.Format.ORC : ReadOptions.Format.PARQUET;
    }
    return JSON_LINE.matcher(head).matches() ? ReadOptions.Format.JSON : ReadOptions.Format.TEXT;
  }
}
