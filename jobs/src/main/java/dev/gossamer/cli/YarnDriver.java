package dev.gossamer.cli;

import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/**
 * The driver inside YARN's application master, as cluster mode runs it. A scheduler sees nothing of
 * it but the application's diagnostics, and Spark fills those only from an exception that leaves
 * {@code main}.
 */
final class YarnDriver {
  private YarnDriver() {}

  /**
   * Whether this process is such a driver. The application master sets both properties before it
   * calls {@code main}.
   */
  static boolean isThisProcess() {
    return System.getProperty("spark.yarn.app.id") != null
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /**
   * The exception for {@code main} to throw. It has no stack trace, which would bury the message.
   */
  static RuntimeException failure(int code, String message) {
    Failure failure = new Failure(message + " (exit code " + code + ")");
    // The master registers with YARN when Spark starts, and can report nothing before that.
    if (!SparkCommand.hasStartedSpark()) {
      try {
        SparkContext.getOrCreate(
                new SparkConf().set("spark.scheduler.minRegisteredResourcesRatio", "0"))
            .stop(code);
      } catch (Exception unstartable) { // Scala throws checked exceptions without declaring them.
        failure.addSuppressed(unstartable);
      }
    }
    return failure;
  }

  private static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Failure(String message) {
      super(message, null, /* enableSuppression= */ true, /* writableStackTrace= */ false);
    }
  }
}
