package dev.gossamer.runtime.data;

import static java.util.Objects.requireNonNull;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.error.Text;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.runtime.BroadcastValue;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Cuts long lineages by writing shards to files, so that a lost executor costs a few sweeps and no
 * stack grows with their number. Spark's own checkpoints would change a setting of the session.
 */
final class Checkpoints implements AutoCloseable {
  private static final Text OPTION =
      Text.spelled("--checkpoint-dir", "checkpointDir()", "checkpoint_dir");

  /** The least time between two calls of {@code System.gc()}. */
  private static final long NANOS_BETWEEN_COLLECTIONS = TimeUnit.SECONDS.toNanos(10);

  /**
   * A full collection stops the driver, so the next waits at least so many times as long as it
   * took.
   */
  private static final long PAUSES_BETWEEN_COLLECTIONS = 200;

  private static final Cleaner CLEANER = Cleaner.create();

  private final SparkContext context;
  private final @Nullable String chosen;

  private @Nullable Path folder;
  private @Nullable Removal atExit;
  private boolean knownShared;
  private long nextCollection = System.nanoTime() + NANOS_BETWEEN_COLLECTIONS;

  Checkpoints(SparkContext context, @Nullable String chosen) {
    this.context = context;
    this.chosen = chosen;
  }

  /** Takes cached shards over. If their lineage is long, gives the same with none but files. */
  Shards<double[][]> cutIfLong(Shards<double[][]> shards, String name) {
    if (!(shards.partitions() instanceof RddPartitions<?> streams && streams.lineage.isLong())) {
      return shards;
    }
    Workspace workspace = shards.workspace();
    String location = new Path(folder(workspace.hadoop()), UUID.randomUUID().toString()).toString();
    BroadcastValue<SerializableConfiguration> hadoop = workspace.sharedHadoop();
    List<String> files =
        shards
            .mapIndexed((index, arrays) -> write(location, index, arrays, hadoop.value().value()))
            .collect();
    shards.close();
    Shards<double[][]> restored =
        shards.byIndex(index -> read(files.get(index), hadoop.value().value())).persist(name);
    CLEANER.register(
        restored.partitions().onExecutors().rdd,
        new Removal(requireNonNull(atExit).system, new Path(location)));
    collectGarbage();
    return restored;
  }

  /**
   * Writes one shard, and returns the file's name. Each attempt writes a file of its own, so a
   * retry never meets half of one.
   */
  private static String write(String location, int index, double[][] arrays, Configuration hadoop) {
    Path file = new Path(location, index + "-" + TaskContext.get().taskAttemptId());
    try (DataOutputStream out = HadoopPaths.fileSystem(file, hadoop).create(file)) {
      out.writeInt(arrays.length);
      for (double[] values : arrays) {
        PackedDoubles.write(values, out);
      }
      return file.toString();
    } catch (IOException e) {
      throw HadoopPaths.failure("write the checkpoint", location, e);
    }
  }

  private static double[][] read(String name, Configuration hadoop) {
    Path file = new Path(name);
    try (DataInputStream in = HadoopPaths.fileSystem(file, hadoop).open(file)) {
      double[][] arrays = new double[in.readInt()][];
      for (int i = 0; i < arrays.length; i++) {
        arrays[i] = PackedDoubles.read(in);
      }
      return arrays;
    } catch (IOException e) {
      throw HadoopPaths.failure(
          Text.of("read a checkpoint, perhaps as %s is not shared by all executors:", OPTION),
          name,
          e);
    }
  }

  void requireShared(SparkSession spark) {
    if (!knownShared && !context.isLocal()) {
      Path parent = parent(HadoopPaths.configuration(spark));
      SharedStorage.requireShared(
          spark,
          Text.of("the folder for checkpoints (%s) %s", OPTION, HadoopPaths.display(parent)),
          parent);
      knownShared = true;
    }
  }

  /** Finds out what {@link #requireShared} does, and also tries to make the run's own folder. */
  boolean areUsable(SparkSession spark) {
    try {
      requireShared(spark);
      Path own = folder(HadoopPaths.configuration(spark));
      return requireNonNull(atExit).system.mkdirs(own);
    } catch (BadInputException | RunFailedException | IOException unusable) {
      return false;
    }
  }

  private Path parent(Configuration hadoop) {
    String fallback =
        context.master().startsWith("local")
            ? new File(System.getProperty("java.io.tmpdir")).toURI().toString()
            : ".";
    return HadoopPaths.qualify(
        chosen != null ? chosen : context.getCheckpointDir().getOrElse(() -> fallback), hadoop);
  }

  private Path folder(Configuration hadoop) {
    if (folder == null) {
      Path parent = parent(hadoop);
      folder = new Path(parent, ".gossamer-checkpoints-" + UUID.randomUUID());
      try {
        atExit = new Removal(HadoopPaths.fileSystem(folder, hadoop), folder);
        // A workspace may never be closed. This hook runs before Hadoop closes its file systems.
        ShutdownHookManager.get().addShutdownHook(atExit, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
      } catch (IOException e) {
        throw HadoopPaths.failure("reach", HadoopPaths.display(parent), e);
      }
    }
    return folder;
  }

  /**
   * Asks for a collection now and then. A checkpoint's files go once the driver has collected its
   * RDD, which an idle heap never does.
   */
  private void collectGarbage() {
    long start = System.nanoTime();
    if (start - nextCollection > 0) {
      System.gc();
      nextCollection =
          start
              + Math.max(
                  NANOS_BETWEEN_COLLECTIONS,
                  PAUSES_BETWEEN_COLLECTIONS * (System.nanoTime() - start));
    }
  }

  @Override
  public void close() {
    ShutdownHookManager hooks = ShutdownHookManager.get();
    if (atExit != null && !hooks.isShutdownInProgress() && hooks.removeShutdownHook(atExit)) {
      atExit.run();
    }
  }

  private record Removal(FileSystem system, Path path) implements Runnable {
    @Override
    public void run() {
      try {
        system.delete(path, true);
      } catch (IOException leftBehind) {
        // Litter must not fail a run that has its result.
      }
    }
  }
}
