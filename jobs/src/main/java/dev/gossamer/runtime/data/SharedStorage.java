package dev.gossamer.runtime.data;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.FrontEnd;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.error.Text;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.runtime.BroadcastValue;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockManagerId;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether the executors see the driver's local files. On a cluster, a {@code file:} path
 * names each machine's own disk, unless the same folder is mounted on all of them. Other file
 * systems are shared by nature, and so is everything on a local master.
 *
 * <p>Only the executors that are alive can be asked. One that comes later is found out when it
 * fails to read, or when the rows that it wrote do not arrive.
 */
public final class SharedStorage {
  /** The local property with the refusal of {@link #requireUnlessLocalOperator}. */
  private static final String DEFERRED_REFUSAL = "gossamer.refusalUnlessLocalOperator";

  /** Each executor looks for at most so many of an input's files. */
  private static final int MAX_FILES_CHECKED = 16;

  private static final String REMEDY =
      "On a cluster a local path names each machine's own disk, so use HDFS, S3 or a folder that is"
          + " mounted on all of them";

  private record Expected(String file, long length) implements Serializable {}

  private SharedStorage() {}

  private static boolean isInDoubt(SparkContext context, Path path) {
    return !context.isLocal() && HadoopPaths.isLocal(path);
  }

  /**
   * Whether the driver runs on a machine of the cluster, and not where the job was submitted. A
   * driver pod of Kubernetes submits the job again in client mode, so only a setting gives it away.
   */
  public static boolean isDriverRemote(SparkContext context) {
    return context.deployMode().equals("cluster")
        || context.getConf().getBoolean("spark.kubernetes.submitInDriver", false);
  }

  /** Refuses files that an executor lacks. Copies at the same path on every machine will do. */
  public static void requireReadable(Workspace workspace, String location, List<FileStatus> files) {
    if (isInDoubt(workspace.context(), files.get(0).getPath())) {
      int stride = (files.size() - 1) / MAX_FILES_CHECKED + 1;
      List<Expected> some =
          IntStream.iterate(files.size() - 1, i -> i >= 0, i -> i - stride)
              .mapToObj(files::get)
              .map(file -> new Expected(file.getPath().toString(), file.getLen()))
              .toList();
      refuse(refusal(workspace, "the input " + location, some));
    }
  }

  /**
   * Refuses a folder in which the executors would not write where the driver reads.
   *
   * @param subject what is to go there, as a string or a {@link Text} for the message
   */
  public static void requireShared(SparkSession spark, Object subject, Path folder) {
    refuse(refusalToWrite(spark, subject, folder));
  }

  /**
   * Whether all executors see a folder. One that the driver cannot write in counts as not shared.
   */
  public static boolean isShared(SparkSession spark, Path folder) {
    try {
      return refusalToWrite(spark, "the folder", folder) == null;
    } catch (RunFailedException unwritable) {
      return false;
    }
  }

  /**
   * Refuses an unshared folder unless the run is in local mode, where the driver writes it alone.
   * The mode follows from the graph's size, so the refusal waits on this thread for {@link
   * #requireDeferred}.
   */
  public static void requireUnlessLocalOperator(SparkSession spark, String subject, Path folder) {
    Text refusal = refusalToWrite(spark, subject, folder);
    // It names no option, so all front ends have the same words.
    spark
        .sparkContext()
        .setLocalProperty(DEFERRED_REFUSAL, refusal == null ? null : refusal.render(FrontEnd.JAVA));
  }

  static void requireDeferred(SparkContext context) {
    String refusal = context.getLocalProperty(DEFERRED_REFUSAL);
    refuse(refusal == null ? null : Text.plain(refusal));
  }

  /**
   * A further sentence for a file that was not found, if the cause may be that it is not shared.
   */
  public static String hint(SparkContext context, Path path) {
    return isInDoubt(context, path) ? ". The path may be one that is not shared. " + REMEDY : "";
  }

  private static void refuse(@Nullable Text refusal) {
    if (refusal != null) {
      throw new BadInputException(refusal);
    }
  }

  /**
   * The refusal of a folder that is not shared, or null. The driver leaves a hidden file in the
   * nearest folder that exists, for the executors to look for.
   */
  private static @Nullable Text refusalToWrite(SparkSession spark, Object subject, Path folder) {
    if (!isInDoubt(spark.sparkContext(), folder)) {
      return null;
    }
    try (Workspace workspace = new Workspace(spark, line -> {})) {
      FileSystem system = HadoopPaths.fileSystem(folder, workspace.hadoop());
      Path probe =
          new Path(
              HadoopPaths.nearestExisting(system, folder), ".gossamer-probe-" + UUID.randomUUID());
      system.create(probe, false).close();
      try {
        return refusal(workspace, subject, List.of(new Expected(probe.toString(), 0)));
      } finally {
        system.delete(probe, false);
      }
    } catch (IOException e) {
      throw HadoopPaths.failure("write in", HadoopPaths.display(folder), e);
    }
  }

  private static @Nullable Text refusal(Workspace workspace, Object subject, List<Expected> files) {
    BroadcastValue<SerializableConfiguration> hadoop = workspace.sharedHadoop();
    List<String> lacking =
        Partitions.onEachExecutor(
                workspace, index -> executorIfLacking(files, hadoop.value().value()).iterator())
            .collect();
    String pattern = "%s is not shared: %s does not see there what the driver sees. %s";
    return lacking.isEmpty() ? null : Text.of(pattern, subject, lacking.get(0), REMEDY);
  }

  /** This executor in words, if it lacks one of the files; otherwise nothing. */
  private static List<String> executorIfLacking(List<Expected> files, Configuration hadoop) {
    BlockManagerId self = SparkEnv.get().blockManager().blockManagerId();
    return files.stream().allMatch(file -> isThere(file, hadoop))
        ? List.of()
        : List.of("executor " + self.executorId() + " on " + self.host());
  }

  private static boolean isThere(Expected expected, Configuration hadoop) {
    Path file = new Path(expected.file);
    try {
      return HadoopPaths.fileSystem(file, hadoop).getFileStatus(file).getLen() == expected.length;
    } catch (IOException unseen) {
      return false;
    }
  }
}
