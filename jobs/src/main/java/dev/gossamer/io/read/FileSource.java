package dev.gossamer.io.read;

import static java.util.Objects.requireNonNull;

import dev.gossamer.error.BadInputException;
import dev.gossamer.io.Format;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.detect.Formats;
import dev.gossamer.io.row.Chunk;
import dev.gossamer.io.storage.Locations;
import dev.gossamer.runtime.data.SharedStorage;
import dev.gossamer.runtime.data.Streams;
import dev.gossamer.runtime.data.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** A file, a folder, a glob or a catalog table, in a format that is named or found from content. */
public record FileSource(String location) implements Source {
  @Override
  public Streams<Chunk> chunks(Workspace workspace, ReadOptions options) {
    if (options.format == Format.TABLE) {
      return table(workspace.spark()).chunks(workspace, options);
    }
    Configuration hadoop = workspace.hadoop();
    try {
      List<FileStatus> roots = Listing.roots(location, workspace.spark());
      List<FileStatus> files = Listing.files(workspace, roots);
      if (files.isEmpty()) {
        throw new BadInputException(location + " is empty: a graph needs at least one edge");
      }
      SharedStorage.requireReadable(workspace, location, files);
      int depth = Listing.fixedDepth(location, hadoop);
      Format format =
          Formats.forSpark(
              TextSplits.stored(files.get(0).getPath(), files.get(0).getLen(), depth, hadoop),
              options);
      if (format == null) {
        return TextSplits.read(workspace, files, depth, options);
      }
      boolean oneFolder =
          roots.size() == 1
              && roots.get(0).isDirectory()
              && files.stream()
                  .anyMatch(file -> file.getPath().getParent().getName().contains("="));
      List<Path> paths = files.stream().map(FileStatus::getPath).toList();
      Path base = oneFolder ? roots.get(0).getPath() : null;
      return new SparkFiles(workspace, location, format, paths, base)
          .open(options)
          .chunks(workspace, options);
    } catch (UncheckedIOException e) {
      throw Locations.failure("read", location, requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw Locations.failure("read", location, e);
    }
  }

  @Override
  public List<Path> paths(SparkSession spark, ReadOptions options) {
    if (options.format == Format.TABLE) {
      return table(spark).paths(spark, options);
    }
    try {
      return Listing.roots(location, spark).stream().map(FileStatus::getPath).toList();
    } catch (IOException e) {
      throw Locations.failure("read", location, e);
    }
  }

  /** As its files are now, unless the user has cached it: a session remembers their list. */
  private FrameSource table(SparkSession spark) {
    return new FrameSource(
        FrameSource.open(
            location,
            () -> {
              if (!spark.catalog().isCached(location)) {
                spark.catalog().refreshTable(location);
              }
              return spark.table(location);
            }),
        location);
  }
}
