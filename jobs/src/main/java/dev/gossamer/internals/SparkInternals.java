package dev.gossamer.internals;

import static dev.gossamer.error.BadInputException.require;

import java.io.Serializable;
import java.net.URI;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * All that Gossamer asks of Spark's private classes. Each method gives the private way and then the
 * public one, which it takes if it is told to, or if this Spark lacks a class or a method. Neither
 * way changes a result.
 */
public final class SparkInternals implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final String SETTING = "spark.gossamer.useInternals";

  /** What this process has first found its Spark to lack. */
  private static volatile @Nullable String lack;

  private final boolean allowed;

  /** Takes the value of {@link #SETTING}, which is null where it is not set. */
  public SparkInternals(@Nullable String setting) {
    String value = setting == null ? "true" : setting.strip();
    allowed = value.equalsIgnoreCase("true");
    require(
        allowed || value.equalsIgnoreCase("false"),
        "%s must be true or false, not '%s'",
        SETTING,
        value);
  }

  public static SparkInternals of(SparkSession spark) {
    return new SparkInternals(SessionSettings.of(spark).get(SETTING));
  }

  /** For the command line before it has a session. Its launchers set system properties. */
  public static SparkInternals beforeSpark() {
    return new SparkInternals(System.getProperty(SETTING));
  }

  public boolean areAllowed() {
    return allowed;
  }

  /** The error that showed this Spark to lack a class or a method, if one has been met. */
  public Optional<String> lack() {
    return Optional.ofNullable(allowed ? lack : null);
  }

  /** Takes note of what this process or an executor has found Spark to lack, if anything. */
  public static void noteLack(@Nullable String found) {
    lack = lack == null ? found : lack;
  }

  /** Takes the private way if it can. That must be able to fail before it has changed anything. */
  public <T> T either(Supplier<T> privateWay, Supplier<T> publicWay) {
    if (allowed) {
      try {
        return privateWay.get();
      } catch (LinkageError | ClassCastException changed) {
        noteLack(changed.toString());
      }
    }
    return publicWay.get();
  }

  private void runEither(Runnable privateWay, Runnable publicWay) {
    Runnable rest =
        either(
            () -> {
              privateWay.run();
              return () -> {};
            },
            () -> publicWay);
    rest.run();
  }

  /** The executors that are alive, each as a location that a task can prefer; or else none. */
  public List<String> executors(SparkContext context) {
    return either(() -> PrivateCalls.executors(context), List::of);
  }

  /** The location of the executor that runs this code; or else an empty text. */
  public String thisExecutor() {
    return either(() -> PrivateCalls.thisExecutor(), () -> "");
  }

  /**
   * Passes on a cached partition that a task has read. If this executor had to fetch it, it caches
   * a copy, which Spark would not.
   */
  public <T> Iterator<T> keepCopy(RDD<T> rdd, int partition, Iterator<T> values) {
    if (either(() -> PrivateCalls.isCachedHere(rdd, partition), () -> true)) {
      return values;
    }
    List<T> fetched = IteratorUtils.toList(values);
    runEither(() -> PrivateCalls.cacheHere(rdd, partition, fetched), () -> {});
    return fetched.iterator();
  }

  /** Whether each of an RDD's partitions is known to be in some executor's cache. */
  public boolean isWhollyCached(RDD<?> rdd) {
    return either(() -> PrivateCalls.isWhollyCached(rdd), () -> false);
  }

  /** Deletes a shuffle's files now. Spark does so only once no lineage names the shuffle. */
  public void deleteShuffle(SparkContext context, int shuffle) {
    runEither(() -> PrivateCalls.deleteShuffle(context, shuffle), () -> {});
  }

  /** Destroys a broadcast. The public call never waits for the executors. */
  public void destroy(Broadcast<?> broadcast, boolean waiting) {
    runEither(() -> PrivateCalls.destroy(broadcast, waiting), broadcast::destroy);
  }

  /**
   * The Hadoop settings that a session's readers take. A vendor's Spark may add credentials to the
   * private ones.
   */
  public Configuration hadoopConfiguration(SparkSession spark) {
    return either(
        () -> PrivateCalls.hadoopConfiguration(spark),
        () -> {
          Configuration hadoop = new Configuration(spark.sparkContext().hadoopConfiguration());
          SessionSettings.of(spark).forEach(hadoop::set);
          return hadoop;
        });
  }

  /** The same before there is a session. The private ones also heed the variables of AWS. */
  public Configuration hadoopConfiguration(SparkConf conf) {
    return either(
        () -> PrivateCalls.hadoopConfiguration(conf),
        () -> {
          Configuration hadoop = new Configuration();
          Stream.of(conf.getAllWithPrefix("spark.hadoop."))
              .forEach(each -> hadoop.set(each._1(), each._2()));
          return hadoop;
        });
  }

  /** The files behind a DataFrame. The public call sees none behind a cache or an RDD. */
  public List<Path> filesBehind(Dataset<Row> frame) {
    return either(
        () -> FrameFiles.of(frame),
        () -> Stream.of(frame.inputFiles()).map(uri -> new Path(URI.create(uri))).toList());
  }

  /**
   * Drops a temporary view. The public call would also uncache the view's DataFrame, so a cached
   * one is then left to the end of its session.
   */
  public void dropView(SparkSession spark, String view) {
    runEither(
        () -> PrivateCalls.dropView(spark, view),
        () -> {
          if (spark.catalog().tableExists(view) && !spark.catalog().isCached(view)) {
            spark.catalog().dropTempView(view);
          }
        });
  }

  /** Has Spark install its settings for log4j now, and not when it first logs. */
  public void startLogging() {
    runEither(() -> PrivateCalls.startLogging(), () -> {});
  }
}
