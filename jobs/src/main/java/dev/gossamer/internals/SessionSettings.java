package dev.gossamer.internals;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;
import scala.collection.JavaConverters;

/** A session's settings. Asking a fresh session for them would start all of Spark SQL. */
public final class SessionSettings {
  /** The command line sets this, as its session has no settings beyond those of its context. */
  public static final String CONTEXT_SETTINGS_ONLY = "spark.gossamer.contextSettingsOnly";

  private SessionSettings() {}

  public static boolean areThoseOfTheContext(SparkSession spark) {
    return spark.sparkContext().getConf().getBoolean(CONTEXT_SETTINGS_ONLY, false);
  }

  /** The context's settings, with the session's own on top. */
  @SuppressWarnings("deprecation") // JavaConverters is the one bridge of Scala 2.12 and 2.13.
  public static Map<String, String> of(SparkSession spark) {
    return areThoseOfTheContext(spark)
        ? Stream.of(spark.sparkContext().getConf().getAll())
            .collect(Collectors.toMap(Tuple2::_1, Tuple2::_2))
        : JavaConverters.mapAsJavaMap(spark.conf().getAll());
  }
}
