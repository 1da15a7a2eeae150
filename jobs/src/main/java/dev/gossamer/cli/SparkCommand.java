package dev.gossamer.cli;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.FrontEnd;
import dev.gossamer.frontend.OutputOptions;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.linalg.Dense;
import dev.gossamer.option.Option;
import dev.gossamer.option.Options;
import dev.gossamer.pipeline.Caller;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.Utils;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** What all commands share: a Spark session for the time of the run, and a few flags. */
abstract class SparkCommand {
  /**
   * Defaults that yield to the user's settings. What moves between tasks is mostly random doubles,
   * which do not compress; and jobs are many and short, so the driver should not remember many.
   */
  private static final Map<String, String> SPARK_DEFAULTS =
      Map.ofEntries(
          Map.entry("spark.app.name", "gossamer"),
          Map.entry("spark.master", "local[*]"),
          Map.entry("spark.broadcast.compress", "false"),
          Map.entry("spark.shuffle.compress", "false"),
          // Without this, Spark prints a stack trace if it stops during a cleanup.
          Map.entry("spark.cleaner.referenceTracking.blocking.shuffle", "true"),
          Map.entry("spark.shuffle.file.buffer", "256k"),
          // Without this, the event log has each task's metrics twice. Spark reads it from 4.1 on.
          Map.entry("spark.eventLog.includeTaskMetricsAccumulators", "false"),
          Map.entry("spark.ui.showConsoleProgress", "false"),
          Map.entry("spark.ui.retainedJobs", "200"),
          Map.entry("spark.ui.retainedStages", "200"));

  /**
   * Further defaults for a run in one process, where nothing outside needs to reach Spark and no
   * data crosses a network.
   */
  private static final Map<String, String> LOCAL_DEFAULTS =
      Map.ofEntries(
          Map.entry("spark.ui.enabled", "false"),
          // Without this, a task that runs out of memory exits with 52 and no message.
          Map.entry("spark.executor.killOnFatalError.depth", "0"),
          Map.entry("spark.driver.host", "127.0.0.1"),
          Map.entry("spark.driver.bindAddress", "127.0.0.1"),
          Map.entry("spark.metrics.executorMetricsSource.enabled", "false"),
          Map.entry("spark.broadcast.checksum", "false"),
          Map.entry("spark.shuffle.checksum.enabled", "false"),
          Map.entry("spark.task.maxDirectResultSize", "64m"));

  private static final AtomicBoolean STARTED_SPARK = new AtomicBoolean();

  static final Option<String> CONFIG =
      Option.text(
          "config",
          "FILE",
          "Read options from a properties file, with lines such as epsilon=0.3. A flag overrides"
              + " the file.");
  private static final Option<Boolean> VERBOSE =
      Option.ofSwitch("verbose", "Show Spark's own log, and stack traces.");

  @Spec CommandSpec spec;

  /** Whether a command of this process got as far as starting Spark. */
  static boolean hasStartedSpark() {
    return STARTED_SPARK.get();
  }

  final Flags flags() {
    return new Flags(spec);
  }

  /** Whether the command has an {@code --output}. */
  boolean writes() {
    return false;
  }

  /** The options of this command alone, which are its class's constants. */
  List<Option<?>> declaredOptions() {
    return Option.declaredIn(getClass());
  }

  /** Those options, after the ones of its output. */
  private List<Option<?>> ownOptions() {
    List<Option<?>> ofOutput = writes() ? Option.declaredIn(OutputOptions.class) : List.of();
    return ListUtils.union(ofOutput, declaredOptions());
  }

  /** The values that were given to {@link #ownOptions}. */
  final Options given() {
    return new Options(flags().values(ownOptions()));
  }

  final OutputOptions output() {
    return OutputOptions.of(given());
  }

  /** The flag for one of the command's options. A command overrides this to adjust some. */
  OptionSpec.Builder flag(Option<?> option) {
    return Flags.flag(option);
  }

  void declareFlags() {
    ListUtils.union(ownOptions(), flags().ofBuilder()).forEach(option -> flags().add(flag(option)));
  }

  /**
   * Checks the arguments before Spark starts, and returns the work, which in turn returns the
   * summary to print.
   */
  abstract Function<SparkSession, String> prepare(Caller caller);

  final void execute(PrintWriter out, PrintWriter err) {
    if (given().get(VERBOSE)) {
      Logs.verbose();
    } else {
      Logs.quiet();
    }
    Function<SparkSession, String> work =
        prepare(
            new Caller(
                FrontEnd.COMMAND_LINE,
                line -> err.println("gossamer: " + HadoopPaths.redact(line))));
    if (SparkSession.getDefaultSession().isDefined()) {
      out.print(work.apply(SparkSession.getDefaultSession().get()));
      return;
    }
    SparkConf conf = new SparkConf().set(HadoopPaths.CONTEXT_SETTINGS_ONLY, "true");
    SPARK_DEFAULTS.forEach(conf::setIfMissing);
    if (conf.get("spark.master").matches("local(\\[.*)?")) {

      LOCAL_DEFAULTS.forEach(conf::setIfMissing);
    }
    require(
        !conf.get("spark.sql.catalogImplementation", "").equals("hive")
            || Utils.classIsLoadable("org.apache.spark.sql.hive.HiveSessionStateBuilder"),
        "this Spark has no Hive: set SPARK_HOME to one that has, such as PySpark's folder");
    STARTED_SPARK.set(true);
    loadLapackInBackground();
    SparkSession spark = SparkSession.builder().config(conf).getOrCreate();
    int code = 1;
    try {
      out.print(work.apply(spark));
      code = 0;
    } finally {
      // The cluster manager records the application by this code.
      spark.sparkContext().stop(code);
    }
  }

  /** Starting Spark leaves a core idle, and loading LAPACK would later hold up the first solver. */
  private static void loadLapackInBackground() {
    Thread loader =
        new Thread(
            () -> Dense.eigen(new double[] {2, 1, 0, 1, 2, 1, 0, 1, 2}, 3), "gossamer-lapack");
    loader.setDaemon(true);
    loader.start();
  }
}
