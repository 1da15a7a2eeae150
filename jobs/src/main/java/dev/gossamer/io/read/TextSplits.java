package dev.gossamer.io.read;

import dev.gossamer.error.RunFailedException;
import dev.gossamer.io.ByteRange;
import dev.gossamer.io.ByteSource;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.archive.StoredFile;
import dev.gossamer.io.row.RowBatch;
import dev.gossamer.io.split.SplitReader;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.runtime.BroadcastValue;
import dev.gossamer.runtime.Slots;
import dev.gossamer.runtime.data.Partitions;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.SharedStorage;
import dev.gossamer.runtime.data.Workspace;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/** Cuts files into ranges of bytes, and reads the ranges in parallel. */
final class TextSplits {
  private static final long MIN_BYTES = 4 << 20;
  private static final long MAX_BYTES = 64 << 20;

  /** Opening a file costs about as much as reading this. */
  private static final long OPENING_BYTES = 64 << 10;

  private static final String NULL_FOLDER = "__HIVE_DEFAULT_PARTITION__";

  private record Split(String file, long length, ByteRange range) implements Serializable {}

  private TextSplits() {}

  /**
   * Reads the files in parallel. Folders deeper than {@code depth} may hold columns in their names.
   */
  static Partitions<RowBatch> read(
      Workspace workspace, List<FileStatus> files, int depth, ReadOptions options) {
    List<List<Split>> tasks = cut(workspace, files);
    Split first = tasks.get(0).get(0);
    // Baskets, and the rows of a matrix without labels, are known by their number, so they are
    // counted first.
    Split probe = new Split(first.file, first.length, new ByteRange(0, 0, 0));

    boolean cutUp = first.range.end() < first.length;
    if (options.numbersRowsAcrossFiles
        ? cutUp || files.size() > 1
        : cutUp && reader(probe, depth, workspace.hadoop(), options).countRows() >= 0) {
      Shards.Fn<SplitReader, Iterator<Long>> count =
          reader -> List.of(reader.countRows()).iterator();
      tasks =
          numbered(
              tasks,
              run(workspace, tasks, depth, options, count).collect(),
              options.numbersRowsAcrossFiles);
    }
    return run(workspace, tasks, depth, options, reader -> reader);
  }

  private static List<List<Split>> cut(Workspace workspace, List<FileStatus> files) {
    long total = files.stream().mapToLong(FileStatus::getLen).sum();
    long size =
        Math.max(MIN_BYTES, Math.min(MAX_BYTES, total / (4L * Slots.of(workspace.context())) + 1));
    List<List<Split>> tasks = new ArrayList<>();
    long filled = size;
    for (FileStatus file : files) {
      for (long start = 0; start < file.getLen(); start += size) {
        if (filled >= size) {
          tasks.add(new ArrayList<>());
          filled = 0;
        }
        long end = Math.min(file.getLen(), start + size);
        Split split =
            new Split(file.getPath().toString(), file.getLen(), new ByteRange(start, end, -1));
        tasks.get(tasks.size() - 1).add(split);
        filled += end - start + OPENING_BYTES;
      }
    }
    return tasks;
  }

  /**
   * Tells each split how many rows of its file, or of all files, precede it. {@code counts} has the
   * rows of each split, in order, or -1 where they do not matter.
   */
  private static List<List<Split>> numbered(
      List<List<Split>> tasks, List<Long> counts, boolean acrossFiles) {
    Iterator<Long> count = counts.iterator();
    List<List<Split>> numbered = new ArrayList<>();
    long before = 0;
    for (List<Split> task : tasks) {
      List<Split> splits = new ArrayList<>();
      for (Split split : task) {
        before = split.range.start() == 0 && !acrossFiles ? 0 : before;
        splits.add(
            new Split(
                split.file,
                split.length,
                new ByteRange(split.range.start(), split.range.end(), before)));
        before += Math.max(0, count.next());
      }
      numbered.add(splits);
    }
    return numbered;
  }

  private static <T> Partitions<T> run(
      Workspace workspace,
      List<List<Split>> tasks,
      int depth,
      ReadOptions options,
      Shards.Fn<SplitReader, Iterator<T>> work) {
    String hint = SharedStorage.hint(workspace.context(), new Path(tasks.get(0).get(0).file));
    BroadcastValue<List<List<Split>>> plan = workspace.broadcast(tasks);
    BroadcastValue<SerializableConfiguration> hadoop = workspace.sharedHadoop();
    Shards.Fn<Split, Iterator<T>> read =
        split -> {
          requirePresent(split, hadoop.value().value(), hint);
          SplitReader reader = reader(split, depth, hadoop.value().value(), options);
          TaskContext.get()
              .addTaskCompletionListener((TaskCompletionListener) done -> reader.close());
          return work.apply(reader);
        };
    return Partitions.generate(
        workspace,
        tasks.size(),
        task -> Partitions.flatten(plan.value().get(task).iterator(), read::apply));
  }

  /**
   * Explains a missing file to an executor that came after the check of {@link SharedStorage}. The
   * hint is empty where the path is shared by nature.
   */
  private static void requirePresent(Split split, Configuration hadoop, String hint) {
    Path file = new Path(split.file);
    if (!hint.isEmpty() && !Uncheck.get(() -> HadoopPaths.fileSystem(file, hadoop).exists(file))) {
      throw new RunFailedException("an executor did not find " + HadoopPaths.display(file) + hint);
    }
  }

  private static SplitReader reader(
      Split split, int depth, Configuration hadoop, ReadOptions options) {
    return new SplitReader(
        stored(new Path(split.file), split.length, depth, hadoop), split.range, options);
  }

  static StoredFile stored(Path path, long length, int depth, Configuration hadoop) {
    Map<String, String> folders = new LinkedHashMap<>();
    for (Path folder = path.getParent();
        folder != null && folder.depth() > depth;
        folder = folder.getParent()) {
      String[] parts = folder.getName().split("=", 2);
      if (parts.length == 2) {
        folders.put(unescaped(parts[0]), parts[1].equals(NULL_FOLDER) ? "" : unescaped(parts[1]));
      }
    }
    ByteSource bytes =
        position -> {
          FSDataInputStream in = HadoopPaths.fileSystem(path, hadoop).open(path);
          in.seek(position);
          return in;
        };
    return new StoredFile(HadoopPaths.display(path), bytes, length, folders);
  }

  /**
   * Undoes the escapes, such as %2F, that Spark and Hive put in the name of a partition's folder.
   */
  private static String unescaped(String name) {
    return Pattern.compile("%(\\p{XDigit}{2})")
        .matcher(name)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
