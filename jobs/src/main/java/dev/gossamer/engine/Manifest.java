package dev.gossamer.engine;

import static dev.gossamer.error.BadInputException.badInput;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gossamer.error.BadInputException;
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
  private static final String PARTS = "parts";
  private static final ObjectMapper JSON = new ObjectMapper();

  private Manifest() {}

  /** The report with the list added. */
  public static String addTo(String report, List<FileStatus> parts) throws IOException {
    ObjectNode json = (ObjectNode) JSON.readTree(report);
    ArrayNode list = json.putArray(PARTS);
    sizes(parts).forEach((name, bytes) -> list.addObject().put("name", name).put("bytes", bytes));
    return json.toPrettyString() + "\n";
  }

  /** Refuses a folder whose files are not those of its list. Some reports have no list. */
  public static void check(FileSystem system, Path folder, List<FileStatus> files)
      throws IOException {
    JsonNode report;
    try (InputStream in = system.open(new Path(folder, Markers.REPORT))) {
      report = JSON.readTree(in);
    } catch (JacksonException damaged) {
      throw mismatch(folder, Markers.REPORT + " is damaged");
    }
    if (!report.has("formatVersion") || !report.has(PARTS)) {
      return;
    }
    Map<String, Long> found = sizes(files);
    for (JsonNode part : report.get(PARTS)) {
      String name = part.path("name").asText();
      Long bytes = found.remove(name);
      if (bytes == null || bytes != part.path("bytes").asLong()) {
        throw mismatch(folder, name + (bytes == null ? " is missing" : " has another size"));
      }
    }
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
        Locations.show(folder), fault, Markers.REPORT);
  }
}
