package dev.gossamer.cli;

import java.util.List;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Starts Spark SQL in the background. That takes seconds of one core, is first needed to write a
 * folder, and fits into the driver's serial work on the way there.
 */
final class SqlWarmUp {
  private @Nullable Thread thread;

  /** Only once the input is read: two threads that start Spark SQL at once could deadlock. */
  void start() {
    if (thread == null) {
      SparkSession spark = SparkSession.active();
      thread = new Thread(() -> run(spark), "gossamer-warm-up");
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler(
          (unused, failure) -> {}); // The real write reports any that matters.
      thread.start();
    }
  }

  void await() {
    try {
      if (thread != null) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void run(SparkSession spark) {
    spark
        .createDataFrame(
            List.of(RowFactory.create(0L, 0.0)),
            new StructType().add("id", DataTypes.LongType).add("weight", DataTypes.DoubleType))
        .write()
        .format("noop")
        .mode("append")
        .save();
  }
}
