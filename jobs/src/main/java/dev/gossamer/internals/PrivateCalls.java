package dev.gossamer.internals;

import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.ContextCleaner;
import org.apache.spark.MapOutputTrackerMaster;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.SparkEnv;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.rdd.RDD;
import org.apache.spark.scheduler.ExecutorCacheTaskLocation;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BlockManagerId;
import org.apache.spark.storage.RDDBlockId;
import scala.collection.JavaConverters;

/**
 * The private calls behind {@link SparkInternals}. They have a class of their own, as the JVM may
 * refuse to load one that names a missing class.
 */
@SuppressWarnings("deprecation") // JavaConverters is the one bridge of Scala 2.12 and 2.13.
final class PrivateCalls {
  /**
   * The id under which Spark lists its storage for the shuffle files of decommissioned executors.
   * That has a block manager, and runs no tasks.
   */
  private static final String FALLBACK_STORAGE = "fallback";

  private PrivateCalls() {}

  static List<String> executors(SparkContext context) {
    return JavaConverters.mapAsJavaMap(context.env().blockManager().master().getMemoryStatus())
        .keySet()
        .stream()
        .filter(id -> !id.isDriver() && !id.executorId().equals(FALLBACK_STORAGE))
        .map(PrivateCalls::locationOf)
        .sorted()
        .toList();
  }

  static String thisExecutor() {
    return locationOf(SparkEnv.get().blockManager().blockManagerId());
  }

  private static String locationOf(BlockManagerId id) {
    return new ExecutorCacheTaskLocation(id.host(), id.executorId()).toString();
  }

  static <T> boolean isCachedHere(RDD<T> rdd, int partition) {
    return SparkEnv.get().blockManager().getStatus(new RDDBlockId(rdd.id(), partition)).isDefined();
  }

  static <T> void cacheHere(RDD<T> rdd, int partition, List<T> values) {
    SparkEnv.get()
        .blockManager()
        .putIterator(
            new RDDBlockId(rdd.id(), partition),
            JavaConverters.asScalaIterator(values.iterator()),
            rdd.getStorageLevel(),
            /* tellMaster= */ true,
            rdd.elementClassTag());
  }

  static boolean isWhollyCached(RDD<?> rdd) {
    BlockId[] blocks = new BlockId[rdd.getNumPartitions()];
    Arrays.setAll(blocks, index -> new RDDBlockId(rdd.id(), index));
    BlockManager cache = rdd.context().env().blockManager();
    return cache.master().getLocations(blocks).forall(copies -> !copies.isEmpty());
  }

  /**
   * Spark's cleaner deletes the shuffle if there is one. Only that tells dynamic allocation, which
   * keeps an executor for as long as it believes it to hold shuffle files.
   */
  static void deleteShuffle(SparkContext context, int shuffle) {
    MapOutputTrackerMaster outputs = (MapOutputTrackerMaster) context.env().mapOutputTracker();
    if (outputs.getNumAvailableOutputs(shuffle) == 0) {
      return;
    }
    if (context.cleaner().isEmpty()) {
      outputs.unregisterShuffle(shuffle);
      context.shuffleDriverComponents().removeShuffle(shuffle, true);
      return;
    }
    ContextCleaner cleaner = context.cleaner().get();
    cleaner.doCleanupShuffle(shuffle, /* blocking= */ true);
    // The cleaner gives up if a dying executor does not answer. The others' files are gone by
    // then, and no task may be sent to fetch them.
    if (outputs.containsShuffle(shuffle)) {
      cleaner.doCleanupShuffle(shuffle, /* blocking= */ false);
    }
  }

  static void destroy(Broadcast<?> broadcast, boolean waiting) {
    broadcast.destroy(waiting);
  }

  static Configuration hadoopConfiguration(SparkSession spark) {
    return spark.sessionState().newHadoopConf();
  }

  static Configuration hadoopConfiguration(SparkConf conf) {
    return SparkHadoopUtil.get().newConfiguration(conf);
  }

  static void dropView(SparkSession spark, String view) {
    spark.sessionState().catalog().dropTempView(view);
  }

  static void startLogging() {
    SparkContext$.MODULE$.log();
  }
}
