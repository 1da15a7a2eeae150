package dev.gossamer.runtime;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/**
 * How many tasks an application can run at once. Settings count before the executors that are
 * alive, which may be few while a run starts, and would make its partitions depend on timing.
 */
public final class Slots {
  /**
   * The slots to plan for under dynamic allocation with no limit. More tasks would burden a run
   * that gets few executors.
   */
  private static final int WITH_NO_LIMIT = 256;

  private static final int UNLIMITED = Integer.MAX_VALUE;

  private static final Pattern LOCAL_CLUSTER =
      Pattern.compile("local-cluster\\[\\s*(\\d+)\\s*,\\s*(\\d+).*");

  private Slots() {}

  /** The slots that the application has, or may get. */
  public static int of(SparkContext context) {
    return context.isLocal()
        ? context.defaultParallelism()
        : of(context.getConf(), context.defaultParallelism());
  }

  /**
   * The slots on a cluster with these settings, whose executors so far have {@code alive} cores.
   */
  static int of(SparkConf conf, int alive) {
    if (conf.contains("spark.default.parallelism")) {
      return Math.max(1, conf.getInt("spark.default.parallelism", 1));
    }
    long cores = cores(conf, alive);
    return cores >= UNLIMITED
        ? WITH_NO_LIMIT
        : (int) Math.max(1, cores / conf.getDouble("spark.task.cpus", 1));
  }

  private static long cores(SparkConf conf, int alive) {
    String master = conf.get("spark.master", "");
    Matcher local = LOCAL_CLUSTER.matcher(master);
    // A standalone master hands out cores. YARN and Kubernetes hand out executors.
    boolean standalone = local.matches() || master.startsWith("spark://");
    long limit =
        !standalone
            ? UNLIMITED
            : conf.getLong(
                "spark.cores.max",
                local.matches()
                    ? Long.parseLong(local.group(1)) * Long.parseLong(local.group(2))
                    : UNLIMITED);
    long each = conf.getLong("spark.executor.cores", standalone ? limit : 1);
    if (conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      return Math.min(
          limit, each * conf.getLong("spark.dynamicAllocation.maxExecutors", UNLIMITED));
    }
    if (standalone) {
      return limit < UNLIMITED ? limit : alive;
    }
    return conf.contains("spark.executor.instances")
        ? each * conf.getLong("spark.executor.instances", 1)
        : alive;
  }
}
