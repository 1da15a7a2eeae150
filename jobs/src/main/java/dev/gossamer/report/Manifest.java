package dev.gossamer.report;

import static dev.gossamer.error.BadInputException.badInput;

import dev.gossamer.error.BadInputException;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.io.storage.MarkerFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The list of an output folder's parts in its report, by which a reader knows that it is whole. */
public final class Manifest {

  private Manifest() {}

  /** The report with the list added. */
  public static String addTo(String report, List<FileStatus> parts) throws IOException {
    return ReportJson.withParts(report, sizes(parts));
  }

  /** Refuses a folder whose files are not those of its list. Some reports have no list. */
  public static void check(FileSystem system, Path folder, List<FileStatus> files)
      throws IOException {
    Map<String, Long> listed;
    try (InputStream in = system.open(new Path(folder, MarkerFiles.REPORT))) {
      listed = ReportJson.readParts(in, () -> mismatch(folder, MarkerFiles.REPORT + " is damaged"));
    }
    if (listed == null) {
      return;
    }
    Map<String, Long> found = sizes(files);
    listed.forEach(
        (name, size) -> {
          Long bytes = found.remove(name);
          if (!size.equals(bytes)) {
            throw mismatch(folder, name + (bytes == null ? " is missing" : " has another size"));
          }
        });
    if (!found.isEmpty()) {
      throw mismatch(folder, found.keySet().iterator().next() + " is not one of its parts");
    }
  }

  private static Map<String, Long> sizes(List<FileStatus> files) {
    Map<String, Long> sizes = new TreeMap<>();
    files.forEach(file -> sizes.put(file.getPath().getName(), file.getLen()));
    return sizes;
  }

  private static BadInputException mismatch(Path folder, String fault) {
    return badInput(
        "%s is not the output that was written there, as %s: copy it or run its job again. To"
            + " read it as it is, remove its %s",
        HadoopPaths.display(folder), fault, MarkerFiles.REPORT);
  }
}
