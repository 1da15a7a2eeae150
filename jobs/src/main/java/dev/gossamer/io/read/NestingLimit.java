package dev.gossamer.io.read;

import static dev.gossamer.error.BadInputException.badInput;

import dev.gossamer.io.InputFormat;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.Slots;
import dev.gossamer.runtime.data.Partitions;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Keeps deeply nested files from Spark's inference of schemas. That recurses in tasks of Spark's
 * own, where an overflowing stack ends the executor's JVM, which on a local master is the caller's.
 */
final class NestingLimit {
  /** The deepest nesting that is passed on. Spark's default stack holds several hundred levels. */
  private static final int MAX_DEPTH = 100;

  private NestingLimit() {}

  /**
   * What inference is to see of a line of JSON. Decoding has hidden any bytes that the parser will
   * refuse, so a line that may have had some is followed by a broken one. That gives the schema its
   * column for corrupt records.
   */
  static Iterator<String> forInference(String line) {
    String shallow = pruned(line);
    return (line.indexOf('\ufffd') < 0 ? List.of(shallow) : List.of(shallow, "{")).iterator();
  }

  /** The line with its objects and arrays emptied from the greatest depth on. */
  private static String pruned(String line) {
    if (line.length() < MAX_DEPTH) {
      return line;
    }
    StringBuilder kept = new StringBuilder(line.length());
    boolean quoted = false;
    boolean escaped = false;
    int depth = 0;
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      depth -= !quoted && (next == '}' || next == ']') ? 1 : 0;
      if (depth < MAX_DEPTH) {
        kept.append(next);
      }
      depth += !quoted && (next == '{' || next == '[') ? 1 : 0;
      quoted ^= next == '"' && !escaped;
      escaped = quoted && next == '\\' && !escaped;
    }
    return kept.toString();
  }

  /** Refuses Parquet or ORC files whose columns are nested too deeply. It reads their footers. */
  static void requireShallow(Workspace workspace, List<Path> files, InputFormat format) {
    BroadcastValue<SerializableConfiguration> hadoop = workspace.sharedHadoop();
    BroadcastValue<List<String>> names =
        workspace.broadcast(files.stream().map(Path::toString).toList());
    int tasks = Math.min(files.size(), Slots.of(workspace.context()));
    Shards.Fn<Integer, Iterator<String>> firstTooDeep =
        task ->
            IntStream.iterate(task, i -> i < names.value().size(), i -> i + tasks)
                .mapToObj(names.value()::get)
                .filter(name -> isTooDeep(new Path(name), format, hadoop.value().value()))
                .limit(1)
                .iterator();
    List<String> deep = Partitions.generate(workspace, tasks, firstTooDeep).collect();
    if (!deep.isEmpty()) {
      throw badInput(
          "%s has columns that are nested more than the limit of %d levels deep: write it"
              + " without them",
          HadoopPaths.display(new Path(deep.get(0))), MAX_DEPTH);
    }
  }

  private static boolean isTooDeep(Path file, InputFormat format, Configuration hadoop) {
    try {
      return (format == InputFormat.ORC ? orcDepth(file, hadoop) : parquetDepth(file, hadoop))
          > MAX_DEPTH;
    } catch (StackOverflowError bottomless) {
      return true;
    } catch (IOException | RuntimeException reportedWhenSparkReadsIt) {
      return false;
    }
  }

  private static int parquetDepth(Path file, Configuration hadoop) throws IOException {
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(file, hadoop))) {
      return reader.getFileMetaData().getSchema().getPaths().stream()
          .mapToInt(path -> path.length)
          .max()
          .orElse(0);
    }
  }

  private static int orcDepth(Path file, Configuration hadoop) throws IOException {
    try (org.apache.orc.Reader reader = OrcFile.createReader(file, OrcFile.readerOptions(hadoop))) {
      return depth(reader.getSchema());
    }
  }

  private static int depth(TypeDescription type) {
    return type.getChildren() == null
        ? 0
        : 1 + type.getChildren().stream().mapToInt(NestingLimit::depth).max().orElse(0);
  }
}
